#pragma once

#include "thermarover/project/project.hpp"

namespace thermarover {

/// After an edit of the lanes: a new lane that ends in a doorway has that door's width, and what is entered for one
/// lane of a door holds for its others. An entrance in a doorway is joined to the room behind it.
void settleDoorLanes(const Project& before, Project& after);

} // namespace thermarover
