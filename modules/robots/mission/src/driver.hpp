#pragma once

#include "legs.hpp"
#include "passing.hpp"
#include "states.hpp"

#include "thermarover/mission/capturing.hpp"
#include "thermarover/mission/pending_order.hpp"

namespace thermarover::mission {

/// A robot within this many metres of a node is at it.
inline constexpr double atNode = 0.3;

/// Takes one robot through its legs, a goal at a time. Its states and their changes are in states.hpp.
class Driver {
public:
    /// What the dispatcher must hear of.
    struct News {
        std::optional<message::Capture> captured;
        const Node* taskDone = nullptr;
        const Node* taskFailed = nullptr;
        std::string failure; ///< Why that task failed.
        const Edge* blocked = nullptr;
        std::string blockedBecause; ///< If that is known.
        std::string trouble;        ///< A clause that follows the robot's name.
        std::optional<std::string> gaveUp;
        bool moved = false; ///< It has moved although it should stand.
    };

    /// `dock` may be null.
    Driver(Robot robot, const Node* dock, Link& link, Traffic& traffic)
        : robot_(std::move(robot)),
          dock_(dock),
          link_(link),
          traffic_(traffic),
          passing_(traffic.facilities(), robot_.name) {}

    const Robot& robot() const { return robot_; }
    LinkTraits traits() const { return link_.traits(); }
    bool isIdle() const { return plan_.empty(); }

    /// The task at the end of the leg in hand; empty if there is none.
    std::string taskInHand() const;

    /// Told to stand still, whether or not it has confirmed that.
    bool isHeld() const;
    StopState stopState() const;
    /// Whether it has been told to stand still, and has not confirmed it for longer than a working link needs.
    bool isStopOverdue() const;

    // Its plan: driver_plan.cpp.

    /// Forgets its plan, and makes for the nearest node. False if it is near no lane.
    bool join(const Site& site, const message::Place& place);

    /// Forgets its plan and stands still. Returns the single-width lane that it then fills, if any.
    const Edge* leave();

    /// Drops all but the leg in hand, and says where that ends and whether a task is done there.
    const Leg& commit();
    void extend(const Legs& legs);

    /// Ends its plan at the next node. It turns back if it is on `avoided`, and goes on if its leg is not.
    void breakOff(const Edge* avoided = nullptr);

    Activity activity() const;
    message::Status status() const;

    /// Changes whenever the status does.
    int revision() const { return revision_; }

    // Its orders: driver.cpp.

    void pause();
    void stop();   ///< As `pause`, but takes the robot's goal away, whoever gave it.
    void cancel(); ///< Forgets its plan, and stops the robot if that may have a goal.
    void resume();
    /// Forgets its plan and its goal without a word to the robot, which a person now drives.
    void letGo();
    /// Takes away any goal that the robot has from before, so that it can have new ones.
    void reclaim() { fire(DriverEvent::Reclaimed); }
    bool setPose(const message::Place& place) { return link_.setPose(robot_.name, place); }
    void setRetryWait(double seconds) { retryWait_ = seconds; }

    /// Each step begins with these three, whether or not the robot takes part. `hear` takes each of its messages.
    void setTime(double now) { now_ = now; }
    News hear(const Message& message);
    News pursueOrders();

    /// Goes on with its plan. The robot must be placed and heard.
    News step(const RobotState& robot);

private:
    void fire(DriverEvent event);
    void dropGoal();
    bool ridesByItself() const { return !goal_.empty() && !plan_.empty() && plan_.front().isRide() && !toBay_; }
    bool isCarried() const;
    bool isRiding() const { return ridesByItself() || isCarried(); }
    bool isManoeuvring() const { return !goal_.empty() && manoeuvre_ != DockAction::None; }

    News hearReport(const message::GoalReport& report);
    News hearFailure(const message::GoalReport& report);
    bool hasMoved(const message::Place& place);

    void takeUpNextStep(const RobotState& robot);
    void setOut();
    bool drive(const order::Drive& goal);
    void arrive();
    News capture(const RobotState& robot);
    News wait();
    News watchGoal();
    void endLeg();

    // Docks, doors and lifts: driver_stations.cpp.

    /// Whether the robot must first dock or undock, which it is then told to.
    bool manoeuvres(DockAction manoeuvre, const RobotState& robot);
    News hearManoeuvre(const message::GoalReport& report);
    /// Asks for what the leg needs, and says whether the robot may drive.
    bool mayPass(const Leg& leg);
    News watchPassage();
    News leaveLift();

    void forgetPlan();
    void follow(const message::Place& place);
    /// The rest of the leg in hand, without an id.
    order::Drive wayAhead() const;

    Robot robot_;
    const Node* dock_;
    Link& link_;
    Traffic& traffic_;
    Passing passing_;
    DriverState state_ = DriverState::Idle;
    double now_ = 0;
    int revision_ = 0;

    Legs plan_;
    Leg standing_; ///< Where it is while it has no plan.
    message::Place place_;
    std::optional<Point2> parking_; ///< Where it has stood beside a dock that it shares, and so returns to.

    std::string goal_;   ///< Empty while the robot has none.
    bool toBay_ = false; ///< That goal leads aside, and not along the leg.
    Latest<Pose2> lastProgress_;
    std::optional<PendingOrder> order_; ///< In the states that wait for a confirmation.
    std::optional<Capturing> capturing_;
    std::optional<double> waitUntil_;
    double unconfirmedSince_ = 0;
    double heldAt_ = 0;
    std::optional<Pose2> heldPose_;

    DockAction manoeuvre_ = DockAction::None; ///< What its goal is, if it has one.
    std::optional<bool> docked_;              ///< Absent while that is not known.
    std::optional<double> liftArrivedAt_;
    double poseSentAt_ = -infinity;

    double retryWait_ = 0;
    double retryAt_ = 0;
    int failures_ = 0; ///< Since it last reached a goal.
    int failedCaptures_ = 0;
};

} // namespace thermarover::mission
