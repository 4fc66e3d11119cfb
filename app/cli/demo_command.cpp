#include "command.hpp"
#include "summaries.hpp"

#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/file_jobs/exports.hpp"
#include "thermarover/overview/overview.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/robot_jobs/exploring.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/sample_project/sample_project.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

/// The folder of the demo's project, and the files written into it so far, by their relative paths.
struct DemoFolder {
    std::filesystem::path path;
    std::vector<std::string> files;

    /// Lists a file, and returns its full path.
    std::filesystem::path add(const std::string& name) {
        files.push_back(name);
        return path / name;
    }
};

/// Simulates the project's mission and adds its surveys. Returns their description.
std::string runDemoMission(Project& project, DemoFolder& folder, Context& context) {
    const std::filesystem::path record = newRecordIn(folder.path / recordFolderName, true);
    MissionRun run(project, {.record = record, .seed = context.seed});
    std::string description;
    for (const RobotSurvey& survey : simulateRounds(run, project.missionOptions, context.progress.part(0.25, 0.5))) {
        description += describeSurveys(project, addRobotSurvey(project, survey, context.warnings));
    }
    folder.files.push_back(record.lexically_relative(folder.path).string());
    return description;
}

/// Makes a job of the most severe finding.
void addDemoJob(Project& project) {
    const std::vector<OverviewItem> findings = overviewOf(project, {}, unixTime()).on(Subject::Findings).items;
    if (!findings.empty()) {
        WorkOrder order = draftForFinding(project, findings.front().finding);
        order.owner = "Maintenance";
        order.cost = project.retrofit.settings.measures.mendingCost;
        addWorkOrder(project, order);
    }
}

void computeDemoAirflow(Project& project, Context& context) {
    if (const std::string missing = openFoamMissing(); !missing.empty()) {
        context.warnings.push_back(missing);
        return;
    }
    chooseAirflowRoom(project, {}, {}, context.progress.part(0.5, 0.55));
    computeAirflow(project, {}, context.warnings, context.progress.part(0.55, 0.8));
}

void writeDemoExports(const Project& project, DemoFolder& folder) {
    const std::filesystem::path reports = folder.path / "reports";
    createFolder(reports);
    for (const ExportFormat& format : exportFormats()) {
        if (!format.isAvailable(project)) {
            continue;
        }
        for (const auto& file : exportProject(project, format.name, reports / format.fileName).files) {
            folder.files.push_back(file.lexically_relative(folder.path).string());
        }
    }
    if (project.airflow.solution) {
        writeFile(folder.add("reports/airflow.json"), formatJson(airflowToJson(project)));
        writeAirView(project.airflow.solution->grid, airCellsOf(project.airflow), folder.add("reports/airflow.ply"));
    }
}

/// Explores the top floor and plans a budget. Only their reports are kept.
void writeDemoStudies(Project& project, DemoFolder& folder, Context& context) {
    const ExploreSetup upstairs{.floor = project.floors.back().id, .survey = false, .seed = context.seed};
    const Explored explored = exploreFloor(project, upstairs, context.warnings, {}, context.progress.part(0.85, 0.95));
    writeFile(folder.add("reports/exploration.json"), formatJson(toJson(explored)));

    Warnings saidInReport;
    const RetrofitResult retrofit =
        studyRetrofit(project, Ranking::Payback, saidInReport, context.progress.part(0.95, 1));
    writeRetrofitSheets(project, retrofit, folder.add("reports/retrofit.pdf"));
}

class DemoCommand : public Command {
public:
    CLI::App* declare(CLI::App& app) override {
        CLI::App* command = addSubcommand(
            app, "demo", "Create a project of the sample building, with its rounds, studies and reports", "-o demo");
        command->add_option("-o,--output", folder_, "The folder for the project and its reports")->required();
        command->add_flag("--quick", quick_,
                          "Leave out the mission, the exploration, the airflow and the retrofit study");
        return command;
    }

    Outcome run(Context& context) override {
        DemoFolder folder{std::filesystem::absolute(folder_).lexically_normal(), {projectFileName}};
        Project project = makeSampleProject({.seed = context.seed}, context.progress.part(0, 0.2));
        addSampleSurveys(project, context.progress.part(0.2, 0.25));
        addSampleReadings(project);
        if (isProject(folder.path) && JsonValue::read(folder.path / projectFileName).textOr("name") != project.name) {
            throw InputError({folder.path}, "another project is in this folder", "Choose a new folder.");
        }
        std::string surveys;
        if (!quick_) {
            surveys = runDemoMission(project, folder, context);
            computeDemoAirflow(project, context);
        }
        addDemoJob(project);
        saveProject(project, folder.path);
        writeDemoExports(project, folder);
        if (!quick_) {
            writeDemoStudies(project, folder, context);
        }

        Outcome outcome{{{"folder", folder.path.string()}, {"files", folder.files}}};
        outcome.summary =
            summaryOf(project.network) + summaryOf(*project.allocation, project.round, project.network) + surveys;
        outcome.summary += fmt::format("The project is in {}, and its reports are in {}\n", folder.path.string(),
                                       (folder.path / "reports").string());
        outcome.summary += fmt::format(
            "Its register has {} from simulated rounds: see reports/thermography.pdf and reports/register.csv\n",
            counted(registerOf(project).size(), "finding"));
        return outcome;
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
