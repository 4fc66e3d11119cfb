#include "support/common/files.hpp"
#include "support/common/lidar.hpp"

#include "thermarover/robot_jobs/mapping.hpp"

#include <benchmark/benchmark.h>

namespace thermarover::test {
namespace {

/// Rounds of the ring corridor at 1.5 m/s, from the file to the map.
void mapRounds(benchmark::State& state) {
    state.SetLabel("So many rounds of a 53 m corridor with a rocking VLP-16");
    const ScratchFolder folder;
    const LidarWalk walk{ringCorridor(), [](double time) { return alongRing(1.5 * time, time); },
                         35.0 * state.range(0)};
    const auto file = folder.write("walk.pcap", pcapOf(packetsOf(walk)));
    CaptureMap made;
    for (Warnings warnings; state.KeepRunning();) {
        made = mapCapture(file, {}, {}, warnings);
    }
    const auto truthOf = [&](const TimedPose& pose) { return walk.poseAt(pose.time - lidarEpoch); };
    const Pose3 T_world_map = truthOf(made.trajectory[2]) * made.trajectory[2].T_map_robot.inverse();
    double worst = 0;
    for (const TimedPose& pose : made.trajectory) {
        worst = std::max(worst, distance(T_world_map * pose.T_map_robot.translation, truthOf(pose).translation));
    }
    state.counters.insert({{"times_real_time", {walk.seconds, benchmark::Counter::kIsRate}},
                           {"worst_m", worst},
                           {"loops", made.counts.loops},
                           {"points", made.map.size()}});
}

BENCHMARK(mapRounds)->Arg(1)->Arg(10)->Iterations(1)->UseRealTime();

} // namespace
} // namespace thermarover::test
