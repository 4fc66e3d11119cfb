#pragma once

#include "thermarover/simulated_driving/driving.hpp"

namespace thermarover::test {

/// A corridor of 16 m and, after a left turn, another of 8 m, with a marker every 4 m: on the ceiling, or on the
/// right-hand wall 0.9 m away. The wheels drift as in one of the twenty runs of the thesis's table 3.1.
inline DriveTrial corridorTrial(std::uint64_t seed, Mounting mounting = Mounting::Ceiling) {
    constexpr std::array runs{4.57,  6.27,  6.475, 9.11,  10.455, -9.76, 8.54,    5.49, 5.545, -12.81,
                              5.185, 7.325, 17.55, 7.725, 6.85,   5.52,  -11.115, 6.25, 8.15,  4.955};
    DriveTrial trial{.path = {{0, 0}, {16, 0}, {16, 8}},
                     .markerOptions = {.mounting = mounting},
                     .runToDrift = runs.at(seed % runs.size()),
                     .seed = seed};
    constexpr int lastBeforeTurn = 4;
    for (int id = 0; id <= 6; ++id) {
        const Point2 anchor = pointAlong(trial.path, 4.0 * id);
        Point2 toWall{0, -0.9};
        double facingDegrees = 90;
        if (id > lastBeforeTurn) {
            toWall = {0.9, 0};
            facingDegrees = 180;
        }
        if (mounting == Mounting::Ceiling) {
            toWall = {};
        }
        trial.markers.push_back({.id = id,
                                 .position = anchor + toWall,
                                 .anchor = anchor,
                                 .mounting = mounting,
                                 .facing = radians(facingDegrees)});
    }
    return trial;
}

} // namespace thermarover::test
