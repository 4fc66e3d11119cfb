#pragma once

#include "thermarover/project/project.hpp"

/// Mending the rooms that were found. Building the network again keeps all of it. Rooms are given by their ids.
namespace thermarover {

/// Makes one room of several on a floor, with the id and the name of the first. Throws InputError if they do not
/// adjoin.
void mergeRooms(Project& project, const std::vector<std::string>& rooms);

/// Cuts a room along the line through two points, and returns the id of the new part.
std::string splitRoom(Project& project, const std::string& room, Point2 start, Point2 end);

/// Makes a room of a polygon, which it takes from the rooms that lie there, and returns its id. A room that the polygon
/// mostly agrees with is given the new outline instead.
std::string outlineRoom(Project& project, const std::string& floor, const Polyline& corners);

/// Its place stays in the network, without a name.
void deleteRoom(Project& project, const std::string& room);

void renameRoom(Network& network, const std::string& room, const std::string& name);

/// An ignored room is in no round of all rooms, and is no problem if it cannot be reached. Its task is dropped.
void ignoreRoom(Project& project, const std::string& room, bool ignored);

/// Whether a room's name, number, use or department holds each word of `search`, in any letter case.
bool matchesSearch(const Room& room, std::string_view search);

} // namespace thermarover
