#pragma once

#include "thermarover/architect_plans/lettering.hpp"
#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/progress.hpp"

#include <optional>

/// Drawings that come as lines on named layers, as from a CAD program. Lengths are in the drawing's own unit.
namespace thermarover {

enum class LayerRole {
    Walls,    ///< Its lines stop a robot, except for door swings.
    Openings, ///< Doors and windows: they close the building to the outside, but no way within it.
    Hidden    ///< Only its text counts.
};
inline constexpr EnumNames<LayerRole, 3> layerRoleNames{{"walls", "openings", "hidden"}};

/// Part of a circle, anticlockwise from `start` by `sweep` radians; a negative sweep runs clockwise.
struct CircularArc {
    Point2 centre;
    double radius = 0;
    double start = 0;
    double sweep = 0;

    Point2 pointAt(double share) const { return centre + directionAt(start + share * sweep) * radius; }
    Polyline points() const;
};

struct DrawingLayer {
    std::string name;
    std::vector<Polyline> lines;
    std::vector<CircularArc> arcs;
    std::vector<Lettering> texts;
    bool switchedOff = false;
    LayerRole role = LayerRole::Hidden;
};

/// Sets each layer's role by its name, in the words of several languages and of the usual layer standards.
void guessLayerRoles(std::vector<DrawingLayer>& layers);

/// The box round the walls, without strays far away from the rest.
Box2 wallBounds(const std::vector<DrawingLayer>& layers);

/// Whether `metresPerUnit` gives a building of a size that buildings have.
bool isPlausibleUnit(const std::vector<DrawingLayer>& layers, double metresPerUnit);

struct DrawingUnit {
    const char* name;
    double metres;
};

/// The usual unit in which the door swings are as wide as doors; without any, in which the building has a usual size.
DrawingUnit guessUnit(const std::vector<DrawingLayer>& layers);

/// Draws the layers as a plan whose map frame is the drawing's own. Throws InputError if no layer holds walls.
FloorPlan planOfLayers(const std::vector<DrawingLayer>& layers, double metresPerUnit, const Progress& progress = {});

} // namespace thermarover
