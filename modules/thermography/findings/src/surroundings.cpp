#include "steps.hpp"

#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/occupancy.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::findings {
namespace {

using Site = Surroundings::Site;
using Indices = Surroundings::Indices;

/// Metres. Wide enough that a radiator or a window is the lesser part of it, narrow enough for a room's own gradients.
constexpr float reach = 1.6F;
constexpr float sampleSpacing = 0.12F;
constexpr float nodeSpacing = 0.4F;
constexpr std::size_t nodesPerSample = 16;
/// A surface with fewer round it is too small to say by itself what it should be.
constexpr std::size_t leastSamples = 30;

std::vector<Offset3> positionsOf(const std::vector<Site>& sites) {
    std::vector<Offset3> positions;
    positions.reserve(sites.size());
    for (const Site& site : sites) {
        positions.push_back(offsetOf(site.position));
    }
    return positions;
}

/// Which of the six axis directions is nearest to a normal: 0 for +x, 1 for -x, 2 for +y and so on.
int facingOf(const Vector3f& normal) {
    int axis = 0;
    normal.cwiseAbs().maxCoeff(&axis);
    if (normal[axis] < 0) {
        return 2 * axis + 1;
    }
    return 2 * axis;
}

/// Groups the sites by voxel and by facing, and keeps the one nearest to each group's centroid. `groups` gets each
/// site's group.
std::vector<Site> thinned(const std::vector<Site>& sites, float spacing, Indices& groups) {
    constexpr std::uint32_t none = ~0U;
    const Voxels cubes = voxelsOf(positionsOf(sites), spacing);
    Indices groupOfKey(6 * cubes.firstPoint.size(), none);
    std::vector<Eigen::Vector4d> sums;
    for (std::size_t at = 0; at < sites.size(); ++at) {
        std::uint32_t& group = groupOfKey[6 * cubes.ofPoint[at] + facingOf(sites[at].normal)];
        if (group == none) {
            group = static_cast<std::uint32_t>(sums.size());
            sums.emplace_back(0, 0, 0, 0);
        }
        sums[groups.emplace_back(group)] += sites[at].position.cast<double>().homogeneous();
    }
    std::vector<Site> chosen(sums.size());
    std::vector<double> nearest(sums.size(), infinity);
    for (std::size_t at = 0; at < sites.size(); ++at) {
        const double away = (sites[at].position.cast<double>() - sums[groups[at]].hnormalized()).squaredNorm();
        if (away < nearest[groups[at]]) {
            nearest[groups[at]] = away;
            chosen[groups[at]] = sites[at];
        }
    }
    return chosen;
}

class LineOfSight {
public:
    explicit LineOfSight(const ThermalSurface& surface) : solid_(surface.mesh.offsets, cubeFor(surface)) {}

    /// Those of the `candidates` that are seen from just before a site.
    Indices seenFrom(const Site& site, const std::vector<Site>& others,
                     const std::vector<Neighbour>& candidates) const {
        Indices seen;
        for (const Neighbour& candidate : candidates) {
            if (solid_.isClear(before(site), before(others[candidate.point]), solid_.cube() / 2)) {
                seen.push_back(candidate.point);
            }
        }
        return seen;
    }

private:
    /// Larger than the spacing of the vertices, so that the occupied cubes leave no gap in a surface.
    static float cubeFor(const ThermalSurface& surface) {
        double area = 0;
        for (const Offset3& part : surface.areas) {
            area += vectorOf(part).norm();
        }
        return std::max(0.05F, 1.3F * static_cast<float>(std::sqrt(area / static_cast<double>(surface.size()))));
    }

    Offset3 before(const Site& site) const { return offsetOf(site.position + 2 * solid_.cube() * site.normal); }

    Occupancy solid_;
};

/// The fallback for a site in a crevice, which sees nothing: the candidates that are not on the wall's other face.
Indices onItsSide(const Site& site, const std::vector<Site>& nodes, const std::vector<Neighbour>& candidates) {
    Indices kept;
    for (const Neighbour& candidate : candidates) {
        if (!areBackToBack(site.normal, nodes[candidate.point].normal)) {
            kept.push_back(candidate.point);
        }
    }
    if (kept.empty()) {
        kept.push_back(candidates.front().point);
    }
    return kept;
}

} // namespace

Surroundings::Surroundings(const ThermalSurface& surface) : sampleOfVertex(surface.size()) {
    constexpr float anyDistance = std::numeric_limits<float>::infinity();
    std::vector<Site> vertices;
    for (std::uint32_t vertex = 0; vertex < surface.size(); ++vertex) {
        if (std::isfinite(surface.temperatures[vertex])) {
            vertices.push_back({vertex, surface.position(vertex), vectorOf(surface.areas[vertex]).normalized()});
        }
    }
    Indices groups;
    samples = thinned(vertices, sampleSpacing, groups);
    for (std::size_t at = 0; at < vertices.size(); ++at) {
        sampleOfVertex[vertices[at].vertex] = groups[at];
    }
    groups.clear();
    nodes = thinned(samples, nodeSpacing, groups);

    const LineOfSight sight(surface);
    const std::vector<Offset3> nodePositions = positionsOf(nodes);
    const Neighbours index(nodePositions);
    nodesOfSample.resize(samples.size());
    tbb::parallel_for(std::size_t{0}, samples.size(), [&](std::size_t sample) {
        std::vector<Neighbour> near;
        index.nearest(offsetOf(samples[sample].position), nodesPerSample, anyDistance, near);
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
            index.nearest(nodePositions[node], 2 * nodesPerSample, anyDistance, near);
            nodesOfNode[node] = onItsSide(nodes[node], nodes, near);
        }
    });
}

} // namespace thermarover::findings
