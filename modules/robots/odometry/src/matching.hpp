#pragma once

#include "feature_map.hpp"

namespace thermarover::odometry {

/// What is expected of a sweep's motion, with deviations in radians and metres.
struct Expectation {
    Motion motion;
    double beginTurn = 1;
    double beginShift = 1;
    double turn = 1e-5; ///< Within the sweep. As they are, these two make it rigid.
    double shift = 1e-5;
};

struct Match {
    Motion motion;
    double share = 0; ///< Of the features, those that lie on the map's shapes.
    /// The same among the surfaces that face one way, for the way in which it is least; zero if few face that way.
    double weakestShare = 0;
    std::vector<Vector3d> looseShifts; ///< Directions that they do not fix. There the expectation holds.
};

/// Levenberg-Marquardt on the distances of features from the map's planes and lines. `reach` is about the greatest
/// error, in metres, that the expectation may have.
Match matched(const Features& features, const FeatureMap& map, const Expectation& expected, double reach);

} // namespace thermarover::odometry
