#include "steps.hpp"

#include <numeric>

namespace thermarover {
namespace patches {
namespace {

constexpr int mostIterations = 15;

/// The value of the patch that the median sample supports.
double medianOver(const Model& model, const std::function<double(const TiledPatch&)>& valueOf) {
    std::vector<std::pair<double, std::size_t>> values;
    std::size_t all = 0;
    for (const TiledPatch& patch : model) {
        all += values.emplace_back(valueOf(patch), patch.members.size()).second;
    }
    std::sort(values.begin(), values.end());
    std::size_t passed = 0;
    const auto median = std::find_if(values.begin(), values.end(),
                                     [&](const auto& value) { return 2 * (passed += value.second) >= all; });
    return median == values.end() ? 0 : median->first;
}

PatchIteration snapshotOf(const Samples& samples, const Model& model, const Vector3d& shift) {
    PatchIteration iteration{.gridSize = medianOver(model, &TiledPatch::gridSize),
                             .distance =
                                 medianOver(model, [](const TiledPatch& patch) { return patch.fit.deviations[0]; })};
    double members = 0;
    for (const TiledPatch& patch : model) {
        members += static_cast<double>(iteration.patches.emplace_back(patch.result(samples, shift)).points);
    }
    iteration.explained = members / static_cast<double>(samples.size());
    return iteration;
}

/// Whether a large patch lies in a plane that the earlier iteration had not. Small ones in clutter always come and go.
bool hasNewPlane(const PatchIteration& now, const PatchIteration& earlier) {
    constexpr double leastShare = 0.03;
    constexpr double leastTurn = 0.05;
    double all = 0;
    for (const Patch& patch : now.patches) {
        all += static_cast<double>(patch.points);
    }
    return std::ranges::any_of(now.patches, [&](const Patch& patch) {
        const auto holds = [&](const Patch& other) {
            return vectorOf(patch.normal).cross(vectorOf(other.normal)).norm() < leastTurn &&
                   distance(other.projection(patch.centre), patch.centre) < patch.gridSize / 2;
        };
        return static_cast<double>(patch.points) >= leastShare * all && std::ranges::none_of(earlier.patches, holds);
    });
}

bool isStable(const std::vector<PatchIteration>& iterations) {
    const auto agree = [](const PatchIteration& a, const PatchIteration& b) {
        return std::abs(a.explained - b.explained) < 0.006 &&
               std::abs(a.distance - b.distance) <= 0.04 * b.distance + 1e-4 * b.gridSize && !hasNewPlane(a, b);
    };
    const std::size_t count = iterations.size();
    return count >= 3 && agree(iterations[count - 1], iterations[count - 2]) &&
           agree(iterations[count - 1], iterations[count - 3]);
}

/// Keeps the tiles, and takes the plane that all points give.
void refine(Patch& patch, const PlaneFit& plane, const Vector3d& shift, const Vector3d& onlooker) {
    const Vector3d normal = plane.normal() * (plane.normal().dot(vectorOf(patch.normal)) < 0 ? -1 : 1);
    const Vector3d first = (vectorOf(patch.axes[0]) - normal * normal.dot(vectorOf(patch.axes[0]))).normalized();
    const Vector3d second = normal.cross(first);
    const Vector3d moved = plane.centre + shift - vectorOf(patch.centre);
    const bool flipped = normal.dot(onlooker - plane.centre) < 0;
    const std::array along{static_cast<float>(moved.dot(first)), static_cast<float>(moved.dot(second))};
    for (Tile& tile : patch.tiles) {
        tile = {{tile.min[0] - along[0], tile.min[1] - along[1]}, {tile.max[0] - along[0], tile.max[1] - along[1]}};
        tile = flipped ? Tile{{tile.min[1], tile.min[0]}, {tile.max[1], tile.max[0]}} : tile;
    }
    patch.centre = pointOf(plane.centre + shift);
    patch.normal = pointOf(flipped ? -normal : normal);
    patch.axes = {pointOf(flipped ? second : first), pointOf(flipped ? first : second)};
    patch.deviation = plane.deviations[0];
    patch.planarity = 1 - plane.thickness();
}

/// From the thinned cloud to all of it.
void finish(PatchModel& result, const PointCloud& cloud, const Samples& samples, const Model& model,
            const Vector3d& shift) {
    const std::vector<Moments> sums = expectAll(cloud.offsets, samples, model, result.labels);
    std::vector<std::size_t> counts(model.size());
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        std::int32_t& label = result.labels[point];
        label = label >= 0 && cloud.isZero(point) ? -1 : label;
        if (label >= 0) {
            ++counts[label];
        }
    }
    Vector3d onlooker = Vector3d::Zero();
    for (const Sample& sample : samples.all) {
        onlooker += sample.position.cast<double>() / samples.size();
    }
    onlooker = cloud.viewpoint ? vectorOf(*cloud.viewpoint) - shift : onlooker;
    std::vector<int> order(model.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return counts[a] > counts[b]; });
    std::vector<std::int32_t> places(model.size(), -1);
    for (const int index : order) {
        if (counts[index] >= leastMembers) {
            places[index] = static_cast<std::int32_t>(result.patches.size());
            Patch& patch = result.patches.emplace_back(model[index].result(samples, shift));
            refine(patch, sums[index].fit(), shift, onlooker);
            patch.points = counts[index];
        }
    }
    for (std::int32_t& label : result.labels) {
        label = label < 0 ? label : places[label];
    }
}

} // namespace
} // namespace patches

PatchModel fitPatches(const PointCloud& cloud, const PatchOptions& options, const Progress& progress) {
    using namespace patches;
    PatchModel result{.labels = std::vector<std::int32_t>(cloud.size(), -1), .converged = cloud.size() < leastMembers};
    if (result.converged) {
        return result;
    }
    progress.report(0, "Thinning the scan");
    const Samples samples(cloud.offsets, progress.part(0, 0.3));
    const Vector3d shift = vectorOf(cloud.origin) + samples.middle.cast<double>();
    Model model = options.randomPatches > 0 ? randomPatches(samples, options.randomPatches, options.seed) : Model{};
    for (int iteration = 0; iteration < mostIterations && !result.converged; ++iteration) {
        progress.part(0.3, 0.9).step(iteration, mostIterations).report(0, "Fitting patches");
        if (iteration > 0 || model.empty()) {
            addPatches(samples, model);
        }
        model = split(samples, expectAndMaximise(samples, model));
        model = merge(samples, expectAndMaximise(samples, expectAndMaximise(samples, model)));
        // Merging leaves planes that no E-step has seen.
        model = expectAndMaximise(samples, model);
        prune(samples, model);
        model = expectAndMaximise(samples, model);
        result.iterations.push_back(snapshotOf(samples, model, shift));
        result.converged = isStable(result.iterations);
    }
    progress.report(0.9, "Assigning all points");
    finish(result, cloud, samples, model, shift);
    return result;
}

} // namespace thermarover
