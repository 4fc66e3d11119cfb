#include "steps.hpp"

#include "thermarover/spatial/neighbours.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::findings {
namespace {

/// In voxels: far enough for a vertex's diagonal neighbours, and short of the other face of a wall.
constexpr float rimWidth = 1.5F;
/// A region of no more vertices can be a flaw of the mesh, where two walls meet, with another room on most sides.
constexpr std::size_t mostVerticesOfFlaw = 20;

/// For each region, the temperatures of the vertices that touch it and belong to no region.
std::vector<std::vector<float>> rimsOf(const ThermalSurface& surface, const std::vector<Region>& regions, float voxel) {
    std::vector<char> inRegion(surface.size());
    for (const Region& region : regions) {
        for (const std::uint32_t vertex : region) {
            inRegion[vertex] = 1;
        }
    }
    const std::vector<int> beside = regionsNear(surface.mesh.offsets, surface, regions, rimWidth * voxel);
    std::vector<std::vector<float>> rims(regions.size());
    for (std::size_t vertex = 0; vertex < surface.size(); ++vertex) {
        if (beside[vertex] >= 0 && inRegion[vertex] == 0 && std::isfinite(surface.temperatures[vertex])) {
            rims[beside[vertex]].push_back(surface.temperatures[vertex]);
        }
    }
    return rims;
}

bool standsOutFromRim(const ThermalSurface& surface, const Region& region, const std::vector<float>& rim, bool hot,
                      float contrast) {
    const float sign = hot ? 1 : -1;
    float peak = -std::numeric_limits<float>::infinity();
    for (const std::uint32_t vertex : region) {
        peak = std::max(peak, sign * surface.temperatures[vertex]);
    }
    const auto alike = std::ranges::count_if(rim, [&](float celsius) { return peak - sign * celsius < contrast; });
    if (region.size() <= mostVerticesOfFlaw) {
        return alike == 0;
    }
    return alike <= std::ssize(rim) / 2;
}

} // namespace

std::vector<int> regionsNear(std::span<const Offset3> points, const ThermalSurface& surface,
                             const std::vector<Region>& regions, float radius) {
    std::vector<Offset3> positions;
    std::vector<int> owners;
    for (int region = 0; region < std::ssize(regions); ++region) {
        for (const std::uint32_t vertex : regions[region]) {
            positions.push_back(surface.mesh.offsets[vertex]);
            owners.push_back(region);
        }
    }
    std::vector<int> ownerOfPoint(points.size(), -1);
    if (positions.empty()) {
        return ownerOfPoint;
    }
    const Neighbours index(positions);
    tbb::parallel_for(std::size_t{0}, points.size(), [&](std::size_t point) {
        if (const auto nearest = index.nearest(points[point], radius)) {
            ownerOfPoint[point] = owners[nearest->point];
        }
    });
    return ownerOfPoint;
}

void dropRegionsLikeTheirRims(std::vector<Region>& regions, const ThermalSurface& surface,
                              std::span<const float> background, float contrast, float voxel) {
    const std::vector<std::vector<float>> rims = rimsOf(surface, regions, voxel);
    for (std::size_t index = 0; index < regions.size(); ++index) {
        const std::uint32_t vertex = regions[index].front();
        const bool hot = surface.temperatures[vertex] > background[vertex];
        if (!standsOutFromRim(surface, regions[index], rims[index], hot, contrast)) {
            regions[index].clear();
        }
    }
    std::erase_if(regions, [](const Region& region) { return region.empty(); });
}

} // namespace thermarover::findings
