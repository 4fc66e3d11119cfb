#pragma once

#include "thermarover/core/grid.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/surfels.hpp"
#include "thermarover/thermal/camera.hpp"

namespace thermarover::fusion {

/// Which surface a camera sees in each direction. It is drawn from the cloud's discs, which close the gaps between its
/// points, and whose slopes tell a floor seen at a low angle from something in front of it.
class SurfaceView {
public:
    struct Sighting {
        Point2 pixel;
        float weight = 0;      ///< Greater the nearer and the more square-on.
        bool nearEdge = false; ///< A pixel or so away the image shows another surface.
    };

    SurfaceView(const Surfels& surfels, const Camera& camera, int width, int height,
                const Eigen::Isometry3f& T_camera_offsets);

    /// Nothing for a point that is outside the image or hidden.
    std::optional<Sighting> sightingOf(const Offset3& point) const;

private:
    struct Cell {
        float depth = std::numeric_limits<float>::infinity();
        Vector3f normal = Vector3f::Zero();
        bool nearEdge = false;
    };

    /// The cells are those of a camera without distortion.
    Vector3f rayOf(int column, int row) const {
        return {(static_cast<float>(column) + 0.5F) / focal_ - half_.x(),
                (static_cast<float>(row) + 0.5F) / focal_ - half_.y(), 1};
    }
    void draw(const Vector3f& centre, const Vector3f& normal, float radius);
    void findEdges();
    /// How far a point may lie from a surface and still be on it.
    float toleranceAt(float depth) const { return tolerance_ + depth / focal_; }

    Camera camera_;
    Eigen::Array2d size_;
    Eigen::Isometry3f pose_;
    float reach_;
    float tolerance_;
    Eigen::Array2f half_ = Eigen::Array2f::Zero();
    float focal_ = 0;
    Grid<Cell> cells_;
};

} // namespace thermarover::fusion
