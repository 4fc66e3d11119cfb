#include "thermarover/spatial/voxels.hpp"

#include "thermarover/cloud/statistics.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <bit>
#include <numbers>
#include <numeric>
#include <utility>

namespace thermarover {
namespace {

/// Numbers the cubes as they are met, in a table with open addressing.
class VoxelTable {
public:
    /// With a size of zero, each different point is a cube of its own.
    explicit VoxelTable(double size) : perMetre_(size > 0 ? 1 / size : 0), slots_(1024) {}

    std::uint32_t count() const { return count_; }

    std::uint32_t numberOf(const Offset3& point) {
        Slot wanted;
        for (int axis = 0; axis < 3; ++axis) {
            wanted.key[axis] = keyOf(point[axis]);
        }
        // A scanner's next point mostly lies in the same cube.
        if (last_.number != none && last_.isAt(wanted)) {
            return last_.number;
        }
        Slot& slot = slotFor(wanted);
        if (slot.number != none) {
            last_ = slot;
            return slot.number;
        }
        slot = {wanted.key, count_};
        last_ = slot;
        ++count_;
        if (2 * std::size_t{count_} > slots_.size()) {
            grow();
        }
        return last_.number;
    }

private:
    static constexpr std::uint32_t none = ~0U;

    struct Slot {
        std::array<std::uint32_t, 3> key{};
        std::uint32_t number = none;

        bool isAt(const Slot& other) const {
            return key[0] == other.key[0] && key[1] == other.key[1] && key[2] == other.key[2];
        }
    };

    /// Without SSE4.1, std::floor is a slow call into the C library.
    static double floorOf(double value) {
        if (!(std::abs(value) < 1e15)) {
            return value;
        }
        const auto truncated = static_cast<double>(static_cast<std::int64_t>(value));
        return truncated - (truncated > value ? 1 : 0);
    }

    /// A cube's index is kept as a float, which cannot overflow and is as exact as the coordinate that it comes from.
    std::uint32_t keyOf(float coordinate) const {
        float index = coordinate;
        if (perMetre_ > 0) {
            index = static_cast<float>(floorOf(coordinate * perMetre_));
        }
        return std::bit_cast<std::uint32_t>(index + 0.0F); // Adding zero turns -0 into 0.
    }

    void grow() {
        const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
        for (const Slot& slot : old) {
            if (slot.number != none) {
                slotFor(slot) = slot;
            }
        }
    }

    Slot& slotFor(const Slot& wanted) {
        const auto [x, y, z] = wanted.key;
        std::uint64_t hash = x * 0x9E3779B97F4A7C15U ^ y * 0xC2B2AE3D27D4EB4FU ^ z * 0x165667B19E3779F9U;
        hash = (hash ^ hash >> 32U) * 0xD6E8FEB86659FD93U >> 32U;
        for (;; ++hash) {
            Slot& slot = slots_[hash & (slots_.size() - 1)];
            if (slot.number == none || slot.isAt(wanted)) {
                return slot;
            }
        }
    }

    double perMetre_;
    std::vector<Slot> slots_;
    Slot last_;
    std::uint32_t count_ = 0;
};

/// Counts the voxels of every `stride`-th point, and stops at `most`.
std::size_t countVoxels(std::span<const Offset3> points, std::size_t stride, double size, std::size_t most) {
    VoxelTable table(size);
    for (std::size_t point = 0; point < points.size() && table.count() < most; point += stride) {
        table.numberOf(points[point]);
    }
    return table.count();
}

/// Estimates the points' extent along an axis, without the 2% of them at either end.
double extentAlong(std::span<const Offset3> points, int axis) {
    std::vector<float> sample;
    for (std::size_t point = 0; point < points.size(); point += 1 + points.size() / 5000) {
        sample.push_back(points[point][axis]);
    }
    const auto [least, most] = std::minmax_element(sample.begin(), sample.end());
    const ValueRange range = rangeOf(sample, 0.02);
    return std::min<double>(range.high - range.low, *most - *least);
}

} // namespace

Voxels voxelsOf(std::span<const Offset3> points, double size) {
    VoxelTable table(size);
    Voxels voxels;
    voxels.ofPoint.reserve(points.size());
    for (std::uint32_t point = 0; point < points.size(); ++point) {
        const std::uint32_t voxel = table.numberOf(points[point]);
        voxels.ofPoint.push_back(voxel);
        if (voxel == voxels.firstPoint.size()) {
            voxels.firstPoint.push_back(point);
        }
    }
    return voxels;
}

PointBlocks::PointBlocks(std::span<const Offset3> all, double size)
    : radius(static_cast<float>(std::numbers::sqrt3 / 2 * size)), points(all.size()) {
    const Voxels cubes = voxelsOf(all, size);
    for (const std::uint32_t first : cubes.firstPoint) {
        const Eigen::Array3d corner = (vectorOf(all[first]).cast<double>().array() * (1 / size)).floor();
        centres.push_back(offsetOf(((corner + 0.5) * size).cast<float>()));
    }
    starts.resize(centres.size() + 1);
    for (const std::uint32_t cube : cubes.ofPoint) {
        ++starts[cube + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::uint32_t> next = starts;
    for (std::uint32_t point = 0; point < all.size(); ++point) {
        points[next[cubes.ofPoint[point]]++] = point;
    }
}

std::vector<float> voxelMeansOf(std::span<const float> values, std::span<const std::uint32_t> voxelOfPoint,
                                std::size_t count) {
    struct Sum {
        double total = 0;
        double values = 0;
    };
    std::vector<Sum> sums(count);
    for (std::size_t point = 0; point < values.size(); ++point) {
        if (std::isfinite(values[point])) {
            Sum& sum = sums[voxelOfPoint[point]];
            sum.total += values[point];
            ++sum.values;
        }
    }
    std::vector<float> means(count, std::numeric_limits<float>::quiet_NaN());
    for (std::size_t voxel = 0; voxel < count; ++voxel) {
        if (sums[voxel].values > 0) {
            means[voxel] = static_cast<float>(sums[voxel].total / sums[voxel].values);
        }
    }
    return means;
}

std::vector<Offset3> voxelCentres(std::span<const Offset3> points, double size) {
    VoxelTable table(size);
    std::vector<Eigen::Vector4d> sums;
    for (const Offset3& point : points) {
        const std::uint32_t voxel = table.numberOf(point);
        if (voxel == sums.size()) {
            sums.emplace_back(0, 0, 0, 0);
        }
        sums[voxel] += Eigen::Vector4d(point[0], point[1], point[2], 1);
    }
    std::vector<Offset3> centres;
    centres.reserve(sums.size());
    for (const Eigen::Vector4d& sum : sums) {
        centres.push_back(offsetOf(sum.hnormalized().cast<float>()));
    }
    return centres;
}

double voxelSizeFor(std::span<const Offset3> points, std::size_t count) {
    if (countVoxels(points, 1, 0, count + 1) <= count) {
        return 0;
    }
    constexpr int mostSteps = 12;
    constexpr double countTolerance = 0.08; // A share of the count.
    const double extent = std::max({extentAlong(points, 0), extentAlong(points, 1), extentAlong(points, 2)});
    // The count on a surface goes with the inverse square of the size.
    double size = std::max(extent, 1e-6) / std::sqrt(count);
    const std::size_t stride = 1 + points.size() / (20 * count);
    for (int step = 0; step < mostSteps; ++step) {
        const double ratio =
            static_cast<double>(countVoxels(points, stride, size, 4 * count)) / static_cast<double>(count);
        if (std::abs(ratio - 1) < countTolerance) {
            break;
        }
        size *= std::sqrt(ratio);
    }
    return size;
}

} // namespace thermarover
