#include "command.hpp"
#include "summaries.hpp"

#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/file_jobs/exports.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/robot_jobs/exploring.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/sample_project/sample_project.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

class DemoCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(app, "demo", "Take the sample building through the jobs", "-o demo");
        command->add_option("-o,--output", folder_, "The folder for the project and its reports")->required();
        command->add_flag("--quick", quick_,
                          "Leave out the mission, the exploration, the airflow and the retrofit study");
        return command;
    }

    Outcome run(Context& context) override {
        const std::filesystem::path folder = std::filesystem::absolute(folder_).lexically_normal();
        Project project = makeSampleProject({.seed = context.seed}, context.progress.part(0, 0.2));
        addSampleSurveys(project, context.progress.part(0.2, 0.25));
        addSampleReadings(project);
        if (isProject(folder) && JsonValue::read(folder / projectFileName).textOr("name") != project.name) {
            throw InputError({folder}, "another project is in this folder", "Choose a new folder.");
        }
        std::vector<std::string> files{projectFileName};
        std::string round;
        if (!quick_) {
            const std::filesystem::path record = newRecordIn(folder / recordFolderName, true);
            MissionRun run(project, {.record = record, .seed = context.seed});
            for (const RobotSurvey& survey :
                 simulateRounds(run, project.missionOptions, context.progress.part(0.25, 0.5))) {
                round += describeSurveys(project, addRobotSurvey(project, survey, context.warnings));
            }
            files.push_back(record.lexically_relative(folder).string());
        }
        const std::string missing = openFoamMissing();
        if (!quick_ && missing.empty()) {
            chooseAirflowRoom(project, {}, {}, context.progress.part(0.5, 0.55));
            computeAirflow(project, {}, context.warnings, context.progress.part(0.55, 0.8));
        } else if (!quick_) {
            context.warnings.push_back(missing);
        }
        saveProject(project, folder);
        createFolder(folder / "reports");
        for (const ExportFormat& format : exportFormats()) {
            for (const auto& file : exportProject(project, format.name, folder / "reports" / format.fileName).files) {
                files.push_back(file.lexically_relative(folder).string());
            }
        }
        if (project.airflow.solution) {
            writeFile(folder / files.emplace_back("reports/airflow.json"), formatJson(airflowToJson(project)));
            writeAirView(project.airflow.solution->grid, airCellsOf(project.airflow),
                         folder / files.emplace_back("reports/airflow.ply"));
        }
        if (Warnings saidInReport; !quick_) {

            const ExploreSetup upstairs{.floor = project.floors.back().id, .survey = false, .seed = context.seed};
            writeFile(folder / files.emplace_back("reports/exploration.json"),
                      formatJson(toJson(
                          exploreFloor(project, upstairs, context.warnings, {}, context.progress.part(0.85, 0.95)))));
            writeRetrofitSheets(project,
                                studyRetrofit(project, Ranking::Payback, saidInReport, context.progress.part(0.95, 1)),
                                folder / files.emplace_back("reports/retrofit.pdf"));
        }
        return {
            {{"folder", folder.string()}, {"files", files}},
            summaryOf(project.network) + summaryOf(*project.allocation, project.round, project.network) + round +
                fmt::format("The project is in {}, and its reports in {}\nIts register has {} of simulated rounds: see "
                            "reports/thermography.pdf and reports/register.csv\n",
                            folder.string(), (folder / "reports").string(),
                            counted(registerOf(project).size(), "finding"))};
    }

private:
    std::string folder_;
    bool quick_ = false;
};

} // namespace

std::unique_ptr<Command> makeDemoCommand() {
    return std::make_unique<DemoCommand>();
}

} // namespace thermarover::cli
