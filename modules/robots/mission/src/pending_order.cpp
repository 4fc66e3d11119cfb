#include "thermarover/mission/pending_order.hpp"

#include <fmt/format.h>

#include <atomic>

namespace thermarover {
namespace {

constexpr double repeatAfter = 0.5; // Seconds.
/// A robot stands if its pose keeps within a localiser's jitter for this long.
constexpr double restingTime = 1;     // Seconds.
constexpr double restingShift = 0.04; // Metres.
constexpr double restingTurn = 2;     // Degrees.

int newOrderNumber() {
    static std::atomic<int> count;
    return ++count;
}

} // namespace

std::string newGoalId() {
    static const auto began = static_cast<std::int64_t>(1000 * unixTime());
    return fmt::format("thermarover-{:x}-{}", began, newOrderNumber());
}

bool isSamePose(const Pose2& one, const Pose2& other, double shift, double turn) {
    return distance(one.position, other.position) <= shift &&
           std::abs(std::remainder(one.yaw - other.yaw, radians(360))) <= radians(turn);
}

PendingOrder::PendingOrder(Kind kind, Link& link, std::string robot, double now)
    : number_(newOrderNumber()),
      link_(&link),
      linkConfirms_(link.traits().confirmsOrders),
      robot_(std::move(robot)),
      since_(now) {
    if (kind == Kind::Pause) {
        order_ = order::Pause{number_};
    } else if (kind == Kind::Resume) {
        order_ = order::Resume{number_};
    } else {
        order_ = order::Cancel{number_};
    }
    pursue(now);
}

void PendingOrder::hear(const Message& message) {
    if (const auto* confirmation = message.as<message::Confirmation>()) {
        confirmed_ = confirmed_ || confirmation->order == number_;
    }
    const auto* place = message.as<message::Place>();
    if (linkConfirms_ || place == nullptr || message.time < firstSentAt_) {
        return;
    }
    if (!restingSince_ || !isSamePose(restingSince_->first, place->pose, restingShift, restingTurn)) {
        restingSince_ = {place->pose, message.time};
    }
    confirmed_ = confirmed_ || message.time - restingSince_->second >= restingTime;
}

void PendingOrder::pursue(double now) {
    if (confirmed_ || now - triedAt_ < repeatAfter) {
        return;
    }
    triedAt_ = now;
    if (link_->send(robot_, order_)) {
        firstSentAt_ = std::min(firstSentAt_, now);
        confirmed_ = !linkConfirms_ && std::holds_alternative<order::Resume>(order_);
    }
}

} // namespace thermarover
