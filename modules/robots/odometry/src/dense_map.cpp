#include "dense_map.hpp"

#include <tbb/parallel_for_each.h>

#include <bit>
#include <numeric>

namespace thermarover::odometry {

void DenseMap::add(std::span<const Voxel> more) {
    // They are dealt out to their blocks first. Each block's table then stays in the cache of one core.
    std::vector<std::size_t> touched;
    std::optional<Eigen::Vector3i> last;
    std::size_t index = 0;
    for (const Voxel& voxel : more) {
        const Eigen::Vector3i cell = cellOf(voxel.mean / size_);
        const Eigen::Vector3i block = cell.unaryExpr([](int along) { return along >> blockBits; });
        if (last != block) {
            last = block;
            const auto [entry, isNew] = blockOf_.try_emplace(keyOf(block), blocks_.size());
            if (isNew) {
                blocks_.push_back({(block.cast<float>().array() + 0.5F) * size_ * (1 << blockBits)});
            }
            index = entry->second;
        }
        if (blocks_[index].arrivals.empty()) {
            touched.push_back(index);
        }
        blocks_[index].arrivals.emplace_back(keyOf(cell), &voxel);
    }
    tbb::parallel_for_each(touched, [&](std::size_t block) {
        for (const auto& [key, voxel] : std::exchange(blocks_[block].arrivals, {})) {
            blocks_[block].voxels[key].take(*voxel);
        }
    });
}

void DenseMap::Voxel::take(const Voxel& more) {
    constexpr int fullCount = 10'000; // The count saturates here, well within its 16 bits.
    const float share = static_cast<float>(more.count) / static_cast<float>(count + more.count);
    if (count == 0) {
        keyframe = more.keyframe;
    }
    mean += share * (more.mean - mean);
    intensity += share * (more.intensity - intensity);
    count = static_cast<std::uint16_t>(std::min(fullCount, count + more.count));
    seenThrough = false;
}

void DenseMap::carve(const EmptySpace& space) {
    constexpr float carvingRange = 8; // Metres.
    const float reach = carvingRange + size_ * (1 << blockBits) / 2;
    tbb::parallel_for_each(blocks_, [&](Block& block) {
        if ((block.centre - space.sensorPosition()).cwiseAbs().maxCoeff() < reach) {
            eraseCells(block.voxels, [&](Voxel& voxel) {
                return space.contains(voxel.mean) && std::exchange(voxel.seenThrough, true);
            });
        }
    });
}

void DenseMap::deform(const std::vector<Eigen::Isometry3f>& moves) {
    blockOf_.clear();
    for (Block& block : std::exchange(blocks_, {})) {
        std::vector<Voxel> moved;
        for (const auto& cell : std::exchange(block.voxels, {})) {
            Voxel& voxel = moved.emplace_back(cell.second);
            voxel.mean = moves[voxel.keyframe] * voxel.mean;
        }
        add(moved);
    }
}

PointCloud DenseMap::cloud(bool withIntensity, std::size_t most) const {
    const std::size_t voxels = std::transform_reduce(blocks_.begin(), blocks_.end(), std::size_t{0}, std::plus(),
                                                     [](const Block& block) { return block.voxels.size(); });
    // A voxel is in the sample if these bits of its hash are all zero.
    const std::size_t sampleMask = std::bit_ceil(voxels / most + 1) - 1;
    PointCloud cloud;
    std::vector<float> intensities;
    for (const Block& block : blocks_) {
        for (const auto& [key, voxel] : block.voxels) {
            if (voxel.count >= leastCount_ && (CellHash()(key) >> 40 & sampleMask) == 0) {
                cloud.offsets.push_back(offsetOf(voxel.mean));
                intensities.push_back(voxel.intensity);
            }
        }
    }
    if (withIntensity) {
        cloud.fields.push_back({"intensity", std::move(intensities)});
    }
    return cloud;
}

} // namespace thermarover::odometry
