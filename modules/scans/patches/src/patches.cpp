#include "thermarover/patches/patches.hpp"

#include "thermarover/spatial/algebra.hpp"

namespace thermarover {

double Patch::area() const {
    double sum = 0;
    for (const Tile& tile : tiles) {
        sum += (tile.max[0] - tile.min[0]) * (tile.max[1] - tile.min[1]);
    }
    return sum;
}

std::array<Point3, 4> Patch::cornersOf(const Tile& tile) const {
    const auto at = [&](double first, double second) {
        return pointOf(vectorOf(centre) + first * vectorOf(axes[0]) + second * vectorOf(axes[1]));
    };
    return {at(tile.min[0], tile.min[1]), at(tile.max[0], tile.min[1]), at(tile.max[0], tile.max[1]),
            at(tile.min[0], tile.max[1])};
}

Point3 Patch::projection(const Point3& point) const {
    return pointOf(vectorOf(point) - vectorOf(normal) * vectorOf(normal).dot(vectorOf(point) - vectorOf(centre)));
}

int patchAt(const std::vector<Patch>& patches, const Point3& point) {
    int nearest = -1;
    double leastDistance = std::numeric_limits<double>::infinity();
    for (int index = 0; index < std::ssize(patches); ++index) {
        const Patch& patch = patches[index];
        const Vector3d step = vectorOf(point) - vectorOf(patch.centre);
        const auto outside = [&](const Tile& tile, int axis) {
            const double along = step.dot(vectorOf(patch.axes[axis]));
            return std::max({0.0, tile.min[axis] - along, along - tile.max[axis]});
        };
        for (const Tile& tile : patch.tiles) {
            const double away = std::hypot(outside(tile, 0), outside(tile, 1), step.dot(vectorOf(patch.normal)));
            if (away < patch.gridSize && away < leastDistance) {
                leastDistance = away;
                nearest = index;
            }
        }
    }
    return nearest;
}

PointCloud projectedPoints(const PointCloud& cloud, const PatchModel& model) {
    std::vector<char> kept;
    std::transform(model.labels.begin(), model.labels.end(), std::back_inserter(kept),
                   [](int label) { return label >= 0; });
    PointCloud projected = selected(cloud, kept);
    std::erase_if(projected.fields, [](const ScalarField& field) { return field.name == "patch"; });
    std::vector<float>& numbers = projected.fields.emplace_back(ScalarField{"patch"}).values;
    for (const std::int32_t label : model.labels) {
        if (label >= 0) {
            const Point3 moved = model.patches[label].projection(projected.position(numbers.size()));
            projected.offsets[numbers.size()] = offsetFrom(cloud.origin, moved);
            numbers.push_back(static_cast<float>(label));
        }
    }
    return projected;
}

} // namespace thermarover
