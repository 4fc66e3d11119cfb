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

std::vector<PatchKind> kindsOf(const std::vector<Patch>& patches, const Point3& up) {
    constexpr double mostTilt = 0.21;
    constexpr double floorThickness = 0.12;
    constexpr double lowestCeiling = 2;
    constexpr double lowestWall = 1.2;
    constexpr double leastWallArea = 0.5;
    const auto heightOf = [&](const Point3& point) { return vectorOf(point).dot(vectorOf(up)); };
    const auto isLevel = [&](const Patch& patch) {
        return vectorOf(patch.normal).cross(vectorOf(up)).norm() < mostTilt;
    };
    const auto supportOf = [&](const Patch& patch) {
        return isLevel(patch) && heightOf(patch.normal) > 0
                   ? std::sqrt(patch.area() * static_cast<double>(patch.points))
                   : 0;
    };
    // The floor is the lowest of the well seen surfaces that face up: below it are reflections and glimpses down
    // stairs.
    double best = 0;
    for (const Patch& patch : patches) {
        best = std::max(best, supportOf(patch));
    }
    std::optional<double> floor;
    for (const Patch& patch : patches) {
        floor = supportOf(patch) > best / 5 ? std::min(floor.value_or(heightOf(patch.centre)), heightOf(patch.centre))
                                            : floor;
    }
    const auto kindOf = [&](const Patch& patch) {
        const double height = heightOf(patch.centre);
        if (isLevel(patch)) {
            return floor && std::abs(height - *floor) < floorThickness ? PatchKind::Floor
                   : heightOf(patch.normal) < 0 && height > floor.value_or(height - 2 * lowestCeiling) + lowestCeiling
                       ? PatchKind::Ceiling
                       : PatchKind::Other;
        }
        std::pair extent{height, height};
        for (const Tile& tile : patch.tiles) {
            for (const Point3& corner : patch.cornersOf(tile)) {
                extent = {std::min(extent.first, heightOf(corner)), std::max(extent.second, heightOf(corner))};
            }
        }
        const bool upright = std::abs(heightOf(patch.normal)) < mostTilt;
        return upright && extent.second - extent.first > lowestWall && patch.area() > leastWallArea ? PatchKind::Wall
                                                                                                    : PatchKind::Other;
    };
    std::vector<PatchKind> kinds;
    std::transform(patches.begin(), patches.end(), std::back_inserter(kinds), kindOf);
    return kinds;
}

int patchAt(const std::vector<Patch>& patches, const Point3& point) {
    std::pair nearest{std::numeric_limits<double>::infinity(), -1};
    for (int index = 0; index < std::ssize(patches); ++index) {
        const Patch& patch = patches[index];
        const Vector3d step = vectorOf(point) - vectorOf(patch.centre);
        const auto outside = [&](const Tile& tile, int axis) {
            const double along = step.dot(vectorOf(patch.axes[axis]));
            return std::max({0.0, tile.min[axis] - along, along - tile.max[axis]});
        };
        for (const Tile& tile : patch.tiles) {
            const double away = std::hypot(outside(tile, 0), outside(tile, 1), step.dot(vectorOf(patch.normal)));
            nearest = away < patch.gridSize ? std::min(nearest, {away, index}) : nearest;
        }
    }
    return nearest.second;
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
