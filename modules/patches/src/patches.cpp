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

/// All by shares of the storey's height, so that the unit does not matter.
std::vector<PatchKind> kindsOf(const std::vector<Patch>& patches, const Point3& up) {
    constexpr double mostTilt = 0.21;
    struct Extent {
        double low = std::numeric_limits<double>::infinity();
        double high = -std::numeric_limits<double>::infinity();
    };
    const auto heightOf = [&](const Point3& point) { return vectorOf(point).dot(vectorOf(up)); };
    const auto isLevel = [&](const Patch& patch) {
        return vectorOf(patch.normal).cross(vectorOf(up)).norm() < mostTilt;
    };
    double largest = 0;
    for (const Patch& patch : patches) {
        largest = std::max(largest, patch.area());
    }
    std::vector<Extent> extents(patches.size());
    Extent storey;
    for (std::size_t index = 0; index < patches.size(); ++index) {
        const Patch& patch = patches[index];
        Extent& extent = extents[index];
        for (const Tile& tile : patch.tiles) {
            for (const Point3& corner : patch.cornersOf(tile)) {
                const double height = heightOf(isLevel(patch) ? patch.centre : corner);
                extent = {std::min(extent.low, height), std::max(extent.high, height)};
            }
        }
        if (patch.area() >= largest / 10) {
            storey = {std::min(storey.low, extent.low), std::max(storey.high, extent.high)};
        }
    }
    const double height = storey.high - storey.low;
    // Without walls or a ceiling there is no storey, only a floor and what stands on it.
    const bool room = height > 0.15 * std::sqrt(largest) || height > 2;
    std::vector<PatchKind> kinds;
    for (std::size_t index = 0; index < patches.size(); ++index) {
        const auto [low, high] = extents[index];
        const bool level = isLevel(patches[index]);
        const double facing = heightOf(patches[index].normal);
        kinds.push_back(level && low <= storey.low + std::max(0.08 * height, 3 * patches[index].deviation)
                            ? PatchKind::Floor
                        : !room                                                     ? PatchKind::Other
                        : level && facing < 0 && low > storey.high - 0.2 * height   ? PatchKind::Ceiling
                        : std::abs(facing) < mostTilt && high - low > 0.45 * height ? PatchKind::Wall
                                                                                    : PatchKind::Other);
    }
    return kinds;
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
