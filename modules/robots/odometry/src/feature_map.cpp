#include "feature_map.hpp"

namespace thermarover::odometry {

void FeatureMap::add(const Features& features, double travelled) {
    for (const Feature& feature : features) {
        if (feature.isEdge) {
            edges_.add(feature, travelled);
            continue;
        }
        for (Layer& layer : surfaces_) {
            layer.add(feature, travelled);
        }
    }
}

void FeatureMap::Layer::add(const Feature& feature, double travelled) {
    Cell& cell = cells[keyOf(cellOf(feature.position / size))];
    // Both ends are added: as mere points, the features of all rings at one azimuth would make a plane across a
    // corridor.
    cell.moments.add(feature.position + feature.extent, 0.5);
    cell.moments.add(feature.position - feature.extent, 0.5);
    cell.travelled = travelled;
}

void FeatureMap::forgetBefore(double travelled) {
    for (Layer* layer : {&surfaces_[0], &surfaces_[1], &edges_}) {
        eraseCells(layer->cells, [&](const Cell& cell) { return cell.travelled < travelled; });
    }
}

std::optional<PlaneFit> FeatureMap::Layer::fitAround(const Vector3f& point) const {
    constexpr double leastPoints = 6;
    const Eigen::Vector3i first = cellOf((point / size).array() - 0.5F);
    Moments sum;
    for (int corner = 0; corner < 8; ++corner) {
        const auto cell = cells.find(keyOf(first + Eigen::Vector3i(corner & 1, corner >> 1 & 1, corner >> 2)));
        if (cell != cells.end()) {
            sum = sum + cell->second.moments;
        }
    }
    if (sum.weight < leastPoints) {
        return std::nullopt;
    }
    return sum.fit();
}

std::optional<FeatureMap::Shape> FeatureMap::shapeAt(const Vector3f& point, bool ofEdge) const {
    // Empirical limits on the points' standard deviations, which separate planes and lines from clutter.
    constexpr double thickest = 0.025;         // Metres.
    constexpr double shortestLine = 0.1;       // Metres.
    constexpr double narrowestPlane = 0.2;     // In cells.
    constexpr double mostThicknessRatio = 0.2; // Thickness over width.
    if (ofEdge) {
        const auto fit = edges_.fitAround(point);
        if (!fit || fit->deviations[1] > thickest || fit->deviations[2] < shortestLine) {
            return std::nullopt;
        }
        return Shape{fit->centre, {fit->axes.col(0), fit->axes.col(1)}, 2, fit->deviations[1]};
    }
    for (const Layer& layer : surfaces_) {
        const auto fit = layer.fitAround(point);
        if (fit && fit->deviations[0] > thickest) {
            break;
        }
        // One ring alone is a line, which fixes no plane.
        if (fit && fit->deviations[1] > narrowestPlane * layer.size && fit->thickness() < mostThicknessRatio) {
            return Shape{fit->centre, {fit->normal(), Vector3d::Zero()}, 1, fit->deviations[0]};
        }
    }
    return std::nullopt;
}

} // namespace thermarover::odometry
