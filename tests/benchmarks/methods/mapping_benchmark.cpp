#include "support/common/files.hpp"
#include "support/common/lidar.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/robot_jobs/mapping.hpp"

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <fstream>

namespace thermarover::test {
namespace {

/// Laps of the ring corridor at 1.5 m/s, from the file to the map.
void mapRounds(benchmark::State& state) {
    state.SetLabel("Mapping " + counted(state.range(0), "lap") + " of a 53 m ring corridor with a rocking VLP-16");
    const ScratchFolder folder;
    const LidarWalk walk{ringCorridor(), [](double time) { return alongRing(1.5 * time, time); },
                         35.0 * state.range(0)};
    const auto file = folder.write("walk.pcap", pcapOf(packetsOf(walk)));
    // The capture was made in memory, and is several times as large as its map. So the peak counts from here.
    malloc_trim(0);
    std::ofstream("/proc/self/clear_refs") << "5";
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
    state.counters.insert({{"speed (times real time)", {walk.seconds, benchmark::Counter::kIsRate}},
                           {"largest position error (m)", worst},
                           {"loops closed", made.counts.loops},
                           {"map points", made.map.size()}});
}

BENCHMARK(mapRounds)->Arg(1)->Arg(10)->Iterations(1)->UseRealTime();

} // namespace
} // namespace thermarover::test
