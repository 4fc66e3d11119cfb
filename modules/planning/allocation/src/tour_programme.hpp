#pragma once

#include "budget.hpp"
#include "population.hpp"
#include "tour_cuts.hpp"

#include <glpk.h>

namespace thermarover::allocation {

/// What is left of a budget in milliseconds, capped to fit an int.
inline int glpkTimeLimit(const Budget& budget) {
    return static_cast<int>(std::min(1e3 * budget.left(), 1e9));
}

/// The linear programme of a cycle over some of the edges, in GLPK: a column for each edge, a row that gives each city
/// two edges, and a row for each cut. GLPK's memory is freed with its environment, as it must be after a failure.
class TourProgramme {
public:
    TourProgramme(const Cities& cities, const std::vector<CityPair>& edges);

    void addEdges(const std::vector<CityPair>& edges);
    void addCut(const Cut& cut);
    /// For GLPK's branching, which drops the row again when it leaves the branch.
    void addLocalCut(const Cut& cut);

    /// False if time ran out.
    bool solve(const Budget& budget);

    /// These read the latest solution.
    double value() const { return glp_get_obj_val(problem()); }
    std::vector<UsedEdge> usedEdges() const;
    std::vector<Cut> bindingCuts() const;
    /// Of every edge, whether it has a column or not, from the lower city to the higher.
    DistanceTable reducedCosts() const;

    const std::vector<CityPair>& edges() const { return edges_; }
    glp_prob* problem() const { return problem_; }

private:
    /// For each of `edges`, how many of the cut's sets it lies within.
    std::vector<int> coefficients(const Cut& cut, const std::vector<CityPair>& edges) const;

    const Cities& cities_;
    glp_prob* problem_ = glp_create_prob();
    std::vector<CityPair> edges_;
    std::vector<Cut> cuts_;
};

} // namespace thermarover::allocation
