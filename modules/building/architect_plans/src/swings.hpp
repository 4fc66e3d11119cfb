#pragma once

#include "masks.hpp"

#include "thermarover/architect_plans/layers.hpp"

/// Door swings: the arcs by which drawings show doors. Points are in pixels, `cell` in metres a pixel.
namespace thermarover::drawing {

/// The widths of a door's leaf, in metres.
inline constexpr double narrowestLeaf = 0.53;
inline constexpr double widestLeaf = 1.5;

/// A door is mostly drawn open by a right angle, of which a picture may lose some degrees at the ends.
inline constexpr double leastFullSweep = radians(76);

/// Whether an arc, measured in metres, could be a door's swing.
bool isSwing(double radius, double sweep);

/// Looks for arcs of thin `lines` that stand in the clear and have a leaf, about hinges that lie in `hinges`.
std::vector<CircularArc> findSwings(const cv::Mat& lines, const cv::Mat& walls, const cv::Mat& hinges, double cell);

} // namespace thermarover::drawing
