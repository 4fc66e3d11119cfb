#pragma once

#include "cells.hpp"
#include "empty_space.hpp"

namespace thermarover::odometry {

/// The mean and the count of the returns in each voxel, in blocks so that work near the robot stays local.
class DenseMap {
public:
    struct Voxel {
        Vector3f mean = Vector3f::Zero();
        float intensity = 0;
        int keyframe = 0; ///< The voxel moves with this keyframe at a loop closure.
        std::uint16_t count = 0;
        bool seenThrough = false;

        void take(const Voxel& more);
    };

    DenseMap(double voxel, int leastCount) : size_(static_cast<float>(voxel)), leastCount_(leastCount) {}

    void add(std::span<const Voxel> more);
    /// Drops what has gone away: voxels that are seen through twice, with no return between.
    void carve(const EmptySpace& space);
    /// Moves each voxel by the pose of its keyframe.
    void deform(const std::vector<Eigen::Isometry3f>& moves);
    /// If there are more than `most` voxels, it takes a sample of them, and the same sample each time.
    PointCloud cloud(bool withIntensity, std::size_t most = std::numeric_limits<std::size_t>::max()) const;

private:
    static constexpr int blockBits = 6;

    struct Block {
        Vector3f centre;
        CellMap<Voxel> voxels;
        std::vector<std::pair<std::uint64_t, const Voxel*>> arrivals; ///< With their keys, only within `add`.
    };

    float size_;
    int leastCount_;
    CellMap<std::size_t> blockOf_;
    std::vector<Block> blocks_;
};

} // namespace thermarover::odometry
