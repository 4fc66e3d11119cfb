#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/spatial/algebra.hpp"

#include <span>

namespace thermarover::patches {

/// A point of the thinned cloud, with what its neighbours tell of the surface there.
struct Sample {
    Vector3f position;
    Vector3f normal;     ///< Of its neighbourhood, where that is clearly flat; else zero.
    float spacing = 0;   ///< The side of the piece of surface that it stands for.
    float roughness = 0; ///< Its neighbours' deviation from their plane.
    float blur = 0;      ///< The least deviation that can be told from none.

    /// A sample whose own surface is tilted against a plane belongs to another surface, which the plane only cuts.
    bool agreesWith(const Vector3f& planeNormal) const {
        constexpr float leastCosine = 0.77F; // 40 degrees.
        return std::abs(normal.dot(planeNormal)) > leastCosine || normal.squaredNorm() == 0;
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

    std::span<const Sample> inBlock(std::size_t block) const {
        return std::span(all).subspan(block * blockSize, std::min(blockSize, size() - block * blockSize));
    }

    /// Far sparser than most, and on no surface.
    bool isStray(std::size_t sample) const {
        constexpr float straySpacingRatio = 2.5F;
        return all[sample].spacing > straySpacingRatio * medianSpacing && all[sample].normal.isZero();
    }

    /// Whether its nearest neighbours all lie within `depth` of a plane. A stray that the plane happens to cut does
    /// not.
    bool liesAmong(std::size_t sample, const PlaneFit& plane, double depth) const {
        return std::ranges::all_of(links[sample], [&](std::uint32_t other) {
            return std::abs(plane.normal().dot(all[other].position.cast<double>() - plane.centre)) < depth;
        });
    }

    Vector3f middle;
    float medianSpacing = 0;
    std::vector<Sample> all;
    std::vector<Block> blocks;
    std::vector<std::array<std::uint32_t, linksEach>> links; ///< Each sample's nearest neighbours.
    std::vector<std::uint32_t> ofPoint;                      ///< The sample that stands for each point.
};

/// The samples that support a patch, by their indices.
using Members = std::vector<std::uint32_t>;

/// The sums over a set of samples. Those of two sets can be added and subtracted.
struct Support {
    Moments moments;
    double blur = 0;

    void add(const Sample& sample, double share = 1) {
        moments.add(sample.position, share);
        blur += share * sample.blur;
    }

    friend Support operator+(const Support& a, const Support& b) { return {a.moments + b.moments, a.blur + b.blur}; }
    friend Support operator-(const Support& a, const Support& b) { return {a.moments - b.moments, a.blur - b.blur}; }

    /// The samples' deviation from their own `plane`, but no less than their mean blur.
    double noiseOf(const PlaneFit& plane) const { return std::max(plane.deviations[0], blur / moments.weight); }
};

Support supportOf(const Samples& samples, std::span<const std::uint32_t> members);

/// No patch has fewer samples.
inline constexpr std::size_t leastMembers = 24;

} // namespace thermarover::patches
