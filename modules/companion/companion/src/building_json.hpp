#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover::companion {

/// What a visitor's map and choices are made of: floors, rooms, places, landmarks and profiles.
Json buildingToJson(const Project& project);

} // namespace thermarover::companion
