#include "scan_options.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {
namespace {

class ScansCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "scans", "List or change a project's scans. The options are carried out in the order listed here",
            "office --add lab.pcd --place lab --floor L1 --room Laboratory");
        command->add_option("PROJECT", folder_, "A project, or a folder for a new one")->required();
        command->add_option("--remove", remove_, "Remove the scan of this name");
        CLI::Option* add =
            command->add_option("--add", add_, "Add scans or survey files. Each scan is named after its file");
        declareTemperatureUnit(*command, unit_);
        command->add_option("--up", up_, "The axis of those files that points up, if it is not to be guessed")
            ->check(CLI::IsMember(upAxisNames.all()))
            ->needs(add);
        command->add_flag("--align", align_, "Align all scans with the first");
        command->add_option("--merge", merge_, "Merge this scan and those aligned with it into one");
        CLI::Option* place =
            command->add_option("--place", place_, "Place this scan, and those aligned with it, on a floor's plan");
        command->add_option("--floor", floor_, "The floor for --place, if there are several")->needs(place);
        command->add_option("--room", room_, "The room in which the scan was taken, if it would fit several")
            ->needs(place);
        command->add_option("--make-floor", makeFloor_, "Add a floor whose plan is drawn from this scan")
            ->excludes(place);
        command->add_option("--patches", patches_, "Fit planar patches to this scan");
        return command;
    }

    bool readsUsersFiles() const override { return true; }

    Outcome run(Context& context) override {
        context.tryLockForSaving(folder_);
        std::error_code ignored;
        const bool isNew = !add_.empty() &&
                           (!std::filesystem::exists(folder_, ignored) || std::filesystem::is_empty(folder_, ignored));
        Project project;
        if (!isNew) {
            project = context.open(folder_);
        }
        const Project before = project;
        blamingFile(folder_, [&] { change(project, context); });
        if (project != before) {
            context.save(project, folder_);
        }
        Outcome outcome{{{"scans", Json::array()}}};
        if (project.scans.empty()) {
            outcome.summary = "There are no scans.\n";
        }
        for (const Scan& scan : project.scans) {
            std::size_t patches = 0;
            outcome.summary += fmt::format("{}: {}", scan.name, counted(scan.cloud.facts.points, "point"));
            if (scan.patches) {
                patches = scan.patches->patches.size();
                outcome.summary += fmt::format(", {} patches", patches);
            }
            if (!scan.floor.empty()) {
                outcome.summary += ", on " + floorCalled(project, scan.floor).name;
            }
            outcome.summary += '\n';
            outcome.json["scans"].push_back({{"name", scan.name},
                                             {"points", scan.cloud.facts.points},
                                             {"floor", scan.floor},
                                             {"patches", patches},
                                             {"T_map_scan", toJson(scan.T_map_scan)}});
        }
        return outcome;
    }

private:
    void change(Project& project, Context& context) const {
        if (!remove_.empty()) {
            removeScan(project, remove_);
        }
        for (const std::string& file : add_) {
            const std::string id = addScanOrSurvey(project, file, unit_, context);
            if (up_.empty() && !isSurveyFile(file)) {
                findWhichWayIsUp(project, id, context.account);
            } else {
                setUpAxis(project, id, upAxisNames.find(up_).value_or(UpAxis::Z));
            }
        }
        if (align_) {
            alignAllScans(project, context.warnings, context.seed, context.progress);
        }
        if (!merge_.empty()) {
            mergeScans(project, merge_);
        }
        if (!place_.empty()) {
            placeOnPlan(project, context);
        }
        if (!makeFloor_.empty()) {
            addFloorOfScan(project, makeFloor_, context.progress);
        }
        if (!patches_.empty()) {
            Scan& scan = scanCalled(project, patches_);
            scan.patches = Asset<PatchModel>::of(fitPatches(*scan.cloud, {.seed = context.seed}, context.progress));
        }
    }

    void placeOnPlan(Project& project, Context& context) const {
        // A placement is doubtful if a smaller share of the scan's walls lies on the plan's.
        constexpr double trustedFit = 0.8;
        std::string floor = floor_;
        std::optional<Point2> near;
        if (!room_.empty()) {
            const Node& node = nodeCalled(project.network, room_);
            floor = node.floor;
            near = node.position;
        }
        const double fit = placeScan(project, place_, floor, near, context.progress);
        if (fit < trustedFit) {
            context.warnings.push_back(fmt::format(
                "Only {:.0f}% of the scan's walls lie on the plan's. Check its position in the window.", 100 * fit));
        }
    }

    std::string folder_;
    std::string remove_;
    std::vector<std::string> add_;
    std::string unit_;
    std::string up_;
    bool align_ = false;
    std::string merge_;
    std::string place_;
    std::string floor_;
    std::string room_;
    std::string makeFloor_;
    std::string patches_;
};

} // namespace

std::unique_ptr<Command> makeScansCommand() {
    return std::make_unique<ScansCommand>();
}

} // namespace thermarover::cli
