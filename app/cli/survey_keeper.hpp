#pragma once

#include "command.hpp"

#include "thermarover/robot_jobs/live_survey.hpp"

#include <future>

namespace thermarover::cli {

/// Puts each round's survey into the project as the round ends, and writes its report. The mission does not wait.
class SurveyKeeper {
public:
    SurveyKeeper(LiveSurvey& survey, std::filesystem::path project, std::filesystem::path record, Context& context);

    void poll();
    /// Keeps what is left, and says what has been kept.
    void finish(Outcome& outcome);
    const std::string& summary() const { return summary_; }

private:
    void keep(const std::vector<RobotSurvey>& rounds);

    LiveSurvey& survey_;
    std::filesystem::path project_;
    std::filesystem::path record_;
    Context& context_;
    // These three are the background work's until it is done.
    Json kept_ = Json::array();
    std::string summary_;
    Warnings warnings_;
    std::future<void> work_;
};

/// Surveys as results list them: each scan's name, floor, number of findings and coverage.
Json surveysToJson(const Project& project, std::span<const std::string> scans);

} // namespace thermarover::cli
