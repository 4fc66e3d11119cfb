#include "free_space.hpp"

namespace thermarover::registration {
namespace {

/// Directions are binned on a cube map, whose faces have this many bins a side.
constexpr int side = 48;
/// A point is hidden if its range is this many times that of the nearest point in its bin.
constexpr float hiddenRangeRatio = 1.3F;
/// A scan with a larger share of hidden points was not taken from that place.
constexpr double mostHidden = 0.3;
/// A scan surrounds a place if the mean of the unit vectors to its bins is shorter than this.
constexpr float longestMeanDirection = 0.75F;
/// It lies along an axis if that mean is within 20 degrees of one. This is the cosine.
constexpr float leastAxisCosine = 0.94F;
/// The fewest bins that a scan must fill: a tenth of a face, or a sixth if it only lies ahead of a guessed place.
constexpr int leastBins = side * side / 10;
constexpr int leastBinsAhead = side * side / 6;
/// A point is in free space if it is nearer than this share of the measured range, less a margin in voxels.
constexpr float freeShareOfRange = 0.85F;
constexpr float freeMargin = 2;
constexpr float unseen = std::numeric_limits<float>::infinity();

int binOf(const Vector3f& ray) {
    int axis = 0;
    const float depth = std::max(ray.cwiseAbs().maxCoeff(&axis), 1e-20F);
    const auto place = [&](int step) {
        return std::min(side - 1, static_cast<int>((ray[(axis + step) % 3] / depth + 1) * side / 2));
    };
    const int face = ray[axis] < 0 ? 2 * axis + 1 : 2 * axis;
    return (face * side + place(1)) * side + place(2);
}

/// What is seen of a scan from one place.
struct RangeImage {
    RangeImage(std::span<const Offset3> points, const Vector3f& place) : nearest(6 * side * side, unseen) {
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
            return ray.norm() > hiddenRangeRatio * nearest[binOf(ray)];
        });
    }

    /// From far away nothing seems hidden, and a patch of surface looks the same from behind. So a guessed place counts
    /// only if the scan surrounds it, or lies along an axis and fills the view, as a depth camera's does.
    bool isPlausible(bool stated) const {
        const bool surrounded = directions.norm() < longestMeanDirection * static_cast<float>(bins);
        if (stated || surrounded) {
            return bins > leastBins;
        }
        const bool ahead = directions.cwiseAbs().maxCoeff() > leastAxisCosine * directions.norm();
        return ahead && bins > leastBinsAhead;
    }

    std::vector<float> nearest;
    int bins = 0;                           ///< How many bins hold a point.
    Vector3f directions = Vector3f::Zero(); ///< The sum of the unit vectors to those bins.
    std::ptrdiff_t hidden = 0;              ///< Points well behind others.
};

} // namespace

FreeSpace::FreeSpace(std::span<const Offset3> points, std::span<const Viewpoint> viewpoints)
    : ranges_(6 * side * side) {
    auto fewest = static_cast<std::ptrdiff_t>(mostHidden * static_cast<double>(points.size()));
    for (const auto& [position, stated] : viewpoints) {
        if (const RangeImage image(points, position); image.hidden < fewest && image.isPlausible(stated)) {
            fewest = image.hidden;
            viewpoint_ = position;
            std::ranges::replace_copy(image.nearest, ranges_.begin(), unseen, 0.0F);
        }
    }
}

double FreeSpace::conflictOf(const Surface& other, const Pose& T_scan_other) const {
    if (!viewpoint_) {
        return 0;
    }
    const Eigen::Isometry3f pose = Eigen::Translation3f(-*viewpoint_) * T_scan_other.cast<float>();
    const auto conflicts = std::count_if(other.points.begin(), other.points.end(), [&](const Offset3& point) {
        const Vector3f ray = pose * vectorOf(point);
        return ray.norm() < freeShareOfRange * ranges_[binOf(ray)] - freeMargin * other.voxel;
    });
    return static_cast<double>(conflicts) / static_cast<double>(other.size());
}

} // namespace thermarover::registration
