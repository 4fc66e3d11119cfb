// Meshing, convex hulls, clustering and registration beside PCL's. PCL's use one thread, so ours are held to one too.

#include "benchmarks/rivals/their_clouds.hpp"
#include "support/common/scans.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/registration/registration.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/cleaning.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/surface/meshing.hpp"

#include <benchmark/benchmark.h>
#include <opencv2/imgproc.hpp>
#include <pcl/features/fpfh.h>
#include <pcl/features/normal_3d.h>
#include <pcl/filters/voxel_grid.h>
#include <pcl/registration/icp.h>
#include <pcl/registration/sample_consensus_prerejective.h>
#include <pcl/segmentation/extract_clusters.h>
#include <pcl/surface/convex_hull.h>
#include <pcl/surface/gp3.h>
#include <pcl/surface/marching_cubes_hoppe.h>
#include <tbb/global_control.h>

#include <map>
#include <random>

namespace thermarover::test {
namespace {

using PclSurfels = pcl::PointCloud<pcl::PointNormal>;

/// Holds our methods to one thread while it lives.
struct OneThread {
    tbb::global_control limit{tbb::global_control::max_allowed_parallelism, 1};
};

/// The means of the voxels, with normals that face the scanner at the origin.
PclSurfels::Ptr pclSurfelsOf(const PointCloud& cloud, float voxel) {
    pcl::VoxelGrid<pcl::PointXYZ> grid;
    grid.setInputCloud(pclCloudOf(cloud));
    grid.setLeafSize(voxel, voxel, voxel);
    const auto thinned = std::make_shared<pcl::PointCloud<pcl::PointXYZ>>();
    grid.filter(*thinned);
    pcl::NormalEstimation<pcl::PointXYZ, pcl::Normal> estimation;
    estimation.setInputCloud(thinned);
    estimation.setKSearch(16);
    pcl::PointCloud<pcl::Normal> normals;
    estimation.compute(normals);
    auto surfels = std::make_shared<PclSurfels>();
    pcl::concatenateFields(*thinned, normals, *surfels);
    return surfels;
}

constexpr float meshVoxel = 0.05F; ///< Metres.

PointCloud meshFromPcl(const PclSurfels& vertices, const std::vector<pcl::Vertices>& polygons) {
    PointCloud mesh;
    for (const pcl::PointNormal& vertex : vertices) {
        mesh.offsets.push_back({vertex.x, vertex.y, vertex.z});
    }
    for (const pcl::Vertices& polygon : polygons) {
        std::copy_n(polygon.vertices.begin(), 3, mesh.faces.emplace_back().begin());
    }
    return mesh;
}

PointCloud meshedByUs(const PointCloud& cloud) {
    return meshOf(cloud, {.voxel = meshVoxel, .viewpoints = {Point3{}}}).mesh;
}

PointCloud meshedByGreedyProjection(const PointCloud& cloud) {
    const auto surfels = pclSurfelsOf(cloud, meshVoxel);
    pcl::GreedyProjectionTriangulation<pcl::PointNormal> method;
    method.setInputCloud(surfels);
    method.setSearchRadius(4 * meshVoxel);
    method.setMu(2.5);

    std::vector<pcl::Vertices> polygons;
    method.reconstruct(polygons);
    return meshFromPcl(*surfels, polygons);
}

PointCloud meshedByHoppe(const PointCloud& cloud) {
    constexpr float margin = 0.05F; // A share of the scan's extent.
    const Box3 bounds = boundsOf(cloud);
    const Eigen::Array3d cubes = (vectorOf(bounds.max) - vectorOf(bounds.min)) * (1 + margin) / meshVoxel;
    pcl::MarchingCubesHoppe<pcl::PointNormal> method;
    method.setInputCloud(pclSurfelsOf(cloud, meshVoxel));
    method.setGridResolution(static_cast<int>(cubes.x()), static_cast<int>(cubes.y()), static_cast<int>(cubes.z()));
    method.setPercentageExtendGrid(margin);
    // PCL compares this with a squared distance.
    method.setDistanceIgnore(4 * meshVoxel * meshVoxel);
    PclSurfels vertices;
    std::vector<pcl::Vertices> polygons;
    method.reconstruct(vertices, polygons);
    return meshFromPcl(vertices, polygons);
}

double distanceToSurfaces(const BoxWorld& world, const Point3& point) {
    double least = infinity;
    for (const Box3& solid : world.solids) {
        const Vector3d beyond = (vectorOf(solid.min) - vectorOf(point)).cwiseMax(vectorOf(point) - vectorOf(solid.max));
        least = std::min(least, beyond.cwiseMax(0).norm() + std::min(beyond.maxCoeff(), 0.0));
    }
    return std::abs(least);
}

/// The length of the edges that have only one face: the rims of the scanner's shadows, and of any holes.
double openEdgeLength(const PointCloud& mesh) {
    // Marching cubes in PCL gives each face its own vertices, so they are told apart by position, to 0.1 mm.
    const auto keyOf = [&](std::uint32_t vertex) {
        return offsetOf((vectorOf(mesh.offsets[vertex]) * 1e4F).array().round());
    };
    std::map<std::pair<Offset3, Offset3>, int> edges;
    for (const Triangle& face : mesh.faces) {
        for (int side = 0; side < 3; ++side) {
            ++edges[std::minmax({keyOf(face[side]), keyOf(face[(side + 1) % 3])})];
        }
    }
    double length = 0;
    for (const auto& [edge, faces] : edges) {
        if (faces == 1) {
            length += (vectorOf(edge.first) - vectorOf(edge.second)).norm() / 1e4;
        }
    }
    return length;
}

void scoreMesh(benchmark::State& state, const PointCloud& mesh, const Pose3& T_room_scanner) {
    constexpr double tolerance = 0.03; // Metres.
    const BoxWorld room = furnishedRoom();
    const std::vector<Offset3> onMesh = sampledSurface(mesh, 1'000'000);
    double errors = 0;
    double astray = 0;
    for (const auto& [x, y, z] : onMesh) {
        const double error = distanceToSurfaces(room, T_room_scanner * Point3{x, y, z});
        errors += error;
        if (error > tolerance) {
            ++astray;
        }
    }
    const Neighbours index(onMesh);
    const PointCloud truth = simulatedScan(room, T_room_scanner, {.rays = 20'000, .noise = 1e-6, .seed = 2});
    const auto covered = std::ranges::count_if(
        truth.offsets, [&](const Offset3& point) { return index.nearest(point, tolerance).has_value(); });
    state.counters["mean error (mm)"] = 1000 * errors / static_cast<double>(onMesh.size());
    state.counters["surface more than 3 cm off (%)"] = 100 * astray / static_cast<double>(onMesh.size());
    state.counters["room covered (%)"] = 100 * static_cast<double>(covered) / static_cast<double>(truth.size());
    state.counters["open edges (m)"] = openEdgeLength(mesh);
}

void meshRoom(benchmark::State& state, PointCloud (*mesher)(const PointCloud&)) {
    state.SetLabel("Meshing a room of 500,000 points with 5 mm of noise, in voxels of 5 cm, on one core");
    const OneThread oneThread;
    // Raised by half a voxel, or the floor and the ceiling would each be thinned to two layers, which hampers PCL.
    const Pose3 T_room_scanner = standpoint(3.5, 3, 20) * Pose3{.translation = {0, 0, meshVoxel / 2}};
    const PointCloud cloud = simulatedScan(furnishedRoom(), T_room_scanner, {500'000, 0.005});
    PointCloud mesh;
    while (state.KeepRunning()) {
        mesh = mesher(cloud);
    }
    scoreMesh(state, mesh, T_room_scanner);
}

using Bulbs = std::vector<cv::Point2f>;

std::size_t hullCornersByOpenCv(const Bulbs& bulbs) {
    Bulbs hull;
    cv::convexHull(bulbs, hull);
    return hull.size();
}

std::size_t hullCornersByPcl(const Bulbs& bulbs) {
    const auto points = std::make_shared<pcl::PointCloud<pcl::PointXYZ>>();
    for (const cv::Point2f& bulb : bulbs) {
        points->emplace_back(bulb.x, bulb.y, 0.0F);
    }
    pcl::ConvexHull<pcl::PointXYZ> method;
    method.setInputCloud(points);
    method.setDimension(2);
    pcl::PointCloud<pcl::PointXYZ> hull;
    method.reconstruct(hull);
    return hull.size();
}

/// The product's only convex hull is that of a calibration board's bulbs in a thermogram, and it is OpenCV's.
void findHull(benchmark::State& state, std::size_t (*cornersOf)(const Bulbs&)) {
    state.SetLabel("Finding the convex hull of a calibration board's 30 bulbs");
    std::mt19937 random(1);
    std::normal_distribution<float> noise(0, 0.3F);
    Bulbs bulbs;
    for (int bulb = 0; bulb < 30; ++bulb) {
        const auto [row, column] = std::div(bulb, 6);
        bulbs.push_back(cv::Point2f(cv::Point(15 * column, 15 * row)) + cv::Point2f{noise(random), noise(random)});
    }
    std::size_t corners = 0;
    while (state.KeepRunning()) {
        corners = cornersOf(bulbs);
    }
    state.counters["corners"] = static_cast<double>(corners);
}

constexpr double islandRadius = 0.1; ///< Metres.
constexpr int leastIsland = 100;     ///< Points.

/// Each gives the first field of the points that it keeps.
std::vector<float> keptByDbscan(const PointCloud& cloud) {
    return cleaned(cloud, {.dropRepeats = false, .clusterRadius = islandRadius, .leastCluster = leastIsland})
        .fields[0]
        .values;
}

std::vector<float> keptByEuclideanClusters(const PointCloud& cloud) {
    pcl::EuclideanClusterExtraction<pcl::PointXYZ> method;
    method.setInputCloud(pclCloudOf(cloud));
    method.setClusterTolerance(islandRadius);
    method.setMinClusterSize(leastIsland);
    std::vector<pcl::PointIndices> clusters;
    method.extract(clusters);
    std::vector<float> kept;
    for (const pcl::PointIndices& cluster : clusters) {
        for (const pcl::index_t point : cluster.indices) {
            kept.push_back(cloud.fields[0].values[point]);
        }
    }
    return kept;
}

void dropIslands(benchmark::State& state, std::vector<float> (*keptOf)(const PointCloud&)) {
    state.SetLabel("Removing small clusters from a room of 200,000 points and 20,000 outliers, on one core");
    const OneThread oneThread;
    PointCloud cloud = simulatedScan(furnishedRoom(), standpoint(3.5, 3), {200'000, 0.005});
    const std::size_t onSurfaces = cloud.size();
    std::mt19937 random(1);
    std::uniform_real_distribution<float> share;
    while (cloud.size() < onSurfaces + 20'000) {
        cloud.offsets.push_back({8 * share(random) - 3.5F, 6 * share(random) - 3, 3 * share(random) - 1.5F});
    }
    cloud.fields = {{"stray", std::vector<float>(onSurfaces, 0)}};
    cloud.fields[0].values.resize(cloud.size(), 1);
    std::vector<float> kept;
    while (state.KeepRunning()) {
        kept = keptOf(cloud);
    }
    state.counters["outliers kept"] = static_cast<double>(std::ranges::count(kept, 1));
    state.counters["surface points lost"] = static_cast<double>(onSurfaces - std::ranges::count(kept, 0));
}

Pose3 registeredByUs(const PointCloud& source, const PointCloud& target) {
    return registerPair(source, target).T_target_source;
}

/// FPFH, RANSAC with prerejection, and point-to-plane ICP, at about the two resolutions that ours chooses.
Pose3 registeredByPcl(const PointCloud& source, const PointCloud& target) {
    constexpr float voxel = 0.2F;
    const auto fpfhOf = [&](const PclSurfels::Ptr& surfels) {
        pcl::FPFHEstimation<pcl::PointNormal, pcl::PointNormal> estimation;
        estimation.setInputCloud(surfels);
        estimation.setInputNormals(surfels);
        estimation.setRadiusSearch(5 * voxel);
        auto features = std::make_shared<pcl::PointCloud<pcl::FPFHSignature33>>();
        estimation.compute(*features);
        return features;
    };
    const auto from = pclSurfelsOf(source, voxel);
    const auto onto = pclSurfelsOf(target, voxel);
    pcl::SampleConsensusPrerejective<pcl::PointNormal, pcl::PointNormal, pcl::FPFHSignature33> ransac;
    ransac.setInputSource(from);
    ransac.setSourceFeatures(fpfhOf(from));
    ransac.setInputTarget(onto);
    ransac.setTargetFeatures(fpfhOf(onto));
    ransac.setMaximumIterations(50'000);
    ransac.setCorrespondenceRandomness(5);
    ransac.setSimilarityThreshold(0.9F);
    ransac.setMaxCorrespondenceDistance(1.5 * voxel);
    ransac.setInlierFraction(0.25F);
    PclSurfels moved;
    ransac.align(moved);

    pcl::IterativeClosestPointWithNormals<pcl::PointNormal, pcl::PointNormal> icp;
    icp.setInputSource(pclSurfelsOf(source, voxel / 3));
    icp.setInputTarget(pclSurfelsOf(target, voxel / 3));
    icp.setMaxCorrespondenceDistance(voxel);
    icp.setMaximumIterations(30);
    icp.setTransformationEpsilon(1e-8);
    icp.align(moved, ransac.getFinalTransformation());
    return poseOf(Eigen::Isometry3d(icp.getFinalTransformation().cast<double>()));
}

/// The pairs are those of `alignScans`.
void registerRooms(benchmark::State& state, Pose3 (*method)(const PointCloud&, const PointCloud&)) {
    state.SetLabel(
        "Aligning two scans of 200,000 points without an initial guess, on one core (time per pair, 5 pairs)");
    const OneThread oneThread;
    const Pose3 T_room_target = standpoint(3.5, 3);
    const PointCloud target = simulatedScan(furnishedRoom(), T_room_target, {200'000, 0.005});
    int aligned = 0;
    double worstMiss = 0;
    for (int pair = 0; state.KeepRunning(); ++pair) {
        state.PauseTiming();
        const Pose3 T_room_source = standpoint(2.0 + pair, 3.4 - 0.4 * pair, 1.0 + pair);
        const PointCloud source = simulatedScan(furnishedRoom(), T_room_source, {200'000, 0.005});
        state.ResumeTiming();
        const Pose3 found = T_room_target * method(source, target);
        if (const double miss = distance(found.translation, T_room_source.translation); miss < 0.05) {
            ++aligned;
            worstMiss = std::max(worstMiss, miss);
        }
    }
    state.counters["pairs aligned within 5 cm"] = aligned;
    state.counters["worst error of those (mm)"] = 1000 * worstMiss;
}

} // namespace

BENCHMARK_CAPTURE(meshRoom, ours, meshedByUs)->Iterations(1);
BENCHMARK_CAPTURE(meshRoom, pcl_greedy, meshedByGreedyProjection)->Iterations(1);
BENCHMARK_CAPTURE(meshRoom, pcl_hoppe, meshedByHoppe)->Iterations(1);
BENCHMARK_CAPTURE(findHull, opencv, hullCornersByOpenCv)->Iterations(1000);
BENCHMARK_CAPTURE(findHull, pcl, hullCornersByPcl)->Iterations(1000);
BENCHMARK_CAPTURE(dropIslands, ours, keptByDbscan)->Iterations(1);
BENCHMARK_CAPTURE(dropIslands, pcl, keptByEuclideanClusters)->Iterations(1);
BENCHMARK_CAPTURE(registerRooms, ours, registeredByUs)->Iterations(5);
BENCHMARK_CAPTURE(registerRooms, pcl, registeredByPcl)->Iterations(5);

} // namespace thermarover::test
