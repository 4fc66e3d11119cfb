#pragma once

#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover {

/// One line of text on a drawing.
struct Lettering {
    std::string text;
    Point2 centre;
    double height = 0;
    bool upright = false; ///< It runs up or down the sheet.
};

/// The texts that could name rooms, with the lines of one name joined and the more prominent ones first.
/// Measurements, notes and sentences are left out.
std::vector<PlanLabel> roomLabelsOf(std::vector<Lettering> lettering);

} // namespace thermarover
