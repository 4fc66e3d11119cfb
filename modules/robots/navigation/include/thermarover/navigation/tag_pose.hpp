#pragma once

#include "thermarover/markers/marker_map.hpp"
#include "thermarover/markers/tag_detection.hpp"
#include "thermarover/thermal/camera.hpp"

/// A tag's frame has, seen from the front, x to the right, y down and z into the paper.
namespace thermarover {

/// In the tag's frame, and in the order of a sighting's corners.
std::array<Point3, 4> tagCorners(double size);

/// T_floor_tag of a marker that hangs where the map says, with the floor at z = 0.
Pose3 poseOf(const Marker& marker, const MarkerOptions& options);

struct TagPose {
    Pose3 T_camera_tag;
    double rms = 0; ///< The reprojection error, in pixels.
};

/// A square has two poses that look nearly the same, tilted either way. The better comes first.
std::array<TagPose, 2> tagPoses(const TagSighting& sighting, const Camera& camera, double size);

/// Whether they differ, and the image does not tell which it is.
bool isAmbiguous(const std::array<TagPose, 2>& poses);

} // namespace thermarover
