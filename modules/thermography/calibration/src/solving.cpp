#include "thermarover/calibration/calibration.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <fmt/format.h>
#include <opencv2/calib3d.hpp>

namespace thermarover {
namespace calibration {
namespace {

using Correspondences = std::vector<std::pair<Point3, Point2>>;

/// Zhang's calibration, as OpenCV has it. Points that are not in one plane need a lens to start from.
struct LensFit {
    LensFit(const std::vector<std::vector<cv::Point3f>>& points, const std::vector<std::vector<cv::Point2f>>& pixels,
            cv::Size size, const Camera& start = {}) {
        cv::Matx33d matrix(start.fx, 0, start.cx, 0, start.fy, start.cy, 0, 0, 1);
        std::vector terms(start.distortion.begin(), start.distortion.end());
        std::vector<cv::Mat> turns;
        std::vector<double> deviations;
        // Few pixels do not hold the third radial term in place, nor tell the tangential ones from a shift of the
        // centre.
        constexpr int leastPixelsForFullModel = 600;
        int flags = 0;
        if (std::max(size.width, size.height) < leastPixelsForFullModel) {
            flags |= cv::CALIB_FIX_K3 | cv::CALIB_ZERO_TANGENT_DIST;
        }
        if (start.isKnown()) {
            flags |= cv::CALIB_USE_INTRINSIC_GUESS;
        }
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

/// Perspective-n-point by SQPnP, refined by Levenberg-Marquardt. The reprojection error is infinite if there is no
/// pose.
CameraPose solvePnp(std::span<const std::pair<Point3, Point2>> pairs, const Camera& camera) {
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
        if (seen[2] > 0) {
            squares += std::pow(distance(camera.pixelOf(seen), pixel), 2);
        } else {
            squares = infinity;
        }
    }
    return {T_camera_scan.inverse(), camera, std::sqrt(squares / static_cast<double>(pairs.size()))};
}

/// For a camera that is not known: tries fields of view from 5 to 130 degrees, in quarters of a degree.
CameraPose solvePnpAndFocalLength(std::span<const std::pair<Point3, Point2>> pairs, int width, int height) {
    CameraPose best{.rms = infinity};
    for (int quarters = 4 * 5; quarters < 4 * 130; ++quarters) {
        const CameraPose pose = solvePnp(pairs, Camera::ofFieldOfView(quarters / 4.0, width, height));
        if (pose.rms < best.rms) {
            best = pose;
        }
    }
    return best;
}

/// `turned` takes the board to be upside down.
Correspondences correspondencesOf(const std::pair<Pose3, Polyline>& view, const Pattern& pattern, bool turned) {
    const auto& [T_scan_board, pixels] = view;
    const Pose3 T_scan_pattern = T_scan_board * Pose3::about(2, turned ? std::numbers::pi : 0);
    const std::vector<Point3> points = pattern.points();
    Correspondences correspondences;
    for (std::size_t index = 0; index < points.size(); ++index) {
        correspondences.emplace_back(T_scan_pattern * points[index], pixels[index]);
    }
    return correspondences;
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
    const calibration::LensFit fit(std::vector(views.size(), board), pixels, {width, height});
    double tilt = 0;
    for (const Vector3d& normal : fit.normals) {
        tilt = std::max(tilt, normal.cross(fit.normals.front()).norm());
    }
    // Parallel boards fit any focal length, whatever deviation is reported for it.
    constexpr double greatestFocalDeviation = 0.1; // Of the focal length.
    constexpr double leastTilt = radians(10);
    if (!(fit.focalDeviation < greatestFocalDeviation * fit.lens.camera.fx) || tilt < std::sin(leastTilt)) {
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
    Correspondences agreeing;
    for (const bool firstTurned : {false, true}) {
        const Pose3 guess = solvePnp(correspondencesOf(views.front(), pattern, firstTurned), camera).T_scan_camera;
        Correspondences all;
        for (const auto& view : views) {
            const auto angleFromGuess = [&](bool turned) {
                return (guess.inverse() * solvePnp(correspondencesOf(view, pattern, turned), camera).T_scan_camera)
                    .angle();
            };
            const Correspondences chosen =
                correspondencesOf(view, pattern, angleFromGuess(true) < angleFromGuess(false));
            all.insert(all.end(), chosen.begin(), chosen.end());
        }
        if (const CameraPose joint = solvePnp(all, camera); joint.rms < best.rms) {
            best = joint;
            agreeing = all;
        }
    }
    constexpr double greatestAngularError = 0.03; // Radians. More is a mismatch of views, not noise.
    if (best.rms > greatestAngularError * camera.fx) {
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
    return solvePnp(agreeing, LensFit({points}, {pixels}, {width, height}, camera).lens.camera);
}

CameraPose poseOfPixels(std::span<const std::pair<Point3, Point2>> pairs, const Camera& camera, int width, int height) {
    using namespace calibration;
    // Points whose spread across is under this share of their spread along lie in a line, or in a plane.
    constexpr double leastSpreadRatio = 0.02;
    constexpr double greatestError = 0.04; // Of the image's longer side.
    Moments spread;
    for (const auto& pair : pairs) {
        spread.add(vectorOf(offsetFrom(pairs.front().first, pair.first)));
    }
    const std::size_t needed = camera.isKnown() ? 4 : 5;
    if (pairs.size() < needed || spread.fit().deviations[1] <= leastSpreadRatio * spread.fit().deviations[2]) {
        throw InputError("the point pairs do not fix a pose",
                         fmt::format("Give {} or more that do not lie in a line.", needed));
    }
    if (!camera.isKnown() && spread.fit().deviations[0] < leastSpreadRatio * spread.fit().deviations[2]) {
        throw InputError("points on one wall do not tell the focal length of this camera",
                         "Add one that is off that wall, or calibrate the camera.");
    }
    CameraPose best;
    if (camera.isKnown()) {
        best = solvePnp(pairs, camera);
    } else {
        best = solvePnpAndFocalLength(pairs, width, height);
    }
    if (!(best.rms < greatestError * std::max(width, height))) {
        throw InputError("no camera sees these points at these pixels",
                         "Check that both were picked in the same order.");
    }
    return best;
}

} // namespace thermarover
