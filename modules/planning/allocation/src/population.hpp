#pragma once

#include "cities.hpp"

#include <array>
#include <utility>
#include <vector>

/// The individuals of the genetic algorithm, and the edges that they have in common.
namespace thermarover::allocation {

/// An edge of a cycle, with the lower city first.
using CityPair = std::pair<int, int>;

/// Replaces one of a city's two neighbours.
inline void swapNeighbour(std::array<int, 2>& neighbours, int old, int fresh) {
    if (neighbours[0] == old) {
        neighbours[0] = fresh;
    } else {
        neighbours[1] = fresh;
    }
}

/// What turns a parent into its child.
struct Change {
    std::vector<CityPair> removed;
    std::vector<CityPair> added;
    double gain = 0;
};

/// A cycle as each city's two neighbours.
struct Individual {
    std::vector<std::array<int, 2>> links;
    double length = 0;

    static Individual of(const Cities& cities, const Cycle& cycle);
    Cycle cycle() const;
    void replace(const std::vector<CityPair>& removed, const std::vector<CityPair>& added);
};

/// How many of a population use each edge.
class EdgeCounts {
public:
    explicit EdgeCounts(const std::vector<Individual>& population);

    void apply(const Change& change);
    /// How much of the population's diversity, as the entropy of its edges, a change would cost.
    double entropyLoss(const Change& change) const;

private:
    int count(CityPair link) const;
    void add(CityPair link, int amount);

    std::vector<std::vector<std::pair<int, int>>> counts_; ///< For each city, the higher cities with their counts.
    std::vector<double> entropy_;                          ///< Of an edge, by its count.
};

} // namespace thermarover::allocation
