#include "thermarover/odometry/mapper.hpp"

#include "dense_map.hpp"
#include "keyframes.hpp"

#include <tbb/parallel_for.h>

namespace thermarover {

using odometry::DenseMap;
using odometry::Pose;
using odometry::Sweep;

struct Mapper::Parts {
    /// The pose of one sweep in the tracker's frame.
    struct TrackedPose {
        double time = 0;
        Pose3 tracked;
        int keyframe = 0;
    };

    explicit Parts(const MapOptions& chosen) : options(chosen), keyframes(chosen.closeLoops) {
        maps.emplace_back(options.voxel, options.leastCount);
        if (options.withPreview) {
            constexpr double finestPreviewVoxel = 0.12; // Metres.
            maps.emplace_back(std::max(finestPreviewVoxel, options.voxel), options.leastCount);
        }
    }

    bool addSweep(const message::Cloud& cloud, double received);
    void followKeyframes();
    void placeSweep(const Sweep& sweep, const odometry::Motion& motion);
    void fillMaps(const Sweep& sweep);
    void count(const Sweep& sweep, bool usedImu, bool closedLoop);

    MapOptions options;
    odometry::Tracker tracker;
    odometry::Keyframes keyframes;
    std::vector<TrackedPose> trackedPoses;
    std::vector<Pose> applied;               ///< The correction of each keyframe that the maps have.
    std::vector<DenseMap> maps;              ///< The map, and then its preview if there is one.
    std::deque<odometry::EmptySpace> spaces; ///< Of the last seconds, the newest first.
    double spaceTime = -infinity;
    bool hasIntensity = false;
    PlacedSweep last;
    MapCounts counts;
};

bool Mapper::Parts::addSweep(const message::Cloud& cloud, double received) {
    constexpr std::size_t leastReturns = 100;
    Sweep sweep = odometry::sweepOf(cloud, received);
    // The same sweep twice is left out; a clock that was set back is followed.
    if (sweep.returns.size() < leastReturns || (!trackedPoses.empty() && sweep.middle() == trackedPoses.back().time)) {
        return false;
    }
    const odometry::Tracker::Result tracked = tracker.track(sweep, received);
    const bool closed = keyframes.add(tracked, tracker.travelled());
    followKeyframes();
    const odometry::Motion& motion = tracked.icp.motion;
    const Pose correction = applied.back();
    trackedPoses.push_back({sweep.middle(), poseOf(motion.middle()), keyframes.current()});
    last.pose = {sweep.middle(), poseOf(correction * motion.middle())};
    last.degenerate = !tracked.icp.degenerateDirections.empty();
    last.lost = tracked.lost;
    hasIntensity = hasIntensity || cloud.points->findField("intensity") != nullptr;
    placeSweep(sweep, {correction * motion.begin, correction * motion.end});
    fillMaps(sweep);

    count(sweep, tracked.usedImu, closed);
    return true;
}

void Mapper::Parts::count(const Sweep& sweep, bool usedImu, bool closedLoop) {
    ++counts.sweeps;
    if (last.degenerate) {
        ++counts.degenerate;
    }
    if (last.lost) {
        ++counts.lost;
    }
    if (sweep.duration <= 0) {
        ++counts.untimed;
    }
    if (usedImu) {
        ++counts.withImu;
    }
    if (closedLoop) {
        ++counts.loops;
    }
    counts.distance = tracker.travelled();
}

/// Deforms the maps as loop closures have corrected the trajectory, once that makes a difference to their voxels.
void Mapper::Parts::followKeyframes() {
    constexpr double usualRange = 5; // Metres. It turns a rotation into the displacement of a return.
    if (keyframes.current() < std::ssize(applied)) {
        return;
    }
    std::vector<Eigen::Isometry3f> moves;
    double greatest = 0;
    for (const TrackedPose& each : trackedPoses) {
        if (each.keyframe == std::ssize(moves)) {
            const Pose move = keyframes.correctionAt(each.keyframe) * applied[each.keyframe].inverse();
            const Vector3d position = applied[each.keyframe] * vectorOf(each.tracked.translation);
            const double displacement =
                (move * position - position).norm() + usualRange * odometry::so3Log(move.linear()).norm();
            greatest = std::max(greatest, displacement);
            moves.push_back(move.cast<float>());
        }
    }
    if (greatest > options.voxel / 3) {
        tbb::parallel_for(std::size_t{0}, maps.size(), [&](std::size_t map) { maps[map].deform(moves); });
        applied.clear();
        spaces.clear();
    }
    while (std::ssize(applied) <= keyframes.current()) {
        applied.push_back(keyframes.correctionAt(static_cast<int>(applied.size())));
    }
}

/// Deskews the sweep into the map's frame, and marks the returns that lie where there was empty space shortly before.
void Mapper::Parts::placeSweep(const Sweep& sweep, const odometry::Motion& motion) {
    const auto poses = odometry::PoseTable::of(motion);
    last.points.resize(sweep.returns.size());
    last.moving.resize(sweep.returns.size());
    tbb::parallel_for(std::size_t{0}, sweep.returns.size(), [&](std::size_t index) {
        const Vector3f point = poses.at(sweep.returns[index].phase) * sweep.returns[index].position;
        last.points[index] = offsetOf(point);
        const auto wasEmpty = [&](std::size_t age) { return age < spaces.size() && spaces[age].contains(point); };
        last.moving[index] = static_cast<char>(wasEmpty(0) || wasEmpty(2) || wasEmpty(6));
    });
    odometry::spreadUpright(last.points, last.moving);
}

void Mapper::Parts::fillMaps(const Sweep& sweep) {
    constexpr double spaceInterval = 0.5; // Seconds.
    constexpr std::size_t keptSpaces = 7;
    const bool due = std::abs(sweep.middle() - spaceTime) >= spaceInterval;
    if (due) {
        spaceTime = sweep.middle();
        spaces.emplace_front(last.points, isometryOf(last.pose.T_map_robot) * sweep.T_robot_sensor);
        if (spaces.size() > keptSpaces) {
            spaces.pop_back();
        }
    }
    std::vector<DenseMap::Voxel> returns;
    returns.reserve(last.points.size());
    for (std::size_t index = 0; index < last.points.size(); ++index) {
        if (last.moving[index] == 0 && sweep.returns[index].range <= options.range) {
            returns.push_back({vectorOf(last.points[index]), sweep.returns[index].intensity, keyframes.current(), 1});
        }
    }
    tbb::parallel_for(std::size_t{0}, maps.size(), [&](std::size_t map) {
        maps[map].add(returns);
        if (due) {
            maps[map].carve(spaces.front());
        }
    });
}

Mapper::Mapper(const MapOptions& options) : parts_(std::make_unique<Parts>(options)) {}

Mapper::~Mapper() = default;

bool Mapper::take(const Message& message) {
    if (const auto* cloud = message.as<message::Cloud>()) {
        return parts_->addSweep(*cloud, message.time);
    }
    if (const auto* reading = message.as<message::Inertia>()) {
        parts_->tracker.gyro.add(*reading, message.time);
    } else if (const auto* place = message.as<message::Place>()) {
        parts_->tracker.wheels.add(place->pose, message.time);
    }
    return false;
}

const PlacedSweep& Mapper::lastSweep() const {
    return parts_->last;
}

const MapCounts& Mapper::counts() const {
    return parts_->counts;
}

std::vector<TimedPose> Mapper::trajectory() const {
    std::vector<TimedPose> poses;
    for (const Parts::TrackedPose& each : parts_->trackedPoses) {
        poses.push_back({each.time, poseOf(parts_->keyframes.correctionAt(each.keyframe)) * each.tracked});
    }
    return poses;
}

PointCloud Mapper::map() const {
    return parts_->maps.front().cloud(parts_->hasIntensity);
}

PointCloud Mapper::preview(std::size_t most) const {
    return parts_->maps.back().cloud(false, most);
}

} // namespace thermarover
