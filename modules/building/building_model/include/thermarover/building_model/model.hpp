#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/network/network.hpp"

#include <optional>
#include <string>
#include <vector>

/// The parts of a building information model (BIM) that floor plans are made from, in metres and in its own frame.
namespace thermarover::bim {

struct Vertex {
    Point2 position;
    double height = 0;
};

/// A polygon of an element's surface. Rings that lie inside another are holes.
struct Face {
    std::vector<std::vector<Vertex>> rings;
};

enum class ElementKind {
    Space,
    Wall,
    Column,
    Glazing, ///< A window, or a part of a curtain wall.
    Door,
    Opening, ///< The hole that is cut out of a wall or a slab.
    Slab,
    StairFlight,
    RampFlight,
    StairLanding, ///< Also the stringers of stairs, and the landings of ramps.
    Lift,
    Equipment, ///< Something to inspect, such as a radiator.
    Furniture  ///< Also railings and sanitary fittings.
};

/// What a model may say about a door besides its shape.
struct DoorFacts {
    std::optional<double> overallWidth;
    std::optional<double> clearWidth;
    std::optional<double> liningThickness;
    DoorOperation operation = DoorOperation::Unknown;
    std::optional<bool> automatic;
    bool fireExit = false;
};

struct Element {
    ElementKind kind = ElementKind::Space;
    std::string globalId;
    std::string name;          ///< Of a space, this is its number.
    std::string longName;      ///< Of a space. Of equipment, what it is in ordinary words.
    std::optional<int> storey; ///< The index of the storey that holds it.
    std::string host;          ///< The GlobalId of an opening's wall or slab, or of a door's or window's opening.
    Point2 axis{1, 0};         ///< The direction of its own x axis, which runs along a wall and across a doorway.
    std::vector<Face> faces;   ///< Openings are not cut out of them.
    DoorFacts door;
};

struct Storey {
    std::string name;
    double elevation = 0;
    double elevationInBuilding = 0; ///< Above the building's own zero, which is usually its entrance.
};

struct Model {
    std::vector<Storey> storeys;
    std::vector<Element> elements;
    Warnings warnings; ///< What its reader left out.
};

/// The model as bytes, and back. They pass from one process to another, and are never stored.
std::string packModel(const Model& model);
Model unpackModel(std::string_view bytes);

} // namespace thermarover::bim
