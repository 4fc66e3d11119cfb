#include "reconnection.hpp"

#include <span>

namespace thermarover::allocation {
namespace {

/// Each task is joined this many times in a pass, to one of this many nearest tasks.
constexpr int joinsPerTask = 2;
constexpr std::size_t nearestToJoin = 8;

class Reconnection {
public:
    Reconnection(const Problem& problem, const Energy& energy, Routes& routes, std::vector<Load>& loads)
        : problem_(problem), energy_(energy), routes_(routes), loads_(loads), gaps_(problem.tasks) {
        for (int vehicle = 0; vehicle < std::ssize(routes); ++vehicle) {
            index(vehicle);
        }
    }

    /// Tries each move that makes two tasks neighbours, and takes the first that adds less than `allowance`.
    void join(int task, int other, double allowance) {
        const Gap a = gaps_[task];
        const Gap b = gaps_[other];
        const Gap afterA{a.vehicle, a.at + 1};
        const Gap afterB{b.vehicle, b.at + 1};
        if (twoOpt(a, b, allowance) || twoOpt(afterA, afterB, allowance)) {
            return;
        }
        if (a.vehicle != b.vehicle) {
            twoOptStar(afterA, b, allowance);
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
            gaps_[routes_[vehicle][at]] = {vehicle, at};
        }
    }

    int stopBefore(Gap gap) const { return problem_.vehicles[gap.vehicle].stopBefore(routes_[gap.vehicle], gap.at); }

    int stopAfter(Gap gap) const { return problem_.vehicles[gap.vehicle].stopAfter(routes_[gap.vehicle], gap.at); }

    /// A quick look at the legs that change, before whole routes are measured.
    bool mayImprove(Gap a, Gap b, int afterA, int beforeB, double allowance) const {
        const DistanceTable& cost = *problem_.vehicles[a.vehicle].cost;
        const double change = cost(stopBefore(a), afterA) + cost(beforeB, stopAfter(a)) -
                              cost(stopBefore(a), stopAfter(a)) - cost(stopBefore(b), stopAfter(b));
        return change < allowance;
    }

    std::span<const int> headOf(Gap gap) const { return std::span(routes_[gap.vehicle]).first(gap.at); }
    std::span<const int> tailOf(Gap gap) const { return std::span(routes_[gap.vehicle]).subspan(gap.at); }

    /// Joins the stops before the two gaps, and those after them.
    bool twoOpt(Gap a, Gap b, double allowance) {
        const bool changesNothing = a.vehicle == b.vehicle && std::abs(a.at - b.at) < 2;
        if (changesNothing || !mayImprove(a, b, stopBefore(b), stopAfter(b), allowance)) {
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

    /// Gives each of two routes the other's tail.
    void twoOptStar(Gap a, Gap b, double allowance) {
        if (mayImprove(a, b, stopAfter(b), stopBefore(b), allowance)) {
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
        double rise = energy_(a, first) - energy_(a, loads_[a]);
        Load second;
        if (a != b) {
            second = problem_.vehicles[b].load(second_);
            rise += energy_(b, second) - energy_(b, loads_[b]);
        }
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
    std::vector<Gap> gaps_; ///< For each task the gap before it.
    Route first_;
    Route second_;
};

} // namespace

void reconnect(const Problem& problem, const Neighbourhood& neighbourhood, const Energy& energy, double temperature,
               Routes& routes, std::vector<Load>& loads, Random& random) {
    Reconnection reconnection(problem, energy, routes, loads);
    for (int task = 0; task < problem.tasks; ++task) {
        const std::vector<int>& near = neighbourhood.near[task];
        if (near.empty()) {
            continue;
        }
        for (int tried = 0; tried < joinsPerTask; ++tried) {
            const int other = near[random.below(std::min(near.size(), nearestToJoin))];
            reconnection.join(task, other, -temperature * std::log(random.fraction()));
        }
    }
}

} // namespace thermarover::allocation
