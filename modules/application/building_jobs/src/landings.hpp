#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// Joins floors by the stairs, ramps and lifts of their plans, while their networks are built from the lowest up.
class LandingJoiner {
public:
    /// Adds a node for each of the plan's landings to the floor's own network, whose ids will get `idPrefix`.
    void addFloor(Network& network, const Floor& floor, const FloorPlan& plan, double robotRadius,
                  const std::string& idPrefix, Warnings& warnings);

    /// A model says which landings belong together. Those of drawings do if they lie one above the other.
    void join(Network& building, Warnings& warnings) const;

private:
    struct Stop {
        PlanLanding landing;
        Point2 position; ///< In the map.
        std::string node;
        const Floor* floor = nullptr;
    };

    /// The stop that is reached by going up from `lower`, or null.
    const Stop* stopAbove(const Stop& lower) const;

    std::vector<Stop> stops_;
};

} // namespace thermarover
