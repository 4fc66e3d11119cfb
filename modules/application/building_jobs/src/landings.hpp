#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// Joins floors by the stairs, ramps and lifts of their plans' models.
class LandingJoiner {
public:
    /// Gives a floor's own network a node at each landing. Its ids will later get `idPrefix`. Call it from the lowest
    /// floor up.
    void addFloor(Network& network, const Floor& floor, const FloorPlan& plan, double robotRadius,
                  const std::string& idPrefix, Warnings& warnings);

    /// Adds a lane from each landing to the next of the same stairs, ramp or lift.
    void join(Network& building) const;

private:
    struct Stop {
        PlanLanding landing;
        std::string node;
        double elevation = 0;
    };

    std::map<std::string, std::vector<Stop>> stops_; ///< By GlobalId.
};

} // namespace thermarover
