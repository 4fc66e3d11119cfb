#pragma once

#include "cells.hpp"
#include "sweep.hpp"

namespace thermarover::odometry {

/// What sweeps are matched against. A cell keeps only the sums of its features, so its size does not grow with time,
/// and the plane or line at a place follows from eight cells without a search.
class FeatureMap {
public:
    /// A plane has one normal, a line two.
    struct Shape {
        Vector3d centre;
        std::array<Vector3d, 2> normals;
        int count = 1;
        double deviation = 0; ///< Of the map's points from it.
    };

    void add(const Features& features, double travelled = 0);
    void forgetBefore(double travelled);
    std::optional<Shape> shapeAt(const Vector3f& place, bool ofEdge) const;

private:
    struct Layer {
        float size;
        CellMap<std::pair<Moments, double>> cells{}; ///< With how far the robot had come when it last added to them.

        std::optional<PlaneFit> fitAround(const Vector3f& place) const;
    };

    /// The wider cells serve where the rings lie far apart.
    std::array<Layer, 2> surfaces_{{{0.25F}, {0.75F}}};
    Layer edges_{0.4F};
};

} // namespace thermarover::odometry
