#include "queue_search.hpp"

#include "random.hpp"

#include "thermarover/core/clock.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace thermarover::allocation {
namespace {

/// Simulated annealing, in which each trial is judged by playing the round through with its queues.
class QueueSearch {
public:
    QueueSearch(const Instance& instance, const Problem& problem, std::uint64_t seed)
        : instance_(instance), problem_(problem), random_(seed) {}

    Routes run(Routes routes, const std::function<bool()>& isTimeUp) {
        constexpr int trialsPerTask = 2500;
        // As shares of the period: by how much a trial that is taken may typically be worse, at first and at last.
        constexpr double firstTemperature = 0.02;
        constexpr double lastTemperature = 0.001;
        for (int robot = 0; robot < std::ssize(routes); ++robot) {
            logs_.push_back(logOf(robot, routes[robot]));
        }
        Routes best = routes;
        double cost = presentCost();
        double bestCost = cost;
        const int trials = trialsPerTask * problem_.tasks;
        for (int trial = 0; trial < trials && !isTimeUp(); ++trial) {
            const double cooled = std::pow(lastTemperature / firstTemperature, static_cast<double>(trial) / trials);
            const double allowed = cost * (1 - firstTemperature * cooled * std::log(random_.fraction()));
            cost = tryChange(routes, allowed).value_or(cost);
            if (cost < bestCost) {
                bestCost = cost;
                best = routes;
            }
        }
        return best;
    }

private:
    /// Changes two routes, and returns the new cost unless that is above `allowed` and the change has been taken back.
    std::optional<double> tryChange(Routes& routes, double allowed) {
        const int one = random_.below(routes.size());
        const int other = random_.below(routes.size());
        if (routes[one].empty()) {
            return std::nullopt;
        }
        std::array before{routes[one], routes[other]};
        change(routes[one], routes[other]);
        if (keepsLimits(one, routes[one]) && keepsLimits(other, routes[other])) {
            std::array logsBefore{logs_[one], logs_[other]};
            logs_[one] = logOf(one, routes[one]);
            logs_[other] = logOf(other, routes[other]);
            if (const double cost = presentCost(); cost <= allowed) {
                return cost;
            }
            logs_[one] = std::move(logsBefore[0]);
            logs_[other] = std::move(logsBefore[1]);
        }
        routes[one] = std::move(before[0]);
        routes[other] = std::move(before[1]);
        return std::nullopt;
    }

    /// Swaps two tasks, or moves a run of tasks, perhaps turned round. The two routes may be one.
    void change(Route& from, Route& to) {
        const int first = random_.below(from.size());
        if (random_.below(4) == 0 && !to.empty()) {
            std::swap(from[first], to[random_.below(to.size())]);
            return;
        }
        const int end = first + 1 + random_.below(from.size() - first);
        Route run(from.begin() + first, from.begin() + end);
        if (random_.below(2) == 0) {
            std::ranges::reverse(run);
        }
        from.erase(from.begin() + first, from.begin() + end);
        to.insert(to.begin() + random_.below(to.size() + 1), run.begin(), run.end());
    }

    bool keepsLimits(int robot, const Route& route) const {
        const Vehicle& vehicle = problem_.vehicles[robot];
        if (std::ranges::any_of(route, [&](int task) { return vehicle.serves[task] == 0; })) {
            return false;
        }
        const Load load = vehicle.load(route);
        return std::isfinite(load.cost) && problem_.excess(vehicle, load) == 0;
    }

    ZoneLog logOf(int robot, const Route& route) {
        const Vehicle& vehicle = problem_.vehicles[robot];
        ZoneLog log = instance_.emptyLogOf(robot);
        int here = vehicle.start;
        for (const int stop : instance_.stopsOf(robot, route)) {
            Instance::follow(stepsBetween(robot, here, stop), log);
            log.halt(instance_.timeAt(robot, stop));
            here = stop;
        }
        Instance::follow(stepsBetween(robot, here, vehicle.depot), log);
        return log;
    }

    const std::vector<Step>& stepsBetween(int robot, int from, int to) {
        // There are fewer than 2^20 stops and kinds.
        const std::int64_t key = (std::int64_t{problem_.vehicles[robot].kind} << 40) + (std::int64_t{from} << 20) + to;
        const auto [known, isNew] = steps_.try_emplace(key);
        if (isNew) {
            known->second = instance_.stepsBetween(robot, from, to);
        }
        return known->second;
    }

    /// The period. The other robots' times count a little, so that a change which only makes room for a gain is taken.
    double presentCost() const {
        constexpr double weightOfMean = 0.1;
        const std::vector<double> durations = durationsOf(logs_);
        const double mean = std::reduce(durations.begin(), durations.end()) / static_cast<double>(durations.size());
        return std::ranges::max(durations) + weightOfMean * mean;
    }

    const Instance& instance_;
    const Problem& problem_;
    Random random_;
    std::vector<ZoneLog> logs_;
    std::unordered_map<std::int64_t, std::vector<Step>> steps_;
};

} // namespace

Routes withShorterQueues(const Instance& instance, const Problem& problem, Routes routes,
                         const SearchOptions& options) {
    const double period = instance.periodOf(routes);
    if (period <= problem.meritOf(routes).value + toleranceAt(period) || period <= options.goal.value_or(0)) {
        return routes;
    }
    const double deadline = steadySeconds() + queueSearchShare * options.timeLimit;
    Routes shorter = QueueSearch(instance, problem, options.seed).run(routes, [&] {
        return steadySeconds() > deadline || (options.shouldStop && options.shouldStop());
    });
    if (instance.periodOf(shorter) < period) {
        return shorter;
    }
    return routes;
}

} // namespace thermarover::allocation
