#include "thermarover/mission/fleet_state.hpp"

#include <algorithm>

namespace thermarover {
namespace {

void extendTrail(std::deque<Waypoint>& trail, const message::Place& place) {
    constexpr double step = 0.2;         // Metres.
    constexpr std::size_t longest = 300; // Points.
    if (trail.empty() || trail.back().floor != place.floor ||
        distance(trail.back().position, place.pose.position) > step) {
        trail.push_back({place.floor, place.pose.position});
    }
    if (trail.size() > longest) {
        trail.pop_front();
    }
}

void keepReading(std::deque<std::pair<double, double>>& history, double time, double value) {
    constexpr double kept = 1800;       // Seconds.
    constexpr double leastInterval = 1; // Seconds.
    if (history.empty() || time - history.back().first >= leastInterval) {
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

/// Enters each kind of message into its robot's state.
struct StateUpdater {
    void operator()(const message::Place& place) const {
        robot.place = {place, time};
        if (robot.laser && time <= robot.laser->time) {
            robot.laserPlace = robot.place;
        }
        extendTrail(robot.trail, place);
    }

    void operator()(const message::Laser& laser) const {
        robot.laser = {laser, time};
        robot.laserPlace = robot.place;
    }

    void operator()(const message::Thermogram& thermogram) const {
        robot.thermogram = {thermogram, time};
        robot.noThermogram.reset();
    }

    void operator()(const message::Reading& reading) const {
        keepReading(robot.readings[reading.quantity], time, reading.value);
    }

    void operator()(const message::Bad& bad) const {
        ++robot.badMessages;
        robot.lastBad = bad.text;
    }

    void operator()(const message::Battery& battery) const { robot.battery = {battery, time}; }
    void operator()(const message::Cloud& cloud) const { robot.cloud = {cloud, time}; }
    void operator()(const message::Picture& picture) const { robot.picture = {picture, time}; }
    void operator()(const message::NoThermogram& fault) const { robot.noThermogram = fault; }
    void operator()(const message::Capture& capture) const { showLastView(robot, capture); }
    void operator()(const message::Connection& connection) const { robot.connection = connection; }
    void operator()(const message::Status& status) const { robot.status = status; }
    void operator()(const message::Control& control) const { robot.control = control; }
    void operator()(const message::Localisation& localisation) const { robot.localisation = localisation; }
    void operator()(const message::Delay& delay) const { robot.delay = delay.seconds; }

    template <typename Other>
    void operator()(const Other& /*body*/) const {}

    RobotState& robot;
    double time;
};

void applyTo(RobotState& robot, const Message& next) {
    if (next.isSignOfLife()) {
        robot.heard = std::max(robot.heard.value_or(next.time), next.time);
    }
    std::visit(StateUpdater{robot, next.time}, next.body);
}

} // namespace

void FleetState::addRobots(const LinkTraits& traits) {
    simulated = traits.simulated;
    for (const std::string& name : traits.robots) {
        numbers[name] = robots.size();
        robots.push_back({name, traits.longestSilence});
    }
}

void FleetState::apply(const Message& message) {
    constexpr std::size_t mostAlerts = 1000;
    ++messages;
    if (const auto* roster = message.as<message::Roster>()) {
        *this = {};
        addRobots({.robots = roster->robots, .simulated = roster->simulated, .longestSilence = roster->longestSilence});
    } else if (const auto* report = message.as<message::Mission>()) {
        mission = *report;
    } else if (const auto* task = message.as<message::Task>()) {
        const auto known = std::find_if(tasks.begin(), tasks.end(), [&](const Message& other) {
            return other.as<message::Task>()->node == task->node;
        });
        if (known != tasks.end()) {
            *known = message;
        } else {
            tasks.push_back(message);
        }
    } else if (const auto* alert = message.as<message::Alert>()) {
        const auto known = std::find_if(alerts.begin(), alerts.end(), [&](const Message& other) {
            return other.as<message::Alert>()->id == alert->id;
        });
        if (known != alerts.end()) {
            auto& kept = std::get<message::Alert>(known->body);
            kept.acknowledged = kept.acknowledged || alert->acknowledged;
            kept.over = kept.over || alert->over;
        } else {
            alerts.push_back(message);
        }
        if (alerts.size() > mostAlerts) {
            alerts.pop_front();
        }
    } else if (const RobotState* robot = find(message.robot)) {
        applyTo(robots[robot - robots.data()], message);
    }
}

const RobotState* FleetState::find(std::string_view robot) const {
    const auto number = numbers.find(robot);
    if (number == numbers.end()) {
        return nullptr;
    }
    return &robots[number->second];
}

bool FleetState::isAnyOnItsWay() const {
    return std::ranges::any_of(robots, [](const RobotState& robot) { return !robot.status.way.empty(); });
}

Messages FleetState::summary(double now) const {
    message::Roster roster{.longestSilence = 0, .simulated = simulated};
    Messages all{{}, {{}, now, mission}};
    for (const RobotState& robot : robots) {
        roster.robots.push_back(robot.name);
        roster.longestSilence = std::max(roster.longestSilence, robot.longestSilence);
        all.insert(all.end(), {{robot.name, now, robot.connection},
                               {robot.name, now, robot.status},
                               {robot.name, now, robot.control},
                               {robot.name, now, robot.localisation},
                               {robot.name, now, message::Delay{robot.delay}}});
        if (robot.place) {
            all.push_back({robot.name, robot.place->time, robot.place->body});
        }
        if (robot.battery) {
            all.push_back({robot.name, robot.battery->time, robot.battery->body});
        }
    }
    all.front() = {{}, now, roster};
    all.insert(all.end(), tasks.begin(), tasks.end());
    all.insert(all.end(), alerts.begin(), alerts.end());
    return all;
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
