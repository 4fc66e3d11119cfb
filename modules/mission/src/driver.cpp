#include "driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <utility>

namespace thermarover::mission {
namespace {

/// A robot this near a node is at it.
constexpr double atNode = 0.3;
constexpr int mostFailures = 5;

std::string newGoalId() {
    static const auto began = static_cast<std::int64_t>(1000 * unixTime());
    static std::atomic<int> count;
    return fmt::format("thermarover-{:x}-{}", began, ++count);
}

} // namespace

bool Driver::join(const Network& network, const message::Place& place) {
    dropGoal();
    place_ = place;
    plan_.clear();
    haltUntil_.reset();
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
    const bool inZone =
        !plan_.empty() && !queueing_ && plan_.front().zone != Traffic::noZone && !plan_.front().hops.empty();
    const Edge* filled = inZone ? plan_.front().hops.front().lane : nullptr;
    dropGoal();
    plan_.clear();
    haltUntil_.reset();
    traffic_.release(robot_.name);
    return filled;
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
    stretch.halt.reset();
    haltUntil_.reset();
    if (stretch.hops.empty() || (stretch.hops.front().changesFloor() && !goal_.empty() && !queueing_)) {
        return;
    }
    const Hop hop = stretch.hops.front();
    if (queueing_ || hop.changesFloor() || distance(place_.pose.position, hop.from->position) <= atNode) {
        stretch = {.end = hop.from};
    } else {
        stretch.hops = {hop.lane == avoided ? Hop{hop.lane, hop.to, hop.from} : hop};
        stretch.end = stretch.hops.front().to;
    }
    dropGoal();
}

void Driver::pause() {
    if (!std::exchange(paused_, true)) {
        owed_.emplace_back(order::Pause{});
        ++revision_;
    }
}

void Driver::stop() {
    // A ride cannot be broken off, and its end must still be heard.
    if (!plan_.empty() && !plan_.front().hops.empty() && plan_.front().hops.front().changesFloor() && !goal_.empty()) {
        pause();
        return;
    }
    goal_.clear();
    owed_.emplace_back(order::Cancel{});
    paused_ = true;
    ++revision_;
}

void Driver::resume() {
    if (std::exchange(paused_, false)) {
        owed_.emplace_back(order::Resume{});
        ++revision_;
    }
}

Driver::News Driver::hear(const message::GoalReport& report, double now) {
    if (goal_.empty() || report.goal != goal_) {
        return {};
    }
    goal_.clear();
    ++revision_;
    if (report.end == GoalEnd::Refused ||
        (report.end != GoalEnd::Reached && report.end != GoalEnd::Interrupted && ++failures_ >= mostFailures)) {
        return {.gaveUp = report.text.empty() ? "it cannot reach its goals" : report.text};
    }
    if (queueing_ || report.end == GoalEnd::Interrupted) {
        return {};
    }
    if (report.end == GoalEnd::Reached) {
        failures_ = 0;
        arrive(now);
        return {};
    }
    // A robot that does not say why it failed gets a second try before the lane is blamed.
    const auto& hops = plan_.front().hops;
    return {.blocked =
                !hops.empty() && (report.end == GoalEnd::Blocked || failures_ % 2 == 0) ? hops.front().lane : nullptr};
}

Driver::News Driver::step(double now, const message::Place& place) {
    follow(place);
    if (!catchUp() || paused_ || plan_.empty()) {
        return {};
    }
    if (!haltUntil_ && plan_.front().hops.empty()) {
        arrive(now);
    }
    if (!haltUntil_) {
        setOut();
        return {};
    }
    if (now < *haltUntil_) {
        return {};
    }
    const Stretch done = plan_.front();
    standing_ = {.end = done.end};
    plan_.pop_front();
    haltUntil_.reset();
    ++revision_;
    return {.taskDone = done.halt == HaltKind::Task ? done.end : nullptr};
}

bool Driver::catchUp() {
    while (!owed_.empty() && link_.send(robot_.name, owed_.front())) {
        owed_.pop_front();
    }
    return owed_.empty();
}

Activity Driver::activity() const {
    if (plan_.empty() || paused_) {
        return plan_.empty() ? Activity::Idle : Activity::Paused;
    }
    const Stretch& stretch = plan_.front();
    if (haltUntil_ && stretch.halt) {
        return stretch.halt == HaltKind::Task     ? Activity::Measuring
               : stretch.halt == HaltKind::Charge ? Activity::Charging
                                                  : Activity::Waiting;
    }
    const bool riding = !stretch.hops.empty() && stretch.hops.front().changesFloor();
    return queueing_ ? Activity::Queueing : riding ? Activity::Waiting : Activity::Driving;
}

message::Status Driver::status(double now) const {
    // Turning and slowing down for corners, which the lanes' lengths leave out.
    constexpr double secondsAPoint = 1.5;
    message::Status status{activity(), wayAhead()};
    double time = now;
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
        time = first && haltUntil_ ? std::max(now, *haltUntil_) : time + (stretch.halt ? stretch.seconds : 0);
        status.back = time;
    }
    return status;
}

void Driver::dropGoal() {
    if (!std::exchange(goal_, {}).empty()) {
        owed_.emplace_back(order::Cancel{});
    }
    queueing_ = false;
    ++revision_;
}

/// Drops the hops that lie behind it. At a node it counts as on the lane ahead.
void Driver::follow(const message::Place& place) {
    place_ = place;
    if (goal_.empty() || queueing_ || plan_.empty()) {
        return;
    }
    auto& hops = plan_.front().hops;
    double least = infinity;
    auto current = hops.begin();
    for (auto hop = hops.begin(); hop != hops.end(); ++hop) {
        const double away = distanceToLine(place.pose.position, hop->lane->path);
        least = std::min(least, away);
        current = away <= least + atNode / 2 ? hop : current;
    }
    hops.erase(hops.begin(), current);
}

void Driver::setOut() {
    if (!goal_.empty()) {
        return;
    }
    const Stretch& stretch = plan_.front();
    if (traffic_.claim(robot_.name, stretch.zone)) {
        queueing_ = false;
        drive(wayAhead());
    } else if (!std::exchange(queueing_, true)) {
        ++revision_;
        const Node& node = *stretch.hops.front().from;
        if (const auto bay = traffic_.bayAt(node); bay && distance(place_.pose.position, node.position) <= 2 * atNode) {
            drive({{place_.floor, place_.pose.position}, {place_.floor, *bay}});
        }
    }
}

void Driver::drive(std::vector<Waypoint> way) {
    const order::Drive next{newGoalId(), std::move(way), robot_.speed};
    if (link_.send(robot_.name, next)) {
        goal_ = next.goal;
        ++revision_;
    }
}

void Driver::arrive(double now) {
    Stretch& stretch = plan_.front();
    stretch.hops.clear();
    haltUntil_ = now + (stretch.halt ? stretch.seconds : 0);
    if (traffic_.isPassingPlace(stretch.end->id)) {
        traffic_.release(robot_.name);
    }
    ++revision_;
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
