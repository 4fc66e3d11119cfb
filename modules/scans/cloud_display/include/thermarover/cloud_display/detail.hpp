#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/spatial/cut.hpp"

#include <memory>
#include <stop_token>

/// Levels of detail: which of many millions of points are worth drawing. They need no index, so a scan shows at once.
namespace thermarover {

/// Clouds in one frame, whose origin lies among them so that single precision will do.
struct PointScene {
    struct Part {
        std::shared_ptr<const PointCloud> cloud;
        Pose3 T_scene_cloud;

        friend bool operator==(const Part&, const Part&) = default;
    };

    std::vector<Part> parts;
    Cut cut; ///< Only the points that it keeps are shown.

    /// The number of points, those that are cut away included.
    std::size_t size() const;
    friend bool operator==(const PointScene&, const PointScene&) = default;
};

struct ScenePoint {
    std::uint32_t part = 0;
    std::uint32_t point = 0;
    Offset3 position{};
    float light = 1; ///< The share of its colour that shading leaves.
};

/// About `count` points from all over the scene; all of them if there are no more.
std::vector<ScenePoint> spreadPoints(const PointScene& scene, std::size_t count);

/// A camera whose picture is a grid of square cells.
struct GridCamera {
    Offset3 eye{};
    std::array<Offset3, 3> axes{}; ///< Unit vectors to the right, down and ahead.
    float focalLength = 1;         ///< In cells.
    int columns = 0;
    int rows = 0;
    /// Boucheny's eye-dome lighting darkens what lies behind its surroundings. Unlike VTK's it passes over empty
    /// cells, so that the points of a sparse scan do not turn black.
    bool shaded = false;
    float nearest = 0; ///< The least depth that is seen.
    /// For an orthographic camera, the depth at which a perspective one would show things equally large.
    std::optional<float> orthographicDepth;

    /// The width of a cell at that depth.
    float cellAt(float depth) const { return orthographicDepth.value_or(depth) / focalLength; }
};

/// The nearest point in each cell, moved sideways to the cell's middle so that they leave no gaps. Drawn a cell wide,
/// they give the picture that all points would. Once asked to stop it returns nothing.
std::vector<ScenePoint> visiblePoints(const PointScene& scene, const GridCamera& camera,
                                      const std::stop_token& stop = {});

/// Where a ray first meets a face of one of the scene's meshes, with the vertex that is nearest.
std::optional<ScenePoint> meshHit(const PointScene& scene, const Offset3& start, const Offset3& direction);

/// Estimates the box round a scene's points, without the share `tail` of them at either end of each axis.
Box3 extentOf(const PointScene& scene, double tail);

/// The same in a frame that is turned about the scene's origin.
Box3 extentOf(const PointScene& scene, double tail, const Pose3& turn);

/// The height below which the scan of one floor shows its rooms but not its ceiling.
double heightBelowCeiling(const PointScene& scene);

} // namespace thermarover
