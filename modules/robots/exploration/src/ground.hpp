#pragma once

#include "slice.hpp"

namespace thermarover::exploration {

/// The floor as far as it is known: the exploration polygon, and what stands in the robot's way.
class Ground {
public:
    explicit Ground(double robotRadius) : radius_(robotRadius) {}

    void add(const Slice& slice, Point2 eye, double range);
    /// Takes what the laser sees on the way, and returns the cells whose clearance has changed.
    std::vector<cv::Point> addObstacles(std::span<const Point2> seen, Point2 eye);

    const Mask& seen() const { return seen_; }
    const Mask& solid() const { return solid_; }
    /// The distance from each cell to the nearest obstacle. It is kept exact up to `preferredClearance`.
    const Layer<float>& clearance() const { return clearance_; }
    /// Clearances are measured to the middles of cells.
    double leastClearance() const { return radius_ + cellSize / 2; }
    double preferredClearance() const { return radius_ + 0.3; }

    /// The length of the robot's shortest path to each cell, over floor that has been seen.
    Layer<float> pathLengthsFrom(Point2 robot) const;
    std::vector<Polyline> polygon() const;
    /// The edges between seen and unseen floor that are longer than the robot is wide, and hide more than a nook.
    std::vector<Polyline> jumpEdges() const;

private:
    double radius_;
    Mask seen_;
    Mask solid_;
    Layer<float> clearance_;
};

} // namespace thermarover::exploration
