#include "mission_console.hpp"

#include "thermarover/core/clock.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/service/client.hpp"

#include <thread>

namespace thermarover::cli {
namespace {

class OrderCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "order",
                          fmt::format("Give an order to a project's service, and show where its robots are. The orders "
                                      "are status, start ROUND, end, {}. Stop is not a safety-rated emergency stop",
                                      typedOrders),
                          "office go Ada Kitchen");
        command->add_option("PROJECT", folder_, "A project whose service is running")->required();
        command->add_option("ORDER", words_, "The order (default: status)");
        return command;
    }

    Outcome run(Context& context) override {
        const std::filesystem::path folder = projectFolder(folder_);
        const std::string verb = words_.empty() ? "status" : lowerCase(words_.front());
        if (verb == "end") {
            endService(folder);
            return {Json::object(), "The service has ended.\n"};
        }
        if (verb == "start") {
            startServiceRound(folder, fmt::format("{}", fmt::join(words_.begin() + 1, words_.end(), " ")));
        } else if (verb != "status") {
            orderService(folder, fmt::format("{}", fmt::join(words_, " ")));
        }
        const FleetState state = stateOfRobots(folder, verb == "stop" || verb == "pause" || verb == "cancel");
        const ServiceStatus status = askServiceStatus(folder);
        Outcome outcome = outcomeOf(state, unixTime());
        outcome.json["service"] = {
            {"text", status.text}, {"held", status.held}, {"round", status.round}, {"undelivered", status.undelivered}};
        outcome.summary.insert(0, status.text + "\n");
        if (const std::vector<std::string> moving = state.unconfirmedStops(); !moving.empty() && verb != "status") {
            context.failure = outcome.json;
            throw NoSolution(listed(moving) + " has not confirmed the stop, and may still be moving",
                             "The service goes on repeating it. Use the robot's own emergency stop.");
        }
        return outcome;
    }

private:
    /// Waits a while for the robots to say where they are, and to confirm a stop.
    static FleetState stateOfRobots(const std::filesystem::path& folder, bool awaitsStop) {
        // Seconds. The first lets the service take a step after the order.
        constexpr double shortestWait = 0.3;
        const double longestWait = awaitsStop ? 20 : 5;
        const std::unique_ptr<Link> link = watchService(folder);
        const double began = steadySeconds();
        FleetState state;
        bool isSettled = false;
        while (steadySeconds() - began < (isSettled ? shortestWait : longestWait)) {
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
            std::ranges::for_each(link->receive(unixTime()), [&](const Message& each) { state.apply(each); });
            isSettled =
                !state.robots.empty() && state.unconfirmedStops().empty() && (awaitsStop || state.areAllPlaced());
        }
        if (awaitsStop && state.robots.empty()) {
            throw NoSolution("the service has not said that the robots stand", "Use their own emergency stops.");
        }
        return state;
    }

    std::string folder_;
    std::vector<std::string> words_;
};

} // namespace

std::unique_ptr<Command> makeOrderCommand() {
    return std::make_unique<OrderCommand>();
}

} // namespace thermarover::cli
