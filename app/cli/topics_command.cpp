#include "command.hpp"

#include "thermarover/link/provider.hpp"

namespace thermarover::cli {
namespace {

class TopicsCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "topics", "List the topics of a ROS robot that a link can use", "ws://robot:9090");
        command->add_option("LINK", link_, "The robot's rosbridge")->required();
        return command;
    }

    Outcome run(Context& context) override {
        const Address address = Address::parse(link_);
        Outcome outcome{{{"topics", Json::object()}}};
        for (const auto& [role, offered] : providerFor(address).discover(address, context.progress)) {
            outcome.json["topics"][role] = offered;
            outcome.summary +=
                fmt::format("{:<13}{}\n", role, offered.empty() ? "none" : listed(offered, offered.size()));
        }
        outcome.summary += outcome.summary.empty() ? "This kind of link has no topics to choose.\n"
                                                   : "Choose one in the address, like ?laser=/scan or ?cloud=none.\n";
        return outcome;
    }

private:
    std::string link_;
};

} // namespace

std::unique_ptr<Command> makeTopicsCommand() {
    return std::make_unique<TopicsCommand>();
}

} // namespace thermarover::cli
