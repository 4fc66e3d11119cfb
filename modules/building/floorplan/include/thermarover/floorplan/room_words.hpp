#pragma once

#include <string_view>

/// What the name of a room or of a drawing's block says about it, in several languages.
namespace thermarover {

bool namesToilet(std::string_view name);
/// The lift itself, and not its lobby or its machine room.
bool namesLift(std::string_view name);
bool namesStairs(std::string_view name);
/// A terrace, a porch or the like.
bool namesOutdoors(std::string_view name);
/// Any of the usual kinds of room.
bool namesRoom(std::string_view name);

} // namespace thermarover
