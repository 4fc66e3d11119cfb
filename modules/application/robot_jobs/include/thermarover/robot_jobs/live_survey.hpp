#pragma once

#include "thermarover/robot_jobs/robot_surveys.hpp"

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace thermarover {

/// Surveys each stop of a mission as it comes, on a thread of its own, so that no order to a robot ever waits for it.
class LiveSurvey {
public:
    /// The project gives the findings that are known, and the settings to search with.
    LiveSurvey(const Project& project, std::shared_ptr<const Site> site, bool simulated);

    /// Takes captures and the end of a round, and ignores other messages.
    void take(const Message& message);
    /// Ends the round, if any is open, and waits until all is surveyed.
    void finish();
    bool isBusy() const;

    /// The round under way or else the last, as far as it is surveyed. A new one for each change; null at first.
    std::shared_ptr<const RobotSurvey> latest() const;
    /// What has come since the last call: a sentence for each finding that is new or has grown; and whole rounds.
    std::vector<std::string> takeNews();
    std::vector<RobotSurvey> takeRounds();

private:
    /// An empty `stop` stands for the end of a round.
    void enqueue(std::optional<message::Capture> stop);
    void work(const std::stop_token& stop);
    void addStop(message::Capture stop, const Progress& progress);
    void endRound();
    std::vector<std::string> newsOf(const SurveyPlace& place, const ThermalModel& model);
    void addBreaches(const SurveyPlace& place, const ThermalModel& model, std::vector<std::string>& news);

    std::shared_ptr<const Site> site_;
    SurveyOptions options_;
    ThermalDisplay display_;
    std::vector<Equipment> equipment_;
    std::optional<int> openRound_;

    // Only the thread uses these.
    RobotSurvey survey_;
    std::set<std::string> breached_; ///< The equipment that has been reported in this round.
    std::map<SurveyPlace, std::vector<message::Capture>> stops_;
    std::map<SurveyPlace, Warnings> warnings_;
    std::map<std::string, std::vector<Finding>> known_; ///< By floor, as they were when last reported.

    mutable std::mutex mutex_;
    std::condition_variable_any changed_;
    std::deque<std::optional<message::Capture>> queue_; ///< Its first is being worked on.
    std::shared_ptr<const RobotSurvey> latest_;
    std::vector<std::string> news_;
    std::vector<RobotSurvey> rounds_;
    std::jthread thread_;
};

} // namespace thermarover
