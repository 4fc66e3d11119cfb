#include "feature_map.hpp"

namespace thermarover::odometry {

void FeatureMap::add(const Features& features, double travelled) {
    for (const Feature& feature : features) {
        for (Layer& layer : feature.isEdge ? std::span(&edges_, 1) : std::span<Layer>(surfaces_)) {
            auto& cell = layer.cells[keyOf(cellOf(feature.position / layer.size))];
            // As mere points, those of all rings at one azimuth would make a plane across a corridor.
            cell.first.add(feature.position + feature.extent, 0.5);
            cell.first.add(feature.position - feature.extent, 0.5);
            cell.second = travelled;
        }
    }
}

void FeatureMap::forgetBefore(double travelled) {
    for (Layer* layer : {&surfaces_[0], &surfaces_[1], &edges_}) {
        eraseCells(layer->cells, [&](const auto& cell) { return cell.second < travelled; });
    }
}

std::optional<PlaneFit> FeatureMap::Layer::fitAround(const Vector3f& place) const {
    constexpr double leastPoints = 6;
    const Eigen::Vector3i first = cellOf((place / size).array() - 0.5F);
    Moments sum;
    for (int corner = 0; corner < 8; ++corner) {
        const auto cell = cells.find(keyOf(first + Eigen::Vector3i(corner & 1, corner >> 1 & 1, corner >> 2)));
        if (cell != cells.end()) {
            sum = sum + cell->second.first;
        }
    }
    return sum.weight >= leastPoints ? std::optional(sum.fit()) : std::nullopt;
}

std::optional<FeatureMap::Shape> FeatureMap::shapeAt(const Vector3f& place, bool ofEdge) const {
    constexpr double thickest = 0.025;
    if (ofEdge) {
        const auto fit = edges_.fitAround(place);
        if (!fit || fit->deviations[1] > thickest || fit->deviations[2] < 0.1) {
            return std::nullopt;
        }
        return Shape{fit->centre, {fit->axes.col(0), fit->axes.col(1)}, 2, fit->deviations[1]};
    }
    for (const Layer& layer : surfaces_) {
        const auto fit = layer.fitAround(place);
        if (fit && fit->deviations[0] > thickest) {
            break;
        }
        // One ring alone is a line, which fixes no plane.
        if (fit && fit->deviations[1] > 0.2 * layer.size && fit->thickness() < 0.2) {
            return Shape{fit->centre, {fit->normal(), Vector3d::Zero()}, 1, fit->deviations[0]};
        }
    }
    return std::nullopt;
}

} // namespace thermarover::odometry
