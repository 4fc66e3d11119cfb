#include "bounds.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <numeric>

namespace thermarover::allocation {
namespace {

/// The cheapest ways from one stop to all, by way of any others.
std::vector<double> waysFrom(const DistanceTable& table, int start, bool metric) {
    std::vector<double> cost(table.row(start), table.row(start) + table.size());
    for (std::vector<int> open = firstNumbers(metric ? 0 : table.size()); !open.empty(); open.pop_back()) {
        std::iter_swap(open.end() - 1,
                       std::min_element(open.begin(), open.end(), [&](int a, int b) { return cost[a] < cost[b]; }));
        for (const int stop : open) {
            cost[stop] = std::min(cost[stop], cost[open.back()] + table(open.back(), stop));
        }
    }
    return cost;
}

class ForestBound {
public:
    explicit ForestBound(const Problem& problem)
        : problem_(problem), tasks_(problem.tasks), legs_(problem.cheapestLegs()), homeLegs_(tasks_, infinity) {
        for (const Vehicle& vehicle : problem.vehicles) {
            for (int task = 0; task < tasks_; ++task) {
                homeLegs_[task] = std::min(
                    {homeLegs_[task], (*vehicle.cost)(vehicle.start, task), (*vehicle.cost)(task, vehicle.depot)});
            }
        }
        const auto nearest = nearestOf(legs_, 6);
        for (int task = 0; task < tasks_; ++task) {
            for (const int other : nearest[task]) {
                likely_.insert(std::minmax(task, other));
            }
        }
        mostRoutes_ = std::min<int>(tasks_, std::ssize(problem.vehicles));
        // Giving an idle vehicle a task of another's route makes no route longer.
        const Vehicle& first = problem.vehicles.front();
        const bool allGo = problem.hasMinimum() ||
                           (problem.minMax && problem.metric && problem.isUniform() && first.start == first.depot);
        fewestRoutes_ = allGo ? mostRoutes_ : 1;
    }

    /// Prices are sought among the likely legs, which is quick, and only then is the bound taken over all.
    double run(double reached, const Budget& budget) {
        std::vector<double> prices(tasks_);
        double bound = relax(fullTree(prices), prices).value;
        for (int pass = 0; pass < 4 && bound < reached - toleranceAt(reached) && !budget.isSpent(); ++pass) {
            prices = ascend(prices, reached, pass == 0 ? 1 : 0.25, budget);
            bound = std::max(bound, relax(fullTree(prices), prices).value);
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
        std::vector<int> surplus; ///< How many more legs than two each task has.
    };

    /// Prim's tree over all legs, cheapest leg first. Its legs count as likely from now on.
    std::vector<Leg> fullTree(const std::vector<double>& prices) {
        std::vector<Leg> tree;
        for (int task = 1; task < tasks_; ++task) {
            tree.push_back({infinity, 0, task});
        }
        int joined = 0;
        for (auto next = tree.begin(); next != tree.end(); joined = (next++)->b) {
            auto cheapest = next;
            for (auto leg = next; leg != tree.end(); ++leg) {
                if (const double cost = legs_(joined, leg->b) + prices[joined] + prices[leg->b]; cost < leg->cost) {
                    *leg = {cost, joined, leg->b};
                }
                cheapest = *leg < *cheapest ? leg : cheapest;
            }
            std::iter_swap(next, cheapest);
            likely_.insert(std::minmax(next->a, next->b));
        }
        std::sort(tree.begin(), tree.end());
        return tree;
    }

    /// Kruskal's tree over `legs`.
    std::vector<Leg> sparseTree(std::vector<Leg>& legs, const std::vector<double>& prices) const {
        for (Leg& leg : legs) {
            leg.cost = legs_(leg.a, leg.b) + prices[leg.a] + prices[leg.b];
        }
        std::sort(legs.begin(), legs.end());
        DisjointSets sets(tasks_);
        std::vector<Leg> tree;
        std::copy_if(legs.begin(), legs.end(), std::back_inserter(tree),
                     [&](const Leg& leg) { return sets.join(leg.a, leg.b); });
        return tree;
    }

    Relaxation relax(const std::vector<Leg>& tree, const std::vector<double>& prices) const {
        // A task has two legs to a depot only as a route of its own.
        std::vector<Leg> home;
        for (int copy = 0; copy < (mostRoutes_ > 1 || tasks_ == 1 ? 2 : 1); ++copy) {
            for (int task = 0; task < tasks_; ++task) {
                home.push_back({homeLegs_[task] + prices[task], task});
            }
        }
        std::partial_sort(home.begin(), home.begin() + 2 * mostRoutes_, home.end());
        std::vector<double> forest{-2 * std::accumulate(prices.begin(), prices.end(), 0.0)};
        for (const Leg& leg : tree) {
            forest.push_back(forest.back() + leg.cost);
        }
        Relaxation least{.surplus = std::vector(tasks_, -2)};
        double homeCost = 0;
        for (int routes = 1; routes <= mostRoutes_; ++routes) {
            homeCost += home[2 * routes - 2].cost + home[2 * routes - 1].cost;
            const double value = (forest[tasks_ - routes] + homeCost) / (problem_.minMax ? routes : 1);
            if (routes >= fewestRoutes_ && value < least.value) {
                least.value = value;
                least.routes = routes;
            }
        }
        for (int leg = 0; leg < tasks_ - least.routes; ++leg) {
            ++least.surplus[tree[leg].a];
            ++least.surplus[tree[leg].b];
        }
        for (int leg = 0; leg < 2 * least.routes; ++leg) {
            ++least.surplus[home[leg].a];
        }
        return least;
    }

    /// Subgradient steps of Polyak's length, each leaning on the one before.
    std::vector<double> ascend(std::vector<double> prices, double reached, double stride, const Budget& budget) const {
        std::vector<Leg> legs;
        for (const auto& [a, b] : likely_) {
            legs.push_back({0, a, b});
        }
        std::pair best{-infinity, prices};
        std::vector<double> heading(tasks_);
        for (int step = 0, stalled = 0; step < 150 && !budget.isSpent(); ++step) {
            const Relaxation relaxed = relax(sparseTree(legs, prices), prices);
            if (relaxed.value > best.first) {
                best = {relaxed.value, prices};
                stalled = 0;
            } else if (++stalled % 6 == 0) {
                stride /= 2;
            }
            const int squares =
                std::inner_product(relaxed.surplus.begin(), relaxed.surplus.end(), relaxed.surplus.begin(), 0);
            if (squares == 0 || relaxed.value >= reached) {
                break;
            }
            const double length = stride * (reached - relaxed.value) * (problem_.minMax ? relaxed.routes : 1) / squares;
            for (int task = 0; task < tasks_; ++task) {
                heading[task] = 0.6 * relaxed.surplus[task] + 0.4 * heading[task];
                prices[task] += length * heading[task];
            }
        }
        return best.second;
    }

    const Problem& problem_;
    int tasks_;
    DistanceTable legs_;
    std::vector<double> homeLegs_;
    std::set<std::pair<int, int>> likely_;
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
            const std::vector<double> back =
                problem.metric ? std::vector<double>() : waysFrom(table.transposed(), vehicle.depot, false);
            for (int task = 0; task < problem.tasks; ++task) {
                const double trip = out[task] + (problem.metric ? table(task, vehicle.depot) : back[task]);
                if (vehicle.serves[task] != 0) {
                    least[task] = std::min(least[task], trip + (inMetres ? vehicle.driven : 0));
                }
            }
        }
    }
    const auto farthest = std::max_element(least.begin(), least.end());
    return farthest == least.end() ? Trip{} : Trip{static_cast<int>(farthest - least.begin()), *farthest};
}

double forestBound(const Problem& problem, double reached, const Budget& budget) {
    return ForestBound(problem).run(reached, budget);
}

} // namespace thermarover::allocation
