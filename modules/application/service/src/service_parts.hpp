#pragma once

#include "desk.hpp"
#include "shift.hpp"

#include "thermarover/project/project_lock.hpp"

namespace thermarover {

class Service::Parts {
public:
    explicit Parts(ServiceOptions options);
    ~Parts();

    bool step();

private:
    // The timetable and the robots: service.cpp.
    double now() const;
    void followProject();
    MissionSetup setupFor(const Project& project) const;
    void enterDueRounds();
    void beginNextRun();
    bool wantsWatch() const;
    void openWatch();
    void closeWatch();
    void advanceRobots();
    void announceRobots();
    /// Those of the shift, or else of the watch. Null if there are none.
    MissionRun* robots() const;
    bool skipToNextRound();
    void remember();
    /// Logs a failure that the service outlives, and tells the recipients of it, unless it is the same as the last.
    void complain(const std::string& failure);

    // What it is asked: requests.cpp.
    std::optional<Json> answer(const JsonValue& request);
    Json status() const;
    bool obey(const JsonValue& request);
    void startRound(const std::string& name);

    ServiceOptions options_;
    ProjectLock onlyService_;
    service::Desk desk_;
    Journal journal_;
    service::Memory memory_;
    Project project_;
    std::filesystem::file_time_type projectSaved_;
    double lookedAt_ = -infinity; ///< On a steady clock, as are the next two.
    double orderedAt_ = -infinity;
    double watchOpenedAt_ = -infinity;
    double rememberedUntil_ = 0;
    double rehearsedUntil_ = 0;
    std::string lastFailure_;
    std::deque<ScheduledRun> waiting_;
    service::Office office_;
    std::unique_ptr<service::Shift> shift_;
    std::unique_ptr<MissionRun> watch_; ///< Between rounds, while someone watches or a robot has an order.
    bool isWatchOutdated_ = false;
    bool isEnding_ = false;
};

} // namespace thermarover
