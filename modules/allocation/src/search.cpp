#include "search.hpp"

#include <chrono>
#include <numeric>
#include <random>

namespace thermarover::allocation {
namespace {

struct Solution {
    std::vector<Route> routes;
    std::vector<double> lengths;

    double total() const { return std::accumulate(lengths.begin(), lengths.end(), 0.0); }
    double longest() const { return *std::max_element(lengths.begin(), lengths.end()); }
};

class RuinAndRecreate {
public:
    RuinAndRecreate(const Distances& distances, Objective objective, std::uint64_t seed)
        : distances_(distances), longestWeight_(objective == Objective::Longest ? 1 : 0), random_(seed) {}

    /// A little weight on the total keeps the shorter tours tidy, which makes room for the longest one's tasks.
    double cost(const Solution& solution) const {
        return longestWeight_ * solution.longest() + totalWeight * solution.total();
    }

    std::vector<int> ruin(Solution& solution) {
        const int seed = 1 + below(distances_.width() - 1);
        std::vector<int> near(distances_.width() - 1);
        std::iota(near.begin(), near.end(), 1);
        const int count = 1 + below(std::min<int>(std::ssize(near), 20));
        std::nth_element(near.begin(), near.begin() + count - 1, near.end(),
                         [&](int a, int b) { return distances_(seed, a) < distances_(seed, b); });
        near.resize(count);
        for (std::size_t robot = 0; robot < solution.routes.size(); ++robot) {
            std::erase_if(solution.routes[robot],
                          [&](int task) { return std::find(near.begin(), near.end(), task) != near.end(); });
            int previous = 0;
            double length = 0;
            for (const int task : solution.routes[robot]) {
                length += distances_(std::exchange(previous, task), task);
            }
            solution.lengths[robot] = length + distances_(previous, 0);
        }
        return near;
    }

    void recreate(Solution& solution, std::vector<int> tasks) {
        std::shuffle(tasks.begin(), tasks.end(), random_);
        for (const int task : tasks) {
            const double longest = solution.longest();
            std::tuple<double, std::size_t, std::size_t, double> best{infinity, 0, 0, 0};
            for (std::size_t robot = 0; robot < solution.routes.size(); ++robot) {
                const Route& route = solution.routes[robot];
                for (std::size_t place = 0; place <= route.size(); ++place) {
                    const int before = place == 0 ? 0 : route[place - 1];
                    const int after = place == route.size() ? 0 : route[place];
                    const double added = distances_(before, task) + distances_(task, after) - distances_(before, after);
                    const double price =
                        longestWeight_ * std::max(0.0, solution.lengths[robot] + added - longest) + totalWeight * added;
                    best = std::min(best, {price, robot, place, added});
                }
            }
            const auto [price, robot, place, added] = best;
            solution.routes[robot].insert(solution.routes[robot].begin() + static_cast<std::ptrdiff_t>(place), task);
            solution.lengths[robot] += added;
        }
    }

    double tolerance(double temperature) { return temperature * std::exponential_distribution(1.0)(random_); }

    static constexpr double totalWeight = 0.1;

private:
    int below(int limit) { return static_cast<int>(random_() % limit); }

    const Distances& distances_;
    double longestWeight_;
    std::mt19937_64 random_;
};

} // namespace

std::vector<Route> searchRoutes(const Distances& distances, int robots, Objective objective, double lowerBound,
                                const SearchOptions& options, const Progress& progress) {
    RuinAndRecreate search(distances, objective, options.seed);
    std::vector<int> tasks(distances.width() - 1);
    std::iota(tasks.begin(), tasks.end(), 1);
    Solution current{std::vector<Route>(robots), std::vector<double>(robots)};
    search.recreate(current, tasks);
    Solution best = current;
    const auto merit = [&](const Solution& s) {
        return std::pair(objective == Objective::Longest ? s.longest() : s.total(), s.total());
    };

    const double hottest = 0.3 * current.total() / std::max<double>(1, std::ssize(tasks));
    const auto start = std::chrono::steady_clock::now();
    const int steps = 1000 * static_cast<int>(tasks.size());
    for (int step = 0; step < steps && best.total() > lowerBound; ++step) {
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        const double done = std::max(1.0 * step / steps, spent.count() / options.timeLimit);
        if (done >= 1) {
            break;
        }
        progress.report(done, "Improving tours");
        Solution trial = current;
        search.recreate(trial, search.ruin(trial));
        best = merit(trial) < merit(best) ? trial : best;
        if (search.cost(trial) < search.cost(current) + search.tolerance(hottest * std::pow(0.003, done))) {
            current = std::move(trial);
        }
    }
    return best.routes;
}

} // namespace thermarover::allocation
