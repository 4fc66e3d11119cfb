#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover {

/// Whether a picture is drawn on white paper. A robot's map lies on the grey or black of unknown space.
bool looksLikeDrawing(const Grid<std::uint8_t>& picture);

enum class PictureKind {
    Map,        ///< A robot's map, to be taken as it is.
    Drawing,    ///< One of the next two, whichever it looks like.
    SolidWalls, ///< A drawing whose walls are filled dark; all thin lines are something else.
    LineWalls   ///< A drawing whose walls are single or double lines.
};
inline constexpr EnumNames<PictureKind, 4> pictureKindNames{{"map", "drawing", "solid-walls", "line-walls"}};

/// Makes a plan of a drawing's picture, which `plan.shades` holds at its true scale: walls stay, while lettering,
/// dimension lines, door swings and furniture go; windows are closed, and the outside becomes unknown space.
/// The picture is kept as the plan's backdrop.
FloorPlan cleanUpDrawing(FloorPlan plan, PictureKind kind = PictureKind::Drawing, const Progress& progress = {});

} // namespace thermarover
