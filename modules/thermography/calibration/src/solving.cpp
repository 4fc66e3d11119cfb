#include "thermarover/calibration/calibration.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <fmt/format.h>
#include <opencv2/calib3d.hpp>

namespace thermarover {
namespace calibration {
namespace {

using Sightings = std::vector<std::pair<Point3, Point2>>;

/// Zhang's calibration, as OpenCV has it. Points that are not in one plane need a lens to start from.
struct Fit {
    Fit(const std::vector<std::vector<cv::Point3f>>& points, const std::vector<std::vector<cv::Point2f>>& pixels,
        cv::Size size, const Camera& start = {}) {
        cv::Matx33d matrix(start.fx, 0, start.cx, 0, start.fy, start.cy, 0, 0, 1);
        std::vector terms(start.distortion.begin(), start.distortion.end());
        std::vector<cv::Mat> turns;
        std::vector<double> deviations;
        // Few pixels do not hold the third radial term in place, nor tell the tangential ones from a shift of the
        // centre.
        const int flags =
            (std::max(size.width, size.height) < 600 ? cv::CALIB_FIX_K3 | cv::CALIB_ZERO_TANGENT_DIST : 0) |
            (start.isKnown() ? cv::CALIB_USE_INTRINSIC_GUESS : 0);
        lens.rms = cv::calibrateCamera(points, pixels, size, matrix, terms, turns, cv::noArray(), deviations,
                                       cv::noArray(), cv::noArray(), flags);
        lens.camera = {
            matrix(0, 0), matrix(1, 1), matrix(0, 2), matrix(1, 2), {terms[0], terms[1], terms[2], terms[3], terms[4]}};
        focalDeviation = deviations.front();
        for (const cv::Mat& turn : turns) {
            const Vector3d axis(turn.ptr<double>());
            normals.emplace_back(Eigen::AngleAxisd(axis.norm(), axis.normalized()) * Vector3d::UnitZ());
        }
    }

    Lens lens;
    double focalDeviation = 0;
    std::vector<Vector3d> normals; ///< Of the board in each view.
};

/// With an infinite error if there is none.
CameraPose solvedPose(std::span<const std::pair<Point3, Point2>> pairs, const Camera& camera) {
    const Pose3 T_scan_local{.translation = pairs.front().first};
    std::vector<cv::Point3d> points;
    std::vector<cv::Point2d> rays;
    for (const auto& [point, pixel] : pairs) {
        const auto [x, y, z] = T_scan_local.inverse() * point;
        points.emplace_back(x, y, z);
        rays.emplace_back(camera.rayOf(pixel)[0], camera.rayOf(pixel)[1]);
    }
    cv::Vec3d turn;
    cv::Vec3d shift;
    try {
        if (!cv::solvePnP(points, rays, cv::Matx33d::eye(), {}, turn, shift, false, cv::SOLVEPNP_SQPNP)) {
            return {.rms = infinity};
        }
        cv::solvePnPRefineLM(points, rays, cv::Matx33d::eye(), {}, turn, shift);
    } catch (const cv::Exception&) {
        return {.rms = infinity};
    }
    const Vector3d axis(turn.val);
    const Pose3 T_camera_scan =
        poseOf(Eigen::Translation3d(Vector3d(shift.val)) * Eigen::AngleAxisd(axis.norm(), axis.normalized())) *
        T_scan_local.inverse();
    double squares = 0;
    for (const auto& [point, pixel] : pairs) {
        const Point3 seen = T_camera_scan * point;
        squares += seen[2] > 0 ? std::pow(distance(camera.pixelOf(seen), pixel), 2) : infinity;
    }
    return {T_camera_scan.inverse(), camera, std::sqrt(squares / static_cast<double>(pairs.size()))};
}

Sightings sightingsOf(const std::pair<Pose3, Polyline>& view, const Pattern& pattern, bool turned) {
    Sightings sightings;
    for (const Point3& point : pattern.points()) {
        sightings.emplace_back(view.first * Pose3::about(2, turned ? std::numbers::pi : 0) * point,
                               view.second[sightings.size()]);
    }
    return sightings;
}

} // namespace
} // namespace calibration

Lens calibrateLens(std::span<const Polyline> views, const Pattern& pattern, int width, int height) {
    if (views.size() < 3) {
        throw NoSolution(
            fmt::format("the pattern was found in {}, and three are needed", counted(views.size(), "image")),
            "Check its kind and its numbers of columns and rows, and that all of it is in view.");
    }
    std::vector<cv::Point3f> board;
    for (const auto& [x, y, z] : pattern.points()) {
        board.emplace_back(cv::Point3d(x, y, z));
    }
    std::vector<std::vector<cv::Point2f>> pixels;
    for (const Polyline& view : views) {
        std::transform(view.begin(), view.end(), std::back_inserter(pixels.emplace_back()),
                       [](Point2 pixel) { return cv::Point2d(pixel.x, pixel.y); });
    }
    const calibration::Fit fit(std::vector(views.size(), board), pixels, {width, height});
    double tilt = 0;
    for (const Vector3d& normal : fit.normals) {
        tilt = std::max(tilt, normal.cross(fit.normals.front()).norm());
    }
    if (!(fit.focalDeviation < 0.1 * fit.lens.camera.fx) || tilt < std::sin(radians(10))) {
        throw NoSolution("these images leave the focal length in doubt",
                         "Add some in which the board is tilted in different ways.");
    }
    return fit.lens;
}

CameraPose calibrateMount(std::span<const std::pair<Pose3, Polyline>> views, const Pattern& pattern,
                          const Camera& camera, int width, int height) {
    using namespace calibration;
    if (views.size() < 3) {
        throw NoSolution(fmt::format("the board was found in both scan and image for {}, and three are needed",
                                     counted(views.size(), "view")),
                         "Check the board's size, and stand it clear of walls.");
    }
    // Neither sensor can tell which way up the board is. One view fits either way; all together fit only one.
    CameraPose best{.rms = infinity};
    Sightings agreeing;
    for (const bool firstTurned : {false, true}) {
        const Pose3 guess = solvedPose(sightingsOf(views.front(), pattern, firstTurned), camera).T_scan_camera;
        Sightings all;
        for (const auto& view : views) {
            const auto misfit = [&](bool turned) {
                return (guess.inverse() * solvedPose(sightingsOf(view, pattern, turned), camera).T_scan_camera).angle();
            };
            const Sightings chosen = sightingsOf(view, pattern, misfit(true) < misfit(false));
            all.insert(all.end(), chosen.begin(), chosen.end());
        }
        if (const CameraPose joint = solvedPose(all, camera); joint.rms < best.rms) {
            std::tie(best, agreeing) = std::tie(joint, all);
        }
    }
    if (best.rms > 0.03 * camera.fx) {
        throw NoSolution("the scans and the images do not agree on where the board stood",
                         "Give them in the same order, and do not turn the camera between them.");
    }
    // The scans make one deep target of all the boards, which tells a shift of the image's centre from a turn better.
    std::vector<cv::Point3f> points;
    std::vector<cv::Point2f> pixels;
    for (const auto& [point, pixel] : agreeing) {
        const auto [x, y, z] = best.T_scan_camera.inverse() * point;
        points.emplace_back(cv::Point3d(x, y, z));
        pixels.emplace_back(cv::Point2d(pixel.x, pixel.y));
    }
    return solvedPose(agreeing, Fit({points}, {pixels}, {width, height}, camera).lens.camera);
}

CameraPose poseOfPixels(std::span<const std::pair<Point3, Point2>> pairs, const Camera& camera, int width, int height) {
    using namespace calibration;
    Moments spread;
    for (const auto& pair : pairs) {
        spread.add(vectorOf(offsetFrom(pairs.front().first, pair.first)));
    }
    const std::size_t needed = camera.isKnown() ? 4 : 5;
    if (pairs.size() < needed || spread.fit().deviations[1] <= 0.02 * spread.fit().deviations[2]) {
        throw InputError("the point pairs do not fix a pose",
                         fmt::format("Give {} or more that do not lie in a line.", needed));
    }
    if (!camera.isKnown() && spread.fit().deviations[0] < 0.02 * spread.fit().deviations[2]) {
        throw InputError("points on one wall do not tell the focal length of this camera",
                         "Add one that is off that wall, or calibrate the camera.");
    }
    CameraPose best = camera.isKnown() ? solvedPose(pairs, camera) : CameraPose{.rms = infinity};
    for (int quarter = 20; quarter < 520 && !camera.isKnown(); ++quarter) {
        const CameraPose pose = solvedPose(pairs, Camera::ofFieldOfView(quarter / 4.0, width, height));
        best = pose.rms < best.rms ? pose : best;
    }
    if (!(best.rms < 0.04 * std::max(width, height))) {
        throw InputError("no camera sees these points at these pixels",
                         "Check that both were picked in the same order.");
    }
    return best;
}

} // namespace thermarover
