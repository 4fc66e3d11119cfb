#pragma once

#include "doorways.hpp"

namespace thermarover::drawing {

/// The inside of a building, as masks that do not overlap but for `objects`, which stand on the floor.
struct Interior {
    cv::Mat floor;
    cv::Mat walls;
    cv::Mat glazing;
    cv::Mat outside;
    cv::Mat objects;
    cv::Mat patterns;             ///< Where lines lie too densely to be walls.
    bool wallsAreCertain = false; ///< Most are solid or on a layer of walls, and are not made out of thin lines.
};

/// Decides which of the structure's lines enclose rooms, with all doors shut.
Interior interiorOf(const Structure& structure, const std::vector<Doorway>& doorways);

/// The first of `floor` and `outside` that lies beside a doorway in a direction; null if neither does.
const cv::Mat* sideOf(const Interior& interior, Point2 from, Point2 direction, double cell);

} // namespace thermarover::drawing
