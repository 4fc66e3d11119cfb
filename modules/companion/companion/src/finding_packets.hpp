#pragma once

#include "thermarover/companion/packet.hpp"
#include "thermarover/project/project.hpp"

/// What an inspector is told of a finding.
namespace thermarover::companion {

/// The findings of a scan that are not dismissed, in the scene's frame.
Json findingsToJson(const Project& project, const Scan& scan, const Pose3& sceneFromScan);

/// The thermogram that shows it best, as bytes of red, green and blue, with its outline in pixels. Its width is zero if
/// there is none.
std::string thermogramPacket(const Project& project, const Scan& scan, int number);

} // namespace thermarover::companion
