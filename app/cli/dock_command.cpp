#include "study_command.hpp"

namespace thermarover::cli {
namespace {

class DockCommand : public StudyCommand {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command =
            addSubcommand(app, "dock", "Find the best place for the dock", "network.json --robots 3 --all-rooms");
        declareStudy(*command);
        return command;
    }

private:
    Outcome study(const Project& project, const SearchOptions& search, const Progress& progress) override {
        const std::vector<Proposal> docks = bestDocks(project.network, project.round, search, progress);
        propose(docks.front());
        Outcome outcome{{{"docks", Json::array()}},
                        fmt::format("{:<10}{:>12}{:>12}{:>14}  {}\n", "Id", "Longest", "Total", "Period", "Place")};
        for (const auto& [round, tours] : docks) {
            const Node& node = *project.network.findNode(round.depot);
            const std::string place = describePlace(project.network, node);
            outcome.json["docks"].push_back({{"node", node.id},
                                             {"place", place},
                                             {"floor", node.floor},
                                             {"longest", tours.longest()},
                                             {"total", tours.total()},
                                             {"period", tours.period()}});
            outcome.summary += fmt::format("{:<10}{:>10.1f} m{:>10.1f} m{:>14}  {}", node.id, tours.longest(),
                                           tours.total(), formatDuration(tours.period()), place);
            if (node.id == project.round.depot) {
                outcome.summary += ", the present dock";
            }
            outcome.summary += '\n';
        }
        return outcome;
    }
};

} // namespace

std::unique_ptr<Command> makeDockCommand() {
    return std::make_unique<DockCommand>();
}

} // namespace thermarover::cli
