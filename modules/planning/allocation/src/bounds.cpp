#include "bounds.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace thermarover::allocation {
namespace {

/// The legs to this many nearest tasks are the first candidates for the spanning tree.
constexpr int candidateNeighbours = 6;
constexpr int ascentPasses = 4;
constexpr int stepsPerAscent = 150;
/// The step is halved after this many steps without a better bound.
constexpr int stepsBeforeHalving = 6;
/// Passes after the first start from good multipliers, and take smaller steps.
constexpr double laterStepScale = 0.25;
/// The shares of the new subgradient and of the last direction in a step, which damp zigzagging.
constexpr double subgradientWeight = 0.6;
constexpr double momentumWeight = 0.4;

/// The cheapest ways from one stop to all. In a metric table those are the direct ones; else Dijkstra finds them.
std::vector<double> waysFrom(const DistanceTable& table, int start, bool metric) {
    std::vector<double> cost(table.row(start), table.row(start) + table.size());
    if (metric) {
        return cost;
    }
    std::vector<int> open = firstNumbers(table.size());
    while (!open.empty()) {
        std::iter_swap(open.end() - 1, std::ranges::min_element(open, {}, [&](int stop) { return cost[stop]; }));
        const int nearest = open.back();
        for (const int stop : open) {
            cost[stop] = std::min(cost[stop], cost[nearest] + table(nearest, stop));
        }
        open.pop_back();
    }
    return cost;
}

/// The cheapest ways from all stops to one.
std::vector<double> waysTo(const DistanceTable& table, int end, bool metric) {
    if (!metric) {
        return waysFrom(table.transposed(), end, false);
    }
    std::vector<double> cost(table.size());
    for (int stop = 0; stop < table.size(); ++stop) {
        cost[stop] = table(stop, end);
    }
    return cost;
}

class HeldKarpBound {
public:
    explicit HeldKarpBound(const Problem& problem)
        : problem_(problem), tasks_(problem.tasks), legs_(problem.cheapestLegs()), homeLegs_(tasks_, infinity) {
        for (const Vehicle& vehicle : problem.vehicles) {
            for (int task = 0; task < tasks_; ++task) {
                homeLegs_[task] = std::min(
                    {homeLegs_[task], (*vehicle.cost)(vehicle.start, task), (*vehicle.cost)(task, vehicle.depot)});
            }
        }
        const auto nearest = nearestOf(legs_, candidateNeighbours);
        for (int task = 0; task < tasks_; ++task) {
            for (const int other : nearest[task]) {
                candidates_.insert(std::minmax(task, other));
            }
        }
        mostRoutes_ = std::min<int>(tasks_, std::ssize(problem.vehicles));
        // Giving an idle vehicle a task of another's route makes no route longer.
        const Vehicle& first = problem.vehicles.front();
        const bool allGo = problem.hasMinimum() ||
                           (problem.minMax && problem.metric && problem.isUniform() && first.start == first.depot);
        if (allGo) {
            fewestRoutes_ = mostRoutes_;
        }
    }

    /// The ascent uses only the candidate legs, which is quick. The bound itself is then taken over all legs.
    double run(double upperBound, const Budget& budget) {
        std::vector<double> multipliers(tasks_);
        double bound = relax(primTree(multipliers), multipliers).value;
        double stepScale = 1;
        for (int pass = 0; pass < ascentPasses; ++pass) {
            const bool isTight = !(bound < upperBound - toleranceAt(upperBound));
            if (isTight || budget.isSpent()) {
                break;
            }
            multipliers = subgradientAscent(multipliers, upperBound, stepScale, budget);
            stepScale = laterStepScale;
            bound = std::max(bound, relax(primTree(multipliers), multipliers).value);
        }
        return bound;
    }

private:
    struct Leg {
        double cost = 0;
        int a = 0;
        int b = 0;

        bool operator<(const Leg& other) const { return cost < other.cost; }
    };

    struct Relaxation {
        double value = infinity;
        int routes = 1;
        std::vector<int> subgradient; ///< How many more legs than two each task has.
    };

    /// Prim's minimum spanning tree over all legs, sorted by cost. Its legs become candidates.
    std::vector<Leg> primTree(const std::vector<double>& multipliers) {
        std::vector<Leg> tree;
        for (int task = 1; task < tasks_; ++task) {
            tree.push_back({infinity, 0, task});
        }
        int joined = 0;
        for (auto next = tree.begin(); next != tree.end(); ++next) {
            auto cheapest = next;
            for (auto leg = next; leg != tree.end(); ++leg) {
                const double cost = legs_(joined, leg->b) + multipliers[joined] + multipliers[leg->b];
                if (cost < leg->cost) {
                    *leg = {cost, joined, leg->b};
                }
                if (*leg < *cheapest) {
                    cheapest = leg;
                }
            }
            std::iter_swap(next, cheapest);
            candidates_.insert(std::minmax(next->a, next->b));
            joined = next->b;
        }
        std::sort(tree.begin(), tree.end());
        return tree;
    }

    /// Kruskal's minimum spanning tree over `legs`.
    std::vector<Leg> kruskalTree(std::vector<Leg>& legs, const std::vector<double>& multipliers) const {
        for (Leg& leg : legs) {
            leg.cost = legs_(leg.a, leg.b) + multipliers[leg.a] + multipliers[leg.b];
        }
        std::sort(legs.begin(), legs.end());
        DisjointSets sets(tasks_);
        std::vector<Leg> tree;
        for (const Leg& leg : legs) {
            if (sets.join(leg.a, leg.b)) {
                tree.push_back(leg);
            }
        }
        return tree;
    }

    /// The Lagrangian relaxation: for the best number k of routes, the tree without its k - 1 dearest legs, and the
    /// 2k cheapest legs to a dock.
    Relaxation relax(const std::vector<Leg>& tree, const std::vector<double>& multipliers) const {
        // A task has two legs to a dock only as a route of its own.
        const int copies = mostRoutes_ > 1 || tasks_ == 1 ? 2 : 1;
        std::vector<Leg> home;
        for (int copy = 0; copy < copies; ++copy) {
            for (int task = 0; task < tasks_; ++task) {
                home.push_back({homeLegs_[task] + multipliers[task], task});
            }
        }
        std::partial_sort(home.begin(), home.begin() + 2 * mostRoutes_, home.end());
        // The cost of the cheapest forest with each number of legs, less the multipliers of two legs at each task.
        std::vector<double> forest{-2 * std::accumulate(multipliers.begin(), multipliers.end(), 0.0)};
        for (const Leg& leg : tree) {
            forest.push_back(forest.back() + leg.cost);
        }
        Relaxation least{.subgradient = std::vector(tasks_, -2)};
        double homeCost = 0;
        for (int routes = 1; routes <= mostRoutes_; ++routes) {
            homeCost += home[2 * routes - 2].cost + home[2 * routes - 1].cost;
            double value = forest[tasks_ - routes] + homeCost;
            if (problem_.minMax) {
                value /= routes; // The longest route is at least the mean.
            }
            if (routes >= fewestRoutes_ && value < least.value) {
                least.value = value;
                least.routes = routes;
            }
        }
        for (int leg = 0; leg < tasks_ - least.routes; ++leg) {
            ++least.subgradient[tree[leg].a];
            ++least.subgradient[tree[leg].b];
        }
        for (int leg = 0; leg < 2 * least.routes; ++leg) {
            ++least.subgradient[home[leg].a];
        }
        return least;
    }

    /// Subgradient ascent with Polyak's step length and momentum. Returns the best multipliers.
    std::vector<double> subgradientAscent(std::vector<double> multipliers, double upperBound, double stepScale,
                                          const Budget& budget) const {
        std::vector<Leg> legs;
        for (const auto& [a, b] : candidates_) {
            legs.push_back({0, a, b});
        }
        std::vector<double> best = multipliers;
        double bestValue = -infinity;
        std::vector<double> direction(tasks_);
        int stalled = 0;
        for (int step = 0; step < stepsPerAscent && !budget.isSpent(); ++step) {
            const Relaxation relaxed = relax(kruskalTree(legs, multipliers), multipliers);
            if (relaxed.value > bestValue) {
                best = multipliers;
                bestValue = relaxed.value;
                stalled = 0;
            } else if (++stalled % stepsBeforeHalving == 0) {
                stepScale /= 2;
            }
            const int squares = std::inner_product(relaxed.subgradient.begin(), relaxed.subgradient.end(),
                                                   relaxed.subgradient.begin(), 0);
            if (squares == 0 || relaxed.value >= upperBound) {
                break;
            }
            double length = stepScale * (upperBound - relaxed.value);
            if (problem_.minMax) {
                length *= relaxed.routes;
            }
            length /= squares;
            for (int task = 0; task < tasks_; ++task) {
                direction[task] = subgradientWeight * relaxed.subgradient[task] + momentumWeight * direction[task];
                multipliers[task] += length * direction[task];
            }
        }
        return best;
    }

    const Problem& problem_;
    int tasks_;
    DistanceTable legs_;
    std::vector<double> homeLegs_;
    std::set<std::pair<int, int>> candidates_;
    int fewestRoutes_ = 1;
    int mostRoutes_ = 1;
};

} // namespace

Trip farthestTrip(const Problem& problem, bool inMetres) {
    std::vector<double> least(problem.tasks, infinity);
    std::set<int> kinds;
    for (const Vehicle& vehicle : problem.vehicles) {
        if (kinds.insert(vehicle.kind).second) {
            const DistanceTable& table = inMetres ? *vehicle.length : *vehicle.cost;
            const std::vector<double> out = waysFrom(table, vehicle.start, problem.metric);
            const std::vector<double> back = waysTo(table, vehicle.depot, problem.metric);
            for (int task = 0; task < problem.tasks; ++task) {
                double trip = out[task] + back[task];
                if (inMetres) {
                    trip += vehicle.driven;
                }
                if (vehicle.serves[task] != 0) {
                    least[task] = std::min(least[task], trip);
                }
            }
        }
    }
    const auto farthest = std::max_element(least.begin(), least.end());
    if (farthest == least.end()) {
        return {};
    }
    return {static_cast<int>(farthest - least.begin()), *farthest};
}

double heldKarpBound(const Problem& problem, double upperBound, const Budget& budget) {
    return HeldKarpBound(problem).run(upperBound, budget);
}

} // namespace thermarover::allocation
