#include "core_tour.hpp"

namespace thermarover::allocation {
namespace {

constexpr int mostCitiesToPeel = 500;

/// Every tour enters and leaves a city once, so its least detour can be taken off all its distances. That leaves a
/// metric, in which the city lies on the way between two others, and in which two cities at one place are one.
struct Core {
    explicit Core(const Cities& cities) : table(cities.size()), left(firstNumbers(cities.size())) {
        for (const int a : left) {
            for (const int b : left) {
                table(a, b) = cities(a, b);
            }
        }
    }

    void peel(int city) {
        double detour = infinity;
        for (const int a : left) {
            for (const int b : left) {
                detour = a < b && a != city && b != city
                             ? std::min(detour, table(city, a) + table(city, b) - table(a, b))
                             : detour;
            }
        }
        for (const int other : left) {
            table(other, city) = table(city, other) -= other == city ? 0 : detour / 2;
        }
        peeled += detour;
    }

    /// Whether any were joined.
    bool join(double tolerance) {
        const std::size_t before = joined.size();
        for (std::size_t at = left.size(); at-- > 1 && left.size() > 3;) {
            const auto end = left.begin() + static_cast<std::ptrdiff_t>(at);
            if (const auto same =
                    std::find_if(left.begin(), end, [&](int other) { return table(*end, other) <= tolerance; });
                same != end) {
                joined.emplace_back(*end, *same);
                left.erase(end);
            }
        }
        return joined.size() > before;
    }

    DistanceTable table;
    std::vector<int> left;
    std::vector<std::pair<int, int>> joined; ///< Each with the city that stands for it.
    double peeled = 0;
};

} // namespace

Proof proveOnCore(const Cities& cities, const Cycle& cycle, int mostRounds, const Budget& budget) {
    if (cities.size() < 4 || cities.size() > mostCitiesToPeel || cities.areTied(0, 1)) {
        return branchAndCut(cities, cycle, mostRounds, budget);
    }
    Core core(cities);
    do {
        std::for_each(core.left.begin(), core.left.end(), [&](int city) { core.peel(city); });
    } while (core.join(1e-13 * cities.lengthOf(cycle)) && !budget.isSpent());
    if (core.joined.empty()) {
        return branchAndCut(cities, cycle, mostRounds, budget);
    }
    DistanceTable table(static_cast<int>(core.left.size()));
    Cycle shorter;
    for (const int city : cycle) {
        if (const auto at = std::lower_bound(core.left.begin(), core.left.end(), city);
            at != core.left.end() && *at == city) {
            const int row = shorter.emplace_back(static_cast<int>(at - core.left.begin()));
            for (int column = 0; column < table.size(); ++column) {
                table(row, column) = std::max(0.0, core.table(city, core.left[column]));
            }
        }
    }
    Proof proof =
        branchAndCut(Cities(std::move(table), firstNumbers(std::ssize(core.left) - 1)), shorter, mostRounds, budget);
    std::transform(proof.cycle.begin(), proof.cycle.end(), proof.cycle.begin(),
                   [&](int city) { return core.left[city]; });
    for (auto pair = core.joined.rbegin(); pair != core.joined.rend(); ++pair) {
        proof.cycle.insert(std::find(proof.cycle.begin(), proof.cycle.end(), pair->second), pair->first);
    }
    proof.bound += core.peeled;
    return proof;
}

} // namespace thermarover::allocation
