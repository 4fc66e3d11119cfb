#pragma once

#include "layer.hpp"

#include "thermarover/cloud/pose3.hpp"

namespace thermarover::exploration {

/// Which voxels are empty, occupied or unseen. A column of them is three bit masks, so a whole floor takes less
/// memory than one scan, and a room needs no model of its own.
class VoxelModel {
public:
    static constexpr double size = 0.2;

    VoxelModel(double range, double fieldOfView) : range_(range), slope_(std::tan(radians(fieldOfView / 2))) {}

    void add(std::span<const Point3> points, const Point3& eye, double ceiling);

    /// The frontier: voxels within an outline that are unseen and lie beside an empty one, each as a point on its open
    /// side.
    std::vector<Point3> frontierIn(const Polyline& outline) const;
    /// How many voxels of the frontier the camera would see from there, through empty voxels alone.
    int countVisible(const Point3& eye, std::span<const Point3> frontier) const;
    /// The share of the voxels over some floor that are not unseen.
    double coverageOver(const Mask& floor) const;

private:
    enum Word { Crossed, Occupied, Seen };

    /// The floor lies in the middle of the lowest level.
    static int levelOf(double height) { return cvFloor(height / size + 0.5); }
    std::uint32_t emptyAt(cv::Point column) const;
    std::uint32_t unseenAt(cv::Point column) const;
    /// Ray casting: visits the voxels from one point to just before another's, while `visit` returns true.
    template <typename Visit>
    bool trace(const Point3& from, const Point3& to, const Visit& visit) const;

    double range_;
    double slope_;             ///< The tangent of half the camera's vertical field of view.
    std::uint32_t levels_ = 0; ///< A bit for each level from the floor to the ceiling.
    Layer<cv::Vec3i> columns_{size};
};

} // namespace thermarover::exploration
