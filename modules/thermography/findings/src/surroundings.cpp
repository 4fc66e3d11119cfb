#include "steps.hpp"

#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/occupancy.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::findings {
namespace {

using Spot = Surroundings::Spot;
using Indices = Surroundings::Indices;

/// Wide enough that a radiator or a window is the lesser part of it, narrow enough for a room's own gradients.
constexpr float reach = 1.6F;
constexpr float sampleSpacing = 0.12F;
constexpr float nodeSpacing = 0.4F;
constexpr std::size_t nodesASample = 16;
/// A surface with fewer round it is too small to say by itself what it should be.
constexpr std::size_t leastSamples = 30;

std::vector<Offset3> positionsOf(const std::vector<Spot>& spots) {
    std::vector<Offset3> positions;
    positions.reserve(spots.size());
    for (const Spot& spot : spots) {
        positions.push_back(offsetOf(spot.position));
    }
    return positions;
}

/// One of each cube and each of the six ways to face: that nearest to their middle. `groups` gets each spot's.
std::vector<Spot> thinned(const std::vector<Spot>& spots, float spacing, Indices& groups) {
    constexpr std::uint32_t none = ~0U;
    const Voxels cubes = voxelsOf(positionsOf(spots), spacing);
    Indices groupOfKey(6 * cubes.firstPoint.size(), none);
    std::vector<Eigen::Vector4d> sums;
    for (std::size_t at = 0; at < spots.size(); ++at) {
        int axis = 0;
        spots[at].normal.cwiseAbs().maxCoeff(&axis);
        std::uint32_t& group = groupOfKey[6 * cubes.ofPoint[at] + 2 * axis + (spots[at].normal[axis] < 0 ? 1 : 0)];
        if (group == none) {
            group = static_cast<std::uint32_t>(sums.size());
            sums.emplace_back(0, 0, 0, 0);
        }
        sums[groups.emplace_back(group)] += spots[at].position.cast<double>().homogeneous();
    }
    std::vector<Spot> chosen(sums.size());
    std::vector<double> nearest(sums.size(), infinity);
    for (std::size_t at = 0; at < spots.size(); ++at) {
        const double away = (spots[at].position.cast<double>() - sums[groups[at]].hnormalized()).squaredNorm();
        if (away < nearest[groups[at]]) {
            nearest[groups[at]] = away;
            chosen[groups[at]] = spots[at];
        }
    }
    return chosen;
}

class Sight {
public:
    explicit Sight(const Skin& skin) : solid_(skin.mesh.offsets, cubeFor(skin)) {}

    /// Those of the `candidates` that are seen from just before a spot.
    Indices seenFrom(const Spot& spot, const std::vector<Spot>& others,
                     const std::vector<Neighbour>& candidates) const {
        Indices seen;
        for (const Neighbour& candidate : candidates) {
            if (solid_.isClear(before(spot), before(others[candidate.point]), solid_.cube() / 2)) {
                seen.push_back(candidate.point);
            }
        }
        return seen;
    }

private:
    static float cubeFor(const Skin& skin) {
        double area = 0;
        for (const Offset3& part : skin.areas) {
            area += vectorOf(part).norm();
        }
        return std::max(0.05F, 1.3F * static_cast<float>(std::sqrt(area / static_cast<double>(skin.size()))));
    }

    Offset3 before(const Spot& spot) const { return offsetOf(spot.position + 2 * solid_.cube() * spot.normal); }

    Occupancy solid_;
};

/// For a spot in a crevice, which sees nothing.
Indices onItsSide(const Spot& spot, const std::vector<Spot>& nodes, const std::vector<Neighbour>& candidates) {
    Indices kept;
    for (const Neighbour& candidate : candidates) {
        if (!areBackToBack(spot.normal, nodes[candidate.point].normal)) {
            kept.push_back(candidate.point);
        }
    }
    if (kept.empty()) {
        kept.push_back(candidates.front().point);
    }
    return kept;
}

} // namespace

Surroundings::Surroundings(const Skin& skin) : sampleOfVertex(skin.size()) {
    constexpr float anyDistance = std::numeric_limits<float>::infinity();
    std::vector<Spot> vertices;
    for (std::uint32_t vertex = 0; vertex < skin.size(); ++vertex) {
        if (std::isfinite(skin.temperatures[vertex])) {
            vertices.push_back({vertex, skin.position(vertex), vectorOf(skin.areas[vertex]).normalized()});
        }
    }
    Indices groups;
    samples = thinned(vertices, sampleSpacing, groups);
    for (std::size_t at = 0; at < vertices.size(); ++at) {
        sampleOfVertex[vertices[at].vertex] = groups[at];
    }
    groups.clear();
    nodes = thinned(samples, nodeSpacing, groups);

    const Sight sight(skin);
    const std::vector<Offset3> nodePositions = positionsOf(nodes);
    const Neighbours index(nodePositions);
    nodesOfSample.resize(samples.size());
    tbb::parallel_for(std::size_t{0}, samples.size(), [&](std::size_t sample) {
        std::vector<Neighbour> near;
        index.nearest(offsetOf(samples[sample].position), nodesASample, anyDistance, near);
        nodesOfSample[sample] = sight.seenFrom(samples[sample], nodes, near);
        if (nodesOfSample[sample].empty()) {
            nodesOfSample[sample] = onItsSide(samples[sample], nodes, near);
        }
    });
    samplesOfNode.resize(nodes.size());
    for (std::uint32_t sample = 0; sample < samples.size(); ++sample) {
        samplesOfNode[nodesOfSample[sample].front()].push_back(sample);
    }
    nodesOfNode.resize(nodes.size());
    tbb::parallel_for(std::size_t{0}, nodes.size(), [&](std::size_t node) {
        std::vector<Neighbour> near;
        index.within(nodePositions[node], reach, near);
        nodesOfNode[node] = sight.seenFrom(nodes[node], nodes, near);
        std::size_t count = 0;
        for (const std::uint32_t other : nodesOfNode[node]) {
            count += samplesOfNode[other].size();
        }
        if (count < leastSamples) {
            index.nearest(nodePositions[node], 2 * nodesASample, anyDistance, near);
            nodesOfNode[node] = onItsSide(nodes[node], nodes, near);
        }
    });
}

} // namespace thermarover::findings
