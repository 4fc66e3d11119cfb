#pragma once

#include "masks.hpp"

#include "thermarover/architect_plans/layers.hpp"

/// Door swings: the quarter circles by which drawings show doors. Points are in pixels, `cell` in metres a pixel.
namespace thermarover::drawing {

inline constexpr double narrowestLeaf = 0.55;
inline constexpr double widestLeaf = 1.5;

/// Whether an arc, measured in metres, could be a door's swing.
bool isSwing(double radius, double sweep);

/// Looks for quarter circles of ink that stand in the clear and have a leaf.
std::vector<CircularArc> findSwings(const cv::Mat& ink, double cell);

/// Where a door is when it is shut.
struct Doorway {
    Point2 hinge;
    Point2 latch;
    bool glazed = false; ///< Drawn with the many lines of a window, which may swing too.
};

/// Rubs each swing out of `ink` with its leaf and its threshold, and returns the doorways.
/// `arcsDrawn` says whether the arcs themselves are in the ink.
std::vector<Doorway> openDoors(cv::Mat& ink, const std::vector<CircularArc>& swings, double cell, bool arcsDrawn);

} // namespace thermarover::drawing
