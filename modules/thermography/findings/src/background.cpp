#include "steps.hpp"

#include <tbb/parallel_for.h>

namespace thermarover::findings {
namespace {

/// Metres within which the nodes round a vertex have about the same weight.
constexpr float blendingWidth = 0.28F;
/// An outside wall is colder than the floor and the walls beside it, so surfaces that face another way count for less.
constexpr float otherSurfaceWeight = 0.08F;
/// A vertex is in a corner if it lies within this many metres of the plane of a surface that faces another way, which
/// is one whose normal differs from its own by more than about 26 degrees.
constexpr float cornerWidth = 0.1F;
constexpr float sameDirectionCosine = 0.9F;

float squared(float value) {
    return value * value;
}

struct Observation {
    Eigen::Vector4f place; ///< Relative to the node, in homogeneous coordinates.
    float temperature = 0;
    float weight = 0;
};

float weightedMedian(std::vector<std::pair<float, float>> values) {
    std::sort(values.begin(), values.end());
    float remaining = 0;
    for (const auto& [value, weight] : values) {
        remaining += weight / 2;
    }
    for (const auto& [value, weight] : values) {
        remaining -= weight;
        if (remaining <= 0) {
            return value;
        }
    }
    return values.back().first;
}

/// The gradient and the value at the node, by iteratively reweighted least squares with Tukey's biweight.
Eigen::Vector4f robustLinearFit(const std::vector<Observation>& observations) {
    constexpr int iterations = 4;
    // The biweight's cut-off is a multiple of the median residual, but at least this many kelvin on a clean surface.
    constexpr float cutOffInMedians = 4.5F;
    constexpr float leastCutOff = 0.3F;
    // A lone wall says nothing of the gradient across it, so a ridge term holds that at zero.
    constexpr float ridge = 0.003F;
    constexpr std::size_t samplesPerMedian = 300;

    const auto medianOf = [&](const auto& valueOf) {
        std::vector<std::pair<float, float>> values;
        for (std::size_t at = 0; at < observations.size(); at += 1 + observations.size() / samplesPerMedian) {
            values.emplace_back(valueOf(observations[at]), observations[at].weight);
        }
        return weightedMedian(std::move(values));
    };
    Eigen::Vector4f field(0, 0, 0, medianOf([](const Observation& one) { return one.temperature; }));
    const auto residualOf = [&](const Observation& one) { return one.temperature - field.dot(one.place); };
    for (int iteration = 0; iteration < iterations; ++iteration) {
        const float medianResidual = medianOf([&](const Observation& one) { return std::abs(residualOf(one)); });
        const float cutOff = std::max(leastCutOff, cutOffInMedians * medianResidual);
        Eigen::Matrix4f normalMatrix = Eigen::Matrix4f::Zero();
        Eigen::Vector4f rightSide = Eigen::Vector4f::Zero();
        for (const Observation& one : observations) {
            const float residual = residualOf(one);
            const float weight = one.weight * squared(std::max(0.0F, 1 - squared(residual / cutOff)));
            normalMatrix += weight * one.place * one.place.transpose();
            rightSide += weight * residual * one.place;
        }
        normalMatrix.diagonal().head<3>().array() += ridge * normalMatrix(3, 3);
        field += normalMatrix.ldlt().solve(rightSide);
    }
    return field;
}

/// Air lies in layers, so a sound floor or ceiling is nearly even. A steep gradient along one is the cold air of a leak
/// that spreads over it, and must not become what is expected there.
Eigen::Vector4f withGentleGradient(Eigen::Vector4f field, const std::vector<Observation>& observations) {
    constexpr float steepestGradient = 0.7F; // Kelvin a metre.
    const float gradient = field.head<2>().norm();
    if (gradient <= steepestGradient) {
        return field;
    }
    field.head<2>() *= steepestGradient / gradient;
    std::vector<std::pair<float, float>> residuals;
    residuals.reserve(observations.size());
    for (const Observation& one : observations) {
        residuals.emplace_back(one.temperature - field.dot(one.place), one.weight);
    }
    field[3] += weightedMedian(std::move(residuals));
    return field;
}

float normalSimilarity(const Vector3f& normal, const Vector3f& other) {
    return otherSurfaceWeight + squared(squared(std::max(0.0F, normal.dot(other))));
}

Eigen::Vector4f fieldAt(std::size_t node, const ThermalSurface& surface, const Surroundings& around,
                        std::span<const char> excluded) {
    const Surroundings::Site& centre = around.nodes[node];
    std::vector<Observation> seen;
    for (const std::uint32_t other : around.nodesOfNode[node]) {
        for (const std::uint32_t index : around.samplesOfNode[other]) {
            const Surroundings::Site& sample = around.samples[index];
            if (excluded.empty() || excluded[sample.vertex] == 0) {
                seen.push_back({(sample.position - centre.position).homogeneous(), surface.temperatures[sample.vertex],
                                normalSimilarity(centre.normal, sample.normal)});
            }
        }
    }
    if (!seen.empty()) {
        const Eigen::Vector4f field = robustLinearFit(seen);
        return std::abs(centre.normal.z()) > sameDirectionCosine ? withGentleGradient(field, seen) : field;
    }
    if (!excluded.empty()) {
        // All that lies round the node is an anomaly, so there is nothing better to fit to.
        return fieldAt(node, surface, around, {});
    }
    return {0, 0, 0, surface.temperatures[centre.vertex]};
}

/// Blends the fields of the nodes near a vertex, by inverse distance and by how alike they face.
float backgroundAt(std::size_t vertex, const ThermalSurface& surface, const Surroundings& around,
                   const std::vector<Eigen::Vector4f>& fields) {
    const Vector3f normal = vectorOf(surface.areas[vertex]).normalized();
    Eigen::Array2f sums = Eigen::Array2f::Zero();
    float least = std::numeric_limits<float>::infinity();
    float most = -least;
    bool inCorner = false;
    for (const std::uint32_t index : around.nodesOfSample[around.sampleOfVertex[vertex]]) {
        const Surroundings::Site& node = around.nodes[index];
        const Vector3f away = surface.position(vertex) - node.position;
        const float expected = fields[index].dot(away.homogeneous());
        sums += squared(normalSimilarity(normal, node.normal) / (away.squaredNorm() + squared(blendingWidth))) *
                Eigen::Array2f(expected, 1);
        if (std::abs(node.normal.dot(away)) < cornerWidth) {
            inCorner = inCorner || normal.dot(node.normal) < sameDirectionCosine;
            least = std::min(least, expected);
            most = std::max(most, expected);
        }
    }
    const float mean = sums[0] / sums[1];
    if (!inCorner) {
        return mean;
    }
    // In a corner, anything between the temperatures of the surfaces that meet there is as it should be.
    return std::clamp(surface.temperatures[vertex], std::min(least, mean), std::max(most, mean));
}

} // namespace

std::vector<float> backgroundOf(const ThermalSurface& surface, const Surroundings& around,
                                std::span<const char> excluded) {
    std::vector<Eigen::Vector4f> fields(around.nodes.size());
    tbb::parallel_for(std::size_t{0}, fields.size(),
                      [&](std::size_t node) { fields[node] = fieldAt(node, surface, around, excluded); });
    std::vector<float> background(surface.size(), std::numeric_limits<float>::quiet_NaN());
    tbb::parallel_for(std::size_t{0}, surface.size(), [&](std::size_t vertex) {
        if (std::isfinite(surface.temperatures[vertex])) {
            background[vertex] = backgroundAt(vertex, surface, around, fields);
        }
    });
    return background;
}

} // namespace thermarover::findings
