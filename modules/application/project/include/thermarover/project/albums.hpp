#pragma once

#include "thermarover/project/project.hpp"

/// A round takes hundreds of images, and a project gains a round a night. So the images of old rounds are put away in
/// albums, which are read only when a report or a finding needs them. `shotsOf` finds them in either place.
namespace thermarover {

/// Puts away the images of all but the latest rounds.
void putAwayOldImages(Project& project);

/// Brings a scan's images back into the project's list, where they can be looked through and changed.
void takeOutImages(Project& project, const std::string& scanId);

/// Those in albums included.
std::size_t imageCount(const Project& project);

} // namespace thermarover
