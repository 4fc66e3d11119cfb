#include "battery.hpp"
#include "instance.hpp"

#include <algorithm>

namespace thermarover::allocation {

std::vector<int> Instance::stopsOf(int robot, const Route& route) const {
    const Vehicle& vehicle = problem_.vehicles[standInFor(robot)];
    if (vehicle.battery && !vehicle.battery->lasts(vehicle.directLoad(route).length)) {
        return vehicle.battery->plan(route).stops;
    }
    return route;
}

double Instance::timeAt(int robot, int stop) const {
    if (stop < problem_.tasks) {
        return taskTimes_[stop];
    }
    return round_.robots[standInFor(robot)].chargeTime;
}

std::vector<Step> Instance::stepsBetween(int robot, int from, int to) const {
    std::vector<Step> steps = pathFinders_[standInFor(robot)]->between(places_[from], places_[to]);
    if (zones_) {
        for (Step& step : steps) {
            step.zone = zones_->of(step.lane);
            step.toPassingPlace = zones_->isPassingPlace(terrain_.idOf(step.to));
        }
    }
    return steps;
}

ZoneLog Instance::emptyLogOf(int robot) const {
    const Robot& own = round_.robots[standInFor(robot)];
    // It has driven into the bay forwards, and so turns round before it comes out.
    return ZoneLog(Zones::bayDistance / (own.speed * own.pace) + 2 * own.turnTime);
}

void Instance::follow(const std::vector<Step>& steps, ZoneLog& log) {
    for (const Step& step : steps) {
        if (step.wait > 0) {
            log.halt(step.wait);
        }
        log.drive(step.zone, step.time, step.toPassingPlace);
    }
}

Tour Instance::tourOf(int robot, const Route& route, ZoneLog& log) const {
    const Vehicle& vehicle = problem_.vehicles[standInFor(robot)];
    Tour tour{.path = {idOf(vehicle.start)}, .arrivals = {0}, .distances = {0}};
    const auto halt = [&](HaltKind kind, double seconds) {
        tour.halts.push_back({kind, static_cast<int>(tour.path.size()) - 1, tour.duration, tour.duration + seconds});
        tour.duration += seconds;
    };
    int here = vehicle.start;
    const auto driveTo = [&](int stop) {
        const std::vector<Step> steps = stepsBetween(robot, here, stop);
        follow(steps, log);
        for (const Step& step : steps) {
            if (step.wait > 0) {
                halt(HaltKind::Lift, step.wait);
            }
            tour.path.push_back(terrain_.idOf(step.to));
            tour.duration += step.time;
            tour.length += step.length;
            tour.arrivals.push_back(tour.duration);
            tour.distances.push_back(tour.length);
        }
        here = stop;
    };
    for (const int stop : stopsOf(robot, route)) {
        driveTo(stop);
        log.halt(timeAt(robot, stop));
        if (stop < problem_.tasks) {
            tour.tasks.push_back(idOf(stop));
            halt(HaltKind::Task, timeAt(robot, stop));
        } else {
            halt(HaltKind::Charge, timeAt(robot, stop));
        }
    }
    driveTo(vehicle.depot);
    return tour;
}

std::vector<Tour> Instance::toursOf(const Routes& routes) const {
    std::vector<Tour> tours;
    std::vector<ZoneLog> logs;
    for (int robot = 0; robot < std::ssize(routes); ++robot) {
        tours.push_back(tourOf(robot, routes[robot], logs.emplace_back(emptyLogOf(robot))));
    }
    addQueues(tours, logs);
    return tours;
}

double Instance::periodOf(const Routes& routes) const {
    return Allocation{.tours = toursOf(routes)}.period();
}

Allocation Instance::allocationOf(const Solution& solution) const {
    Allocation allocation{toursOf(solution.routes), round_.objective, 0, solution.isOptimal()};
    // The searches prove their bounds for robots that never wait.
    if (round_.objective == Objective::Period && allocation.queueing() > 0) {
        allocation.optimal = allocation.period() <= solution.bound + toleranceAt(solution.bound);
    }
    allocation.lowerBound = allocation.value();
    if (!allocation.optimal) {
        allocation.lowerBound = std::min(solution.bound, allocation.value());
    }
    return allocation;
}

Routes Instance::routesOf(const Allocation& allocation) const {
    std::map<std::string, int> stops;
    for (int task = 0; task < problem_.tasks; ++task) {
        stops[idOf(task)] = task;
    }
    Routes routes;
    bool hasStrayTask = false;
    for (const Tour& tour : allocation.tours) {
        Route& route = routes.emplace_back();
        for (const std::string& task : tour.tasks) {
            if (const auto stop = stops.extract(task)) {
                route.push_back(stop.mapped());
            } else {
                hasStrayTask = true;
            }
        }
    }
    if (!stops.empty() || routes.size() != round_.robots.size() || hasStrayTask) {
        throw InputError("the tours are not those of this round", "Allocate them again.");
    }
    return routes;
}

} // namespace thermarover::allocation
