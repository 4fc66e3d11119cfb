#include "thermarover/odometry/mapper.hpp"

#include "dense_map.hpp"
#include "keyframes.hpp"

#include <tbb/parallel_for.h>

namespace thermarover {

using odometry::DenseMap;
using odometry::Pose;
using odometry::Sweep;

struct Mapper::Parts {
    struct Stop {
        double time = 0;
        Pose3 tracked;
        int keyframe = 0;
    };

    explicit Parts(const MapOptions& chosen) : options(chosen), keyframes(chosen.closeLoops) {
        maps.emplace_back(options.voxel, options.leastCount);
        if (options.withPreview) {
            maps.emplace_back(std::max(0.12, options.voxel), options.leastCount);
        }
    }

    bool addSweep(const message::Cloud& cloud, double received);
    void followKeyframes();
    void place(const Sweep& sweep, const odometry::Motion& motion);
    void fillMaps(const Sweep& sweep);

    MapOptions options;
    odometry::Tracker tracker;
    odometry::Keyframes keyframes;
    std::vector<Stop> stops;
    std::vector<Pose> applied; ///< The correction of each keyframe that the maps have.
    std::vector<DenseMap> maps;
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
    if (sweep.returns.size() < leastReturns || (!stops.empty() && sweep.middle() == stops.back().time)) {
        return false;
    }
    const odometry::Tracker::Result tracked = tracker.track(sweep, received);
    const bool closed = keyframes.add(tracked, tracker.travelled());
    followKeyframes();
    const odometry::Motion& motion = tracked.match.motion;
    const Pose correction = applied.back();
    stops.push_back({sweep.middle(), poseOf(motion.at(0.5)), keyframes.current()});
    last.pose = {sweep.middle(), poseOf(correction * motion.at(0.5))};
    last.degenerate = !tracked.match.looseShifts.empty();
    last.lost = tracked.lost;
    hasIntensity = hasIntensity || cloud.points->findField("intensity") != nullptr;
    place(sweep, {correction * motion.begin, correction * motion.end});
    fillMaps(sweep);

    ++counts.sweeps;
    counts.degenerate += last.degenerate ? 1 : 0;
    counts.lost += last.lost ? 1 : 0;
    counts.untimed += sweep.duration > 0 ? 0 : 1;
    counts.withImu += tracked.usedImu ? 1 : 0;
    counts.loops += closed ? 1 : 0;
    counts.distance = tracker.travelled();
    return true;
}

/// Bends the maps as a closed loop has bent the way, once that makes a difference to their voxels.
void Mapper::Parts::followKeyframes() {
    constexpr double usualRange = 5;
    if (keyframes.current() < std::ssize(applied)) {
        return;
    }
    std::vector<Eigen::Isometry3f> moves;
    double greatest = 0;
    for (const Stop& stop : stops) {
        if (stop.keyframe == std::ssize(moves)) {
            const Pose move = keyframes.correctionAt(stop.keyframe) * applied[stop.keyframe].inverse();
            const Vector3d place = applied[stop.keyframe] * vectorOf(stop.tracked.translation);
            greatest =
                std::max(greatest, (move * place - place).norm() + usualRange * odometry::turnOf(move.linear()).norm());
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

void Mapper::Parts::place(const Sweep& sweep, const odometry::Motion& motion) {
    const auto poses = odometry::PoseTable::of(motion);
    last.points.resize(sweep.returns.size());
    last.moving.resize(sweep.returns.size());
    tbb::parallel_for(std::size_t{0}, sweep.returns.size(), [&](std::size_t index) {
        const Vector3f point = poses.at(sweep.returns[index].phase) * sweep.returns[index].position;
        last.points[index] = offsetOf(point);
        const auto wasEmpty = [&](std::size_t age) { return age < spaces.size() && spaces[age].contains(point); };
        last.moving[index] = wasEmpty(0) || wasEmpty(2) || wasEmpty(6) ? 1 : 0;
    });
    odometry::spreadUpright(last.points, last.moving);
}

void Mapper::Parts::fillMaps(const Sweep& sweep) {
    constexpr double spaceInterval = 0.5;
    constexpr std::size_t keptSpaces = 7;
    const bool due = std::abs(sweep.middle() - spaceTime) >= spaceInterval;
    if (due) {
        spaceTime = sweep.middle();
        spaces.emplace_front(last.points, isometryOf(last.pose.T_map_robot) * sweep.T_robot_sensor);
        if (spaces.size() > keptSpaces) {
            spaces.pop_back();
        }
    }
    tbb::parallel_for(std::size_t{0}, maps.size(), [&](std::size_t map) {
        for (std::size_t index = 0; index < last.points.size(); ++index) {
            if (last.moving[index] == 0 && sweep.returns[index].range <= options.range) {
                maps[map].add({vectorOf(last.points[index]), sweep.returns[index].intensity, keyframes.current(), 1});
            }
        }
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
    for (const Parts::Stop& stop : parts_->stops) {
        poses.push_back({stop.time, poseOf(parts_->keyframes.correctionAt(stop.keyframe)) * stop.tracked});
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
