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
        CLI::App* command =
            addSubcommand(app, "scans", "List or change a project's scans; the options are carried out in this order",
                          "office --add lab.pcd --place lab --floor L1 --room Laboratory");
        command->add_option("PROJECT", folder_, "A project, or a folder for a new one")->required();
        command->add_option("--remove", remove_, "The name of a scan");
        CLI::Option* add =
            command->add_option("--add", add_, "Scans or survey files; each scan is called by its file's name");
        declareTemperatureUnit(*command, unit_);
        command->add_option("--up", up_, "The axis of those files that points up")
            ->check(CLI::IsMember(upAxisNames.all()))
            ->needs(add);
        command->add_flag("--align", align_, "Align all scans with the first");
        command->add_option("--merge", merge_, "Make one scan of this one and those aligned with it");
        CLI::Option* place =
            command->add_option("--place", place_, "Lay this scan, and those aligned with it, on a floor's plan");
        command->add_option("--floor", floor_, "That floor, if there are several")->needs(place);
        command->add_option("--room", room_, "The room in which it was taken, if it would fit several")->needs(place);
        command->add_option("--make-floor", makeFloor_, "Add a floor whose plan is drawn from this scan")
            ->excludes(place);
        command->add_option("--patches", patches_, "Fit this scan's patches");
        return command;
    }

    Outcome run(Context& context) override {
        context.claim(folder_, false);
        std::error_code ignored;
        const bool isNew = !add_.empty() &&
                           (!std::filesystem::exists(folder_, ignored) || std::filesystem::is_empty(folder_, ignored));
        Project project = isNew ? Project{} : loadProject(folder_, context.progress);
        const Project before = project;
        blamingFile(folder_, [&] { change(project, context); });
        if (project != before) {
            context.save(project, folder_);
        }
        Outcome outcome{{{"scans", Json::array()}}, project.scans.empty() ? "There are no scans.\n" : ""};
        for (const Scan& scan : project.scans) {
            const std::size_t patches = scan.patches ? scan.patches->patches.size() : 0;
            outcome.json["scans"].push_back({{"name", scan.name},
                                             {"points", scan.cloud->size()},
                                             {"floor", scan.floor},
                                             {"patches", patches},
                                             {"T_map_scan", toJson(scan.T_map_scan)}});
            outcome.summary += fmt::format("{}: {}{}{}\n", scan.name, counted(scan.cloud->size(), "point"),
                                           scan.patches ? fmt::format(", {} patches", patches) : "",
                                           scan.floor.empty() ? "" : ", on " + floorCalled(project, scan.floor).name);
        }
        return outcome;
    }

private:
    void change(Project& project, Context& context) const {
        if (!remove_.empty()) {
            removeScan(project, remove_);
        }
        for (const std::string& file : add_) {
            setUpAxis(project,
                      isSurveyFile(file) ? addSurvey(project, file, context.warnings, context.progress)
                                         : addScan(project, file, temperatureUnitNames.find(unit_), context.warnings,
                                                   context.progress),
                      upAxisNames.find(up_).value_or(UpAxis::Z));
        }
        if (align_) {
            alignAllScans(project, context.warnings, context.seed, context.progress);
        }
        if (!merge_.empty()) {
            mergeScans(project, merge_);
        }
        if (!place_.empty()) {
            const Node* node = room_.empty() ? nullptr : &nodeCalled(project.network, room_);
            const double fit =
                placeScan(project, place_, node != nullptr ? node->floor : floor_,
                          node != nullptr ? std::optional(node->position) : std::nullopt, context.progress);
            if (fit < 0.8) {
                context.warnings.push_back(fmt::format(
                    "Only {:.0f}% of the scan's walls lie on the plan's. Look at it in the window.", 100 * fit));
            }
        }
        if (!makeFloor_.empty()) {
            addFloorOfScan(project, makeFloor_, context.progress);
        }
        if (!patches_.empty()) {
            Scan& scan = scanCalled(project, patches_);
            scan.patches = Asset<PatchModel>::of(fitPatches(*scan.cloud, {.seed = context.seed}, context.progress));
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
