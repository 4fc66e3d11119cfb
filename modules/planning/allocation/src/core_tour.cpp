#include "core_tour.hpp"

#include <algorithm>
#include <optional>

namespace thermarover::allocation {
namespace {

constexpr int mostCitiesToReduce = 500;
/// Cities count as one if they are closer than this share of the cycle's length, which is only rounding.
constexpr double samePlaceTolerance = 1e-13;

/// Every tour enters and leaves a city once, so its least detour can be taken off all its distances. That leaves a
/// metric, in which the city lies on the way between two others, and in which two cities at one place are one.
struct Core {
    explicit Core(const Cities& cities) : table(cities.size()), remaining(firstNumbers(cities.size())) {
        for (const int a : remaining) {
            for (const int b : remaining) {
                table(a, b) = cities(a, b);
            }
        }
    }

    void removeDetour(int city) {
        double detour = infinity;
        for (const int a : remaining) {
            for (const int b : remaining) {
                if (a < b && a != city && b != city) {
                    detour = std::min(detour, table(city, a) + table(city, b) - table(a, b));
                }
            }
        }
        for (const int other : remaining) {
            if (other != city) {
                table(city, other) -= detour / 2;
                table(other, city) = table(city, other);
            }
        }
        removedLength += detour;
    }

    /// Merges cities that are at one place, and returns whether there were any.
    bool mergeCoincident(double tolerance) {
        const std::size_t before = merged.size();
        for (std::size_t at = remaining.size(); at-- > 1 && remaining.size() > 3;) {
            const auto end = remaining.begin() + static_cast<std::ptrdiff_t>(at);
            const auto coincides = [&](int other) { return table(*end, other) <= tolerance; };
            const auto same = std::find_if(remaining.begin(), end, coincides);
            if (same != end) {
                merged.emplace_back(*end, *same);
                remaining.erase(end);
            }
        }
        return merged.size() > before;
    }

    /// The number of a city among those that remain, unless it was merged.
    std::optional<int> numberOf(int city) const {
        const auto found = std::ranges::lower_bound(remaining, city);
        if (found == remaining.end() || *found != city) {
            return std::nullopt;
        }
        return static_cast<int>(found - remaining.begin());
    }

    /// The problem of the cities that remain.
    Cities reducedCities() const {
        const auto size = static_cast<int>(remaining.size());
        DistanceTable reduced(size);
        for (int row = 0; row < size; ++row) {
            for (int column = 0; column < size; ++column) {
                reduced(row, column) = std::max(0.0, table(remaining[row], remaining[column]));
            }
        }
        return {std::move(reduced), firstNumbers(size - 1)};
    }

    Cycle reducedCycle(const Cycle& cycle) const {
        Cycle reduced;
        for (const int city : cycle) {
            if (const auto number = numberOf(city)) {
                reduced.push_back(*number);
            }
        }
        return reduced;
    }

    /// Turns a cycle of the reduced problem into one of all cities, with each merged city beside its stand-in.
    Cycle expandedCycle(const Cycle& reduced) const {
        Cycle cycle;
        for (const int number : reduced) {
            cycle.push_back(remaining[number]);
        }
        for (auto merge = merged.rbegin(); merge != merged.rend(); ++merge) {
            const auto [city, standIn] = *merge;
            cycle.insert(std::ranges::find(cycle, standIn), city);
        }
        return cycle;
    }

    DistanceTable table;
    std::vector<int> remaining;
    std::vector<std::pair<int, int>> merged; ///< Each with the city that stands for it.
    double removedLength = 0;
};

} // namespace

Proof proveOnCore(const Cities& cities, const Cycle& cycle, int maxSolves, const Budget& budget) {
    const bool isAsymmetric = cities.areTied(0, 1);
    if (cities.size() < fewestCitiesWithChoice || cities.size() > mostCitiesToReduce || isAsymmetric) {
        return branchAndCut(cities, cycle, maxSolves, budget);
    }
    Core core(cities);
    do {
        for (const int city : core.remaining) {
            core.removeDetour(city);
        }
    } while (core.mergeCoincident(samePlaceTolerance * cities.lengthOf(cycle)) && !budget.isSpent());
    if (core.merged.empty()) {
        return branchAndCut(cities, cycle, maxSolves, budget);
    }
    const Proof reduced = branchAndCut(core.reducedCities(), core.reducedCycle(cycle), maxSolves, budget);
    return {.cycle = core.expandedCycle(reduced.cycle), .bound = reduced.bound + core.removedLength};
}

} // namespace thermarover::allocation
