#pragma once

#include "thermarover/extension/formats.hpp"
#include "thermarover/project/project.hpp"

/// From files to a project's floors. Here and in the other jobs, a function that throws may leave the project that it
/// was given half changed; the window and the command line both work on a copy.
namespace thermarover {

/// The height that a floor is taken to lie above the one below.
inline constexpr double usualStoreyHeight = 3.5;

/// Reads a plan that has some free space, or a network file. A picture that belongs to a ROS map is read as that map.
PlanFile openPlan(const std::filesystem::path& file, const PlanReadOptions& options = {},
                  const Progress& progress = {});

/// Throws InputError, naming `file`, if the plan's scale is not known.
void requireScale(const PlanFile& plan, const std::filesystem::path& file);

/// Whether the file is lanes for one floor and no plan, so that it can be laid over a floor that has one.
bool isLanesOnly(const PlanFile& file);

/// Puts the file's floors and lanes above those of the project, and returns the id of the first.
std::string addFloors(Project& project, const PlanFile& file, const std::string& name);

/// Gives a floor the file's plan, and the file's lanes in place of its own if there are any. A revised plan is lined
/// up with the old one, so that names, tasks and markers stay in their rooms. Says how, or why not.
Warnings replaceFloor(Project& project, const std::string& floor, const PlanFile& file);

/// Adds a copy of a floor, with its marks and its network, above the top floor, and returns its id. The copy has no
/// exits, and its lifts and stairs are joined to those at the same places below.
std::string copyFloor(Project& project, const std::string& floor, const std::string& name);

/// A project, or a plan or network file as a project that has not been saved.
Project openAsProject(const std::filesystem::path& path, Account& account, const Progress& progress = {});

/// Finds a floor by its id or name. An empty one stands for the only floor. Throws InputError if there is none.
const Floor& floorCalled(const Project& project, std::string_view name);
Floor& floorCalled(Project& project, std::string_view name);

void removeFloor(Project& project, const std::string& floor);

/// Also keeps the floors in order, and gives the lanes between them their new lengths.
void setElevation(Project& project, const std::string& floor, double elevation);

/// Moves a floor with all that is on it, so that the first point of each pair comes to lie on the second.
/// One pair shifts it; more also turn it. Returns how far apart the pairs then are at most.
double alignFloor(Project& project, const std::string& floor, const std::vector<std::pair<Point2, Point2>>& pairs);

/// Adds a brush stroke or a keep-out zone whose points are in the map frame.
void addMark(Project& project, const std::string& floor, PlanMark mark);

/// Takes back the latest mark at a point of the map. False if there is none.
bool removeMarkAt(Project& project, const std::string& floor, Point2 point);

} // namespace thermarover
