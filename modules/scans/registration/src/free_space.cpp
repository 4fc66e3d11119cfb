#include "free_space.hpp"

namespace thermarover::registration {
namespace {

/// Directions are binned on the faces of a cube, so many to a side.
constexpr int side = 48;
constexpr double mostHidden = 0.3;
constexpr float unseen = std::numeric_limits<float>::infinity();

int binOf(const Vector3f& ray) {
    int axis = 0;
    const float depth = std::max(ray.cwiseAbs().maxCoeff(&axis), 1e-20F);
    const auto place = [&](int step) {
        return std::min(side - 1, static_cast<int>((ray[(axis + step) % 3] / depth + 1) * side / 2));
    };
    return ((2 * axis + (ray[axis] < 0 ? 1 : 0)) * side + place(1)) * side + place(2);
}

/// What is seen of a scan from one place.
struct Outlook {
    Outlook(std::span<const Offset3> points, const Vector3f& place) : nearest(6 * side * side, unseen) {
        for (const Offset3& point : points) {
            const Vector3f ray = vectorOf(point) - place;
            float& range = nearest[binOf(ray)];
            if (range == unseen) {
                ++bins;
                directions += ray.normalized();
            }
            range = std::min(range, ray.norm());
        }
        hidden = std::count_if(points.begin(), points.end(), [&](const Offset3& point) {
            const Vector3f ray = vectorOf(point) - place;
            return ray.norm() > 1.3F * nearest[binOf(ray)];
        });
    }

    /// From far away nothing seems hidden, and a patch of surface looks the same from behind. So a guessed place must
    /// have the scan round it, or else along an axis and filling the view, as a depth camera has in its own frame.
    bool couldBeScanners(bool stated) const {
        const bool surrounded = directions.norm() < 0.75F * static_cast<float>(bins);
        const bool ahead = directions.cwiseAbs().maxCoeff() > 0.94F * directions.norm();
        return stated || surrounded ? bins > side * side / 10 : ahead && bins > side * side / 6;
    }

    std::vector<float> nearest;
    int bins = 0;                           ///< With a point in them.
    Vector3f directions = Vector3f::Zero(); ///< The sum of theirs.
    std::ptrdiff_t hidden = 0;              ///< Points well behind others.
};

} // namespace

FreeSpace::FreeSpace(std::span<const Offset3> points, std::span<const Viewpoint> viewpoints)
    : ranges_(6 * side * side) {
    auto fewest = static_cast<std::ptrdiff_t>(mostHidden * static_cast<double>(points.size()));
    for (const auto& [position, stated] : viewpoints) {
        if (const Outlook outlook(points, position); outlook.hidden < fewest && outlook.couldBeScanners(stated)) {
            fewest = outlook.hidden;
            viewpoint_ = position;
            std::ranges::replace_copy(outlook.nearest, ranges_.begin(), unseen, 0.0F);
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
