#include "driver.hpp"

#include <algorithm>

namespace thermarover::mission {
namespace {

/// Metres. Waypoints that are closer together count as one.
constexpr double leastWaypointSpacing = 0.01;

/// The points of a hop that a robot has yet to pass, after `driven` metres of it.
Polyline pointsAhead(const Hop& hop, const Polyline& path, double driven) {
    if (hop.changesFloor()) {
        return {hop.to->position};
    }
    return partOf(path, driven, lengthOf(path));
}

/// Robots that share a dock park round it, and one that is docked stands a little off its place.
bool isParkedAt(const Network& network, const Node& dock, const message::Place& place) {
    constexpr double farthest = 2.5; // Metres.
    const Room* room = roomAt(network, dock.floor, dock.position);
    return place.floor == dock.floor && distance(place.pose.position, dock.position) < farthest && room != nullptr &&
           roomAt(network, place.floor, place.pose.position) == room;
}

double speedLimitOf(const Edge& lane) {
    const auto limit = lane.attributes.find(lane_attribute::speedLimit);
    if (limit == lane.attributes.end() || limit->second <= 0) {
        return infinity;
    }
    return limit->second;
}

} // namespace

bool Driver::join(const Site& site, const message::Place& place) {
    const Network& network = site.network;
    forgetPlan();
    place_ = place;
    lastProgress_ = {place.pose, now_};
    failures_ = 0;
    retryAt_ = 0;
    if (dock_ != nullptr && isParkedAt(network, *dock_, place)) {
        standing_ = {.end = dock_};
        if (!parking_ && distance(place.pose.position, dock_->position) > atNode && site.sharesDock(robot_.name) &&
            !link_.traits().docks) {
            parking_ = place.pose.position;
        }
        return true;
    }
    const auto hop = hopNear(network, place);
    if (!hop) {
        return false;
    }
    const bool atStart = distance(place.pose.position, hop->from->position) <= atNode;
    standing_ = {.end = atStart ? hop->from : hop->to};
    if (distance(place.pose.position, standing_.end->position) > atNode) {
        plan_.push_back({.hops = {*hop},
                         .end = hop->to,
                         .zone = traffic_.zoneOf(*hop->lane),
                         .passage = traffic_.passageOf(*hop->lane, place.floor)});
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
    passing_.release();
    liftArrivedAt_.reset();
    toBay_ = false;
    capturing_.reset();
    waitUntil_.reset();
}

std::string Driver::taskInHand() const {
    if (plan_.empty() || plan_.front().halt != HaltKind::Task) {
        return {};
    }
    return plan_.front().end->id;
}

const Leg& Driver::commit() {
    plan_.resize(std::min<std::size_t>(plan_.size(), 1));
    ++revision_;
    return plan_.empty() ? standing_ : plan_.front();
}

void Driver::extend(const Legs& legs) {
    plan_.insert(plan_.end(), legs.begin(), legs.end());
    const Node* end = plan_.empty() ? standing_.end : plan_.back().end;
    if (end == dock_ && link_.traits().docks) {
        plan_.push_back({.end = dock_, .docks = true});
    }
    ++revision_;
}

void Driver::breakOff(const Edge* avoided) {
    if (plan_.empty()) {
        return;
    }
    Leg& leg = plan_.front();
    if (avoided != nullptr &&
        std::none_of(leg.hops.begin(), leg.hops.end(), [&](const Hop& hop) { return hop.lane == avoided; })) {
        return;
    }
    commit();
    leg = {.hops = leg.hops, .end = leg.end, .zone = leg.zone, .passage = leg.passage};
    capturing_.reset();
    waitUntil_.reset();
    if (isRiding()) {
        return;
    }
    if (!leg.hops.empty()) {
        const Hop hop = leg.hops.front();
        if (toBay_ || hop.changesFloor() || distance(place_.pose.position, hop.from->position) <= atNode) {
            leg = {.end = hop.from};
        } else {
            leg.hops = {hop};
            if (hop.lane == avoided) {
                leg.hops = {hop.reversed()};
            }
            leg.end = leg.hops.front().to;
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
    if (isManoeuvring()) {
        return Activity::Docking;
    }
    const Leg& leg = plan_.front();
    if (goal_.empty() && passing_.asked() && passing_.asked() == leg.passage) {
        return leg.passage->kind == Passage::Kind::Door ? Activity::AtDoor : Activity::Waiting;
    }
    if (state_ == DriverState::Queueing) {
        return Activity::Queueing;
    }
    if (leg.hops.empty() && leg.halt == HaltKind::Task) {
        return Activity::Measuring;
    }
    if (leg.hops.empty() && leg.halt == HaltKind::Charge) {
        return Activity::Charging;
    }
    if (leg.isRide() || (leg.hops.empty() && leg.halt == HaltKind::Lift)) {
        return Activity::Waiting;
    }
    return Activity::Driving;
}

message::Status Driver::status() const {
    // Turning and slowing down for corners, which the lanes' lengths leave out.
    constexpr double secondsPerPoint = 1.5;
    message::Status status{.activity = activity(), .way = wayAhead().way, .stop = stopState()};
    double time = now_;
    for (const Leg& leg : plan_) {
        const bool first = &leg == &plan_.front();
        for (const Hop& hop : leg.hops) {
            const Polyline path = hop.path();
            double driven = 0;
            if (first && &hop == leg.hops.data()) {
                driven = distanceAlong(path, place_.pose.position);
            }
            time += std::max(0.0, hop.lane->length - driven) /
                        std::min(robot_.speed * robot_.pace, speedLimitOf(*hop.lane)) +
                    secondsPerPoint * static_cast<double>(path.size() - 1);
            // The way of the first leg is there already.
            if (!first) {
                for (auto point = path.begin() + 1; point != path.end(); ++point) {
                    status.way.push_back({hop.to->floor, *point});
                }
            }
        }
        if (leg.halt == HaltKind::Task) {
            status.arrivals.emplace_back(leg.end->id, time);
        }
        if (first && waitUntil_) {
            time = std::max(now_, *waitUntil_);
        } else {
            time += leg.seconds;
        }
        status.back = time;
    }
    return status;
}

/// Drops the hops that lie behind it. At a node it counts as on the lane ahead.
void Driver::follow(const message::Place& place) {
    place_ = place;
    if (goal_.empty() || toBay_ || isManoeuvring() || plan_.empty()) {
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

order::Drive Driver::wayAhead() const {
    if (plan_.empty()) {
        return {};
    }
    const auto& hops = plan_.front().hops;
    order::Drive drive{.way = {{place_.floor, place_.pose.position}}, .speed = robot_.speed};
    std::vector<Waypoint>& way = drive.way;
    for (const Hop& hop : hops) {
        const Polyline path = hop.path();
        double driven = 0;
        if (&hop == hops.data()) {
            driven = distanceAlong(path, place_.pose.position);
        }
        for (const Point2 point : pointsAhead(hop, path, driven)) {
            // Too small a first step would have it turn to face sideways.
            const double leastStep = way.size() == 1 ? atNode : leastWaypointSpacing;
            if (hop.changesFloor() || distance(point, way.back().position) > leastStep) {
                way.push_back({hop.to->floor, point});
                drive.speedLimits.push_back(speedLimitOf(*hop.lane));
            }
        }
    }
    if (way.size() == 1) {
        way.push_back({place_.floor, plan_.front().end->position});
    }
    if (parking_ && plan_.size() == 1 && plan_.front().end == dock_ && !plan_.front().halt && !hops.empty()) {
        way.push_back({dock_->floor, *parking_});
    }
    return drive;
}

} // namespace thermarover::mission
