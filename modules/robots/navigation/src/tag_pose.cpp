#include "thermarover/navigation/tag_pose.hpp"

#include "thermarover/spatial/algebra.hpp"

#include <opencv2/calib3d.hpp>

namespace thermarover {

std::array<Point3, 4> tagCorners(double size) {
    const double half = size / 2;
    return {{{-half, half, 0}, {half, half, 0}, {half, -half, 0}, {-half, -half, 0}}};
}

Pose3 poseOf(const Marker& marker, const MarkerOptions& options) {
    // A tag has the axes of a camera that looks at it.
    const auto [x, y] = marker.position;
    const double heading = marker.facing + radians(180);
    if (marker.mounting == Mounting::Ceiling) {
        return cameraLooking({x, y, options.ceilingHeight}, heading, radians(90));
    }
    return cameraLooking({x, y, options.wallHeight}, heading, 0);
}

std::array<TagPose, 2> tagPoses(const TagSighting& sighting, const Camera& camera, double size) {
    const std::array<Point3, 4> corners = tagCorners(size);
    std::vector<cv::Point3d> points;
    std::vector<cv::Point2d> rays;
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        const Point3 ray = camera.rayOf(sighting.corners[corner]);
        points.emplace_back(corners[corner][0], corners[corner][1], 0);
        rays.emplace_back(ray[0], ray[1]);
    }
    // libapriltag works both out too, but Debian's exports only the function that picks one.
    std::vector<cv::Vec3d> rotations;
    std::vector<cv::Vec3d> translations;
    cv::solvePnPGeneric(points, rays, cv::Matx33d::eye(), cv::noArray(), rotations, translations, false,
                        cv::SOLVEPNP_IPPE);
    std::array<TagPose, 2> poses{{{.rms = infinity}, {.rms = infinity}}};
    for (std::size_t which = 0; which < std::min(rotations.size(), poses.size()); ++which) {
        const Vector3d axis(rotations[which].val);
        const Pose3 pose = poseOf(Eigen::Translation3d(Vector3d(translations[which].val)) *
                                  Eigen::AngleAxisd(axis.norm(), axis.normalized()));
        double squares = 0;
        for (std::size_t corner = 0; corner < corners.size(); ++corner) {
            squares += std::pow(distance(camera.pixelOf(pose * corners[corner]), sighting.corners[corner]), 2);
        }
        poses[which] = {pose, std::sqrt(squares / 4)};
    }
    if (poses[1].rms < poses[0].rms) {
        std::swap(poses[0], poses[1]);
    }
    return poses;
}

bool isAmbiguous(const std::array<TagPose, 2>& poses) {
    constexpr double cornerNoise = 0.3; // Pixels.
    constexpr double leastDifference = radians(3);
    return poses[1].rms < 2 * poses[0].rms + cornerNoise &&
           (poses[0].T_camera_tag.inverse() * poses[1].T_camera_tag).angle() > leastDifference;
}

} // namespace thermarover
