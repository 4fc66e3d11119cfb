#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <span>

namespace thermarover::patches {

struct Sample {
    Vector3f position;
    Vector3f normal;     ///< Of its neighbourhood, where that is clearly flat; else zero.
    float spacing = 0;   ///< The side of the piece of surface that it stands for.
    float roughness = 0; ///< Its neighbours' deviation from their plane.
    float blur = 0;      ///< The least deviation that can be told from none.

    /// One whose own surface is tilted by more than 40 degrees belongs to another, which the plane only cuts.
    bool agreesWith(const Vector3f& planeNormal) const {
        return std::abs(normal.dot(planeNormal)) > 0.77F || normal.squaredNorm() == 0;
    }
};

/// The cloud thinned to an even density, on which the model is fitted. Positions count from `middle`. Samples that
/// follow each other lie together, in blocks, so that a patch need only look at the blocks that it touches.
struct Samples {
    static constexpr std::size_t blockSize = 64;
    static constexpr std::size_t linksEach = 6;

    struct Block {
        Vector3f centre;
        float radius = 0; ///< It also holds the points that its samples stand for.
    };

    Samples(std::span<const Offset3> points, const Progress& progress);

    std::size_t size() const { return all.size(); }
    const Sample& operator[](std::size_t sample) const { return all[sample]; }

    std::span<const Sample> of(std::size_t block) const {
        return std::span(all).subspan(block * blockSize, std::min(blockSize, size() - block * blockSize));
    }

    /// Far sparser than most, and on no surface.
    bool isStray(std::size_t sample) const {
        return all[sample].spacing > 2.5F * usualSpacing && all[sample].normal.isZero();
    }

    Vector3f middle;
    float usualSpacing = 0;
    std::vector<Sample> all;
    std::vector<Block> blocks;
    std::vector<std::array<std::uint32_t, linksEach>> links; ///< Each sample's nearest.
    std::vector<std::uint32_t> ofPoint;                      ///< The sample that stands for each point.
};

using Members = std::vector<std::uint32_t>;

/// What is known of a set of samples, in sums, so that sets can be joined and parted.
struct Support {
    Moments moments;
    double blur = 0;

    void add(const Sample& sample, double share = 1) {
        moments.add(sample.position, share);
        blur += share * sample.blur;
    }

    friend Support operator+(const Support& a, const Support& b) { return {a.moments + b.moments, a.blur + b.blur}; }
    friend Support operator-(const Support& a, const Support& b) { return {a.moments - b.moments, a.blur - b.blur}; }

    double noiseOf(const PlaneFit& plane) const { return std::max(plane.deviations[0], blur / moments.weight); }
};

Support supportOf(const Samples& samples, std::span<const std::uint32_t> members);

/// No patch has fewer samples.
inline constexpr std::size_t leastMembers = 24;

} // namespace thermarover::patches
