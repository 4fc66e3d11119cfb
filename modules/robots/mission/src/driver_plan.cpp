#include "driver.hpp"

#include <algorithm>

namespace thermarover::mission {

bool Driver::join(const Network& network, const message::Place& place) {
    forgetPlan();
    place_ = place;
    lastProgress_ = {place.pose, now_};
    failures_ = 0;
    const auto hop = hopNear(network, place);
    if (!hop) {
        return false;
    }
    const bool atStart = distance(place.pose.position, hop->from->position) <= atNode;
    standing_ = {.end = atStart ? hop->from : hop->to};
    if (distance(place.pose.position, standing_.end->position) > atNode) {
        plan_.push_back({{*hop}, hop->to, traffic_.zoneOf(*hop->lane)});
    }
    return true;
}

const Edge* Driver::leave() {
    const Edge* filled = nullptr;
    if (!plan_.empty() && !toBay_ && plan_.front().zone != Traffic::noZone && !plan_.front().hops.empty()) {
        filled = plan_.front().hops.front().lane;
    }
    forgetPlan();
    traffic_.release(robot_.name);
    return filled;
}

void Driver::forgetPlan() {
    dropGoal();
    plan_.clear();
    toBay_ = false;
    capturing_.reset();
    waitUntil_.reset();
}

const Stretch& Driver::commit() {
    plan_.resize(std::min<std::size_t>(plan_.size(), 1));
    ++revision_;
    return plan_.empty() ? standing_ : plan_.front();
}

void Driver::extend(const Stretches& stretches) {
    plan_.insert(plan_.end(), stretches.begin(), stretches.end());
    ++revision_;
}

void Driver::breakOff(const Edge* avoided) {
    if (plan_.empty()) {
        return;
    }
    Stretch& stretch = plan_.front();
    if (avoided != nullptr &&
        std::none_of(stretch.hops.begin(), stretch.hops.end(), [&](const Hop& hop) { return hop.lane == avoided; })) {
        return;
    }
    commit();
    stretch = {stretch.hops, stretch.end, stretch.zone};
    capturing_.reset();
    waitUntil_.reset();
    if (isRiding()) {
        return;
    }
    if (!stretch.hops.empty()) {
        const Hop hop = stretch.hops.front();
        if (toBay_ || hop.changesFloor() || distance(place_.pose.position, hop.from->position) <= atNode) {
            stretch = {.end = hop.from};
        } else {
            stretch.hops = {hop.lane == avoided ? Hop{hop.lane, hop.to, hop.from} : hop};
            stretch.end = stretch.hops.front().to;
        }
    }
    toBay_ = false;
    dropGoal();
}

Activity Driver::activity() const {
    if (stopState() == StopState::Unconfirmed) {
        return Activity::Stopping;
    }
    if (plan_.empty()) {
        return Activity::Idle;
    }
    if (isHeld()) {
        return Activity::Paused;
    }
    if (state_ == DriverState::Queueing) {
        return Activity::Queueing;
    }
    const Stretch& stretch = plan_.front();
    if (stretch.hops.empty() && stretch.halt == HaltKind::Task) {
        return Activity::Measuring;
    }
    if (stretch.hops.empty() && stretch.halt == HaltKind::Charge) {
        return Activity::Charging;
    }
    if (stretch.isRide() || (stretch.hops.empty() && stretch.halt == HaltKind::Lift)) {
        return Activity::Waiting;
    }
    return Activity::Driving;
}

message::Status Driver::status() const {
    // Turning and slowing down for corners, which the lanes' lengths leave out.
    constexpr double secondsAPoint = 1.5;
    message::Status status{.activity = activity(), .way = wayAhead(), .stop = stopState()};
    double time = now_;
    for (const Stretch& stretch : plan_) {
        const bool first = &stretch == &plan_.front();
        for (const Hop& hop : stretch.hops) {
            const Polyline path = hop.path();
            const double driven = first && &hop == stretch.hops.data() ? distanceAlong(path, place_.pose.position) : 0;
            time += std::max(0.0, hop.lane->length - driven) / robot_.speed +
                    secondsAPoint * static_cast<double>(path.size() - 1);
            for (auto point = path.begin() + 1; !first && point != path.end(); ++point) {
                status.way.push_back({hop.to->floor, *point});
            }
        }
        if (stretch.halt == HaltKind::Task) {
            status.arrivals.emplace_back(stretch.end->id, time);
        }
        if (first && waitUntil_) {
            time = std::max(now_, *waitUntil_);
        } else {
            time += stretch.seconds;
        }
        status.back = time;
    }
    return status;
}

/// Drops the hops that lie behind it. At a node it counts as on the lane ahead.
void Driver::follow(const message::Place& place) {
    place_ = place;
    if (goal_.empty() || toBay_ || plan_.empty()) {
        return;
    }
    auto& hops = plan_.front().hops;
    double least = infinity;
    auto current = hops.begin();
    for (auto hop = hops.begin(); hop != hops.end(); ++hop) {
        const double away = distanceToLine(place.pose.position, hop->lane->path);
        least = std::min(least, away);
        if (away <= least + atNode / 2) {
            current = hop;
        }
    }
    hops.erase(hops.begin(), current);
}

std::vector<Waypoint> Driver::wayAhead() const {
    if (plan_.empty()) {
        return {};
    }
    const auto& hops = plan_.front().hops;
    std::vector<Waypoint> way{{place_.floor, place_.pose.position}};
    for (const Hop& hop : hops) {
        const Polyline path = hop.path();
        const double driven = &hop == hops.data() ? distanceAlong(path, place_.pose.position) : 0;
        for (const Point2 point :
             hop.changesFloor() ? Polyline{hop.to->position} : partOf(path, driven, lengthOf(path))) {
            // Too small a first step would have it turn to face sideways.
            if (hop.changesFloor() || distance(point, way.back().position) > (way.size() == 1 ? atNode : 0.01)) {
                way.push_back({hop.to->floor, point});
            }
        }
    }
    if (way.size() == 1) {
        way.push_back({place_.floor, plan_.front().end->position});
    }
    return way;
}

} // namespace thermarover::mission
