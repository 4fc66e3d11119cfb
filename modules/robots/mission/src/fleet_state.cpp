#include "thermarover/mission/fleet_state.hpp"

#include <algorithm>

namespace thermarover {
namespace {

void extendTrail(std::deque<Waypoint>& trail, const message::Place& place) {
    constexpr double step = 0.2;
    constexpr std::size_t longest = 300;
    if (trail.empty() || trail.back().floor != place.floor ||
        distance(trail.back().position, place.pose.position) > step) {
        trail.push_back({place.floor, place.pose.position});
    }
    if (trail.size() > longest) {
        trail.pop_front();
    }
}

void keepReading(std::deque<std::pair<double, double>>& history, double time, double value) {
    constexpr double kept = 1800;
    if (history.empty() || time - history.back().first >= 1) {
        history.emplace_back(time, value);
    }
    while (history.front().first < time - kept) {
        history.pop_front();
    }
}

/// A record has few live thermograms, but all that were captured.
void showLastView(RobotState& robot, const message::Capture& capture) {
    for (const message::View& view : capture.views) {
        if (view.thermogram && (!robot.thermogram || robot.thermogram->time < view.time)) {
            robot.thermogram = {*view.thermogram, view.time};
        }
    }
}

void applyTo(RobotState& robot, const Message& next) {
    const double time = next.time;
    if (next.isSignOfLife()) {
        robot.heard = std::max(robot.heard.value_or(time), time);
    }
    std::visit(Overloaded{[&](const message::Place& place) {
                              robot.place = {place, time};
                              robot.laserPlace =
                                  robot.laser && time <= robot.laser->time ? robot.place : robot.laserPlace;
                              extendTrail(robot.trail, place);
                          },
                          [&](const message::Battery& battery) {
                              robot.battery = {battery, time};
                          },
                          [&](const message::Laser& laser) {
                              robot.laser = {laser, time};
                              robot.laserPlace = robot.place;
                          },
                          [&](const message::Cloud& cloud) {
                              robot.cloud = {cloud, time};
                          },
                          [&](const message::Picture& picture) {
                              robot.picture = {picture, time};
                          },
                          [&](const message::Thermogram& thermogram) {
                              robot.thermogram = {thermogram, time};
                              robot.noThermogram.reset();
                          },
                          [&](const message::NoThermogram& fault) { robot.noThermogram = fault; },
                          [&](const message::Capture& capture) { showLastView(robot, capture); },
                          [&](const message::Reading& reading) {
                              keepReading(robot.readings[reading.quantity], time, reading.value);
                          },
                          [&](const message::Connection& connection) { robot.connection = connection; },
                          [&](const message::Bad& bad) {
                              ++robot.badMessages;
                              robot.lastBad = bad.text;
                          },
                          [&](const message::Status& status) { robot.status = status; }, [](const auto&) {}},
               next.body);
}

} // namespace

void FleetState::addRobots(const LinkTraits& traits) {
    for (const std::string& name : traits.robots) {
        robots.push_back({name, traits.longestSilence});
    }
}

void FleetState::apply(const Message& message) {
    constexpr std::size_t mostAlerts = 1000;
    ++messages;
    if (const auto* report = message.as<message::Mission>()) {
        mission = *report;
    } else if (const auto* task = message.as<message::Task>()) {
        const auto known = std::find_if(tasks.begin(), tasks.end(), [&](const Message& other) {
            return other.as<message::Task>()->node == task->node;
        });
        (known != tasks.end() ? *known : tasks.emplace_back()) = message;
    } else if (const auto* alert = message.as<message::Alert>()) {
        const auto known = std::find_if(alerts.begin(), alerts.end(), [&](const Message& other) {
            return other.as<message::Alert>()->id == alert->id;
        });
        auto& kept = std::get<message::Alert>((known != alerts.end() ? *known : alerts.emplace_back(message)).body);
        kept.acknowledged = kept.acknowledged || alert->acknowledged;
        kept.over = kept.over || alert->over;
        alerts.erase(alerts.begin(), alerts.begin() + (alerts.size() > mostAlerts ? 1 : 0));
    } else if (const RobotState* robot = find(message.robot)) {
        applyTo(robots[robot - robots.data()], message);
    }
}

const RobotState* FleetState::find(std::string_view robot) const {
    const auto found =
        std::find_if(robots.begin(), robots.end(), [&](const RobotState& each) { return each.name == robot; });
    return found != robots.end() ? &*found : nullptr;
}

std::size_t FleetState::count(TaskState state) const {
    return std::count_if(tasks.begin(), tasks.end(),
                         [&](const Message& task) { return task.as<message::Task>()->state == state; });
}

bool FleetState::areAllPlaced() const {
    return std::ranges::all_of(robots, [](const RobotState& robot) { return robot.place && robot.connection.up; });
}

std::vector<std::string> FleetState::unconfirmedStops() const {
    std::vector<std::string> names;
    for (const RobotState& robot : robots) {
        if (robot.status.stop == StopState::Unconfirmed) {
            names.push_back(robot.name);
        }
    }
    return names;
}

std::size_t FleetState::newAlerts() const {
    return std::ranges::count_if(alerts,
                                 [](const Message& each) { return each.as<message::Alert>()->wantsAttention(); });
}

std::size_t FleetState::badMessages() const {
    std::size_t sum = 0;
    for (const RobotState& robot : robots) {
        sum += robot.badMessages;
    }
    return sum;
}

} // namespace thermarover
