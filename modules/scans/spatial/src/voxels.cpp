#include "thermarover/spatial/voxels.hpp"

#include "thermarover/cloud/statistics.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <tbb/parallel_invoke.h>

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

    /// Calls `take` with each index below `size`, in order, and the number of the cube that `pointAt` it lies in.
    /// A large table is in no cache, so the slots of a batch of points are fetched before any of them is looked at.
    template <typename PointAt, typename Take>
    void number(std::size_t size, const PointAt& pointAt, const Take& take) {
        constexpr std::size_t batchSize = 64;
        std::array<Slot, batchSize> wanted;
        std::array<std::uint32_t, batchSize> hashes{};
        for (std::size_t first = 0; first < size; first += batchSize) {
            const std::size_t count = std::min(batchSize, size - first);
            if (2 * (count_ + count) > slots_.size()) {
                grow();
            }
            for (std::size_t at = 0; at < count; ++at) {
                const Offset3& point = pointAt(first + at);
                wanted[at].key = {keyOf(point[0]), keyOf(point[1]), keyOf(point[2])};
                hashes[at] = wanted[at].hash();
                __builtin_prefetch(&slots_[hashes[at] & (slots_.size() - 1)]);
            }
            for (std::size_t at = 0; at < count; ++at) {
                Slot& slot = slotFor(wanted[at], hashes[at]);
                if (slot.number == none) {
                    slot = {wanted[at].key, count_++};
                }
                take(first + at, slot.number);
            }
        }
    }

private:
    static constexpr std::uint32_t none = ~0U;

    struct Slot {
        std::array<std::uint32_t, 3> key{};
        std::uint32_t number = none;

        bool isAt(const Slot& other) const {
            return ((key[0] ^ other.key[0]) | (key[1] ^ other.key[1]) | (key[2] ^ other.key[2])) == 0;
        }
        std::uint32_t hash() const {
            const auto [x, y, z] = key;
            const std::uint64_t mixed = x * 0x9E3779B97F4A7C15U ^ y * 0xC2B2AE3D27D4EB4FU ^ z * 0x165667B19E3779F9U;
            return (mixed ^ mixed >> 32U) * 0xD6E8FEB86659FD93U >> 32U;
        }
    };

    /// A cube's index is kept as a float, which cannot overflow and is as exact as the coordinate that it comes from.
    std::uint32_t keyOf(float coordinate) const {
        if (perMetre_ == 0) {
            return std::bit_cast<std::uint32_t>(coordinate + 0.0F); // Adding zero turns -0 into 0.
        }
        const double inCubes = coordinate * perMetre_;
        if (!(std::abs(inCubes) < 1e15)) {
            return std::bit_cast<std::uint32_t>(static_cast<float>(inCubes));
        }
        // Without SSE4.1, std::floor is a slow call into the C library.
        const auto truncated = static_cast<std::int64_t>(inCubes);
        const std::int64_t index = truncated - static_cast<std::int64_t>(static_cast<double>(truncated) > inCubes);
        return std::bit_cast<std::uint32_t>(static_cast<float>(index));
    }

    void grow() {
        const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
        for (const Slot& slot : old) {
            if (slot.number != none) {
                slotFor(slot, slot.hash()) = slot;
            }
        }
    }

    Slot& slotFor(const Slot& wanted, std::size_t hash) {
        for (;; ++hash) {
            Slot& slot = slots_[hash & (slots_.size() - 1)];
            if (slot.isAt(wanted) || slot.number == none) {
                return slot;
            }
        }
    }

    double perMetre_;
    std::vector<Slot> slots_;
    std::uint32_t count_ = 0;
};

/// Counts the voxels of every `stride`-th point, and stops at `most`.
std::size_t countVoxels(std::span<const Offset3> points, std::size_t stride, double size, std::size_t most) {
    constexpr std::size_t checkedEvery = 1024;
    VoxelTable table(size);
    const std::size_t all = (points.size() + stride - 1) / stride;
    for (std::size_t first = 0; first < all && table.count() < most; first += checkedEvery) {
        table.number(
            std::min(checkedEvery, all - first), [&](std::size_t at) -> auto& { return points[(first + at) * stride]; },
            [](std::size_t, std::uint32_t) {});
    }
    return std::min<std::size_t>(table.count(), most);
}

/// Numbers the cubes of the points from `first` up to `end`, and returns the first point of each that is new.
std::vector<std::uint32_t> numberRun(VoxelTable& table, std::span<const Offset3> points, std::size_t first,
                                     std::size_t end, std::vector<std::uint32_t>& ofPoint) {
    std::vector<std::uint32_t> firstPoints;
    const auto take = [&](std::size_t at, std::uint32_t voxel) {
        ofPoint[first + at] = voxel;
        if (voxel == firstPoints.size()) {
            firstPoints.push_back(static_cast<std::uint32_t>(first + at));
        }
    };
    table.number(
        end - first, [&](std::size_t at) -> auto& { return points[first + at]; }, take);
    return firstPoints;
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
    constexpr std::size_t leastToShare = 400'000; // Points.
    VoxelTable table(size);
    Voxels voxels{.ofPoint = std::vector<std::uint32_t>(points.size())};
    // Where each point is a cube of its own, joining two halves would be as much work as all the rest.
    if (points.size() < leastToShare || size == 0) {
        voxels.firstPoint = numberRun(table, points, 0, points.size(), voxels.ofPoint);
        return voxels;
    }
    // Each half is numbered by itself. The cubes of the second then get the numbers that they have in the whole.
    const std::size_t half = points.size() / 2;
    std::vector<std::uint32_t> later;
    tbb::parallel_invoke([&] { voxels.firstPoint = numberRun(table, points, 0, half, voxels.ofPoint); },
                         [&] {
                             VoxelTable own(size);
                             later = numberRun(own, points, half, points.size(), voxels.ofPoint);
                         });
    std::vector<std::uint32_t> numbers(later.size());
    const auto take = [&](std::size_t at, std::uint32_t voxel) {
        numbers[at] = voxel;
        if (voxel == voxels.firstPoint.size()) {
            voxels.firstPoint.push_back(later[at]);
        }
    };
    table.number(
        later.size(), [&](std::size_t at) -> auto& { return points[later[at]]; }, take);
    for (std::uint32_t& voxel : std::span(voxels.ofPoint).subspan(half)) {
        voxel = numbers[voxel];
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
    return voxelCentres(points, voxelsOf(points, size));
}

std::vector<Offset3> voxelCentres(std::span<const Offset3> points, const Voxels& voxels) {
    std::vector<Eigen::Vector4d> sums(voxels.firstPoint.size(), Eigen::Vector4d::Zero());
    for (std::size_t point = 0; point < points.size(); ++point) {
        sums[voxels.ofPoint[point]] += Eigen::Vector4d(points[point][0], points[point][1], points[point][2], 1);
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
