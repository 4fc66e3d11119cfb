#pragma once

#include "stretches.hpp"

#include "thermarover/link/link.hpp"

namespace thermarover::mission {

/// Takes one robot through its stretches, a goal at a time.
class Driver {
public:
    /// What the dispatcher must hear of.
    struct News {
        const Node* taskDone = nullptr;
        const Edge* blocked = nullptr;
        std::optional<std::string> gaveUp;
    };

    Driver(Robot robot, Link& link, Traffic& traffic) : robot_(std::move(robot)), link_(link), traffic_(traffic) {}

    const Robot& robot() const { return robot_; }
    bool isIdle() const { return plan_.empty(); }

    /// Forgets its plan, and makes for the nearest node. False if it is near no lane.
    bool join(const Network& network, const message::Place& place);

    /// Forgets its plan and stands still. Returns the single-width lane that it then fills, if any.
    const Edge* leave();

    /// Drops all but the stretch in hand, and says where that ends and whether a task is done there.
    const Stretch& commit();
    void extend(const Stretches& stretches);

    /// Ends its plan at the next node. It turns back if it is on `avoided`, and goes on if its stretch is not.
    void breakOff(const Edge* avoided = nullptr);

    void pause();
    void stop(); ///< As `pause`, but takes the robot's goal away, whoever gave it.
    void resume();

    News hear(const message::GoalReport& report, double now);
    News step(double now, const message::Place& place);

    /// Sends the orders that could not be sent while the link was down.
    bool catchUp();

    Activity activity() const;
    message::Status status(double now) const;

    /// Changes whenever the status does.
    int revision() const { return revision_; }

private:
    void dropGoal();
    void follow(const message::Place& place);
    void setOut();
    void drive(std::vector<Waypoint> way);
    void arrive(double now);
    std::vector<Waypoint> wayAhead() const;

    Robot robot_;
    Link& link_;
    Traffic& traffic_;
    Stretches plan_;
    Stretch standing_; ///< Where it is while it has no plan.
    message::Place place_;

    std::string goal_;      ///< Empty while the robot has none.
    bool queueing_ = false; ///< Its goal, if any, is the bay.
    bool paused_ = false;
    std::optional<double> haltUntil_;
    int failures_ = 0; ///< Since it last reached a goal.
    std::deque<Order> owed_;
    int revision_ = 0;
};

} // namespace thermarover::mission
