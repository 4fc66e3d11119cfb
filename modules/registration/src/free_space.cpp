#include "free_space.hpp"

namespace thermarover::registration {
namespace {

/// Directions are binned on the faces of a cube, so many to a side.
constexpr int side = 48;
constexpr double mostHidden = 0.3;

int binOf(const Vector3f& ray) {
    int axis = 0;
    const float depth = std::max(ray.cwiseAbs().maxCoeff(&axis), 1e-20F);
    const auto place = [&](int step) {
        return std::min(side - 1, static_cast<int>((ray[(axis + step) % 3] / depth + 1) * side / 2));
    };
    return ((2 * axis + (ray[axis] < 0 ? 1 : 0)) * side + place(1)) * side + place(2);
}

} // namespace

FreeSpace::FreeSpace(std::span<const Offset3> points, std::span<const Vector3f> viewpoints) : ranges_(6 * side * side) {
    constexpr float unseen = std::numeric_limits<float>::infinity();
    double fewest = mostHidden * static_cast<double>(points.size());
    for (const Vector3f& viewpoint : viewpoints) {
        std::vector nearest(ranges_.size(), unseen);
        for (const Offset3& point : points) {
            const Vector3f ray = vectorOf(point) - viewpoint;
            nearest[binOf(ray)] = std::min(nearest[binOf(ray)], ray.norm());
        }
        const auto hidden = static_cast<double>(std::count_if(points.begin(), points.end(), [&](const Offset3& point) {
            const Vector3f ray = vectorOf(point) - viewpoint;
            return ray.norm() > 1.3F * nearest[binOf(ray)];
        }));
        // From far away all ranges are alike and nothing seems hidden, but all lies in a few bins.
        const auto seen = std::count_if(nearest.begin(), nearest.end(), [](float range) { return range < unseen; });
        if (hidden < fewest && seen > side * side / 10) {
            fewest = hidden;
            viewpoint_ = viewpoint;
            std::replace_copy(nearest.begin(), nearest.end(), ranges_.begin(), unseen, 0.0F);
        }
    }
}

double FreeSpace::conflictOf(const Surface& other, const Pose& T_scan_other) const {
    const Eigen::Isometry3f pose = T_scan_other.cast<float>();
    const auto conflicts = std::count_if(other.points.begin(), other.points.end(), [&](const Offset3& point) {
        const Vector3f ray = pose * vectorOf(point) - viewpoint_;
        return ray.norm() < 0.85F * ranges_[binOf(ray)] - 2 * other.voxel;
    });
    return static_cast<double>(conflicts) / static_cast<double>(other.size());
}

} // namespace thermarover::registration
