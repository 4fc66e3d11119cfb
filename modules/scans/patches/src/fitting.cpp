#include "steps.hpp"

#include <numeric>

namespace thermarover {
namespace patches {
namespace {

/// The paper's experiments all took between 5 and 15.
constexpr int mostIterations = 15;

/// Two iterations agree if the share of the samples that they explain differs by less than this,
constexpr double stableExplained = 0.006;
/// and the samples' deviation by no more than this share of itself, plus this share of the grid size for clean scans.
constexpr double stableDeviation = 0.04;
constexpr double negligibleDeviation = 1e-4;

/// The value of the patch that the median sample supports.
double medianOver(const Model& model, const std::function<double(const TiledPatch&)>& valueOf) {
    std::vector<std::pair<double, std::size_t>> values;
    std::size_t all = 0;
    for (const TiledPatch& patch : model) {
        values.emplace_back(valueOf(patch), patch.members.size());
        all += patch.members.size();
    }
    std::sort(values.begin(), values.end());
    std::size_t passed = 0;
    for (const auto& [value, members] : values) {
        passed += members;
        if (2 * passed >= all) {
            return value;
        }
    }
    return 0;
}

PatchIteration snapshotOf(const Samples& samples, const Model& model, const Vector3d& shift) {
    PatchIteration iteration{.gridSize = medianOver(model, &TiledPatch::gridSize),
                             .distance =
                                 medianOver(model, [](const TiledPatch& patch) { return patch.fit.deviations[0]; })};
    double members = 0;
    for (const TiledPatch& patch : model) {
        iteration.patches.push_back(patch.result(samples, shift));
        members += static_cast<double>(patch.members.size());
    }
    iteration.explained = members / static_cast<double>(samples.size());
    return iteration;
}

/// Whether a large patch lies in a plane that the earlier iteration had not. Small ones in clutter always come and go.
bool hasNewPlane(const PatchIteration& now, const PatchIteration& earlier) {
    constexpr double leastShare = 0.03;    // Of the samples, in a large patch.
    constexpr double samePlaneSine = 0.05; // 3 degrees.
    double all = 0;
    for (const Patch& patch : now.patches) {
        all += static_cast<double>(patch.points);
    }
    return std::ranges::any_of(now.patches, [&](const Patch& patch) {
        const auto hasSamePlane = [&](const Patch& other) {
            return vectorOf(patch.normal).cross(vectorOf(other.normal)).norm() < samePlaneSine &&
                   distance(other.projection(patch.centre), patch.centre) < patch.gridSize / 2;
        };
        return static_cast<double>(patch.points) >= leastShare * all &&
               std::ranges::none_of(earlier.patches, hasSamePlane);
    });
}

bool agree(const PatchIteration& now, const PatchIteration& earlier) {
    const double tolerance = stableDeviation * earlier.distance + negligibleDeviation * earlier.gridSize;
    return std::abs(now.explained - earlier.explained) < stableExplained &&
           std::abs(now.distance - earlier.distance) <= tolerance && !hasNewPlane(now, earlier);
}

/// The paper (II.B) stops when the points' distances are stable. Here three iterations must agree.
bool isStable(const std::vector<PatchIteration>& iterations) {
    const std::size_t count = iterations.size();
    return count >= 3 && agree(iterations[count - 1], iterations[count - 2]) &&
           agree(iterations[count - 1], iterations[count - 3]);
}

/// One iteration. Its first four steps are those of section II.B: EMPF, split, EMPF (here twice) and merge.
Model iterate(const Samples& samples, Model model) {
    model = expectAndMaximise(samples, model);
    model = split(samples, std::move(model));
    model = expectAndMaximise(samples, model);
    model = expectAndMaximise(samples, model);
    model = merge(samples, model);
    // Merging leaves planes that no E-step has seen, and pruning leaves samples that other patches may take.
    model = expectAndMaximise(samples, model);
    model = prune(samples, std::move(model));
    return expectAndMaximise(samples, model);
}

/// Moves a patch into another plane, and keeps its tiles where they are.
void moveToPlane(Patch& patch, const PlaneFit& plane, const Vector3d& shift) {
    Vector3d normal = plane.normal();
    if (normal.dot(vectorOf(patch.normal)) < 0) {
        normal = -normal;
    }
    const Vector3d first = (vectorOf(patch.axes[0]) - normal * normal.dot(vectorOf(patch.axes[0]))).normalized();
    const Vector3d second = normal.cross(first);
    const Vector3d moved = plane.centre + shift - vectorOf(patch.centre);
    const std::array along{static_cast<float>(moved.dot(first)), static_cast<float>(moved.dot(second))};
    for (Tile& tile : patch.tiles) {
        tile = {{tile.min[0] - along[0], tile.min[1] - along[1]}, {tile.max[0] - along[0], tile.max[1] - along[1]}};
    }
    patch.centre = pointOf(plane.centre + shift);
    patch.normal = pointOf(normal);
    patch.axes = {pointOf(first), pointOf(second)};
    patch.deviation = plane.deviations[0];
    patch.planarity = 1 - plane.thickness();
}

/// Reverses the normal. The axes are swapped, so that the three stay right-handed.
void turnOver(Patch& patch) {
    patch.normal = pointOf(-vectorOf(patch.normal));
    std::swap(patch.axes[0], patch.axes[1]);
    for (Tile& tile : patch.tiles) {
        std::swap(tile.min[0], tile.min[1]);
        std::swap(tile.max[0], tile.max[1]);
    }
}

/// What the normals are to face, in the samples' coordinates: the scanner if it is known, and else the centroid.
Vector3d viewpointOf(const PointCloud& cloud, const Samples& samples, const Vector3d& shift) {
    if (cloud.viewpoint) {
        return vectorOf(*cloud.viewpoint) - shift;
    }
    Vector3d centroid = Vector3d::Zero();
    for (const Sample& sample : samples.all) {
        centroid += sample.position.cast<double>() / samples.size();
    }
    return centroid;
}

/// Labels every point of the cloud, and fits each patch's plane once more to all its points.
void fitToAllPoints(PatchModel& result, const PointCloud& cloud, const Samples& samples, const Model& model,
                    const Vector3d& shift) {
    Assignment assignment = assignAllPoints(cloud.offsets, samples, model);
    result.labels = std::move(assignment.labels);
    std::vector<std::size_t> counts(model.size());
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        std::int32_t& label = result.labels[point];
        if (cloud.isZero(point)) {
            label = -1;
        } else if (label >= 0) {
            ++counts[label];
        }
    }

    std::vector<int> largestFirst(model.size());
    std::iota(largestFirst.begin(), largestFirst.end(), 0);
    std::stable_sort(largestFirst.begin(), largestFirst.end(), [&](int a, int b) { return counts[a] > counts[b]; });
    const Vector3d viewpoint = viewpointOf(cloud, samples, shift);
    std::vector<std::int32_t> newLabels(model.size(), -1);
    for (const int index : largestFirst) {
        if (counts[index] < leastMembers) {
            break;
        }
        const PlaneFit plane = assignment.moments[index].fit();
        Patch patch = model[index].result(samples, shift);
        patch.points = counts[index];
        moveToPlane(patch, plane, shift);
        if (vectorOf(patch.normal).dot(viewpoint - plane.centre) < 0) {
            turnOver(patch);
        }
        newLabels[index] = static_cast<std::int32_t>(result.patches.size());
        result.patches.push_back(std::move(patch));
    }
    for (std::int32_t& label : result.labels) {
        if (label >= 0) {
            label = newLabels[label];
        }
    }
}

} // namespace
} // namespace patches

PatchModel fitPatches(const PointCloud& cloud, const PatchOptions& options, const Progress& progress) {
    using namespace patches;
    PatchModel result{.labels = std::vector<std::int32_t>(cloud.size(), -1)};
    if (cloud.size() < leastMembers) {
        result.converged = true;
        return result;
    }
    progress.report(0, "Thinning the scan");
    const Samples samples(cloud.offsets, progress.part(0, 0.3));
    const Vector3d shift = vectorOf(cloud.origin) + samples.middle.cast<double>();
    Model model;
    if (options.randomPatches > 0) {
        model = randomPatches(samples, options.randomPatches, options.seed);
    }
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        progress.part(0.3, 0.9).step(iteration, mostIterations).report(0, "Fitting patches");
        if (iteration > 0 || model.empty()) {
            seedPatches(samples, model);
        }
        model = iterate(samples, std::move(model));
        result.iterations.push_back(snapshotOf(samples, model, shift));
        if (isStable(result.iterations)) {
            result.converged = true;
            break;
        }
    }
    progress.report(0.9, "Assigning all points");
    model = mergeWarped(samples, model);
    fitToAllPoints(result, cloud, samples, model, shift);
    return result;
}

} // namespace thermarover
