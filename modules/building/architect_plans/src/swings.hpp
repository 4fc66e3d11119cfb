#pragma once

#include "masks.hpp"

#include "thermarover/architect_plans/layers.hpp"

/// Door swings: the quarter circles by which drawings show doors. Points are in pixels, `cell` in metres a pixel.
namespace thermarover::drawing {

/// The widths of a door's leaf, in metres.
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

/// Erases the arcs from `ink`, but for their ends, which touch the wall and the leaf.
void eraseSwings(cv::Mat& ink, const std::vector<CircularArc>& swings, double cell);

/// Erases each swing's leaf and threshold from `ink`, up to `jambMargin` metres from the jambs, and returns the
/// doorways.
std::vector<Doorway> openDoors(cv::Mat& ink, const std::vector<CircularArc>& swings, double cell, double jambMargin);

} // namespace thermarover::drawing
