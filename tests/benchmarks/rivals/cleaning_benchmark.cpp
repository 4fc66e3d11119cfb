#include "benchmarks/rivals/their_clouds.hpp"
#include "support/common/scans.hpp"

#include "thermarover/spatial/cleaning.hpp"

#include <benchmark/benchmark.h>
#include <pcl/filters/statistical_outlier_removal.h>

namespace thermarover::test {
namespace {

constexpr int strayNeighbours = 20;
constexpr double strayDeviations = 2;

std::size_t keptByUs(const PointCloud& cloud) {
    return cleaned(cloud,
                   {.dropRepeats = false, .strayDeviations = strayDeviations, .strayNeighbours = strayNeighbours})
        .size();
}

std::size_t keptByPcl(const PointCloud& cloud) {
    pcl::StatisticalOutlierRemoval<pcl::PointXYZ> filter;
    filter.setInputCloud(pclCloudOf(cloud));
    filter.setMeanK(strayNeighbours);
    filter.setStddevMulThresh(strayDeviations);
    pcl::Indices kept;
    filter.filter(kept);
    return kept.size();
}

std::size_t keptByOpen3d(const PointCloud& cloud) {
    return std::get<1>(open3dCloudOf(cloud)->RemoveStatisticalOutliers(strayNeighbours, strayDeviations)).size();
}

void dropStrays(benchmark::State& state, std::size_t (*keptOf)(const PointCloud&)) {
    state.SetLabel("Removing statistical outliers from 1 million points");
    const PointCloud cloud = simulatedScan(furnishedRoom(), standpoint(3.5, 3), {1'000'000, 0.005});
    while (state.KeepRunning()) {
        state.counters["points kept"] = static_cast<double>(keptOf(cloud));
    }
}

} // namespace

BENCHMARK_CAPTURE(dropStrays, ours, keptByUs)->Iterations(1);
BENCHMARK_CAPTURE(dropStrays, pcl, keptByPcl)->Iterations(1);
BENCHMARK_CAPTURE(dropStrays, open3d, keptByOpen3d)->Iterations(1);

} // namespace thermarover::test
