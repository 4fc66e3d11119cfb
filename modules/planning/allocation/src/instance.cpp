#include "instance.hpp"

#include "battery.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover::allocation {
namespace {

/// The tables of all kinds of robot together may take 2 GB.
constexpr double mostTableEntries = 2.5e8;

void requireWithin(double value, double least, double most, std::string_view what) {
    if (!(value >= least && value <= most)) {
        throw InputError(fmt::format("{} is {}", what, value), fmt::format("Give one from {} to {}.", least, most));
    }
}

void requireValidSettings(const Round& round) {
    requireWithin(static_cast<double>(round.robots.size()), 1, mostRobots, "the number of robots");
    for (const Robot& robot : round.robots) {
        if (round.depotOf(robot).empty()) {
            throw InputError("the round has no dock", "Choose where the robots start and end.");
        }
        requireWithin(robot.speed, slowestSpeed, fastestSpeed, "a robot's speed");
        requireWithin(robot.pace, slowestPace, fastestPace, "a robot's pace");
        for (const double value : {robot.turnTime, robot.width, robot.range.value_or(0), robot.chargeTime}) {
            requireWithin(value, 0, largestSetting, "a robot's width, range or time");
        }
    }
    for (const std::string& task : round.tasks) {
        requireWithin(round.timeAt(task), 0, largestSetting, "the time at a task");
    }
    requireWithin(round.liftWait, 0, largestSetting, "the wait for a lift");
    requireWithin(round.limits.maxDistance.value_or(0), 0, largestSetting, "the maximum distance");
    requireWithin(round.limits.minDistance, 0, round.limits.maxDistance.value_or(largestSetting),
                  "the minimum distance");
    requireWithin(round.limits.minTasks, 0, mostTablePlaces, "the minimum number of tasks");
}

/// The first robot, up to `robot` itself, for which `key` is the same.
template <typename Key>
int firstAlike(const Round& round, int robot, const Key& key) {
    int first = 0;
    while (key(round.robots[first]) != key(round.robots[robot])) {
        ++first;
    }
    return first;
}

} // namespace

Instance::Instance(const Terrain& terrain, Round round, const Progress& progress)
    : terrain_(terrain), round_(std::move(round)) {
    requireValidSettings(round_);
    for (const std::string& task : round_.openTasks()) {
        places_.push_back(terrain.placeOf(task));
        taskTimes_.push_back(round_.timeAt(task));
    }
    zones_ = terrain.zonesFor(round_);
    problem_ = {.tasks = static_cast<int>(places_.size()),
                .minMax = round_.objective != Objective::Total,
                .metric = terrain.isMetric(),
                .limits = round_.limitsInForce()};
    addVehicles();
    measure(progress);
    for (int robot = 0; robot < std::ssize(round_.robots); ++robot) {
        addBatteryAndReach(robot);
    }
}

/// Docks and chargers are stops of their own even at a task's node, because no time is spent on the task there.
int Instance::stopAt(int place) {
    const auto stop =
        static_cast<int>(std::find(places_.begin() + problem_.tasks, places_.end(), place) - places_.begin());
    if (stop == std::ssize(places_)) {
        places_.push_back(place);
    }
    return stop;
}

void Instance::addVehicles() {
    for (int index = 0; index < std::ssize(round_.robots); ++index) {
        const Robot& robot = round_.robots[index];
        const int depot = stopAt(terrain_.placeOf(round_.depotOf(robot)));
        Whereabouts at;
        int start = depot;
        if (robot.at) {
            at = *robot.at;
            start = stopAt(terrain_.placeOf(at.node));
        }
        const int kind = firstAlike(round_, index, [&](const Robot& any) {
            return std::tie(round_.depotOf(any), any.speed, any.pace, any.turnTime, any.width, any.avoid, any.slope,
                            any.threshold, any.range, any.chargeTime, any.at);
        });
        problem_.vehicles.push_back({.start = start, .depot = depot, .driven = at.driven, .kind = kind});
        const int twin = firstAlike(round_, index, [](const Robot& any) {
            return std::tie(any.speed, any.pace, any.turnTime, any.width, any.avoid, any.slope, any.threshold);
        });
        if (twin < index) {
            pathFinders_.push_back(pathFinders_[twin]);
        } else {
            pathFinders_.push_back(terrain_.pathFinderFor(robot, round_));
        }
    }
    if (std::any_of(round_.robots.begin(), round_.robots.end(), [](const Robot& robot) { return robot.range; })) {
        for (const int place : terrain_.chargers()) {
            chargers_.push_back(stopAt(place));
        }
    }
}

void Instance::measure(const Progress& progress) {
    const bool byTime = round_.objective == Objective::Period;
    std::vector<int> twins;
    for (int robot = 0; robot < std::ssize(round_.robots); ++robot) {
        twins.push_back(firstAlike(round_, robot, [&](const Robot& any) {
            // Speed and turning time make no difference to lengths.
            if (!byTime) {
                return std::tuple(0.0, 0.0, any.width, any.avoid, any.slope, any.threshold);
            }
            return std::tuple(any.speed * any.pace, any.turnTime, any.width, any.avoid, any.slope, any.threshold);
        }));
    }
    const std::size_t kinds = std::set(twins.begin(), twins.end()).size();
    const int tablesPerKind = byTime ? 3 : 2;
    if (problem_.tasks > mostTablePlaces ||
        std::pow(places_.size(), 2) * static_cast<double>(kinds) * tablesPerKind > mostTableEntries) {
        throw InputError(
            fmt::format("{} for {} of robot are too many", counted(problem_.tasks, "task"), counted(kinds, "kind")),
            fmt::format("Plan for part of the building at a time. One kind can take {}.", mostTablePlaces));
    }
    progress.report(0, "Measuring distances");
    std::size_t measured = 0;
    for (int robot = 0; robot < std::ssize(round_.robots); ++robot) {
        Vehicle& vehicle = problem_.vehicles[robot];
        if (const Vehicle& twin = problem_.vehicles[twins[robot]]; twins[robot] < robot) {
            vehicle.cost = twin.cost;
            vehicle.costBack = twin.costBack;
            vehicle.length = twin.length;
            continue;
        }
        const PathFinder::Tables tables = pathFinders_[robot]->measure(places_, progress.step(measured++, kinds));
        vehicle.length = tables.length;
        vehicle.cost = tables.length;
        if (byTime) {
            addTaskTimes(*tables.time);
            vehicle.cost = tables.time;
        }
        if (vehicle.cost->isSymmetric()) {
            vehicle.costBack = vehicle.cost;
        } else {
            vehicle.costBack = std::make_shared<DistanceTable>(vehicle.cost->transposed());
        }
    }
}

void Instance::addTaskTimes(DistanceTable& time) const {
    std::vector<double> halves(places_.size());
    for (int task = 0; task < problem_.tasks; ++task) {
        halves[task] = round_.timeAt(idOf(task)) / 2;
    }
    for (int from = 0; from < time.size(); ++from) {
        for (int to = 0; to < time.size(); ++to) {
            if (from != to) {
                time(from, to) += halves[from] + halves[to];
            }
        }
    }
}

void Instance::addBatteryAndReach(int robot) {
    Vehicle& vehicle = problem_.vehicles[robot];
    const Robot& own = round_.robots[robot];
    if (vehicle.kind < robot) {
        vehicle = problem_.vehicles[vehicle.kind];
        return;
    }
    if (own.range) {
        Battery::Rating rating{.range = *own.range, .used = own.at.value_or(Whereabouts{}).sinceCharge};
        if (round_.objective == Objective::Period) {
            rating.stopCost = own.chargeTime;
        }
        vehicle.battery = std::make_shared<Battery>(vehicle, rating, chargers_);
    }
    vehicle.serves.assign(problem_.tasks, 0);
    for (int task = 0; task < problem_.tasks; ++task) {
        if (reaches(robot, task) && (!vehicle.battery || vehicle.battery->covers(task))) {
            vehicle.serves[task] = 1;
        }
    }
}

bool Instance::reaches(int robot, int task) const {
    const Vehicle& vehicle = problem_.vehicles[robot];
    return (*vehicle.length)(vehicle.depot, task) + (*vehicle.length)(task, vehicle.depot) < infinity;
}

std::string Instance::barrierBetween(int robot, int from, int to) const {
    return pathFinders_[robot]->barrierBetween(places_[from], places_[to]);
}

} // namespace thermarover::allocation
