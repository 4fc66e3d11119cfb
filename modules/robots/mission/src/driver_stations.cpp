#include "driver.hpp"

namespace thermarover::mission {
namespace {

constexpr int triesPerManoeuvre = 3;
/// Seconds between the orders to change the map, and until the robot is given up.
constexpr double resendPoseAfter = 5;
constexpr double longestMapChange = 60;
/// Metres from the lift's place within which a robot must then believe itself.
constexpr double inLiftWithin = 1.5;

} // namespace

bool Driver::manoeuvres(DockAction manoeuvre, const RobotState& robot) {
    if (!link_.traits().docks) {
        return false;
    }
    const bool charging = robot.battery && robot.battery->body.charging;
    if (!docked_ && charging) {
        docked_ = true;
    }
    const Leg& leg = plan_.front();
    const Node* station = leg.hops.empty() ? leg.end : leg.hops.front().from;
    // With a full battery, nothing shows whether a robot at its dock is on it.
    const bool mayBeDocked = docked_.value_or(station == dock_);
    if (manoeuvre == DockAction::Undock && !mayBeDocked) {
        docked_ = false;
        return false;
    }
    if (manoeuvre == DockAction::Dock && docked_ == true) {
        return false;
    }
    const Waypoint place{station->floor, station->position};
    order::Drive goal{.goal = newGoalId(), .way = {place, place}, .speed = robot_.speed, .manoeuvre = manoeuvre};
    if (station->devices.contains(device_name::dock)) {
        goal.dockName = station->devices.at(device_name::dock);
    }
    if (drive(goal)) {
        fire(DriverEvent::SetOut);
    }
    return true;
}

Driver::News Driver::hearManoeuvre(const message::GoalReport& report) {
    fire(DriverEvent::EndedStep);
    const bool docking = manoeuvre_ == DockAction::Dock;
    // A robot that was only thought to be docked may well be unable to undock.
    if (report.end == GoalEnd::Reached || (!docking && !docked_)) {
        docked_ = docking;
        failures_ = 0;
        return {};
    }
    if (++failures_ < triesPerManoeuvre) {
        retryAt_ = now_ + retryWait_;
        return {};
    }
    failures_ = 0;
    if (!docking) {
        return {.gaveUp = "it cannot undock: " + report.text};
    }
    docked_ = false;
    plan_.front().docks = false;
    return {.trouble = "cannot dock, and so is not being charged: " + report.text};
}

bool Driver::isCarried() const {
    return !plan_.empty() && plan_.front().isRide() && passing_.asked() && passing_.asked() == plan_.front().passage;
}

bool Driver::mayPass(const Leg& leg) {
    if (!leg.passage) {
        passing_.release();
        return true;
    }
    if (passing_.asked() != leg.passage) {
        passing_.ask(*leg.passage, now_);
        ++revision_;
    }
    return passing_.isOpen() && !leg.isRide();
}

Driver::News Driver::watchPassage() {
    if (plan_.empty() || plan_.front().hops.empty()) {
        return {};
    }
    const std::string failure = passing_.failure(now_);
    if (isCarried() && !failure.empty()) {
        return {.gaveUp = "it is in a lift, and " + failure};
    }
    if (!failure.empty()) {
        passing_.release();
        return {.blocked = plan_.front().hops.front().lane, .blockedBecause = failure};
    }
    if (isCarried() && passing_.isOpen()) {
        return leaveLift();
    }
    return {};
}

/// The lift has arrived, and the robot still has the map of the floor that it has left.
Driver::News Driver::leaveLift() {
    const Leg& leg = plan_.front();
    if (place_.floor == leg.end->floor && distance(place_.pose.position, leg.end->position) < inLiftWithin) {
        arrive();
        return {};
    }
    liftArrivedAt_ = liftArrivedAt_.value_or(now_);
    if (now_ - *liftArrivedAt_ > longestMapChange) {
        return {.gaveUp = "it is in a lift, and does not change to the map of " + leg.end->floor};
    }
    if (now_ - poseSentAt_ > resendPoseAfter) {
        poseSentAt_ = now_;
        Pose2 pose{leg.end->position, place_.pose.yaw};
        if (const Node& start = *leg.hops.front().from; place_.floor == start.floor) {
            pose.position = pose.position + place_.pose.position - start.position;
        }
        setPose({leg.end->floor, pose});
    }
    return {};
}

} // namespace thermarover::mission
