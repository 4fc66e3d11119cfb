#pragma once

#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover::floorplan {

/// A plan prepared for measuring: cropped to its floor, no finer than needed, with a rim of blocked cells so that
/// every free cell has eight neighbours. Points are in metres from the upper-left corner, y down.
struct Space {
    double cell = 0;       ///< Metres a cell.
    int pixelsPerCell = 1; ///< Along each axis of the plan.
    int firstColumn = 0;   ///< The plan's pixel at the corner of cell (0, 0).
    int firstRow = 0;
    Grid<std::uint8_t> shades;
    /// Euclidean distance transforms: the metres to the edge of the nearest obstacle, negative inside one.
    Grid<float> clearance;
    Grid<float> openness; ///< With free-standing furniture taken away.

    /// A cell that shares a side with an obstacle is half a cell from it, and so under this; no other free cell is.
    double touchingDistance() const { return 0.6 * cell; }

    Point2 centreOf(int index) const;
    /// The cell that holds `point`, or the nearest one of the rim.
    int cellAt(Point2 point) const;
    Point2 toPlanPixel(Point2 point) const;
    Point2 fromPlanPixel(Point2 pixel) const;

    double clearanceAt(Point2 point) const { return clearance[cellAt(point)]; }
    double opennessAt(Point2 point) const { return openness[cellAt(point)]; }

    /// Whether `field` is at least `least` all along a segment.
    bool staysAbove(const Grid<float>& field, Point2 start, Point2 end, double least) const;
    bool isClear(Point2 start, Point2 end, double margin) const { return staysAbove(clearance, start, end, margin); }
    bool crossesNoWall(Point2 start, Point2 end) const { return staysAbove(openness, start, end, 0); }

    /// The width of the narrowest passage that a segment runs through, whether or not it keeps to the middle.
    double leastClearWidth(Point2 start, Point2 end) const;
};

/// Throws InputError if the plan has no free space.
Space prepareSpace(const FloorPlan& plan, double robotRadius);

/// The plan's own pixels within a box of them, and only their clearance.
Space spaceOfPixels(const FloorPlan& plan, const Box2& pixels);

/// The cells where `field` is at least `least`, from its lowest value to its highest: a counting sort
/// in steps of a sixteenth of `cell`.
std::vector<int> cellsInRisingOrder(const Grid<float>& field, double least, double cell);

} // namespace thermarover::floorplan
