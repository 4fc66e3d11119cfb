#pragma once

#include "thermarover/architect_plans/lettering.hpp"
#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/progress.hpp"

#include <optional>

/// Drawings that come as lines, as from a CAD program. Lengths are in the drawing's own unit.
namespace thermarover {

enum class LayerRole {
    Walls,     ///< Its lines stop a robot, except for door swings.
    Openings,  ///< Doors and windows: they close the building to the outside, but no way within it.
    Hidden,    ///< Only its text counts.
    Obstacles, ///< Furniture and the like, which is in a robot's way but divides no room.
    Windows,   ///< Glazing, which closes a room as a wall does.
    Mixed      ///< Each line is judged by its shape, as in a picture.
};
inline constexpr EnumNames<LayerRole, 6> layerRoleNames{
    {"walls", "openings", "hidden", "obstacles", "windows", "mixed"}};

/// Part of a circle, anticlockwise from `start` by `sweep` radians; a negative sweep runs clockwise.
struct CircularArc {
    Point2 centre;
    double radius = 0;
    double start = 0;
    double sweep = 0;

    Point2 pointAt(double share) const { return centre + directionAt(start + share * sweep) * radius; }
    Polyline points() const;
};

/// A named block, where it is placed.
struct DrawingSymbol {
    std::string name;
    Point2 centre;
};

/// Shapes that are alike, and so have one role: a CAD layer, or all that a PDF draws with one pen.
struct DrawingLayer {
    std::string name;
    std::vector<Polyline> lines;
    std::vector<CircularArc> arcs;
    std::vector<Lettering> texts;
    bool switchedOff = false;
    LayerRole role = LayerRole::Hidden;
    std::vector<std::vector<Polyline>> areas; ///< Filled or hatched, each as rings. Those inside another are holes.
    std::vector<DrawingSymbol> symbols;
    bool dashed = false;
    bool named = true; ///< False if `name` only describes how its lines look.
    double weight = 0; ///< The width of its pen; 0 if that is not known.
    int grey = 0;      ///< Of its colour, from 0 for black to 255 for white.
};

/// What the name of a layer or a block says that it holds, in the words of several languages and of the usual layer
/// standards. Nothing if it tells nothing.
std::optional<LayerRole> roleByName(std::string_view name);

/// Sets each layer's role by its name alone, which is enough to find the drawing's unit.
void guessLayerRoles(std::vector<DrawingLayer>& layers);

/// Sets each layer's role by its name and, where that tells nothing, by what is drawn on it.
void judgeLayerRoles(std::vector<DrawingLayer>& layers, double metresPerUnit);

/// Takes out what lies wholly outside a box, and cuts the lines that cross its edge.
void cropLayers(std::vector<DrawingLayer>& layers, const Box2& box);

/// The box round all that may be walls, without strays far away from the rest.
Box2 wallBounds(const std::vector<DrawingLayer>& layers);

/// Whether `metresPerUnit` gives a building of a size that buildings have.
bool isPlausibleUnit(const std::vector<DrawingLayer>& layers, double metresPerUnit);

/// Whether the drawing itself speaks against a unit: by the building's size, by its doors, or because it would be a
/// vast building in which nothing is small. A template's unit is often left as it was.
bool contradictsUnit(const std::vector<DrawingLayer>& layers, double metresPerUnit);

struct DrawingUnit {
    const char* name;
    double metres;
};

/// The usual unit in which the door swings are as wide as doors; without any, in which the building has a usual size.
DrawingUnit guessUnit(const std::vector<DrawingLayer>& layers);

/// Draws the layers as a plan whose map frame is the drawing's own. Throws InputError if no layer holds walls.
FloorPlan planOfLayers(const std::vector<DrawingLayer>& layers, double metresPerUnit, const Progress& progress = {});
/// The same, and says what it guessed.
FloorPlan planOfLayers(const std::vector<DrawingLayer>& layers, double metresPerUnit, Warnings& warnings,
                       const Progress& progress = {});

} // namespace thermarover
