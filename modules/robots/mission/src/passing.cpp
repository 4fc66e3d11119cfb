#include "passing.hpp"

#include "thermarover/core/text.hpp"

#include <utility>

namespace thermarover::mission {
namespace {

/// Seconds. People and other fleets may be using a lift, and a door only has to move.
constexpr double longestWaitForLift = 600;
constexpr double longestWaitForDoor = 60;

} // namespace

void Passing::ask(const Passage& passage, double now) {
    if (asked_ == passage) {
        return;
    }
    if (asked_ && !asked_->isSameDevice(passage)) {
        release();
    }
    asked_ = passage;
    waitingSince_ = now;
    renew(now);
}

void Passing::renew(double now) {
    if (asked_) {
        state_ = facilities_->request(robot_, *asked_, now);
    }
    if (isOpen()) {
        waitingSince_ = now;
    }
}

void Passing::release() {
    if (const auto held = std::exchange(asked_, std::nullopt)) {
        facilities_->release(robot_, *held);
    }
}

std::string Passing::failure(double now) const {
    if (!asked_) {
        return {};
    }
    const bool isLift = asked_->kind == Passage::Kind::Lift;
    const std::string device = (isLift ? "the lift " : "the door ") + inQuotes(asked_->name);
    if (state_ == PassageState::OutOfService) {
        return device + " is out of service";
    }
    if (isLift && now - waitingSince_ > longestWaitForLift) {
        return device + " does not come to " + asked_->floor;
    }
    if (!isLift && now - waitingSince_ > longestWaitForDoor) {
        return device + " does not open";
    }
    return {};
}

} // namespace thermarover::mission
