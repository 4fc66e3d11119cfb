#include "thermarover/service/results.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/record/record.hpp"
#include "thermarover/robot_jobs/missions.hpp"

namespace thermarover {

RobotSurvey surveyOfRun(const Project& project, const Journal& journal, const ScheduledRun& run,
                        const Progress& progress) {
    std::vector<message::Capture> captures;
    bool simulated = false;
    std::size_t damaged = 0;
    for (const std::filesystem::path& file : journal.recordsOf(run)) {
        const Record record(file);
        simulated = record.traits().simulated;
        record.forEachCapture([&](const Message& each) {
            const auto* capture = each.as<message::Capture>();
            if (capture == nullptr) {
                ++damaged;
                return;
            }
            // A task that was done again has its later capture.
            std::erase_if(captures, [&](const message::Capture& earlier) { return earlier.node == capture->node; });
            captures.push_back(*capture);
        });
    }
    RobotSurvey survey = surveyCaptures(*siteOf(project), std::move(captures), surveyOptionsOf(project), progress);
    survey.name = run.round;
    survey.simulated = simulated;
    if (damaged > 0) {
        survey.warnings.push_back("The records have " + counted(damaged, "damaged capture") +
                                  ", which the survey lacks.");
    }
    return survey;
}

bool hasSurveyOf(const Project& project, const ScheduledRun& run) {
    return !run.survey.empty() && std::ranges::count(project.scans, run.survey, &Scan::survey) > 0;
}

std::vector<std::string> addResults(Project& project, const Journal& journal, const ScheduledRun& run,
                                    const RobotSurvey& survey, Warnings& warnings) {
    if (!survey.models.empty() && !hasSurveyOf(project, run)) {
        addRobotSurvey(project, survey, warnings);
    }
    for (const std::filesystem::path& record : journal.recordsOf(run)) {
        if (!Record(record).traits().simulated) {
            addRecordReadings(project, record, warnings);
        }
    }
    std::vector<std::string> scans;
    for (const Scan& scan : project.scans) {
        if (!run.survey.empty() && scan.survey == run.survey) {
            scans.push_back(scan.id);
        }
    }
    return scans;
}

std::vector<ScheduledRun> runsAwaitingProject(const Project& project, const Journal& journal) {
    std::vector<ScheduledRun> runs = journal.open();
    std::erase_if(runs, [&](const ScheduledRun& run) {
        return !run.reported || run.survey.empty() || hasSurveyOf(project, run);
    });
    return runs;
}

} // namespace thermarover
