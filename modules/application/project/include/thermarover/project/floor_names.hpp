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

/// The id itself if there is no such floor.
inline std::string nameOfFloor(const Project& project, const std::string& id) {
    if (const Floor* floor = project.findFloor(id)) {
        return floor->name;
    }
    return id;
}

inline std::string nameOfFloor(const Project& project, const Barrier& barrier) {
    const std::string& node = barrier.lanes.empty() ? barrier.node : barrier.lanes.front().first;
    return nameOfFloor(project, project.network.findNode(node)->floor);
}

} // namespace thermarover
