#pragma once

#include "geometry.hpp"

class IfcDoor;

namespace thermarover::ifc {

/// From the door's own attributes and properties, and else from those of its type.
bim::DoorFacts factsOf(const IfcDoor& door, const Geometry& geometry);

} // namespace thermarover::ifc
