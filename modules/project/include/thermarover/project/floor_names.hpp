#pragma once

#include "thermarover/project/project.hpp"

#include <map>

namespace thermarover {

/// By their ids.
inline std::map<std::string, std::string> floorNamesOf(const Project& project) {
    std::map<std::string, std::string> names;
    for (const Floor& floor : project.floors) {
        names[floor.id] = floor.name;
    }
    return names;
}

} // namespace thermarover
