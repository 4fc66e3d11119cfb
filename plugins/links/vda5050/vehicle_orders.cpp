#include "vehicle.hpp"
#include "wording.hpp"

#include <nlohmann/json.hpp>

#include <utility>

namespace thermarover::vda {
namespace {

/// Seconds within which a vehicle must show that it has taken an order.
constexpr double answerWithin = 15;

const char* actionFor(DockAction manoeuvre) {
    return manoeuvre == DockAction::Dock ? "startCharging" : "stopCharging";
}

} // namespace

void Vehicle::take(const Order& order) {
    if (const auto* drive = std::get_if<order::Drive>(&order)) {
        beginDrive(*drive);
    } else if (const auto* cancel = std::get_if<order::Cancel>(&order)) {
        drive_.reset();
        demand(cancel->number, "cancelOrder");
    } else if (const auto* pause = std::get_if<order::Pause>(&order)) {
        pausedByUs_ = pausedByUs_ || !state_.paused.value_or(false);
        demand(pause->number, "startPause");
    } else if (const auto* resume = std::get_if<order::Resume>(&order)) {
        // A pause that someone else has ordered is not ours to end.
        if (pausedByUs_) {
            demand(resume->number, "stopPause");
        } else {
            outlet_.tell(message::Confirmation{resume->number});
        }
    }
}

/// Instant actions travel at most once, so one is sent until the vehicle lists it.
void Vehicle::demand(int order, const char* type) {
    if (!pending_ || pending_->order != order) {
        pending_ = {order, type, Channel::newActionId()};
    }
    if (!pending_->listed) {
        channel_.act(pending_->type, pending_->actionId);
    }
}

bool Vehicle::isCancelling() const {
    return std::ranges::any_of(state_.actions, [&](const ActionState& action) {
        const bool isOurs = pending_ && pending_->type == "cancelOrder" && action.id == pending_->actionId;
        return (action.type == "cancelOrder" || isOurs) && !action.hasEnded();
    });
}

void Vehicle::followPending() {
    const ActionState* action = state_.findAction(pending_->actionId);
    const bool ended = action != nullptr && action->hasEnded();
    bool done = false;
    if (pending_->type == "cancelOrder") {
        // A state from before an order that is still on its way shows no order either.
        done = !state_.hasWayAhead && !state_.driving && !isCancelling() && (ended || unseenOrder_.empty());
        if (done && pausedByUs_) {
            // It has nothing left to go on with, and whoever comes next could not tell that the pause was ours.
            channel_.act("stopPause", Channel::newActionId());
        }
    } else if (pending_->type == "startPause") {
        done = !state_.driving && state_.paused.value_or(ended);
    } else {
        done = !state_.paused.value_or(!ended);
        pausedByUs_ = !done;
    }
    if (done) {
        outlet_.tell(message::Confirmation{std::exchange(pending_, std::nullopt)->order});
    } else if (ended) {
        // It has had no effect, as when the order came after its own cancellation.
        pending_ = {pending_->order, pending_->type, Channel::newActionId()};
    } else {
        pending_->listed = action != nullptr;
    }
}

void Vehicle::beginDrive(order::Drive drive) {
    const Factsheet limits = factsheet_.value_or(Factsheet{});
    drive.speed = std::min(drive.speed, limits.greatestSpeed.value_or(infinity));
    cutShort_ = limits.mostNodes && drive.way.size() > *limits.mostNodes;
    if (cutShort_) {
        drive.way.resize(*limits.mostNodes);
        drive.heading.reset();
    }
    drive_ = std::move(drive);
    sent_ = false;
    taken_ = false;
    brokeSince_ = false;
    since_ = unixTime();
    if (takenOverBy_.empty()) {
        sendOrder();
    } else {
        end(GoalEnd::Refused, takenOverBy_);
    }
}

/// Waits until the last order has ended, or its cancellation has, since a vehicle refuses a new one before.
void Vehicle::sendOrder() {
    const auto isRunning = [](const ActionState& action) {
        return action.id.ends_with(".capture") && !action.hasEnded();
    };
    if (!ready_ || state_.hasWayAhead || isCancelling() || std::ranges::any_of(state_.actions, isRunning)) {
        return;
    }
    if (drive_->manoeuvre != DockAction::None && state_.charging == (drive_->manoeuvre == DockAction::Dock)) {
        end(GoalEnd::Reached);
        return;
    }
    sent_ = true;
    brokeSince_ = false;
    since_ = unixTime();
    if (drive_->manoeuvre != DockAction::None) {
        channel_.act(actionFor(drive_->manoeuvre), drive_->goal);
        return;
    }
    unseenOrder_ = drive_->goal;
    channel_.send("order", orderFor(*drive_, {channel_.version(), captureAction_,
                                              [this](const std::string& floor) { return mapOf(floor); }}));
}

void Vehicle::checkTime() {
    if (!ready_ || pausedByUs_ || isCancelling()) {
        since_ = unixTime();
    }
    if (!drive_ || taken_ || unixTime() - since_ < answerWithin) {
        return;
    }
    // An order travels at most once too, so it takes several in a row to show that the vehicle does not want them.
    constexpr int mostUnanswered = 3;
    if (sent_ && drive_->manoeuvre != DockAction::None) {
        end(GoalEnd::Failed, std::string("it does not answer ") + actionFor(drive_->manoeuvre));
    } else if (sent_ && ++unanswered_ < mostUnanswered) {
        end(GoalEnd::Interrupted);
    } else if (sent_) {
        end(GoalEnd::Refused, "it does not answer its order");
    } else {
        end(GoalEnd::Refused, "it is busy with another order");
    }
}

void Vehicle::followOrder() {
    if (drive_->manoeuvre != DockAction::None) {
        taken_ = taken_ || state_.findAction(drive_->goal) != nullptr;
        followAction(drive_->goal, actionFor(drive_->manoeuvre));
        return;
    }
    taken_ = taken_ || state_.orderId == drive_->goal;
    for (const Error& error : state_.errors) {
        if (error.stopsOrders || (error.references.contains(drive_->goal) && !taken_)) {
            end(GoalEnd::Refused, error.text);
            return;
        }
    }
    if (!taken_ && brokeSince_) {
        end(GoalEnd::Interrupted);
    }
    if (!taken_ || state_.hasWayAhead) {
        return;
    }
    if (state_.orderId != drive_->goal ||
        state_.lastNodeSequenceId != 2 * static_cast<double>(nodeCountOf(*drive_) - 1)) {
        end(GoalEnd::Failed, "it ended its order before the last waypoint");
    } else if (cutShort_) {
        // The mission gives it the rest of the way as a new goal.
        end(GoalEnd::Interrupted);
    } else if (drive_->capture.action == TaskAction::None) {
        end(GoalEnd::Reached);
    } else {
        followAction(captureActionIdOf(*drive_), captureAction_);
    }
}

void Vehicle::followAction(const std::string& actionId, const std::string& type) {
    const ActionState* action = state_.findAction(actionId);
    if (action == nullptr || !action->hasEnded()) {
        return;
    }
    if (action->status == "FINISHED") {
        end(GoalEnd::Reached, action->result);
    } else if (action->result.empty()) {
        end(GoalEnd::Failed, "its action " + type + " failed");
    } else {
        end(GoalEnd::Failed, "its action " + type + " failed: " + action->result);
    }
}

void Vehicle::end(GoalEnd how, const std::string& text) {
    outlet_.tell(message::GoalReport{std::exchange(drive_, std::nullopt)->goal, how, text});
}

} // namespace thermarover::vda
