#include "thermarover/companion/marker_sight.hpp"

#include "thermarover/navigation/tag_pose.hpp"

namespace thermarover {
namespace {

/// Metres from a marker's anchor within which a traveller is at it, plus the marker's own distance from the anchor.
constexpr double arrivalRadius = 2;
/// Metres by which another marker must be nearer before the traveller is taken to be at that one.
constexpr double nearerMarkerMargin = 0.25;

bool standsAt(const Marker& marker, const Pose3& T_floor_camera, const MarkerMap& map) {
    const Point2 position{T_floor_camera.translation[0], T_floor_camera.translation[1]};
    const double away = distance(position, marker.anchor);
    const auto isNearer = [&](const Marker& other) {
        return other.floor == marker.floor && distance(position, other.anchor) < away - nearerMarkerMargin;
    };
    return away < arrivalRadius + distance(marker.anchor, marker.position) &&
           std::ranges::none_of(map.markers, isNearer);
}

/// The image's rows stay horizontal however the phone is tilted, so they give the heading. Its optical axis does not.
double headingOf(const Pose3& T_floor_camera, bool front) {
    const Point3 right = T_floor_camera.rotate({front ? -1.0 : 1.0, 0, 0});
    return std::atan2(right[0], -right[1]);
}

} // namespace

std::optional<MarkerSight> sightOf(std::span<const TagSighting> tags, int width, int height, bool front,
                                   const MarkerMap& map, const MarkerOptions& options) {
    const Camera camera = Camera::ofFieldOfView(phoneFieldOfView, width, height);
    std::optional<MarkerSight> best;
    double bestRange = infinity;
    for (const TagSighting& tag : tags) {
        const Marker* marker = findMarker(map, tag.id);
        const auto poses = tagPoses(tag, camera, options.size);
        if (marker == nullptr || !std::isfinite(poses[0].rms)) {
            continue;
        }
        const auto cameraOf = [&](const TagPose& pose) {
            return poseOf(*marker, options) * pose.T_camera_tag.inverse();
        };
        const bool isAt = standsAt(*marker, cameraOf(poses[0]), map) &&
                          (!isAmbiguous(poses) || standsAt(*marker, cameraOf(poses[1]), map));
        const double range = distance(poses[0].T_camera_tag.translation, {});

        // A marker at which the traveller stands wins over any other. Among equals, the nearest wins.
        const bool bestIsAt = best && best->isAt;
        if ((isAt && !bestIsAt) || (isAt == bestIsAt && range < bestRange)) {
            best = {tag.id, headingOf(cameraOf(poses[0]), front), isAt};
            bestRange = range;
        }
    }
    return best;
}

} // namespace thermarover
