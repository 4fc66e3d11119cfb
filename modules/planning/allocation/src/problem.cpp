#include "problem.hpp"

#include "battery.hpp"

#include <tbb/parallel_for.h>

#include <numeric>

namespace thermarover::allocation {

Load Vehicle::directLoad(const Route& route) const {
    Load sum{.tasks = static_cast<int>(route.size())};
    int here = start;
    for (const int task : route) {
        if (serves[task] != 0) {
            sum.cost += (*cost)(here, task);
        } else {
            sum.cost = infinity;
        }
        sum.length += (*length)(here, task);
        here = task;
    }
    sum.cost += (*cost)(here, depot);
    sum.length += (*length)(here, depot);
    return sum;
}

Load Vehicle::load(const Route& route) const {
    const Load direct = directLoad(route);
    if (!battery || battery->lasts(direct.length) || direct.cost == infinity) {
        return direct;
    }
    return battery->plan(route).load;
}

bool Merit::isBetterThan(const Merit& other) const {
    if (other.value == infinity || value == infinity) {
        return value < other.value;
    }
    if ((excess == 0) != (other.excess == 0) || std::abs(excess - other.excess) > toleranceAt(excess)) {
        return excess < other.excess;
    }
    if (std::abs(value - other.value) > toleranceAt(value)) {
        return value < other.value;
    }
    return total < other.total - toleranceAt(total);
}

Merit Problem::meritOf(const std::vector<Load>& loads) const {
    Merit merit{0, 0, 0};
    for (std::size_t vehicle = 0; vehicle < loads.size(); ++vehicle) {
        if (loads[vehicle].cost == infinity) {
            return {};
        }
        merit.excess += excess(vehicles[vehicle], loads[vehicle]);
        merit.total += loads[vehicle].cost;
        merit.value = std::max(merit.value, loads[vehicle].cost);
    }
    if (!minMax) {
        merit.value = merit.total;
    }
    return merit;
}

Merit Problem::meritOf(const Routes& routes) const {
    std::vector<Load> loads;
    for (std::size_t vehicle = 0; vehicle < routes.size(); ++vehicle) {
        loads.push_back(vehicles[vehicle].load(routes[vehicle]));
    }
    return meritOf(loads);
}

bool Problem::hasBattery() const {
    return std::any_of(vehicles.begin(), vehicles.end(), [](const Vehicle& vehicle) { return vehicle.battery; });
}

bool Problem::isUniform() const {
    return std::all_of(vehicles.begin(), vehicles.end(), [](const Vehicle& vehicle) { return vehicle.kind == 0; });
}

DistanceTable Problem::cheapestLegs() const {
    DistanceTable legs(tasks, infinity);
    std::set<const DistanceTable*> seen;
    for (const Vehicle& vehicle : vehicles) {
        if (seen.insert(vehicle.cost.get()).second) {
            tbb::parallel_for(0, tasks, [&](int from) {
                for (int to = 0; to < tasks; ++to) {
                    legs(from, to) =
                        std::min({legs(from, to), (*vehicle.cost)(from, to), (*vehicle.costBack)(from, to)});
                }
            });
        }
    }
    return legs;
}

bool Solution::offer(const Problem& problem, Routes other) {
    const Merit offered = problem.meritOf(other);
    if (!routes.empty() && !offered.isBetterThan(merit)) {
        return false;
    }
    routes = std::move(other);
    merit = offered;
    return true;
}

std::vector<std::vector<int>> nearestOf(const DistanceTable& table, int count) {
    std::vector<std::vector<int>> nearest(table.size());
    tbb::parallel_for(0, table.size(), [&](int from) {
        std::vector<std::pair<double, int>> others;
        for (int to = 0; to < table.size(); ++to) {
            if (to != from && table(from, to) < infinity) {
                // Ties go to the numbers that follow, or places that coincide would all choose the same few.
                others.emplace_back(table(from, to), (to - from + table.size()) % table.size());
            }
        }
        const auto end = others.begin() + std::min<std::ptrdiff_t>(count, std::ssize(others));
        std::partial_sort(others.begin(), end, others.end());
        std::transform(others.begin(), end, std::back_inserter(nearest[from]),
                       [&](const auto& other) { return (other.second + from) % table.size(); });
    });
    return nearest;
}

std::vector<int> firstNumbers(int count) {
    std::vector<int> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

} // namespace thermarover::allocation
