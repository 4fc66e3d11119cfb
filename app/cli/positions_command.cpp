#include "scanner_command.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/robot_jobs/exploring.hpp"

namespace thermarover::cli {
namespace {

class PositionsCommand : public ScannerCommand {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "positions", "Propose the fewest scan positions for a known plan",
                                          "office --floor Ground --save");
        declareFloor(*command, options_.range, "Make the positions tasks of the round");
        command->add_option("--share", percent_, "The percentage of the floor that is to be seen")
            ->capture_default_str()
            ->transform(numberFrom(10, 100));
        return command;
    }

    Outcome run(Context& context) override {
        Project project = open(context);
        if (keeps() && project.network.nodes.empty()) {
            context.warn(buildProjectNetwork(project).warnings);
        }
        options_.share = percent_ / 100;
        const Cover cover = proposeScanPositions(project, floorName(), options_, context.progress);
        Outcome outcome{{{"scans", Json::array()}, {"floor_seen", roundedToMillimetre(cover.share)}},
                        fmt::format("{:.1f}% of the floor is seen from {}:\n", 100 * cover.share,
                                    counted(cover.positions.size(), "position"))};
        for (const Point2 position : cover.positions) {
            outcome.json["scans"].push_back({{"x", position.x}, {"y", position.y}});
            outcome.summary += fmt::format("{:>10.2f}{:>10.2f}\n", position.x, position.y);
        }
        if (keeps()) {
            makeScanTasks(project, floorName(), cover.positions, context.warnings);
            keep(project);
            outcome.summary += "They are now tasks of the project's round.\n";
        }
        return outcome;
    }

private:
    CoverOptions options_;
    double percent_ = 98;
};

} // namespace

std::unique_ptr<Command> makePositionsCommand() {
    return std::make_unique<PositionsCommand>();
}

} // namespace thermarover::cli
