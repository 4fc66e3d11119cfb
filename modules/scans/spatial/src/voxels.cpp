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
    explicit VoxelTable(double size) : perMetre_(size > 0 ? 1 / size : 0), slots_(1024) {}

    std::uint32_t count() const { return count_; }

    std::uint32_t numberOf(const Offset3& point) {
        Slot wanted;
        for (int axis = 0; axis < 3; ++axis) {
            // As a float an index cannot overflow, and it is as exact as the coordinate that it comes from.
            const float index = perMetre_ > 0 ? static_cast<float>(floorOf(point[axis] * perMetre_)) : point[axis];
            wanted.key[axis] = std::bit_cast<std::uint32_t>(index + 0.0F);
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
        last_ = slot = {wanted.key, count_};
        if (2 * std::size_t{++count_} > slots_.size()) {
            for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
                if (old.number != none) {
                    slotFor(old) = old;
                }
            }
        }
        return count_ - 1;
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

    /// std::floor is a call into the library on processors of the baseline.
    static double floorOf(double value) {
        const double whole = std::abs(value) < 1e15 ? static_cast<double>(static_cast<std::int64_t>(value)) : value;
        return whole - (whole > value ? 1 : 0);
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

/// Of every `stride`-th point, and no further than to `most`.
std::size_t countVoxels(std::span<const Offset3> points, std::size_t stride, double size, std::size_t most) {
    VoxelTable table(size);
    for (std::size_t point = 0; point < points.size() && table.count() < most; point += stride) {
        table.numberOf(points[point]);
    }
    return table.count();
}

} // namespace

Voxels voxelsOf(std::span<const Offset3> points, double size) {
    VoxelTable table(size);
    Voxels voxels;
    voxels.ofPoint.reserve(points.size());
    for (std::uint32_t point = 0; point < points.size(); ++point) {
        if (voxels.ofPoint.emplace_back(table.numberOf(points[point])) == voxels.firstPoint.size()) {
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
    double extent = 0;
    for (const double tail : {0.02, 0.0}) {
        for (int axis = 0; axis < 3 && (tail > 0 || extent == 0); ++axis) {
            std::vector<float> sample;
            for (std::size_t point = 0; point < points.size(); point += 1 + points.size() / 5000) {
                sample.push_back(points[point][axis]);
            }
            const auto [least, most] = std::minmax_element(sample.begin(), sample.end());
            const ValueRange range = rangeOf(sample, tail);
            extent = std::max(extent, std::min<double>(range.high - range.low, *most - *least));
        }
    }
    // The count on a surface goes with the inverse square of the size.
    double size = std::max(extent, 1e-6) / std::sqrt(count);
    const std::size_t stride = 1 + points.size() / (20 * count);
    for (int step = 0; step < 12; ++step) {
        const double ratio =
            static_cast<double>(countVoxels(points, stride, size, 4 * count)) / static_cast<double>(count);
        if (std::abs(ratio - 1) < 0.08) {
            break;
        }
        size *= std::sqrt(ratio);
    }
    return size;
}

} // namespace thermarover
