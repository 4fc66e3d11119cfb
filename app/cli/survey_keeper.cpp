#include "survey_keeper.hpp"

#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::cli {

SurveyKeeper::SurveyKeeper(LiveSurvey& survey, std::filesystem::path project, std::filesystem::path record,
                           Context& context)
    : survey_(survey), project_(std::move(project)), record_(std::move(record)), context_(context) {}

void SurveyKeeper::poll() {
    if (work_.valid() && work_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
        return;
    }
    if (std::vector<RobotSurvey> rounds = survey_.takeRounds(); !rounds.empty()) {
        work_ = std::async(std::launch::async, [this, rounds = std::move(rounds)] { keep(rounds); });
    }
}

void SurveyKeeper::finish(Outcome& outcome) {
    if (work_.valid()) {
        work_.get();
    }
    keep(survey_.takeRounds());
    outcome.json["surveys"] = kept_;
    outcome.summary += summary_;
    context_.warn(warnings_);
}

void SurveyKeeper::keep(const std::vector<RobotSurvey>& rounds) {
    for (const RobotSurvey& round : rounds) {
        bool isSaved = false;
        try {
            // The project is opened again, since it may have been changed in the meantime.
            Context own;
            own.lockForSaving(project_);
            Project project = loadProject(project_);
            const std::vector<std::string> scans = addRobotSurvey(project, round, warnings_);
            if (scans.empty()) {
                continue;
            }
            own.save(project, project_);
            isSaved = true;
            summary_ += describeSurveys(project, scans);
            const std::string report = writeSurveyReport(project, scans, projectFolder(project_)).string();
            summary_ += fmt::format("The report is {}\n", report);
            for (Json& survey : surveysToJson(project, scans)) {
                survey["report"] = report;
                kept_.push_back(survey);
            }
        } catch (const std::exception& error) {
            if (isSaved) {
                warnings_.push_back(fmt::format("The round's report was not written: {}", error.what()));
            } else {
                warnings_.push_back(fmt::format(
                    "The round's survey is not in the project: {} Add it later with: inspect {} --record {}",
                    error.what(), inQuotes(project_.string()), inQuotes(record_.string())));
            }
        }
    }
}

Json surveysToJson(const Project& project, std::span<const std::string> scans) {
    return jsonList(scans, [&](const std::string& id) {
        const Scan& scan = *project.findScan(id);
        return Json{{"scan", scan.name},
                    {"floor", scan.floor},
                    {"findings", scan.findings.size()},
                    {"coverage", coverageToJson(project, scan)}};
    });
}

} // namespace thermarover::cli
