#include "thermarover/companion/marker_sight.hpp"

#include "thermarover/navigation/tag_pose.hpp"

namespace thermarover {
namespace {

bool standsAt(const Marker& marker, const Pose3& T_floor_camera, const MarkerMap& map) {
    constexpr double reach = 2;
    constexpr double doubt = 0.25;
    const Point2 place{T_floor_camera.translation[0], T_floor_camera.translation[1]};
    const double away = distance(place, marker.anchor);
    return away < reach + distance(marker.anchor, marker.position) &&
           std::ranges::none_of(map.markers, [&](const Marker& other) {
               return other.floor == marker.floor && distance(place, other.anchor) < away - doubt;
           });
}

} // namespace

std::optional<MarkerSight> sightOf(std::span<const TagSighting> tags, int width, int height, bool front,
                                   const MarkerMap& map, const MarkerOptions& options) {
    const Camera camera = Camera::ofFieldOfView(phoneFieldOfView, width, height);
    std::optional<MarkerSight> best;
    std::pair<bool, double> bestRank{true, infinity};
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
        if (const std::pair rank(!isAt, distance(poses[0].T_camera_tag.translation, {})); rank < bestRank) {
            // The image's rows stay level however the phone is tilted, which its axis does not.
            const Point3 right = cameraOf(poses[0]).rotate({front ? -1.0 : 1.0, 0, 0});
            best = {tag.id, std::atan2(right[0], -right[1]), isAt};
            bestRank = rank;
        }
    }
    return best;
}

} // namespace thermarover
