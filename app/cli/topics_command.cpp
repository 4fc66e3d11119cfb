#include "command.hpp"

#include "thermarover/link/provider.hpp"

namespace thermarover::cli {
namespace {

class TopicsCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "topics", "List the topics of a ROS robot that a link can use", "ws://robot:9090");
        command->add_option("LINK", link_, "The address of the robot's rosbridge")->required();
        return command;
    }

    Outcome run(Context& context) override {
        const Address address = Address::parse(link_);
        Outcome outcome{{{"topics", Json::object()}}};
        for (const auto& [role, offered] : providerFor(address).discover(address, context.progress)) {
            outcome.json["topics"][role] = offered;
            std::string topics = "none";
            if (!offered.empty()) {
                topics = listed(offered, offered.size());
            }
            outcome.summary += fmt::format("{:<13}{}\n", role, topics);
        }
        if (outcome.summary.empty()) {
            outcome.summary = "This kind of link has no topics to choose.\n";
        } else {
            outcome.summary += "Choose a topic in the link's address, like ?laser=/scan or ?cloud=none.\n";
        }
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
