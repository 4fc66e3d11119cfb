#include "benchmarks/rivals/their_clouds.hpp"
#include "support/common/scans.hpp"

#include "thermarover/patches/patches.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/neighbours.hpp"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Shape_detection/Efficient_RANSAC.h>
#include <CGAL/property_map.h>
#include <benchmark/benchmark.h>
#include <pcl/point_types.h>
#include <pcl/segmentation/sac_segmentation.h>

namespace thermarover::test {
namespace {

using Labels = std::vector<std::int32_t>;

/// The rivals are told the true noise and a fitting size of gap. SMEMPF is told nothing.
struct Trial {
    PointCloud cloud;
    std::vector<int> faces;
    double noise = 0;
    double gap = 0;
    std::size_t leastPoints = 0;
};

Labels bySmempf(const Trial& trial) {
    return fitPatches(trial.cloud).labels;
}

Labels byCgal(const Trial& trial) {
    using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
    using Item = std::tuple<Kernel::Point_3, Kernel::Vector_3, std::size_t>;
    using Traits = CGAL::Shape_detection::Efficient_RANSAC_traits<
        Kernel, std::vector<Item>, CGAL::Nth_of_tuple_property_map<0, Item>, CGAL::Nth_of_tuple_property_map<1, Item>>;
    const Neighbours index(trial.cloud.offsets);
    std::vector<Neighbour> found;
    std::vector<Item> items;
    for (const Offset3& point : trial.cloud.offsets) {
        Moments moments;
        index.nearest(point, 40, std::numeric_limits<float>::infinity(), found);
        for (const Neighbour& neighbour : found) {
            moments.add(vectorOf(trial.cloud.offsets[neighbour.point]));
        }
        const Vector3d normal = moments.fit().normal();
        items.emplace_back(Kernel::Point_3(point[0], point[1], point[2]),
                           Kernel::Vector_3(normal.x(), normal.y(), normal.z()), items.size());
    }
    CGAL::get_default_random() = CGAL::Random(1);
    CGAL::Shape_detection::Efficient_RANSAC<Traits> detector;
    detector.set_input(items);
    detector.add_shape_factory<CGAL::Shape_detection::Plane<Traits>>();
    decltype(detector)::Parameters parameters;
    parameters.min_points = trial.leastPoints;
    // CGAL takes points up to three times this far for a shape that it has accepted.
    parameters.epsilon = trial.noise;
    parameters.cluster_epsilon = trial.gap;
    parameters.normal_threshold = 0.8;
    detector.detect(parameters);
    Labels labels(items.size(), -1);
    int plane = 0;
    for (const auto& shape : detector.shapes()) {
        for (const std::size_t item : shape->indices_of_assigned_points()) {
            labels[std::get<2>(items[item])] = plane;
        }
        ++plane;
    }
    return labels;
}

/// Takes the largest plane away, again and again.
Labels byPcl(const Trial& trial) {
    const auto cloud = pclCloudOf(trial.cloud);
    const auto left = std::make_shared<pcl::Indices>(cloud->size());
    std::iota(left->begin(), left->end(), 0);
    Labels labels(cloud->size(), -1);
    for (int plane = 0; left->size() >= trial.leastPoints; ++plane) {
        pcl::SACSegmentation<pcl::PointXYZ> detector;
        detector.setModelType(pcl::SACMODEL_PLANE);
        detector.setMethodType(pcl::SAC_RANSAC);
        detector.setMaxIterations(1000);
        detector.setDistanceThreshold(3 * trial.noise);
        detector.setInputCloud(cloud);
        detector.setIndices(left);
        pcl::PointIndices inliers;
        pcl::ModelCoefficients coefficients;
        detector.segment(inliers, coefficients);
        if (inliers.indices.size() < trial.leastPoints) {
            break;
        }
        for (const int point : inliers.indices) {
            labels[point] = plane;
        }
        std::erase_if(*left, [&](int point) { return labels[point] >= 0; });
    }
    return labels;
}

/// The same with Open3D's RANSAC.
Labels byOpen3d(const Trial& trial) {
    const auto cloud = open3dCloudOf(trial.cloud);
    std::vector<std::size_t> left(trial.cloud.size());
    std::iota(left.begin(), left.end(), 0);
    Labels labels(left.size(), -1);
    for (int plane = 0; left.size() >= trial.leastPoints; ++plane) {
        const auto inliers = std::get<1>(cloud->SelectByIndex(left)->SegmentPlane(3 * trial.noise, 3, 1000));
        if (inliers.size() < trial.leastPoints) {
            break;
        }
        for (const std::size_t inlier : inliers) {
            labels[left[inlier]] = plane;
        }
        std::erase_if(left, [&](std::size_t point) { return labels[point] >= 0; });
    }
    return labels;
}

/// A surface is found if one plane shares 70% of the points of either.
void score(benchmark::State& state, const Trial& trial, const Labels& labels) {
    std::map<std::pair<int, int>, std::size_t> shared;
    std::map<int, std::size_t> ofFace;
    std::map<int, std::size_t> ofPlane;
    for (std::size_t point = 0; point < labels.size(); ++point) {
        ++shared[{trial.faces[point], labels[point]}];
        ++ofFace[trial.faces[point]];
        ++ofPlane[labels[point]];
    }
    const auto isLarge = [&](int face) { return ofFace[face] >= 2 * trial.leastPoints; };
    state.counters["true surfaces"] += static_cast<double>(
        std::count_if(ofFace.begin(), ofFace.end(), [&](auto face) { return isLarge(face.first); }));
    state.counters["planes reported"] += static_cast<double>(ofPlane.size() - ofPlane.count(-1));
    state.counters["surfaces found"] +=
        static_cast<double>(std::count_if(shared.begin(), shared.end(), [&](const auto& entry) {
            const auto [face, plane] = entry.first;
            return plane >= 0 && isLarge(face) && 10 * entry.second >= 7 * std::max(ofFace[face], ofPlane[plane]);
        }));
}

/// Each iteration has a new draw of the points, and the counts add up.
void compare(benchmark::State& state, Labels (*detect)(const Trial&), Trial trial,
             const std::function<PointCloud(std::uint64_t seed, std::vector<int>* faces)>& draw) {
    for (std::uint64_t seed = 1; state.KeepRunning(); ++seed) {
        state.PauseTiming();
        trial.faces.clear();
        trial.cloud = draw(seed, &trial.faces);
        state.ResumeTiming();
        const Labels labels = detect(trial);
        state.PauseTiming();
        score(state, trial, labels);
        state.ResumeTiming();
    }
}

void findWalls(benchmark::State& state, Labels (*detect)(const Trial&)) {
    state.SetLabel("Detecting the four walls of the SMEMPF paper, noise " + std::to_string(state.range(0)) +
                   " units (time per draw, counts over 25 draws)");
    const auto noise = static_cast<double>(state.range(0));
    compare(state, detect, {.noise = noise, .gap = 40, .leastPoints = 200},
            [&](std::uint64_t seed, std::vector<int>* faces) { return fourWalls(noise, seed, faces); });
}

void findSurfaces(benchmark::State& state, Labels (*detect)(const Trial&)) {
    state.SetLabel("Detecting the planes in a room of 1 million points");
    constexpr double noise = 0.005;
    compare(state, detect, {.noise = noise, .gap = 0.1, .leastPoints = 500},
            [&](std::uint64_t seed, std::vector<int>* faces) {
                return simulatedScan(furnishedRoom(), standpoint(3.5, 3),
                                     {.rays = 1'000'000, .noise = noise, .seed = seed}, faces);
            });
}

} // namespace

BENCHMARK_CAPTURE(findWalls, ours, bySmempf)->Arg(15)->Arg(20)->Iterations(25);
BENCHMARK_CAPTURE(findWalls, cgal, byCgal)->Arg(15)->Arg(20)->Iterations(25);
BENCHMARK_CAPTURE(findWalls, pcl, byPcl)->Arg(15)->Arg(20)->Iterations(25);
BENCHMARK_CAPTURE(findWalls, open3d, byOpen3d)->Arg(15)->Arg(20)->Iterations(25);
BENCHMARK_CAPTURE(findSurfaces, ours, bySmempf)->Iterations(1);
BENCHMARK_CAPTURE(findSurfaces, cgal, byCgal)->Iterations(1);
BENCHMARK_CAPTURE(findSurfaces, pcl, byPcl)->Iterations(1);
BENCHMARK_CAPTURE(findSurfaces, open3d, byOpen3d)->Iterations(1);

} // namespace thermarover::test
