#pragma once

#include "cities.hpp"
#include "random.hpp"

#include <array>

/// The edge assembly crossover of Nagata and Kobayashi (2013), with one AB-cycle for each child.
namespace thermarover::allocation {

using Link = std::pair<int, int>;

/// What turns a parent into its child.
struct Change {
    std::vector<Link> removed;
    std::vector<Link> added;
    double gain = 0;
};

/// A cycle as each city's two neighbours.
struct Individual {
    std::vector<std::array<int, 2>> links;
    double length = 0;

    static Individual of(const Cities& cities, const Cycle& cycle);
    Cycle cycle() const;
    void replace(const std::vector<Link>& removed, const std::vector<Link>& added);
};

/// How many of a population use each edge.
class EdgeCounts {
public:
    explicit EdgeCounts(const std::vector<Individual>& population);

    void apply(const Change& change);
    /// How much of the population's variety, as the entropy of its edges, a change would cost.
    double entropyLoss(const Change& change) const;

private:
    int count(Link link) const;
    void add(Link link, int amount);

    std::vector<std::vector<std::pair<int, int>>> counts_; ///< For each city, the higher cities with their counts.
    std::vector<double> entropy_;                          ///< Of an edge, by its count.
};

/// Of the children that `parent` has with edges of `donor`, the one that gains most for the variety that it costs.
/// No change if none is shorter than the parent.
Change bestChild(const Cities& cities, const Individual& parent, const Individual& donor, const EdgeCounts& counts,
                 Random& random);

} // namespace thermarover::allocation
