#pragma once

#include "thermarover/core/grid.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/surfels.hpp"
#include "thermarover/spatial/voxels.hpp"
#include "thermarover/thermal/camera.hpp"

namespace thermarover::fusion {

/// A cloud as cameras see it.
struct Scene {
    Scene(const PointCloud& cloud, double grain, double farthest, const Progress& progress);

    Point3 origin;
    float range;
    Surfels surfels;
    PointBlocks blocks; ///< Of the surfels.
};

inline constexpr double blockSize = 0.5;

/// From a cloud's offsets to a camera's frame.
Eigen::Isometry3f toCamera(const Scene& scene, const Pose3& T_cloud_camera);

/// A depth buffer of what a camera sees. It is drawn by splatting the cloud's discs (surfels), which close the gaps
/// between its points, and whose normals tell a floor seen at a low angle from something in front of it.
class SurfaceView {
public:
    /// What lies within a pixel or so of a place in the image.
    enum class Edge : std::uint8_t {
        None,
        Crease,    ///< Two surfaces meet.
        Silhouette ///< One hides another, or the scan ends.
    };

    struct Sighting {
        Point2 pixel;
        float weight = 0; ///< Greater the nearer and the more square-on.
        Edge edge = Edge::None;
        Vector3f seen; ///< The point, in the camera's frame.
        Eigen::Array2i cell;
    };

    /// A pixel that shows one surface alone.
    struct Side {
        Point2 pixel;
        bool own = false; ///< It is the surface that the point lies on.
        float lead = 0;   ///< How much nearer than the point it is; zero unless that is more than the tolerance.
    };

    struct Sides {
        std::array<Side, 4> all;
        std::size_t count = 0;

        auto begin() const { return all.begin(); }
        auto end() const { return all.begin() + static_cast<std::ptrdiff_t>(count); }
    };

    SurfaceView(const Scene& scene, const Camera& camera, int width, int height, const Pose3& T_cloud_camera);

    /// Those that may have a point in the image.
    std::vector<std::uint32_t> blocksInView(const PointBlocks& blocks) const;

    /// The nearest in each of the four directions from a point beside an edge.
    Sides sidesOf(const Sighting& sighting) const;

    /// Nothing for a point that is outside the image or hidden.
    std::optional<Sighting> sightingOf(const Offset3& point) const;

private:
    struct Cell {
        float depth = std::numeric_limits<float>::infinity();
        Vector3f normal = Vector3f::Zero();
        Edge edge = Edge::None;
    };

    /// The cells are those of a camera without distortion.
    Vector3f rayOf(int column, int row) const {
        return {(static_cast<float>(column) + 0.5F) / focal_ - half_.x(),
                (static_cast<float>(row) + 0.5F) / focal_ - half_.y(), 1};
    }
    void draw(const Vector3f& centre, const Vector3f& normal, float radius);
    Edge edgeBetween(int column, int row, int otherColumn, int otherRow) const;
    void findEdges();
    /// How far a point may lie from a surface and still be on it.
    float toleranceAt(float depth) const { return tolerance_ + depth / focal_; }

    Camera camera_;
    Eigen::Array2d size_;
    Eigen::Isometry3f pose_;
    float reach_;
    float range_;
    float tolerance_;
    Eigen::Array2f half_ = Eigen::Array2f::Zero();
    float focal_ = 0;
    Grid<Cell> cells_;
};

} // namespace thermarover::fusion
