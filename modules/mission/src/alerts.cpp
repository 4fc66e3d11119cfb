#include "thermarover/mission/alerts.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

constexpr double stuckAfter = 15;
constexpr double farthestFromWay = 1.5;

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
    const Room* room =
        robot.place ? roomAt(site.network, robot.place->body.floor, robot.place->body.pose.position) : nullptr;
    return room != nullptr ? " in " + room->name : "";
}

} // namespace

void Watch::look(double now, const FleetState& state, const Messages& arrived, Messages& alerts) {
    began_ = began_.value_or(now);
    for (const Message& each : arrived) {
        if (const RobotState* robot = state.find(each.robot)) {
            judge(each, *robot, alerts);
        }
    }
    for (const RobotState& robot : state.robots) {
        lookAt(robot, now, alerts);
    }
}

Message Watch::alert(double now, const std::string& robot, AlertKind kind, std::string text) {
    return {robot, now, message::Alert{++count_, kind, std::move(text)}};
}

void Watch::lookAt(const RobotState& robot, double now, Messages& alerts) {
    constexpr double timeToConnect = 6;
    const auto raise = [&](AlertKind kind, const std::string& text) {
        alerts.push_back(alert(now, robot.name, kind, robot.name + text));
    };

    const bool silent = robot.isSilent(now);
    // A robot's first message may come before its link is ready.
    if (!silent) {
        connected_.insert(robot.name);
    }
    if (begins(robot.name, "silent", silent && (connected_.contains(robot.name) || now - *began_ > timeToConnect),
               !silent)) {
        raise(AlertKind::Silent,
              " is silent" +
                  (robot.connection.up || robot.connection.text.empty() ? "" : ": " + robot.connection.text));
    }
    if (robot.battery) {
        const double charge = robot.battery->body.charge;
        if (begins(robot.name, "battery", charge<options_.lowBattery, charge> options_.lowBattery + 0.05)) {
            raise(AlertKind::LowBattery, fmt::format(" has {:.0f}% of its battery left", 100 * charge));
        }
    }
    if (!robot.place) {
        return;
    }

    const bool driving = robot.status.activity == Activity::Driving && !silent;
    const Point2 position = robot.place->body.pose.position;
    Motion& motion = motions_[robot.name];
    if (!driving || distance(position, motion.position) > 0.2) {
        motion = {position, now};
    }
    if (begins(robot.name, "stuck", now - motion.since > stuckAfter, motion.since == now)) {
        raise(AlertKind::Stuck, " is stuck" + inRoom(site_, robot));
    }
    const double away =
        driving && robot.status.way.size() > 1 ? distanceFromWay(robot.place->body, robot.status.way) : 0;
    if (begins(robot.name, "route", away > farthestFromWay, away < farthestFromWay / 2)) {
        raise(AlertKind::OffRoute, " has left its route" + inRoom(site_, robot));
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
    if (begins(room.empty() ? robot.name : room, facts.title, beyond > 0, beyond < -facts.tolerance / 2)) {
        alerts.push_back(alert(arrived.time, robot.name, AlertKind::OutOfRange,
                               fmt::format("{}{} is {:.{}f} {}, {} {:g}", facts.title, room, reading->value,
                                           facts.decimals, facts.unit, reading->value > most ? "above" : "below",
                                           reading->value > most ? most : least)));
    }
}

bool Watch::begins(const std::string& robot, const std::string& condition, bool holds, bool over) {
    if (over && !holds) {
        active_.erase({robot, condition});
    }
    return holds && active_.emplace(robot, condition).second;
}

} // namespace thermarover
