#include "reconnection.hpp"

#include <span>

namespace thermarover::allocation {
namespace {

class Reconnection {
public:
    Reconnection(const Problem& problem, const Energy& energy, Routes& routes, std::vector<Load>& loads)
        : problem_(problem), energy_(energy), routes_(routes), loads_(loads), places_(problem.tasks) {
        for (int vehicle = 0; vehicle < std::ssize(routes); ++vehicle) {
            index(vehicle);
        }
    }

    /// Tries each move that makes two tasks neighbours, and takes the first that adds less than `allowance`.
    void join(int task, int other, double allowance) {
        const Gap a = places_[task];
        const Gap b = places_[other];
        const Gap afterA{a.vehicle, a.at + 1};
        const Gap afterB{b.vehicle, b.at + 1};
        if (!cross(a, b, allowance) && !cross(afterA, afterB, allowance) && a.vehicle != b.vehicle) {
            swapTails(afterA, b, allowance);
        }
    }

private:
    /// The leg of a route that ends at its task number `at`.
    struct Gap {
        int vehicle = 0;
        int at = 0;
    };

    void index(int vehicle) {
        for (int at = 0; at < std::ssize(routes_[vehicle]); ++at) {
            places_[routes_[vehicle][at]] = {vehicle, at};
        }
    }

    int stopBefore(Gap gap) const {
        return gap.at == 0 ? problem_.vehicles[gap.vehicle].start : routes_[gap.vehicle][gap.at - 1];
    }

    int stopAfter(Gap gap) const {
        const Route& route = routes_[gap.vehicle];
        return gap.at == std::ssize(route) ? problem_.vehicles[gap.vehicle].depot : route[gap.at];
    }

    /// A quick look at the legs that change, before whole routes are measured.
    bool looksGood(Gap a, Gap b, int afterA, int beforeB, double allowance) const {
        const DistanceTable& cost = *problem_.vehicles[a.vehicle].cost;
        return cost(stopBefore(a), afterA) + cost(beforeB, stopAfter(a)) - cost(stopBefore(a), stopAfter(a)) -
                   cost(stopBefore(b), stopAfter(b)) <
               allowance;
    }

    std::span<const int> headOf(Gap gap) const { return std::span(routes_[gap.vehicle]).first(gap.at); }
    std::span<const int> tailOf(Gap gap) const { return std::span(routes_[gap.vehicle]).subspan(gap.at); }

    /// Joins the stops before the two gaps, and those after them.
    bool cross(Gap a, Gap b, double allowance) {
        if (std::abs(a.at - b.at) + (a.vehicle == b.vehicle ? 0 : 2) < 2 ||
            !looksGood(a, b, stopBefore(b), stopAfter(b), allowance)) {
            return false;
        }
        if (a.vehicle == b.vehicle) {
            first_ = routes_[a.vehicle];
            std::reverse(first_.begin() + std::min(a.at, b.at), first_.begin() + std::max(a.at, b.at));
        } else {
            first_.assign(headOf(a).begin(), headOf(a).end());
            first_.insert(first_.end(), headOf(b).rbegin(), headOf(b).rend());
            second_.assign(tailOf(a).rbegin(), tailOf(a).rend());
            second_.insert(second_.end(), tailOf(b).begin(), tailOf(b).end());
        }
        return take(a.vehicle, b.vehicle, allowance);
    }

    void swapTails(Gap a, Gap b, double allowance) {
        if (looksGood(a, b, stopAfter(b), stopBefore(b), allowance)) {
            first_.assign(headOf(a).begin(), headOf(a).end());
            first_.insert(first_.end(), tailOf(b).begin(), tailOf(b).end());
            second_.assign(headOf(b).begin(), headOf(b).end());
            second_.insert(second_.end(), tailOf(a).begin(), tailOf(a).end());
            take(a.vehicle, b.vehicle, allowance);
        }
    }

    /// Gives the vehicles `first_` and `second_`, or the one vehicle `first_`, if that adds less than `allowance`.
    bool take(int a, int b, double allowance) {
        const Load first = problem_.vehicles[a].load(first_);
        const Load second = a == b ? first : problem_.vehicles[b].load(second_);
        const double rise =
            energy_(a, first) - energy_(a, loads_[a]) + (a == b ? 0 : energy_(b, second) - energy_(b, loads_[b]));
        if (!(rise < allowance)) {
            return false;
        }
        routes_[a].swap(first_);
        loads_[a] = first;
        index(a);
        if (a != b) {
            routes_[b].swap(second_);
            loads_[b] = second;
            index(b);
        }
        return true;
    }

    const Problem& problem_;
    const Energy& energy_;
    Routes& routes_;
    std::vector<Load>& loads_;
    std::vector<Gap> places_; ///< For each task the gap before it.
    Route first_;
    Route second_;
};

} // namespace

void reconnect(const Problem& problem, const Neighbourhood& neighbourhood, const Energy& energy, double temperature,
               Routes& routes, std::vector<Load>& loads, Random& random) {
    Reconnection reconnection(problem, energy, routes, loads);
    for (int task = 0; task < problem.tasks; ++task) {
        const std::vector<int>& near = neighbourhood.near[task];
        for (int tried = 0; tried < 2 && !near.empty(); ++tried) {
            const int other = near[random.below(std::min<std::size_t>(near.size(), 8))];
            reconnection.join(task, other, -temperature * std::log(random.fraction()));
        }
    }
}

} // namespace thermarover::allocation
