#pragma once

#include "masks.hpp"

#include "thermarover/architect_plans/cleanup.hpp"
#include "thermarover/architect_plans/layers.hpp"

/// Pictures and vector drawings are both sorted into a Structure, from which the plan is then made in one way.
namespace thermarover::drawing {

/// What has been made out of a drawing. The masks are of one size, and points are in their pixels.
struct Structure {
    double cell = 0; ///< Metres a pixel.
    cv::Mat walls;
    cv::Mat glazing;
    cv::Mat openings; ///< The lines of doors and windows, which close only the outer wall.
    cv::Mat objects;  ///< The lines of furniture.
    cv::Mat lines;    ///< All others, which may be anything.
    cv::Mat tint;     ///< Areas that are coloured in, as rooms may be.
    std::vector<CircularArc> swings;
    bool swingsAreExact = false; ///< They are arcs of the drawing, and were not searched for among its pixels.
    PictureKind kind = PictureKind::Drawing; ///< Says which of `lines` may be walls.

    /// How far it is from a point to the first wall in a direction, if there is one within `reach`. It measures on the
    /// drawing itself, which is more exact than the masks.
    std::function<std::optional<double>(Point2 from, Point2 direction, double reach)> distanceToWall;
};

/// A structure whose masks are empty.
Structure blankStructure(cv::Size size, double cell);

/// Gives a plan its shades, exits and model. Each of the structure's pixels is a whole square of the plan's.
void completePlan(const Structure& drawn, FloorPlan& plan, Warnings& warnings);

} // namespace thermarover::drawing
