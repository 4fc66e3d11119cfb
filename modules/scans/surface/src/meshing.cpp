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

/// The discs that a vertex takes its values from. A vertex that no disc is near has none.
using Sources = std::array<std::pair<std::uint32_t, float>, 4>;

std::vector<Sources> sourcesOf(const PointCloud& mesh, const Surfels& surfels) {
    std::vector<Sources> sources(mesh.size());
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, mesh.size()), [&](const auto& range) {
        std::vector<Neighbour> found;
        for (std::size_t vertex = range.begin(); vertex < range.end(); ++vertex) {
            surfels.index->nearest(mesh.offsets[vertex], Sources().size(), std::numeric_limits<float>::infinity(),
                                   found);
            const float spacing = surfels.spacings[found.front().point];
            for (std::size_t at = 0; at < found.size() && found.front().squaredDistance < spacing * spacing; ++at) {
                sources[vertex][at] = {found[at].point, std::exp(-4 * found[at].squaredDistance / (spacing * spacing))};
            }
        }
    });
    return sources;
}

/// The field reaches beyond the rim of what was scanned.
void trim(PointCloud& mesh, std::vector<Sources>& sources) {
    std::erase_if(mesh.faces, [&](const Triangle& face) {
        return std::any_of(face.begin(), face.end(),
                           [&](std::uint32_t vertex) { return sources[vertex][0].second == 0; });
    });
    std::vector<std::uint32_t> numbers(mesh.size(), ~0U);
    std::vector<Offset3> positions;
    std::vector<Sources> kept;
    for (Triangle& face : mesh.faces) {
        for (std::uint32_t& vertex : face) {
            if (numbers[vertex] == ~0U) {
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

/// A vertex has no value if most of what it stands for has none.
std::vector<float> onVertices(std::span<const float> ofPoints, const Surfels& surfels,
                              const std::vector<Sources>& sources) {
    const std::vector<float> means = surfels.meansOf(ofPoints);
    std::vector<float> values(sources.size());
    std::transform(sources.begin(), sources.end(), values.begin(), [&](const Sources& discs) {
        Eigen::Array3f sums = Eigen::Array3f::Zero();
        for (const auto& [disc, weight] : discs) {
            sums += weight * (std::isnan(means[disc]) ? Eigen::Array3f(0, 0, 1) : Eigen::Array3f(means[disc], 1, 0));
        }
        return 3 * sums[1] > sums[2] ? sums[0] / sums[1] : std::numeric_limits<float>::quiet_NaN();
    });
    return values;
}

void carryValues(PointCloud& mesh, const PointCloud& cloud, const Surfels& surfels,
                 const std::vector<Sources>& sources) {
    for (const ScalarField& field : cloud.fields) {
        mesh.fields.push_back({field.name, onVertices(field.values, surfels, sources)});
    }
    mesh.colours.resize(cloud.colours.empty() ? 0 : mesh.size());
    for (int channel = 0; channel < 3 && !cloud.colours.empty(); ++channel) {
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

} // namespace
} // namespace surface

Meshing meshOf(const PointCloud& cloud, const MeshOptions& options, const Progress& progress) {
    using namespace surface;
    if (!cloud.faces.empty()) {
        return meshOf(densePointsOf(cloud), options, progress);
    }
    progress.report(0, "Finding surfaces");
    if (cloud.size() < 50) {
        throw InputError("there are too few points for a surface", "Use a denser scan.");
    }
    Meshing result{.voxel = options.voxel};
    if (result.voxel <= 0) {
        result.voxel = std::max(
            0.01,
            std::ceil(1000 * voxelSizeFor(cloud.offsets, std::clamp<std::size_t>(cloud.size() / 6, 20, 600'000))) /
                1000);
    }
    const Surfels surfels(cloud.offsets, result.voxel, progress.part(0, 0.4));
    const std::vector<char> used = options.keepOutside ? std::vector<char>(surfels.size(), 1) : insideOf(surfels);
    result.outside = std::count_if(surfels.ofPoint.begin(), surfels.ofPoint.end(),
                                   [&](std::uint32_t disc) { return used[disc] == 0; });
    progress.report(0.45, "Meshing");
    PointCloud& mesh = result.mesh = marchedSurface(surfels, used, progress.part(0.45, 0.8));
    std::vector<Sources> sources = sourcesOf(mesh, surfels);
    trim(mesh, sources);
    if (mesh.faces.empty()) {
        throw InputError(fmt::format("the points are too sparse for a surface with voxels of {} m", result.voxel),
                         "Use larger ones.");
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
