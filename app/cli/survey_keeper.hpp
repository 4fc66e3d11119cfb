#pragma once

#include "command.hpp"

#include "thermarover/robot_jobs/live_survey.hpp"

#include <future>

namespace thermarover::cli {

/// Adds each round's survey to the project when the round ends, and writes its report. This runs in the background, so
/// the mission does not wait.
class SurveyKeeper {
public:
    SurveyKeeper(LiveSurvey& survey, std::filesystem::path project, std::filesystem::path record, Context& context);

    /// Starts on the rounds that have ended, unless earlier ones are still being saved.
    void poll();
    /// Saves the remaining rounds, and adds all saved surveys to `outcome`.
    void finish(Outcome& outcome);
    const std::string& summary() const { return summary_; }

private:
    void keep(const std::vector<RobotSurvey>& rounds);

    LiveSurvey& survey_;
    std::filesystem::path project_;
    std::filesystem::path record_;
    Context& context_;
    // Only the background work touches these three while it runs.
    Json kept_ = Json::array();
    std::string summary_;
    Warnings warnings_;
    std::future<void> work_;
};

/// Each scan's name, floor, number of findings and coverage.
Json surveysToJson(const Project& project, std::span<const std::string> scans);

} // namespace thermarover::cli
