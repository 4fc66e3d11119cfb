#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover {

/// Whether a picture is drawn on white paper. A robot's map lies on the grey or black of unknown space.
bool looksLikeDrawing(const Grid<std::uint8_t>& picture);

enum class PictureKind {
    Map,        ///< A robot's map, to be taken as it is.
    Drawing,    ///< A drawing, each of whose lines is judged by its shape.
    SolidWalls, ///< A drawing whose walls are filled dark; no thin line within the building is a wall.
    LineWalls   ///< A drawing all of whose long lines are walls, the single ones too.
};
inline constexpr EnumNames<PictureKind, 4> pictureKindNames{{"map", "drawing", "solid-walls", "line-walls"}};

/// Makes a plan of a drawing's picture, which `plan.shades` holds at its true scale (docs/drawings.md). Walls, glazing
/// and furniture stay, doors are measured, and the outside becomes unknown space. The picture is kept as the backdrop.
FloorPlan cleanUpDrawing(FloorPlan plan, PictureKind kind = PictureKind::Drawing, const Progress& progress = {});
/// The same, and says what it guessed.
FloorPlan cleanUpDrawing(FloorPlan plan, PictureKind kind, Warnings& warnings, const Progress& progress = {});

} // namespace thermarover
