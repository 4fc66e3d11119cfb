#include "steps.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::findings {
namespace {

/// Metres within which the nodes round a vertex count about alike.
constexpr float blendingWidth = 0.28F;
/// An outside wall is colder than the floor and the walls beside it, so surfaces that face another way count for less.
constexpr float otherSurfaceWeight = 0.08F;

constexpr float cornerWidth = 0.1F;

float squared(float value) {
    return value * value;
}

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
            const float weight = one.weight * squared(std::max(0.0F, 1 - squared(misfit / limit)));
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
    return otherSurfaceWeight + squared(squared(std::max(0.0F, normal.dot(other))));
}

Eigen::Vector4f fieldAt(std::size_t node, const Skin& skin, const Surroundings& around,
                        std::span<const char> excluded) {
    const Surroundings::Spot& centre = around.nodes[node];
    std::vector<Observation> seen;
    for (const std::uint32_t other : around.nodesOfNode[node]) {
        for (const std::uint32_t index : around.samplesOfNode[other]) {
            const Surroundings::Spot& sample = around.samples[index];
            if (excluded.empty() || excluded[sample.vertex] == 0) {
                seen.push_back({(sample.position - centre.position).homogeneous(), skin.temperatures[sample.vertex],
                                likeness(centre.normal, sample.normal)});
            }
        }
    }
    if (!seen.empty()) {
        return robustField(seen);
    }
    return excluded.empty() ? Eigen::Vector4f(0, 0, 0, skin.temperatures[centre.vertex])
                            : fieldAt(node, skin, around, {});
}

float backgroundAt(std::size_t vertex, const Skin& skin, const Surroundings& around,
                   const std::vector<Eigen::Vector4f>& fields) {
    const Vector3f normal = vectorOf(skin.areas[vertex]).normalized();
    Eigen::Array2f sums = Eigen::Array2f::Zero();
    float least = std::numeric_limits<float>::infinity();
    float most = -least;
    bool inCorner = false;
    for (const std::uint32_t index : around.nodesOfSample[around.sampleOfVertex[vertex]]) {
        const Surroundings::Spot& node = around.nodes[index];
        const Vector3f away = skin.position(vertex) - node.position;
        const float expected = fields[index].dot(away.homogeneous());
        sums += squared(likeness(normal, node.normal) / (away.squaredNorm() + squared(blendingWidth))) *
                Eigen::Array2f(expected, 1);
        if (std::abs(node.normal.dot(away)) < cornerWidth) {
            inCorner = inCorner || normal.dot(node.normal) < 0.9F;
            least = std::min(least, expected);
            most = std::max(most, expected);
        }
    }
    const float mean = sums[0] / sums[1];
    // In a corner, anything between the temperatures of the surfaces that meet there is as it should be.
    return inCorner ? std::clamp(skin.temperatures[vertex], std::min(least, mean), std::max(most, mean)) : mean;
}

} // namespace

std::vector<float> backgroundOf(const Skin& skin, const Surroundings& around, std::span<const char> excluded) {
    std::vector<Eigen::Vector4f> fields(around.nodes.size());
    tbb::parallel_for(std::size_t{0}, fields.size(),
                      [&](std::size_t node) { fields[node] = fieldAt(node, skin, around, excluded); });
    std::vector<float> background(skin.size(), std::numeric_limits<float>::quiet_NaN());
    tbb::parallel_for(std::size_t{0}, skin.size(), [&](std::size_t vertex) {
        if (std::isfinite(skin.temperatures[vertex])) {
            background[vertex] = backgroundAt(vertex, skin, around, fields);
        }
    });
    return background;
}

} // namespace thermarover::findings
