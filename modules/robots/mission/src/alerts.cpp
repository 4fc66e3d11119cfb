#include "thermarover/mission/alerts.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/wall_matching/wall_matching.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

/// A driving robot is stuck if it has not moved `leastProgress` metres in `stuckAfter` seconds.
constexpr double stuckAfter = 15;
constexpr double leastProgress = 0.2;
/// Metres from its planned way at which a robot has left it.
constexpr double farthestFromWay = 1.5;
/// The share of a full charge above the limit at which a low battery's alert is over.
constexpr double batteryHysteresis = 0.05;
/// Seconds by which messages are late on a link that is too slow to watch a robot by.
constexpr double slowLinkDelay = 2;
/// Seconds for which a laser must fail to match, or a driving robot give no position. A lift's ride takes no part.
constexpr double mislocatedAfter = 8;

double distanceFromWay(const message::Place& place, const std::vector<Waypoint>& way) {
    double least = infinity;
    for (std::size_t point = 1; point < way.size(); ++point) {
        if (way[point].floor == place.floor) {
            least =
                std::min(least, distanceToSegment(place.pose.position, way[point - 1].position, way[point].position));
        }
    }
    return least;
}

std::string inRoom(const Site& site, const RobotState& robot) {
    if (!robot.place) {
        return {};
    }
    const Room* room = roomAt(site.network, robot.place->body.floor, robot.place->body.pose.position);
    if (room == nullptr) {
        return {};
    }
    return " in " + room->name;
}

std::string describeSilence(const message::Connection& connection) {
    if (connection.up || connection.text.empty()) {
        return " is silent";
    }
    return " is silent: " + connection.text;
}

} // namespace

void Watch::look(double now, const FleetState& state, const Messages& arrived, Messages& alerts) {
    began_ = began_.value_or(now);
    for (const Message& each : arrived) {
        if (const RobotState* robot = state.find(each.robot)) {
            judge(each, *robot, alerts);
        }
    }
    // Lasting conditions change slowly, and there may be hundreds of robots.
    constexpr double interval = 0.09; // Seconds.
    if (std::abs(now - now_) < interval) {
        return;
    }
    now_ = now;
    for (const RobotState& robot : state.robots) {
        lookAt(robot);
    }
    std::ranges::move(std::exchange(raised_, {}), std::back_inserter(alerts));
}

Message Watch::alert(double now, const std::string& robot, AlertKind kind, std::string text, const Cause& cause) {
    Message raised{robot, now, message::Alert{++count_, kind, std::move(text)}};
    if (cause != Cause()) {
        active_[cause] = raised;
    }
    return raised;
}

void Watch::end(double now, const Cause& cause, Messages& alerts) {
    if (const auto ended = active_.extract(cause)) {
        message::Alert over = *ended.mapped().as<message::Alert>();
        over.over = true;
        alerts.push_back({ended.mapped().robot, now, over});
    }
}

void Watch::follow(const RobotState& robot, AlertKind kind, bool holds, bool over,
                   const std::function<std::string()>& text) {
    const Cause cause{robot.name, alertKindNames(kind)};
    if (holds && !active_.contains(cause)) {
        raised_.push_back(alert(now_, robot.name, kind, robot.name + text(), cause));
    } else if (over && !holds) {
        end(now_, cause, raised_);
    }
}

void Watch::checkLocalisation(const RobotState& robot) {
    constexpr double interval = 1; // Seconds.
    LaserCheck& check = laserChecks_[robot.name];
    if (robot.status.activity == Activity::Waiting) {
        check.mismatchSince.reset();
    } else if (robot.laser && robot.laserPlace && robot.laser->time >= check.at + interval) {
        check.at = robot.laser->time;
        const message::Place& place = robot.laserPlace->body;
        std::optional<double> share;
        if (const auto plan = site_.plans.find(place.floor); plan != site_.plans.end()) {
            share = shareThroughWalls(*plan->second, place.pose, robot.laser->body.points);
        }
        if (share && *share > mostThroughWalls) {
            check.mismatchSince = check.mismatchSince.value_or(check.at);
        } else if (share) {
            check.mismatchSince.reset();
        }
    }
    const bool mismatches = check.mismatchSince && check.at - *check.mismatchSince >= mislocatedAfter;
    const bool isStale =
        robot.place && robot.heard && *robot.heard - robot.place->time > robot.longestSilence + mislocatedAfter;
    const bool hasStopped = robot.localisation.lost || (isStale && robot.status.activity == Activity::Driving);
    const bool isSound = !robot.localisation.lost && !isStale && !check.mismatchSince;
    follow(robot, AlertKind::Mislocated, hasStopped || mismatches, isSound, [&]() -> std::string {
        if (hasStopped) {
            return " no longer says where it is: its localisation has stopped";
        }
        return " may not be where it is shown: its laser does not match the walls" + inRoom(site_, robot);
    });
}

void Watch::lookAt(const RobotState& robot) {
    constexpr double timeToConnect = 6; // Seconds.
    const double now = now_;
    const bool silent = robot.isSilent(now);
    // A robot's first message may come before its link is ready.
    if (!silent) {
        connected_.insert(robot.name);
    }
    const bool shouldBeHeard = connected_.contains(robot.name) || now - *began_ > timeToConnect;
    follow(robot, AlertKind::Silent, silent && shouldBeHeard, !silent,
           [&] { return describeSilence(robot.connection); });
    if (robot.battery) {
        const double charge = robot.battery->body.charge;
        const double spare = charge - options_.lowBattery;
        const bool low = spare < 0;
        const bool recovered = spare > batteryHysteresis;
        follow(robot, AlertKind::LowBattery, low, recovered,
               [&] { return fmt::format(" has {:.0f}% of its battery left", 100 * charge); });
    }
    follow(robot, AlertKind::SlowLink, robot.delay >= slowLinkDelay, robot.delay < slowLinkDelay / 2,
           [&] { return fmt::format(" has a slow link: its messages come {:.0f} s late", robot.delay); });
    checkLocalisation(robot);
    if (!robot.place) {
        return;
    }

    const bool driving = robot.status.activity == Activity::Driving && !silent;
    const Point2 position = robot.place->body.pose.position;
    Motion& motion = motions_[robot.name];
    const bool moved = distance(position, motion.position) > leastProgress;
    if (moved) {
        motion.position = position;
    }
    if (moved || !driving) {
        motion.since = now;
    }
    follow(robot, AlertKind::Stuck, now - motion.since > stuckAfter, moved,
           [&] { return " is stuck" + inRoom(site_, robot); });
    if (driving && robot.status.way.size() > 1) {
        const double away = distanceFromWay(robot.place->body, robot.status.way);
        follow(robot, AlertKind::OffRoute, away > farthestFromWay, away < farthestFromWay / 2,
               [&] { return " has left its route" + inRoom(site_, robot); });
    }
}

void Watch::judge(const Message& arrived, const RobotState& robot, Messages& alerts) {
    if (const auto* trouble = arrived.as<message::Trouble>()) {
        alerts.push_back(alert(arrived.time, robot.name, AlertKind::Trouble,
                               fmt::format("{} reports: {}", robot.name, trouble->text)));
    }
    const auto* reading = arrived.as<message::Reading>();
    if (reading == nullptr || !options_.limits.contains(reading->quantity)) {
        return;
    }
    const auto [least, most] = options_.limits.at(reading->quantity);
    const QuantityFacts facts = factsOf(reading->quantity);
    const double beyond = std::max(least - reading->value, reading->value - most);
    const std::string room = inRoom(site_, robot);
    // By room and not by robot, so that a hot room is reported once and not at every visit.
    const Cause cause{room.empty() ? robot.name : room, facts.title};
    if (beyond > 0 && !active_.contains(cause)) {
        std::string limit = fmt::format("below {:g}", least);
        if (reading->value > most) {
            limit = fmt::format("above {:g}", most);
        }
        alerts.push_back(alert(
            arrived.time, robot.name, AlertKind::OutOfRange,
            fmt::format("{}{} is {:.{}f} {}, {}", facts.title, room, reading->value, facts.decimals, facts.unit, limit),
            cause));
    } else if (beyond < -facts.tolerance / 2) {
        end(arrived.time, cause, alerts);
    }
}

} // namespace thermarover
