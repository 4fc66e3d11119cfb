#pragma once

#include "cells.hpp"
#include "sweep.hpp"

namespace thermarover::odometry {

/// The local map that ICP aligns sweeps to. A cell keeps only the moments of its features, so it does not grow with
/// time, and the plane or line at a point follows from eight cells without a neighbour search.
class FeatureMap {
public:
    /// A plane has one normal, a line two.
    struct Shape {
        Vector3d centre;
        std::array<Vector3d, 2> normals;
        int normalCount = 1;
        double deviation = 0; ///< The standard deviation of the map's points from it.
    };

    void add(const Features& features, double travelled = 0);
    void forgetBefore(double travelled);
    std::optional<Shape> shapeAt(const Vector3f& point, bool ofEdge) const;

private:
    struct Cell {
        Moments moments;
        double travelled = 0; ///< How far the robot had come when it last added to the cell.
    };

    struct Layer {
        float size; ///< Of a cell, in metres.
        CellMap<Cell> cells{};

        void add(const Feature& feature, double travelled);
        std::optional<PlaneFit> fitAround(const Vector3f& point) const;
    };

    /// The wider cells serve where the rings lie far apart.
    std::array<Layer, 2> surfaces_{{{0.25F}, {0.75F}}};
    Layer edges_{0.4F};
};

} // namespace thermarover::odometry
