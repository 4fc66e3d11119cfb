#include "driver.hpp"

#include <utility>

namespace thermarover::mission {
namespace {

/// A robot drops out of the round after this many failed goals, or failed captures, in a row.
constexpr int mostFailures = 9;
constexpr int mostFailedCaptures = 3;
/// A robot that does not say why it failed gets this many tries before the lane is blamed.
constexpr int triesPerLane = 3;
/// A goal that it has not answered has cost far more time, and counts as this many.
constexpr int failuresPerLostGoal = 2;

/// Seconds without a move or a report, after which a goal or its report is taken to have been lost on the way.
constexpr double goalLostAfter = 90;
constexpr double longestRideOrAction = 600;
/// Seconds for which a robot in the round may leave an order unconfirmed. One that is silent drops out sooner.
constexpr double deafAfter = 90;

/// Seconds for which a robot may still be braking after it has confirmed a stop.
constexpr double brakingTime = 2;
/// More than a localiser corrects while the robot stands, in metres and degrees.
constexpr double leastMove = 0.25;
constexpr double leastTurn = 20;

std::string reasonForGivingUp(const message::GoalReport& report) {
    if (report.text.empty()) {
        return "it cannot reach its goals";
    }
    return report.text;
}

} // namespace

bool Driver::isHeld() const {
    using enum DriverState;
    return States{Pausing, Paused, Stopping, Stopped}.contains(state_);
}

StopState Driver::stopState() const {
    using enum DriverState;
    if (States{Pausing, Stopping, Withdrawing}.contains(state_)) {
        return StopState::Unconfirmed;
    }
    if (isHeld()) {
        return StopState::Confirmed;
    }
    return StopState::None;
}

bool Driver::isStopOverdue() const {
    return stopState() == StopState::Unconfirmed && now_ - unconfirmedSince_ > stopOverdueAfter;
}

void Driver::fire(DriverEvent event) {
    using enum DriverState;
    const auto next = stateAfter(driverTransitions, state_, event);
    if (!next) {
        return;
    }
    if (stopState() != StopState::Unconfirmed) {
        unconfirmedSince_ = now_;
    }
    state_ = *next;
    ++revision_;
    order_.reset();
    lastProgress_ = {place_.pose, now_};
    if (state_ == Stopping || state_ == Withdrawing) {
        goal_.clear();
        order_.emplace(PendingOrder::Kind::Cancel, link_, robot_.name, now_);
    } else if (state_ == Pausing) {
        order_.emplace(PendingOrder::Kind::Pause, link_, robot_.name, now_);
    } else if (state_ == Resuming) {
        order_.emplace(PendingOrder::Kind::Resume, link_, robot_.name, now_);
    } else if (state_ == Paused || state_ == Stopped) {
        heldAt_ = now_;
        heldPose_.reset();
    }
}

void Driver::pause() {
    if (goal_.empty() && !order_) {
        fire(DriverEvent::Hold);
    } else {
        fire(DriverEvent::Pause);
    }
}

void Driver::stop() {
    // A ride cannot be broken off, and its end must still be heard.
    if (ridesByItself()) {
        pause();
    } else if (link_.traits().takesOrders) {
        fire(DriverEvent::Stop);
    }
}

void Driver::cancel() {
    if (!goal_.empty() || order_) {
        fire(DriverEvent::Stop);
    }
    leave();
}

void Driver::resume() {
    fire(DriverEvent::Resume);
}

void Driver::letGo() {
    if (!isHeld()) {
        goal_.clear();
        fire(DriverEvent::LetGo);
    }
    docked_.reset();
    leave();
}

void Driver::dropGoal() {
    if (goal_.empty()) {
        fire(DriverEvent::EndedStep);
    } else {
        fire(DriverEvent::DroppedGoal);
    }
    ++revision_;
}

Driver::News Driver::hear(const Message& message) {
    if (order_) {
        order_->hear(message);
    }
    if (const auto* report = message.as<message::GoalReport>()) {
        return hearReport(*report);
    }
    if (const auto* place = message.as<message::Place>(); place != nullptr && hasMoved(*place)) {
        fire(DriverEvent::Moved);
        return {.moved = true};
    }
    return {};
}

bool Driver::hasMoved(const message::Place& place) {
    if (stopState() != StopState::Confirmed) {
        return false;
    }
    if (isRiding()) {
        heldAt_ = now_;
    }
    if (!heldPose_ || now_ - heldAt_ < brakingTime) {
        heldPose_ = place.pose;
    }
    return !isSamePose(*heldPose_, place.pose, leastMove, leastTurn);
}

Driver::News Driver::pursueOrders() {
    passing_.renew(now_);
    if (order_) {
        order_->pursue(now_);
    }
    while (order_ && order_->isConfirmed()) {
        fire(DriverEvent::Confirmed);
    }
    if (order_ && !isHeld() && now_ - lastProgress_.time > deafAfter) {
        return {.gaveUp = "it does not confirm its orders"};
    }
    return {};
}

Driver::News Driver::hearReport(const message::GoalReport& report) {
    if (goal_.empty() || report.goal != goal_) {
        return {};
    }
    if (report.end == GoalEnd::Interrupted || report.end == GoalEnd::Refused) {
        // The robot may have the goal all the same.
        dropGoal();
        if (report.end == GoalEnd::Interrupted) {
            return {};
        }
        return {.gaveUp = reasonForGivingUp(report)};
    }
    goal_.clear();
    heldAt_ = now_;
    ++revision_;
    if (manoeuvre_ != DockAction::None) {
        return hearManoeuvre(report);
    }
    if (report.end == GoalEnd::Reached) {
        failures_ = 0;
        if (capturing_) {
            capturing_->goalReached(now_, report.text);
        } else if (!toBay_) {
            arrive();
        }
        return {};
    }
    return hearFailure(report);
}

Driver::News Driver::hearFailure(const message::GoalReport& report) {
    if (capturing_) {
        capturing_->goalFailed(report.text);
        return {};
    }
    if (++failures_ >= mostFailures) {
        return {.gaveUp = reasonForGivingUp(report)};
    }
    if (toBay_) {
        return {};
    }
    fire(DriverEvent::EndedStep);
    const auto& hops = plan_.front().hops;
    if (!hops.empty() && (report.end == GoalEnd::Blocked || failures_ % triesPerLane == 0)) {
        return {.blocked = hops.front().lane};
    }
    retryAt_ = now_ + retryWait_;
    return {};
}

Driver::News Driver::step(const RobotState& robot) {
    follow(robot.place->body);
    if (!plan_.empty()) {
        fire(DriverEvent::Planned);
    }
    if (state_ == DriverState::Ready && now_ >= retryAt_) {
        takeUpNextStep(robot);
    }
    switch (state_) {
    case DriverState::Ready:
        return watchPassage();
    case DriverState::Queueing:
        setOut();
        if (goal_.empty()) {
            return watchPassage();
        }
        return watchGoal();
    case DriverState::Driving:
        return watchGoal();
    case DriverState::Capturing:
        return capture(robot);
    case DriverState::Waiting:
        return wait();
    default:
        return {};
    }
}

void Driver::takeUpNextStep(const RobotState& robot) {
    if (plan_.empty()) {
        fire(DriverEvent::RanOutOfPlan);
        return;
    }
    const Leg& leg = plan_.front();
    if (!goal_.empty() && !capturing_) {
        if (toBay_) {
            fire(DriverEvent::Queued);
        } else {
            fire(DriverEvent::SetOut);
        }
        return;
    }
    if (!leg.hops.empty()) {
        if (!manoeuvres(DockAction::Undock, robot)) {
            setOut();
        }
        return;
    }
    arrive();
    if (leg.docks && manoeuvres(DockAction::Dock, robot)) {
        return;
    }
    if (leg.capture.action != TaskAction::None) {
        if (!capturing_) {
            const message::Capture where{.node = leg.end->id, .place = {leg.end->floor, leg.end->position}};
            capturing_.emplace(where, leg.capture, robot, link_, now_);
        }
        fire(DriverEvent::BeganCapture);
    } else {
        waitUntil_ = waitUntil_.value_or(now_ + leg.stay);
        fire(DriverEvent::BeganWait);
    }
}

void Driver::setOut() {
    if (!goal_.empty()) {
        return;
    }
    const Leg& leg = plan_.front();
    if (traffic_.claim(robot_.name, leg.zone)) {
        if (!mayPass(leg)) {
            return;
        }
        order::Drive goal = wayAhead();
        goal.goal = newGoalId();
        if (drive(goal)) {
            fire(DriverEvent::SetOut);
        }
    } else if (state_ != DriverState::Queueing) {
        fire(DriverEvent::Queued);
        const Node& node = *leg.hops.front().from;
        if (distance(place_.pose.position, node.position) <= 2 * atNode) {
            if (const auto bay = traffic_.takeBay(robot_.name, node)) {
                drive({newGoalId(), {{place_.floor, place_.pose.position}, {place_.floor, *bay}}, robot_.speed});
            }
        }
        toBay_ = true;
    }
}

bool Driver::drive(const order::Drive& goal) {
    if (!link_.send(robot_.name, goal)) {
        return false;
    }
    goal_ = goal.goal;
    manoeuvre_ = goal.manoeuvre;
    toBay_ = false;
    lastProgress_ = {place_.pose, now_};
    ++revision_;
    return true;
}

void Driver::arrive() {
    Leg& leg = plan_.front();
    leg.hops.clear();
    toBay_ = false;
    if (traffic_.isPassingPlace(leg.end->id)) {
        traffic_.release(robot_.name);
    }
    if (!traffic_.isInLift(leg.end->id)) {
        passing_.release();
    }
    liftArrivedAt_.reset();
    fire(DriverEvent::EndedStep);
}

Driver::News Driver::capture(const RobotState& robot) {
    if (capturing_->stage() == Capturing::Stage::Looking) {
        capturing_->look(now_, robot);
    }
    if (capturing_->stage() == Capturing::Stage::Turning && goal_.empty()) {
        drive(capturing_->goal(robot_.speed));
    }
    if (capturing_->stage() == Capturing::Stage::Done) {
        News news{.captured = capturing_->capture()};
        failedCaptures_ = 0;
        capturing_.reset();
        plan_.front().capture = {};
        fire(DriverEvent::EndedStep);
        return news;
    }
    if (capturing_->stage() == Capturing::Stage::Failed) {
        News news{.taskFailed = plan_.front().end, .failure = capturing_->failure()};
        if (++failedCaptures_ >= mostFailedCaptures) {
            failedCaptures_ = 0;
            news.gaveUp = news.failure;
        }
        endLeg();
        return news;
    }
    return watchGoal();
}

Driver::News Driver::wait() {
    if (now_ < *waitUntil_) {
        return {};
    }
    const Leg done = plan_.front();
    endLeg();
    if (done.halt != HaltKind::Task) {
        return {};
    }
    return {.taskDone = done.end};
}

Driver::News Driver::watchGoal() {
    if (goal_.empty() || !isSamePose(lastProgress_.body, place_.pose, leastMove, leastTurn)) {
        lastProgress_ = {place_.pose, now_};
    }
    const bool slow = isRiding() || isManoeuvring() || (capturing_ && link_.traits().capturesItself);
    const double timeout = slow ? longestRideOrAction : goalLostAfter;
    if (now_ - lastProgress_.time < timeout) {
        return {};
    }
    dropGoal();
    failures_ += failuresPerLostGoal;
    if (failures_ >= mostFailures) {
        return {.gaveUp = "it does not move"};
    }
    return {};
}

void Driver::endLeg() {
    standing_ = {.end = plan_.front().end};
    plan_.pop_front();
    capturing_.reset();
    waitUntil_.reset();
    fire(DriverEvent::EndedStep);
}

} // namespace thermarover::mission
