#include "thermarover/surface/meshing.hpp"

#include "steps.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/spatial/cleaning.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <numeric>

namespace thermarover {
namespace surface {
namespace {

struct WeightedDisc {
    std::uint32_t disc = 0;
    float weight = 0;
};

/// The discs that a vertex takes its values from, the nearest first. If no disc is near, all weights are zero.
using Sources = std::array<WeightedDisc, 4>;

std::vector<Sources> sourcesOf(const PointCloud& mesh, const Surfels& surfels) {
    std::vector<Sources> sources(mesh.size());
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, mesh.size()), [&](const auto& range) {
        std::vector<Neighbour> found;
        for (std::size_t vertex = range.begin(); vertex < range.end(); ++vertex) {
            surfels.index->nearest(mesh.offsets[vertex], Sources().size(), std::numeric_limits<float>::infinity(),
                                   found);
            const float spacing = surfels.spacings[found.front().point];
            if (found.front().squaredDistance >= spacing * spacing) {
                continue;
            }
            for (std::size_t at = 0; at < found.size(); ++at) {
                sources[vertex][at] = {found[at].point, std::exp(-4 * found[at].squaredDistance / (spacing * spacing))};
            }
        }
    });
    return sources;
}

/// Removes the faces that no disc is near, since the field reaches beyond the rim of what was scanned.
void trim(PointCloud& mesh, std::vector<Sources>& sources) {
    constexpr std::uint32_t unused = std::numeric_limits<std::uint32_t>::max();
    std::erase_if(mesh.faces, [&](const Triangle& face) {
        return std::any_of(face.begin(), face.end(),
                           [&](std::uint32_t vertex) { return sources[vertex][0].weight == 0; });
    });
    std::vector<std::uint32_t> numbers(mesh.size(), unused);
    std::vector<Offset3> positions;
    std::vector<Sources> kept;
    for (Triangle& face : mesh.faces) {
        for (std::uint32_t& vertex : face) {
            if (numbers[vertex] == unused) {
                numbers[vertex] = static_cast<std::uint32_t>(positions.size());
                positions.push_back(mesh.offsets[vertex]);
                kept.push_back(sources[vertex]);
            }
            vertex = numbers[vertex];
        }
    }
    mesh.offsets = std::move(positions);
    sources = std::move(kept);
}

/// NaN unless the discs that have a value make up more than a quarter of the weight.
float weightedMean(const Sources& sources, const std::vector<float>& ofDiscs) {
    float sum = 0;
    float known = 0;
    float unknown = 0;
    for (const auto& [disc, weight] : sources) {
        if (std::isnan(ofDiscs[disc])) {
            unknown += weight;
        } else {
            sum += weight * ofDiscs[disc];
            known += weight;
        }
    }
    if (3 * known > unknown) {
        return sum / known;
    }
    return std::numeric_limits<float>::quiet_NaN();
}

std::vector<float> onVertices(std::span<const float> ofPoints, const Surfels& surfels,
                              const std::vector<Sources>& sources) {
    const std::vector<float> means = surfels.meansOf(ofPoints);
    std::vector<float> values(sources.size());
    std::transform(sources.begin(), sources.end(), values.begin(),
                   [&](const Sources& discs) { return weightedMean(discs, means); });
    return values;
}

void carryValues(PointCloud& mesh, const PointCloud& cloud, const Surfels& surfels,
                 const std::vector<Sources>& sources) {
    for (const ScalarField& field : cloud.fields) {
        mesh.fields.push_back({field.name, onVertices(field.values, surfels, sources)});
    }
    if (cloud.colours.empty()) {
        return;
    }
    mesh.colours.resize(mesh.size());
    for (int channel = 0; channel < 3; ++channel) {
        std::vector<float> levels(cloud.size());
        std::transform(cloud.colours.begin(), cloud.colours.end(), levels.begin(),
                       [&](const Rgb& colour) { return colour[channel]; });
        levels = onVertices(levels, surfels, sources);
        for (std::size_t vertex = 0; vertex < mesh.size(); ++vertex) {
            mesh.colours[vertex][channel] = static_cast<std::uint8_t>(std::lround(levels[vertex]));
        }
    }
}

/// A mesh is taken as points on its faces, each with the values of the nearest vertex.
PointCloud densePointsOf(const PointCloud& mesh) {
    PointCloud dense{.origin = mesh.origin,
                     .offsets = sampledSurface(mesh, std::max<std::size_t>(4 * mesh.size(), 500'000)),
                     .viewpoint = mesh.viewpoint};
    const Neighbours index(mesh.offsets);
    std::transform(mesh.fields.begin(), mesh.fields.end(), std::back_inserter(dense.fields),
                   [](const ScalarField& field) { return ScalarField{field.name}; });
    for (const Offset3& point : dense.offsets) {
        const std::uint32_t vertex =
            index.nearest(point, std::numeric_limits<float>::infinity()).value_or(Neighbour{}).point;
        for (std::size_t field = 0; field < mesh.fields.size(); ++field) {
            dense.fields[field].values.push_back(mesh.fields[field].values[vertex]);
        }
        if (!mesh.colours.empty()) {
            dense.colours.push_back(mesh.colours[vertex]);
        }
    }
    return dense;
}

/// In whole millimetres: about six points to a voxel, but no finer than 1 cm and no more than 600,000 voxels.
double automaticVoxelFor(const PointCloud& cloud) {
    const std::size_t voxels = std::clamp<std::size_t>(cloud.size() / 6, 20, 600'000);
    return std::max(0.01, std::ceil(1000 * voxelSizeFor(cloud.offsets, voxels)) / 1000);
}

} // namespace
} // namespace surface

Meshing meshOf(const PointCloud& cloud, const MeshOptions& options, const Progress& progress) {
    using namespace surface;
    if (!cloud.faces.empty()) {
        return meshOf(densePointsOf(cloud), options, progress);
    }
    progress.report(0, "Finding surfaces");
    constexpr std::size_t leastPoints = 50;
    if (cloud.size() < leastPoints) {
        throw InputError("there are too few points for a surface", "Use a denser scan.");
    }
    Meshing result{.voxel = options.voxel};
    if (result.voxel <= 0) {
        result.voxel = automaticVoxelFor(cloud);
    }
    const Surfels surfels(cloud.offsets, result.voxel, progress.part(0, 0.4));
    const std::vector<char> used = options.keepOutside ? std::vector<char>(surfels.size(), 1) : insideOf(surfels);
    result.outside = std::count_if(surfels.ofPoint.begin(), surfels.ofPoint.end(),
                                   [&](std::uint32_t disc) { return used[disc] == 0; });
    progress.report(0.45, "Meshing");
    PointCloud& mesh = result.mesh;
    mesh = marchedSurface(surfels, used, progress.part(0.45, 0.8));
    std::vector<Sources> sources = sourcesOf(mesh, surfels);
    trim(mesh, sources);
    if (mesh.faces.empty()) {
        throw InputError(fmt::format("the points are too sparse for a surface with voxels of {} m", result.voxel),
                         "Use larger voxels.");
    }
    progress.report(0.9);
    mesh.origin = cloud.origin;
    mesh.viewpoint = cloud.viewpoint;
    std::vector<Offset3> viewpoints;
    for (const Point3& viewpoint : options.viewpoints) {
        viewpoints.push_back(offsetFrom(cloud.origin, viewpoint));
    }
    if (cloud.viewpoint) {
        viewpoints.push_back(offsetFrom(cloud.origin, *cloud.viewpoint));
    }
    orientFaces(mesh, surfels.voxel, viewpoints);
    carryValues(mesh, cloud, surfels, sources);
    return result;
}

std::vector<Offset3> vertexAreas(const PointCloud& mesh) {
    std::vector<Offset3> areas(mesh.size());
    for (const Triangle& face : mesh.faces) {
        const Vector3f corner = vectorOf(mesh.offsets[face[0]]);
        const Vector3f third =
            (vectorOf(mesh.offsets[face[1]]) - corner).cross(vectorOf(mesh.offsets[face[2]]) - corner) / 6;
        for (const std::uint32_t vertex : face) {
            Vector3f::Map(areas[vertex].data()) += third;
        }
    }
    return areas;
}

} // namespace thermarover
