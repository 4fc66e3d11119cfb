#pragma once

#include "thermarover/project/project.hpp"
#include "thermarover/routing/instructions.hpp"

namespace thermarover {

inline FloorNames floorNamesOf(const Project& project) {
    FloorNames names;
    for (const Floor& floor : project.floors) {
        names[floor.id] = {floor.name, floor.elevation};
    }
    return names;
}

} // namespace thermarover
