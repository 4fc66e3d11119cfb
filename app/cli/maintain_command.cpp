#include "command.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/clock.hpp"
#include "thermarover/project/damage.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/retention.hpp"

namespace thermarover::cli {
namespace {

class MaintainCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "maintain", "Check every file of a project, remove what is damaged, and thin out old mission records",
            "office --keep-streams 30");
        command->add_option("PROJECT", folder_, "A project's folder")->required();
        command->add_flag("--remove-damaged", removes_,
                          "Take what is damaged out of the project. A survey goes with its readings of findings");
        command->add_option("--keep-streams", days_,
                            "For how many days a record keeps its raw streams, or \"always\". Its captures and "
                            "readings stay. The setting is stored, and applies after every mission");
        return command;
    }

    Outcome run(Context& context) override {
        context.tryLockForSaving(folder_);
        const Project before = loadProject(folder_);
        Project project = before;
        if (days_ == "always") {
            project.streamDays.reset();
        } else if (!days_.empty()) {
            project.streamDays = static_cast<int>(std::ceil(numberArgument(days_, 0, 100'000)));
        }
        const std::size_t files = verifyAssets(project, context.progress.part(0, 0.7));
        const std::vector<Damage> damage = damageIn(project);
        if (removes_) {
            removeDamaged(project);
            settleEdit(before, project);
        }
        if (project != before) {
            context.save(project, folder_);
        }
        const ThinnedRecords thinned =
            thinOldRecords(project, unixTime(), context.warnings, context.progress.part(0.7, 1));

        const auto damageToJson = [](const Damage& each) { return Json{{"what", each.what}, {"cause", each.cause}}; };
        Outcome outcome{{{"files", files},
                         {"damaged", jsonList(damage, damageToJson)},
                         {"removed", removes_ ? damage.size() : 0},
                         {"keep_streams", jsonOrNull(project.streamDays)},
                         {"thinned_records", thinned.records},
                         {"bytes_freed", thinned.bytesFreed}},
                        fmt::format("Checked {}.\n", counted(files, "file"))};
        for (const Damage& each : damage) {
            outcome.summary += each.sentence() + "\n";
        }
        if (damage.empty()) {
            outcome.summary += "None is damaged.\n";
        } else if (removes_) {
            outcome.summary += "What is damaged has been removed.\n";
        } else {
            outcome.summary += "Restore these files from a copy, or add --remove-damaged.\n";
        }
        if (thinned.records > 0) {
            outcome.summary +=
                fmt::format("Took the raw streams out of {}, which freed {:.1f} MB.\n",
                            counted(thinned.records, "record"), static_cast<double>(thinned.bytesFreed) / 1e6);
        }
        return outcome;
    }

private:
    std::string folder_;
    bool removes_ = false;
    std::string days_;
};

} // namespace

std::unique_ptr<Command> makeMaintainCommand() {
    return std::make_unique<MaintainCommand>();
}

} // namespace thermarover::cli
