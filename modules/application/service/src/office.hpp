#pragma once

#include "thermarover/history/journal.hpp"
#include "thermarover/notifications/outbox.hpp"
#include "thermarover/robot_jobs/robot_surveys.hpp"
#include "thermarover/service/service.hpp"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace thermarover::service {

/// The service's slow work, on two threads of its own so that no robot waits for it. One surveys the runs that have
/// been driven, reports them and saves their results. The other delivers notices.
class Office {
public:
    Office(std::filesystem::path projectFolder, ServiceLog log);

    /// Gives it the project's name and recipients.
    void brief(const Project& project);
    /// Logs a notice, and has it delivered. It fills in the project's name.
    void notify(Notice notice);
    /// Has it look for runs that have been driven.
    void wake();

    /// Whether it has looked at the journal, and has tried the outbox, since it was last woken.
    bool isIdle() const;
    std::size_t undelivered() const { return outbox_.size(); }

private:
    /// One of the two threads, with what it is woken by.
    struct Clerk {
        bool wanted = true;
        bool busy = false;
        std::jthread thread;
    };

    void work(const std::stop_token& stop, Clerk& clerk, double interval, void (Office::*task)(const Progress&));
    void deliverNotices(const Progress& progress);
    void settleRuns(const Progress& progress);
    /// Nothing if the project has the survey. It counts its tries in the journal, in case it never returns.
    RobotSurvey surveyOnce(ScheduledRun& run, const Project& project, const Progress& progress) const;
    void report(ScheduledRun& run, const Project& project, const std::string& failure, const Warnings& warnings);

    std::filesystem::path folder_;
    ServiceLog log_;
    Journal journal_;
    Outbox outbox_;

    mutable std::mutex mutex_; ///< Guards what follows.
    std::condition_variable_any woken_;
    std::string projectName_;
    std::optional<std::vector<Recipient>> recipients_;
    std::vector<Notice> unfiled_; ///< Those that could not be written to the outbox. They get one try.
    Clerk postman_;
    Clerk surveyor_;
};

} // namespace thermarover::service
