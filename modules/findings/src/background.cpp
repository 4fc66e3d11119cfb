#include "steps.hpp"

#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::findings {
namespace {

/// Wide enough that a radiator or a window is the lesser part of it, narrow enough for a room's own gradients.
constexpr float surroundings = 1.6F;
constexpr float sampleSpacing = 0.12F;
constexpr float nodeSpacing = 0.4F;
/// An outside wall is colder than the floor and the walls beside it, so surfaces that face another way count for less.
constexpr float otherSurfaceWeight = 0.08F;

constexpr float cornerWidth = 0.1F;

struct Spots {
    /// One vertex with a temperature from each cube.
    Spots(const Skin& skin, float spacing, std::span<const char> excluded) {
        std::vector<std::uint32_t> usable;
        std::vector<Offset3> places;
        for (std::uint32_t vertex = 0; vertex < skin.size(); ++vertex) {
            if (std::isfinite(skin.temperatures[vertex]) && (excluded.empty() || excluded[vertex] == 0)) {
                usable.push_back(vertex);
                places.push_back(skin.mesh.offsets[vertex]);
            }
        }
        const Voxels cubes = voxelsOf(places, spacing);
        std::vector<std::uint32_t> counts(cubes.firstPoint.size());
        vertices.resize(counts.size());
        // Not the first of each, which would always lie at a cube's side.
        for (std::uint32_t at = 0; at < usable.size(); ++at) {
            const std::uint32_t cube = cubes.ofPoint[at];
            vertices[cube] = (at * 0x9E3779B97F4A7C15U >> 40U) % ++counts[cube] == 0 ? usable[at] : vertices[cube];
        }
        for (const std::uint32_t vertex : vertices) {
            positions.push_back(skin.mesh.offsets[vertex]);
            normals.push_back(vectorOf(skin.areas[vertex]).normalized());
        }
    }

    std::vector<std::uint32_t> vertices;
    std::vector<Offset3> positions;
    std::vector<Vector3f> normals;
};

struct Observation {
    Eigen::Vector4f place; ///< From the node, and then 1.
    float temperature = 0;
    float weight = 0;
};

float weightedMedian(std::vector<std::pair<float, float>> values) {
    std::sort(values.begin(), values.end());
    float half = 0;
    std::for_each(values.begin(), values.end(), [&](const auto& value) { half += value.second / 2; });
    return std::find_if(values.begin(), values.end() - 1,
                        [&](const auto& value) { return (half -= value.second) <= 0; })
        ->first;
}

/// A linear field by Tukey's biweight, starting from the median.
Eigen::Vector4f robustField(const std::vector<Observation>& seen) {
    constexpr float leastSpread = 0.3F;
    const auto medianOf = [&](const auto& valueOf) {
        std::vector<std::pair<float, float>> values;
        for (std::size_t at = 0; at < seen.size(); at += 1 + seen.size() / 300) {
            values.emplace_back(valueOf(seen[at]), seen[at].weight);
        }
        return weightedMedian(std::move(values));
    };
    Eigen::Vector4f field(0, 0, 0, medianOf([](const Observation& one) { return one.temperature; }));
    for (int step = 0; step < 4; ++step) {
        const float limit = std::max(leastSpread, 4.5F * medianOf([&](const Observation& one) {
                                                      return std::abs(one.temperature - field.dot(one.place));
                                                  }));
        Eigen::Matrix4f normal = Eigen::Matrix4f::Zero();
        Eigen::Vector4f right = Eigen::Vector4f::Zero();
        for (const Observation& one : seen) {
            const float misfit = one.temperature - field.dot(one.place);
            const float weight = one.weight * std::pow(std::max(0.0F, 1 - misfit * misfit / (limit * limit)), 2.0F);
            normal += weight * one.place * one.place.transpose();
            right += weight * misfit * one.place;
        }
        // A lone wall says nothing of the slope across it.
        normal.diagonal().head<3>().array() += 0.003F * normal(3, 3);
        field += normal.ldlt().solve(right);
    }
    return field;
}

float likeness(const Vector3f& normal, const Vector3f& other) {
    return otherSurfaceWeight + std::pow(normal.dot(other), 4.0F);
}

} // namespace

std::vector<float> backgroundOf(const Skin& skin, std::span<const char> excluded) {
    const Spots samples(skin, sampleSpacing, excluded);
    const Spots nodes(skin, nodeSpacing, {});
    const Neighbours sampleIndex(samples.positions);
    const Neighbours nodeIndex(nodes.positions);
    std::vector<Eigen::Vector4f> fields(nodes.vertices.size());
    tbb::parallel_for(std::size_t{0}, fields.size(), [&](std::size_t node) {
        std::vector<Neighbour> found;
        sampleIndex.within(nodes.positions[node], surroundings, found);
        if (found.size() < 30) {
            sampleIndex.nearest(nodes.positions[node], 200, std::numeric_limits<float>::infinity(), found);
        }
        std::vector<Observation> seen;
        for (const auto& [sample, squaredDistance] : found) {
            seen.push_back({(vectorOf(samples.positions[sample]) - vectorOf(nodes.positions[node])).homogeneous(),
                            skin.temperatures[samples.vertices[sample]],
                            likeness(nodes.normals[node], samples.normals[sample])});
        }
        fields[node] =
            seen.empty() ? Eigen::Vector4f(0, 0, 0, skin.temperatures[nodes.vertices[node]]) : robustField(seen);
    });
    std::vector<float> background(skin.size());
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, skin.size()), [&](const auto& range) {
        std::vector<Neighbour> found;
        for (std::size_t vertex = range.begin(); vertex < range.end(); ++vertex) {
            nodeIndex.nearest(skin.mesh.offsets[vertex], 16, std::numeric_limits<float>::infinity(), found);
            const Vector3f normal = vectorOf(skin.areas[vertex]).normalized();
            Eigen::Array2f sums = Eigen::Array2f::Zero();
            Eigen::AlignedBox1f adjoining;
            bool inCorner = false;
            for (const auto& [node, squaredDistance] : found) {
                const Vector3f away = skin.position(vertex) - vectorOf(nodes.positions[node]);
                const float expected = fields[node].dot(away.homogeneous());
                sums += std::pow(likeness(normal, nodes.normals[node]), 2.0F) /
                        std::pow(squaredDistance + nodeSpacing * nodeSpacing / 2, 2.0F) * Eigen::Array2f(expected, 1);
                if (std::abs(nodes.normals[node].dot(away)) < cornerWidth) {
                    inCorner = inCorner || normal.dot(nodes.normals[node]) < 0.9F;
                    adjoining.extend(Eigen::Matrix<float, 1, 1>(expected));
                }
            }
            // In a corner, anything between the temperatures of the surfaces that meet there is as it should be.
            adjoining.extend(Eigen::Matrix<float, 1, 1>(sums[0] / sums[1]));
            background[vertex] =
                inCorner ? std::fmin(std::fmax(skin.temperatures[vertex], adjoining.min()[0]), adjoining.max()[0])
                         : sums[0] / sums[1];
        }
    });
    return background;
}

} // namespace thermarover::findings
