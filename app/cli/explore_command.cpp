#include "mission_console.hpp"
#include "scanner_command.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/exploring.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

std::string summaryOfExploration(const Explored& explored) {
    const Knowledge& known = *explored.state.knowledge;
    const auto plannedIn3d = std::ranges::count(known.scans, Planner::Spatial, &ScanPosition::planner);
    std::string floorSeen = fmt::format("{:.0f} m²", known.area);
    if (explored.floorSeen) {
        floorSeen = fmt::format("{:.1f}%", 100 * *explored.floorSeen);
    }
    return fmt::format("The robot took {} in {}, {} of them planned in 3D. It drove {:.0f} m in {}.\n"
                       "It saw {} of the floor, and its camera saw {:.1f}% of the space above.\n",
                       counted(known.scans.size(), "scan"), counted(known.rooms.size(), "room"), plannedIn3d,
                       explored.state.distance, formatDuration(explored.state.seconds), floorSeen,
                       100 * known.coverage);
}

class ExploreCommand : public ScannerCommand {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "explore", "Have a simulated or real robot explore and survey a floor",
                                          "office.yaml --start 4,3 --project explored");
        declareFloor(*command, setup_.options.range, "Make a thermal survey of the scans, and keep it");
        command->add_option("--start", start_,
                            "The starting point, as X,Y (default: the dock, or the point with the most free space)");
        command
            ->add_option("--field-of-view", setup_.options.fieldOfView,
                         "The thermal camera's vertical field of view, in degrees")
            ->capture_default_str()
            ->transform(numberFrom(30, 120));
        command
            ->add_option("--least-voxels", setup_.options.leastVoxels,
                         "A room is finished when no position would show this many unseen voxels")
            ->capture_default_str()
            ->transform(numberFrom(1, 100'000));
        command->get_option("PLAN")->required(false);
        command
            ->add_option("--link", setup_.link,
                         "The link to a real robot with a 3D lidar and a thermal camera. No PLAN is needed then")
            ->excludes("--start");
        command->add_flag("--yes", confirmed_, "Confirm that the real robot may move");
        command->add_flag("!--only-2d", setup_.options.plan3d, "Do not plan views in 3D");
        return command;
    }

    Outcome run(Context& context) override {
        if (!start_.empty()) {
            setup_.start = pointArgument(start_);
        }
        setup_.floor = floorName();
        setup_.survey = keeps();
        setup_.seed = context.seed;
        requireConsistentOptions();
        Project project = open(context);
        // Ctrl+C stops a real robot, and keeps what it has captured.
        std::optional<Interruption> interruption;
        if (!setup_.link.empty()) {
            interruption.emplace();
            setup_.record = newRecordIn(keptIn() / recordFolderName, false);
            setup_.password = setupOf({setup_.link}, {}, context).passwords[setup_.link];
        }
        const auto goesOn = [](const ExplorationState&) { return !Interruption::hasCome(); };
        const Explored explored = exploreFloor(project, setup_, context.warnings, goesOn, context.progress);
        Outcome outcome{toJson(explored), summaryOfExploration(explored)};
        if (!keeps()) {
            outcome.summary += "Add --project FOLDER, or --save, to keep a thermal survey.\n";
            return outcome;
        }
        keep(project);
        if (explored.scan.empty()) {
            return outcome;
        }
        const Scan& scan = *project.findScan(explored.scan);
        outcome.json["scan"] = scan.name;
        outcome.json["survey"] = findingsToJson(project, scan);
        outcome.summary += fmt::format("The {}survey {} has {}.\n", scan.simulated ? "simulated " : "",
                                       inQuotes(scan.name), counted(scan.findings.size(), "finding"));
        return outcome;
    }

private:
    void requireConsistentOptions() const {
        if (setup_.link.empty() && !hasPlan()) {
            throw InputError("there is nothing to explore", "Give a PLAN to simulate in, or a real robot's --link.");
        }
        if (!setup_.link.empty() && !keeps()) {
            throw InputError("what the robot captures would be lost", "Add --project FOLDER, or --save.");
        }
        if (!setup_.link.empty() && !confirmed_) {
            throw InputError("a real robot will move wherever it finds room",
                             "Close off stairs and doors that it must not take, keep its emergency stop within reach, "
                             "and add --yes.");
        }
    }

    ExploreSetup setup_;
    bool confirmed_ = false;
    std::string start_;
};

} // namespace

std::unique_ptr<Command> makeExploreCommand() {
    return std::make_unique<ExploreCommand>();
}

} // namespace thermarover::cli
