#include "mission_console.hpp"
#include "plan_options.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/exploring.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

/// A command about one floor of a plan or a project, for a scanner of some range.
class ScannerCommand : public Command {
protected:
    void declareFloor(CLI::App& command, double& range, const std::string& keeping) {
        command.add_option("PLAN", source_, "A floor plan of any kind, or a project")->required();
        command.add_option("--floor", floorName, "The floor, if there are several");
        command.add_option("--range", range, "How far a scan counts, in metres")
            ->capture_default_str()
            ->transform(numberFrom(2, 30));
        command.add_option("--robot-radius", radius_, "For a plan (default: 0.2); a project has its own")
            ->transform(numberFrom(smallestRobotRadius, largestRobotRadius));
        command.add_option("--project", folder_, keeping + " in a new project in this folder");
        command.add_flag("--save", save_, keeping + " in the project that is given as PLAN")->excludes("--project");
        reading_.declare(command);
    }

    bool keeps() const { return save_ || !folder_.empty(); }

    Project open(Context& context) const {
        context.claim(save_ ? source_ : "");
        if (!folder_.empty() && isProject(folder_)) {
            throw InputError({folder_}, "a project is in this folder already", "Give it as PLAN, with --save.");
        }
        if (isProject(source_) ? radius_.has_value() : save_) {
            throw InputError({source_}, save_ && !radius_ ? "this is no project" : "a project has its own robot radius",
                             "Use --save for a project, and --project and --robot-radius for a plan.");
        }
        if (isProject(source_)) {
            return loadProject(source_);
        }
        Project project;
        if (!source_.empty()) {
            addFloors(project, reading_.open(source_, context), std::filesystem::path(source_).stem().string());
        }
        project.networkOptions.robotRadius = radius_.value_or(project.networkOptions.robotRadius);
        return project;
    }

    bool hasPlan() const { return !source_.empty(); }
    std::filesystem::path keptIn() const { return save_ ? projectFolder(source_) : std::filesystem::path(folder_); }
    void keep(const Project& project) const { saveProject(project, keptIn()); }

    std::string floorName;

private:
    std::string source_;
    PlanOptions reading_;
    std::optional<double> radius_;
    std::string folder_;
    bool save_ = false;
};

class ExploreCommand : public ScannerCommand {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "explore", "Have a simulated or real robot explore and survey a floor",
                                          "office.yaml --start 4,3 --project explored");
        declareFloor(*command, setup_.options.range, "Make a thermal survey of the scans, and keep it");
        command->add_option("--start", start_, "X,Y (default: the depot, or the roomiest place)");
        command
            ->add_option("--field-of-view", setup_.options.fieldOfView,
                         "Of the thermal camera, in degrees from bottom to top")
            ->capture_default_str()
            ->transform(numberFrom(30, 120));
        command
            ->add_option("--least-voxels", setup_.options.leastVoxels,
                         "A room is done when no position shows so many unseen ones")
            ->capture_default_str()
            ->transform(numberFrom(1, 100'000));
        command->get_option("PLAN")->required(false);
        command
            ->add_option("--link", setup_.link, "A real robot with a 3D lidar and a thermal camera. It needs no PLAN")
            ->excludes("--start");
        command->add_flag("--yes", confirmed_, "The real robot may move");
        command->add_flag("!--only-2d", setup_.options.plan3d, "Do not plan views in 3D");
        return command;
    }

    Outcome run(Context& context) override {
        setup_.start = start_.empty() ? std::nullopt : std::optional(pointArgument(start_));
        std::tie(setup_.floor, setup_.survey, setup_.seed) = std::tuple(floorName, keeps(), context.seed);
        requireSense();
        Project project = open(context);
        // Ctrl+C stops a real robot, and keeps what it has.
        std::optional<Interruption> interruption;
        if (!setup_.link.empty()) {
            interruption.emplace();
            setup_.record = newRecordIn(keptIn() / recordFolderName, false);
            setup_.password = setupOf({setup_.link}, {}, context).passwords[setup_.link];
        }
        const auto goesOn = [](const ExplorationState&) { return !Interruption::hasCome(); };
        const Explored explored = exploreFloor(project, setup_, context.warnings, goesOn, context.progress);
        const Knowledge& known = *explored.state.knowledge;
        Outcome outcome{toJson(explored),
                        fmt::format("{}, {} of them planned in 3D, in {}. {:.0f} m driven, in {}.\n"
                                    "Seen: {} of the floor, and by the camera {:.1f}% of the space over it.\n",
                                    counted(known.scans.size(), "scan"),
                                    std::ranges::count(known.scans, Planner::Spatial, &ScanPosition::planner),
                                    counted(known.rooms.size(), "room"), explored.state.distance,
                                    formatDuration(explored.state.seconds),
                                    explored.floorSeen ? fmt::format("{:.1f}%", 100 * *explored.floorSeen)
                                                       : fmt::format("{:.0f} m²", known.area),
                                    100 * known.coverage)};
        if (!keeps()) {
            outcome.summary += "Add --project FOLDER, or --save, for the thermal survey.\n";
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
    void requireSense() const {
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

class PositionsCommand : public ScannerCommand {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "positions", "Propose the fewest scan positions for a known plan",
                                          "office --floor Ground --save");
        declareFloor(*command, options_.range, "Make them tasks of the round");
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
        const Cover cover = proposeScanPositions(project, floorName, options_, context.progress);
        Outcome outcome{{{"scans", Json::array()}, {"floor_seen", roundedToMillimetre(cover.share)}},
                        fmt::format("{:.1f}% of the floor is seen from {}:\n", 100 * cover.share,
                                    counted(cover.positions.size(), "position"))};
        for (const Point2 position : cover.positions) {
            outcome.json["scans"].push_back({{"x", position.x}, {"y", position.y}});
            outcome.summary += fmt::format("{:>10.2f}{:>10.2f}\n", position.x, position.y);
        }
        if (keeps()) {
            makeScanTasks(project, floorName, cover.positions, context.warnings);
            keep(project);
            outcome.summary += "They are tasks of the project's round.\n";
        }
        return outcome;
    }

private:
    CoverOptions options_;
    double percent_ = 98;
};

} // namespace

std::unique_ptr<Command> makeExploreCommand() {
    return std::make_unique<ExploreCommand>();
}

std::unique_ptr<Command> makePositionsCommand() {
    return std::make_unique<PositionsCommand>();
}

} // namespace thermarover::cli
