#pragma once

#include "driver.hpp"
#include "hours.hpp"
#include "replanning.hpp"

#include "thermarover/mission/alerts.hpp"
#include "thermarover/mission/briefing.hpp"

#include <future>

namespace thermarover::mission {

/// Runs rounds: gives the robots their tours, and shares the tasks anew when a lane or a robot drops out.
/// What it decides goes into `reports`, as messages. Its states and their changes are in states.hpp.
class Dispatcher {
public:
    struct Surroundings {
        const Site& site;
        const Briefing& briefing;
        Facilities* facilities; ///< May be null.
        const FleetState& state;
        Watch& watch;
        Messages& reports;
    };

    /// With `waitForPlans` time stands still while it plans, as it may in a simulation.
    Dispatcher(const Surroundings& surroundings, const MissionOptions& options, bool waitForPlans);

    void addRobots(Link& link);

    /// `tours` are used if all their robots are at their docks. Throws InputError if no robot can start.
    void start(double now, const MissionOptions& options, const std::optional<Allocation>& tours);
    void pause();
    void stopAll();
    void resume();
    void cancel();
    void dock(double now);
    void setBlocked(const LaneKey& lane, bool blocked);

    // Orders for one robot or task, which throw InputError if they cannot be carried out: errands.cpp.

    /// These two take the robot out of the round. An empty `node` stands for its dock.
    void sendTo(const std::string& robot, const std::string& node);
    void takeOut(const std::string& robot);
    void handBack(const std::string& robot);
    void setPaused(const std::string& robot, bool paused);
    void locate(const std::string& robot, const message::Place& place);
    void skip(const std::string& task);
    void retry(const std::string& task);
    /// Takes away the goals that an earlier run has left, except from robots that people drive.
    void reclaim();

    /// A sentence for each robot that the lanes do not take to all tasks.
    Warnings describeUnreachable() const;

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
        const Node* errand = nullptr; ///< Where the operator has sent it.
        bool pausedAlone = false;     ///< It stays paused when the others resume.
        bool leaving = false;         ///< It gets tasks again once it is out of what has closed.
        bool wasTakenOut = false;     ///< Before a person took it over.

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

    // errands.cpp.
    Member& memberCalled(const std::string& robot);
    /// Throws InputError if a person drives it.
    Member& memberToOrder(const std::string& robot);
    void hearControl(Member& member, const message::Control& control);
    void planErrand(Member& member);
    void runErrand(Member& member, const RobotState& robot);
    void requireRoundTask(const std::string& task) const;

    // Who does what: rounds.cpp.
    void beginRound();
    bool takeTours();
    void endOverrunningCaptures();
    void followClock();
    void plan();
    /// The tasks that are to be shared out now, each with its priority.
    void addOpenTasks(Round& rest, const std::set<std::string>& inHand);
    void adopt(const NewPlan& next);
    void conclude();
    /// Whether the round goes on although its robots have nothing to do, because something will open.
    bool waitsForOpening();
    void missOpenTasks(const std::string& reason);
    /// The alert lasts until all of the tasks have been done after all, in this round or a later one.
    void raiseMissed(std::set<std::string> tasks, std::string text);
    void endMissed(const std::string& doneTask);

    /// False if the event means nothing in the present phase.
    bool fire(MissionEvent event);
    void close(const Edge& lane);
    /// Those that cannot be passed. The curfew's may still be, on the way out.
    std::vector<LaneKey> blockedLanes() const;
    std::vector<LaneKey> blockedAndClosedLanes() const;
    std::string nameOfTask(const std::string& task) const;
    void setTask(const std::string& task, TaskState state, const std::string& robot = {},
                 const std::string& reason = {});
    void reportMission();
    /// With a `cause` the alert lasts until that is ended for the robot, and is not raised again before.
    void raise(const std::string& robot, AlertKind kind, std::string text, const std::string& cause = {});
    void endAlert(const std::string& robot, const std::string& cause);

    const Site& site_;
    const Briefing& briefing_;
    const FleetState& state_;
    Watch& watch_;
    Messages& reports_;
    bool waitForPlans_;
    Traffic traffic_;
    Hours hours_;
    Network lanes_; ///< The site's, with a flag on the lifts that cannot be called.
    std::deque<Member> members_;
    std::map<std::string, std::size_t> memberNumbers_;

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
    std::set<std::string> skipped_;
    std::vector<std::string> cutOff_; ///< The robots that have no way to their docks.
    double lastBlockedAt_ = 0;
    bool triedAgain_ = false; ///< The lanes that were found blocked have been given their later try.
    Curfew curfew_;
    double curfewAt_ = -infinity;
    std::future<NewPlan> planning_;
};

} // namespace thermarover::mission
