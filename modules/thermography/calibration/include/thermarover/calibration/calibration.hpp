#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/grid.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/thermal/camera.hpp"

/// A camera's lens, its place on a scanner, and the pose of a hand-held picture (docs/thermography.md).
namespace thermarover {

/// A grid of bulbs, or of a chessboard's inner corners, in the middle of a board.
struct Pattern {
    enum class Kind { Bulbs, Chessboard };

    Kind kind = Kind::Bulbs;
    int columns = 5;
    int rows = 6;
    double pitch = 0.1;

    /// Row by row in the board's frame: x along a row, y down the columns, z away from the camera.
    std::vector<Point3> points() const;
};

/// The pattern's pixels in the order of its points, or turned half round. Empty if it is not all there.
Polyline findPattern(const Grid<float>& image, const Pattern& pattern);

struct Lens {
    Camera camera;
    double rms = 0; ///< Pixels.
};

/// Throws NoSolution for fewer than three views, or views that leave the focal length in doubt.
Lens calibrateLens(std::span<const Polyline> views, const Pattern& pattern, int width, int height);

/// T_scan_board of a board that stands free within 6 m of the scanner, or the same turned half round its z.
/// `size` is along the board's x and y.
std::optional<Pose3> findBoard(const PointCloud& scan, Point2 size, const Progress& progress = {});

struct CameraPose {
    Pose3 T_scan_camera;
    Camera camera;
    double rms = 0; ///< Pixels.
};

/// From the board's pose in a scan and its pattern in an image, for each of three or more views. The lens is refined
/// too.
CameraPose calibrateMount(std::span<const std::pair<Pose3, Polyline>> views, const Pattern& pattern,
                          const Camera& camera, int width, int height);

/// From four or more points of a scan and their pixels. With five or more, the focal length of a camera that is not
/// known is found too. Throws InputError if they are too few or lie in a line.
CameraPose poseOfPixels(std::span<const std::pair<Point3, Point2>> pairs, const Camera& camera, int width, int height);

/// From as few as two corners of a building and their pixels. What they leave open stays near `guess`: first of all the
/// camera's height and that it was held level. z is up. Throws InputError if no such camera sees them there.
CameraPose poseOfCorners(std::span<const std::pair<Point3, Point2>> pairs, const CameraPose& guess, bool lensIsKnown);

} // namespace thermarover
