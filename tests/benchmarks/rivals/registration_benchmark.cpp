#include "benchmarks/rivals/their_clouds.hpp"
#include "support/common/scans.hpp"

#include "thermarover/registration/registration.hpp"

#include <benchmark/benchmark.h>
#include <open3d/pipelines/registration/CorrespondenceChecker.h>
#include <open3d/pipelines/registration/Feature.h>
#include <open3d/pipelines/registration/Registration.h>

namespace thermarover::test {
namespace {

/// Gives where a method puts the source's scanner in the target's frame.
using Aligner = Point3 (*)(const PointCloud& source, const PointCloud& target);

Point3 alignedByUs(const PointCloud& source, const PointCloud& target) {
    return registerPair(source, target).T_target_source.translation;
}

/// RANSAC on FPFH features and then point-to-plane ICP, with the usual radii of 2, 5 and 1.5 voxels.
Point3 alignedByOpen3d(const PointCloud& source, const PointCloud& target) {
    using namespace open3d::pipelines::registration;
    using Within = open3d::geometry::KDTreeSearchParamHybrid;
    constexpr double voxel = 0.1;
    const auto thinned = [&](const PointCloud& cloud) {
        auto theirs = open3dCloudOf(cloud)->VoxelDownSample(voxel);
        theirs->EstimateNormals(Within(2 * voxel, 30));
        theirs->OrientNormalsTowardsCameraLocation();
        return theirs;
    };
    const auto from = thinned(source);
    const auto onto = thinned(target);
    const CorrespondenceCheckerBasedOnEdgeLength byEdges(0.9);
    const CorrespondenceCheckerBasedOnDistance byDistance(1.5 * voxel);
    const RegistrationResult rough =
        RegistrationRANSACBasedOnFeatureMatching(*from, *onto, *ComputeFPFHFeature(*from, Within(5 * voxel, 100)),
                                                 *ComputeFPFHFeature(*onto, Within(5 * voxel, 100)), true, 1.5 * voxel,
                                                 TransformationEstimationPointToPoint(false), 3, {byEdges, byDistance});
    const RegistrationResult fine =
        RegistrationICP(*from, *onto, voxel, rough.transformation_, TransformationEstimationPointToPlane());
    return {fine.transformation_(0, 3), fine.transformation_(1, 3), fine.transformation_(2, 3)};
}

void alignScans(benchmark::State& state, Aligner align) {
    state.SetLabel("Aligning two scans of 200,000 points without an initial guess (time per pair, 5 pairs)");
    const Pose3 T_room_target = standpoint(3.5, 3);
    const PointCloud target = simulatedScan(furnishedRoom(), T_room_target, {200'000, 0.005});
    int aligned = 0;
    for (int pair = 0; state.KeepRunning(); ++pair) {
        state.PauseTiming();
        const Pose3 T_room_source = standpoint(2.0 + pair, 3.4 - 0.4 * pair, 1.0 + pair);
        const PointCloud source = simulatedScan(furnishedRoom(), T_room_source, {200'000, 0.005});
        state.ResumeTiming();
        const double miss = distance(T_room_target * align(source, target), T_room_source.translation);
        if (miss < 0.05) {
            ++aligned;
        }
    }
    state.counters["pairs aligned within 5 cm"] = aligned;
}

} // namespace

BENCHMARK_CAPTURE(alignScans, ours, alignedByUs)->Iterations(5);
BENCHMARK_CAPTURE(alignScans, open3d, alignedByOpen3d)->Iterations(5);

} // namespace thermarover::test
