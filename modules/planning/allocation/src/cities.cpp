#include "cities.hpp"

#include <algorithm>

namespace thermarover::allocation {
namespace {

constexpr int nearCities = 10;

DistanceTable tableOf(const Vehicle& vehicle, const Route& tasks) {
    DistanceTable table(static_cast<int>(tasks.size()) + 1);
    for (int from = 0; from < table.size(); ++from) {
        const double* costs = vehicle.cost->row(vehicle.stopBefore(tasks, from));
        if (from > 0) {
            table(from, 0) = costs[vehicle.depot];
        }
        for (int to = 1; to < table.size(); ++to) {
            if (to != from) {
                table(from, to) = costs[tasks[to - 1]];
            }
        }
    }
    return table;
}

} // namespace

Cities::Cities(const Vehicle& vehicle, const Route& tasks) : Cities(tableOf(vehicle, tasks), tasks) {}

Cities::Cities(DistanceTable table, Route tasks)
    : tasks_(std::move(tasks)),
      table_(std::move(table)),
      split_(!table_.isSymmetric()),
      integral_(table_.isIntegral()),
      near_(nearestOf(table_, nearCities)) {
    if (split_) {
        const auto onward = std::exchange(near_, std::vector<std::vector<int>>(size()));
        const auto backward = nearestOf(table_.transposed(), nearCities);
        for (int place = 0; place < table_.size(); ++place) {
            for (const int next : onward[place]) {
                near_[2 * place + 1].push_back(2 * next);
            }
            for (const int before : backward[place]) {
                near_[2 * place].push_back(2 * before + 1);
            }
        }
    }
}

double Cities::lengthOf(const Cycle& cycle) const {
    double length = (*this)(cycle.back(), cycle.front());
    for (std::size_t at = 1; at < cycle.size(); ++at) {
        length += (*this)(cycle[at - 1], cycle[at]);
    }
    return length;
}

Route Cities::routeOf(Cycle cycle) const {
    std::rotate(cycle.begin(), std::find(cycle.begin(), cycle.end(), 0), cycle.end());
    if (split_ && cycle[1] != 1) {
        std::reverse(cycle.begin() + 1, cycle.end());
    }
    const std::size_t stride = citiesPerStop();
    Route route;
    for (std::size_t at = stride; at < cycle.size(); at += stride) {
        route.push_back(tasks_[cycle[at] / stride - 1]);
    }
    return route;
}

} // namespace thermarover::allocation
