#pragma once

#include "structure.hpp"

namespace thermarover::drawing {

/// Metres before and behind a door in which nothing stands that is only guessed at.
inline constexpr double doorClearance = 0.7;

/// Where a door is when it is shut.
struct Doorway {
    std::array<Point2, 2> jambs; ///< The first is at a hinge.
    Point2 swingSide;            ///< The unit direction in which it opens.
    double leafReach = 0;        ///< How far a leaf that is drawn ajar stands out on that side; else 0.
    bool swings = true; ///< False for a strip on a layer of openings, which is a sliding door, or outdoors a window.
    bool hasTwoLeaves = false;

    /// The jambs, less the room that each open leaf takes at its hinge (ADA 404.2.3).
    std::array<Point2, 2> clearJambs(double cell) const {
        constexpr double leafThickness = 0.044; // Metres: that of a usual leaf of 1¾ inches.
        const Point2 leaf = along() * (swings ? leafThickness / cell : 0);
        return {jambs[0] + leaf, hasTwoLeaves ? jambs[1] - leaf : jambs[1]};
    }

    Point2 middle() const { return (jambs[0] + jambs[1]) / 2; }
    Point2 along() const { return unit(jambs[1] - jambs[0]); }
    double width() const { return distance(jambs[0], jambs[1]); }
};

/// Finds the doorway of each swing that has one. The swings and their leaves are erased from the structure, and the
/// doorways are cleared, also where a wall is drawn on through them.
std::vector<Doorway> openDoorways(Structure& structure);

/// The doors as shut, each a line that runs on into its jambs.
cv::Mat shutDoors(const Structure& structure, const std::vector<Doorway>& doorways);

/// The floor that a door takes up, from `behind` metres on one side of it to `before` metres on that of its swing.
Polyline passageOf(const Doorway& doorway, double behind, double before, double cell);

} // namespace thermarover::drawing
