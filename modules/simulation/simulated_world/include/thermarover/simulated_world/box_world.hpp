#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/grid.hpp"
#include "thermarover/thermal/camera.hpp"

#include <functional>

namespace thermarover {

/// A plan whose solid pixels, and all that is beyond its edges, are walls of endless height.
struct Extrusion {
    Grid<char> solid;
    double resolution = 0;
    Pose2 T_world_grid; ///< Of its lower-left corner.

    /// The distance to the first wall, in multiples of `direction`, if that is less than `limit`.
    std::optional<double> cast(Point2 start, Point2 direction, double limit) const;
};

/// Solid boxes along the axes, and walls, for simulated sensors to look at.
struct BoxWorld {
    struct Hit {
        double distance = 0;
        int face = 0; ///< Six for each box: its least x, its greatest x, then y and z. Walls come after.
    };

    std::vector<Box3> solids;
    std::optional<Extrusion> walls;

    /// Adds the floor, ceiling and four walls round a space.
    void enclose(const Box3& space);

    /// The first face that a ray from outside all solids meets. `direction` is a unit vector.
    std::optional<Hit> cast(const Point3& start, const Point3& direction) const;
};

struct ScannerOptions {
    std::size_t rays = 100'000;
    double noise = 0.003; ///< The standard deviation of a range, in metres.
    std::uint64_t seed = 1;
};

/// What a scanner that looks evenly in all directions measures, in its own frame. `faces` gets the face that each point
/// lies on.
PointCloud simulatedScan(const BoxWorld& world, const Pose3& T_world_scanner, const ScannerOptions& options = {},
                         std::vector<int>* faces = nullptr);

struct ImagerOptions {
    Camera camera;
    int width = 160;
    int height = 120;
    double noise = 0;
    std::uint64_t seed = 1;
};

/// Each pixel is the mean of `valueAt` at four points within it, so one at an edge mixes two surfaces as a real one
/// does.
Grid<float> simulatedImage(const BoxWorld& world, const Pose3& T_world_camera, const ImagerOptions& options,
                           const std::function<double(const Point3& point, int face)>& valueAt);

} // namespace thermarover
