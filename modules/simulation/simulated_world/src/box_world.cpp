#include "thermarover/simulated_world/box_world.hpp"

#include "thermarover/spatial/algebra.hpp"

#include <tbb/parallel_for.h>

#include <random>

namespace thermarover {

void BoxWorld::enclose(const Box3& space) {
    constexpr double thickness = 0.2;
    const Box3 outside{pointOf(vectorOf(space.min).array() - thickness),
                       pointOf(vectorOf(space.max).array() + thickness)};
    for (int axis = 0; axis < 3; ++axis) {
        Box3 lower = outside;
        lower.max[axis] = space.min[axis];
        solids.push_back(lower);
        Box3 upper = outside;
        upper.min[axis] = space.max[axis];
        solids.push_back(upper);
    }
}

std::optional<BoxWorld::Hit> BoxWorld::cast(const Point3& start, const Point3& direction) const {
    // The slab method: a ray is inside a box from its last entry along any axis to its first exit.
    const Eigen::Array3d perMetre = vectorOf(direction).array().inverse();
    std::optional<Hit> first;
    for (int solid = 0; solid < std::ssize(solids); ++solid) {
        const Eigen::Array3d toLeast = (vectorOf(solids[solid].min) - vectorOf(start)).array() * perMetre;
        const Eigen::Array3d toMost = (vectorOf(solids[solid].max) - vectorOf(start)).array() * perMetre;
        int axis = 0;
        const double entry = toLeast.min(toMost).maxCoeff(&axis);
        if (entry > 0 && entry <= toLeast.max(toMost).minCoeff() && (!first || entry < first->distance)) {
            first = {entry, 6 * solid + 2 * axis};
            if (direction[axis] < 0) {
                ++first->face; // It enters by the face with the greater coordinate.
            }
        }
    }
    if (!walls) {
        return first;
    }
    const double limit = first.value_or(Hit{infinity}).distance;
    if (const auto wall = walls->cast({start[0], start[1]}, {direction[0], direction[1]}, limit)) {
        return Hit{*wall, 6 * static_cast<int>(solids.size())};
    }
    return first;
}

PointCloud simulatedScan(const BoxWorld& world, const Pose3& T_world_scanner, const ScannerOptions& options,
                         std::vector<int>* faces) {
    constexpr std::size_t batch = 10'000;
    PointCloud cloud{.offsets = std::vector<Offset3>(options.rays), .viewpoint = Point3{}};
    std::vector<int> hits(options.rays, -1);
    tbb::parallel_for(std::size_t{0}, options.rays, batch, [&](std::size_t start) {
        std::mt19937_64 random(options.seed * options.rays + start);
        std::normal_distribution<double> normal;
        for (std::size_t ray = start; ray < std::min(start + batch, options.rays); ++ray) {
            const Vector3d direction = vectorOf(Point3{normal(random), normal(random), normal(random)}).normalized();
            if (const auto hit = world.cast(T_world_scanner.translation, T_world_scanner.rotate(pointOf(direction)))) {
                cloud.offsets[ray] =
                    offsetOf((direction * (hit->distance + options.noise * normal(random))).cast<float>());
                hits[ray] = hit->face;
            }
        }
    });
    std::erase_if(cloud.offsets, [](const Offset3& offset) { return offset == Offset3{}; });
    std::erase(hits, -1);
    if (faces != nullptr) {
        *faces = std::move(hits);
    }
    return cloud;
}

Grid<float> simulatedImage(const BoxWorld& world, const Pose3& T_world_camera, const ImagerOptions& options,
                           const std::function<double(const Point3& point, int face)>& valueAt) {
    Grid<float> image(options.width, options.height);
    tbb::parallel_for(0, image.height(), [&](int row) {
        std::mt19937_64 random(options.seed * image.height() + row);
        std::normal_distribution<double> normal;
        for (int column = 0; column < image.width(); ++column) {
            const Vector3d middle = vectorOf(options.camera.rayOf({1.0 * column, 1.0 * row}));
            double value = options.noise * normal(random);
            for (const auto& [across, down] :
                 {std::pair(-0.375, -0.125), {0.125, -0.375}, {0.375, 0.125}, {-0.125, 0.375}}) {
                const Vector3d ray = vectorOf(T_world_camera.rotate(
                    pointOf((middle + Vector3d(across, down, 0) / options.camera.fx).normalized())));
                const auto hit = world.cast(T_world_camera.translation, pointOf(ray));
                if (hit) {
                    value +=
                        valueAt(pointOf(vectorOf(T_world_camera.translation) + hit->distance * ray), hit->face) / 4;
                } else {
                    value = std::numeric_limits<double>::quiet_NaN();
                }
            }
            image(column, row) = static_cast<float>(value);
        }
    });
    return image;
}

} // namespace thermarover
