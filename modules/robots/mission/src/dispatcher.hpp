#pragma once

#include "driver.hpp"
#include "replanning.hpp"

#include "thermarover/mission/alerts.hpp"

#include <future>

namespace thermarover::mission {

/// Runs rounds: gives the robots their tours, and shares the tasks anew when a lane or a robot drops out.
/// What it decides goes into `reports`, as messages. Its states and their changes are in states.hpp.
class Dispatcher {
public:
    /// With `waitForPlans` time stands still while it plans, as it may in a simulation.
    Dispatcher(const Site& site, const FleetState& state, Watch& watch, Messages& reports, bool waitForPlans);

    void addRobots(Link& link);

    /// `tours` are used if all their robots are at their docks. Throws InputError if no robot can start.
    void start(double now, const MissionOptions& options, const std::optional<Allocation>& tours);
    void pause();
    void stopAll();
    void resume();
    void cancel();
    void dock(double now);
    void setBlocked(const LaneKey& lane, bool blocked);

    void step(double now, const Messages& arrived);

private:
    /// What a status message was made from.
    struct Reported {
        int revision = -1;
        Duty duty = Duty::Away;

        friend bool operator==(const Reported&, const Reported&) = default;
    };

    struct Obstacle {
        std::string cause; ///< A clause that follows the robot's name.
        std::string remedy;
    };

    struct Member {
        Driver driver;
        Duty duty = Duty::Away;
        const Edge* filled = nullptr; ///< The single-width lane in which it dropped out.
        Reported reported{0};
        double reportedAt = 0;

        void fire(DutyEvent event) { duty = stateAfter(dutyTransitions, duty, event).value_or(duty); }
    };

    // Who takes part: duties.cpp.
    void enlist(bool forTasks);
    /// What keeps a robot from starting; nothing if it can.
    std::optional<Obstacle> obstacleTo(Member& member, bool forTasks);
    void review(Member& member, const RobotState& robot);
    void dropOut(Member& member, DutyEvent event, const std::string& reason);
    void actOn(Member& member, const Driver::News& news);
    void watchStop(const Member& member);
    void reportStatus(Member& member);

    // Who does what: rounds.cpp.
    void beginRound();
    bool takeTours();
    void plan();
    void adopt(const NewPlan& next);
    void conclude();
    void missOpenTasks(const std::string& reason);
    /// The alert lasts until all of the tasks have been done after all, in this round or a later one.
    void raiseMissed(std::set<std::string> tasks, std::string text);
    void endMissed(const std::string& doneTask);

    /// False if the event means nothing in the present phase.
    bool fire(MissionEvent event);
    void close(const Edge& lane);
    std::vector<LaneKey> blockedLanes() const;
    void setTask(const std::string& task, TaskState state, const std::string& robot = {},
                 const std::string& reason = {});
    void reportMission();
    /// With a `cause` the alert lasts until that is ended for the robot, and is not raised again before.
    void raise(const std::string& robot, AlertKind kind, std::string text, const std::string& cause = {});
    void endAlert(const std::string& robot, const std::string& cause);

    const Site& site_;
    const FleetState& state_;
    Watch& watch_;
    Messages& reports_;
    bool waitForPlans_;
    Traffic traffic_;
    std::deque<Member> members_;

    MissionOptions options_;
    std::optional<Allocation> tours_;
    MissionPhase phase_ = MissionPhase::Ready;
    MissionEvent errand_ = MissionEvent::Work; ///< Work, Rest or Dock: what it goes on with after a pause.
    double now_ = 0;
    int round_ = 0;
    double roundBegan_ = 0;
    double duration_ = 0;   ///< Of the round so far, or of the last one.
    double lastAtWork_ = 0; ///< When a robot was last there to take tasks, or charging for it.
    std::map<std::string, TaskState> tasks_;
    std::vector<std::set<std::string>> unvisited_; ///< For each alert of missed tasks, those not done since.
    std::vector<LaneKey> closed_;                  ///< The lanes that the operator has closed.
    std::vector<LaneKey> found_;                   ///< The lanes that robots have found blocked in this round.
    bool outdated_ = false;                        ///< The tours must be planned anew.
    std::future<NewPlan> planning_;
};

} // namespace thermarover::mission
