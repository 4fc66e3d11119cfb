#include "keyframes.hpp"

namespace thermarover::odometry {
namespace {

constexpr double keyframeSpacing = 2.5;

} // namespace

bool Keyframes::add(const Tracker::Result& tracked, double travelled) {
    constexpr double keptEvery = 0.5;
    constexpr double closedEvery = 8;
    const Pose pose = tracked.match.motion.at(0.5);
    const double step = travelled - std::exchange(lastTravelled_, travelled);
    looseWay_ += tracked.lost || !tracked.match.looseShifts.empty() ? step : 0;
    const auto features = [&] {
        const Pose T_frame_tracker = frames_.back().tracked.inverse();
        return placed(tracked.features, {T_frame_tracker, T_frame_tracker});
    };
    bool closed = false;
    if (frames_.empty() || travelled - frames_.back().travelled >= keyframeSpacing) {
        begin(pose, travelled);
        const auto old = closeLoops_ && travelled - closedAt_ >= closedEvery ? nearestOldFrame() : std::nullopt;
        closed = old && closeLoop(*old, features());
    }
    if (closeLoops_ && frames_.back().keepsFeatures && travelled - keptAt_ >= keptEvery) {
        const Features more = features();
        frames_.back().features.insert(frames_.back().features.end(), more.begin(), more.end());
        keptAt_ = travelled;
    }
    return closed;
}

void Keyframes::begin(const Pose& pose, double travelled) {
    const Pose inMap = frames_.empty() ? pose : correctionAt(current()) * pose;
    const bool known = std::any_of(frames_.begin(), frames_.end(), [&](const Frame& frame) {
        return frame.keepsFeatures && (frame.inMap.translation() - inMap.translation()).norm() < 0.6 * keyframeSpacing;
    });
    if (!frames_.empty()) {
        constraints_.push_back(constraintWithin(current() + 1, current(),
                                                poseOf(frames_.back().tracked.inverse() * pose), 0.002,
                                                0.01 + 0.1 * std::exchange(looseWay_, 0)));
    }
    frames_.push_back({pose, inMap, travelled, !known});
}

std::optional<int> Keyframes::nearestOldFrame() const {
    std::optional<int> nearest;
    double least = 1.5 * keyframeSpacing;
    for (int index = 0; frames_[index].travelled < frames_.back().travelled - Tracker::memory; ++index) {
        const Vector3d apart = frames_[index].inMap.translation() - frames_.back().inMap.translation();
        // The same place on another storey looks much the same.
        if (frames_[index].keepsFeatures && apart.norm() < least && std::abs(apart.z()) < 1.5) {
            least = apart.norm();
            nearest = index;
        }
    }
    return nearest;
}

bool Keyframes::closeLoop(int old, const Features& features) {

    FeatureMap map;
    for (int index = std::max(0, old - 1); index <= old + 1; ++index) {
        const Pose T_old_frame = frames_[old].inMap.inverse() * frames_[index].inMap;
        map.add(placed(frames_[index].features, {T_old_frame, T_old_frame}));
    }
    const Pose guess = frames_[old].inMap.inverse() * frames_.back().inMap;
    const double drift = 0.1 + 0.03 * (frames_.back().travelled - std::max(closedAt_, frames_[old].travelled));
    // A corridor's walls fit wherever along it one is, so what faces along it must fit too.
    const auto isSure = [&](const Match& match) {
        return match.share > 0.55 && match.weakestShare > 0.7 &&
               (match.motion.end.translation() - guess.translation()).norm() < drift;
    };
    Match match = matched(features, map, {{guess, guess}}, 0.5);
    // A long loop may have drifted farther than a match reaches.
    for (int side = 0; side < 6 && !isSure(match) && drift > 0.7; ++side) {
        const Pose other = Eigen::Translation3d(Vector3d::Unit(side / 2) * (side % 2 == 0 ? 0.7 : -0.7)) * guess;
        match = matched(features, map, {{other, other}}, 0.5);
    }
    if (!isSure(match)) {
        return false;
    }
    constraints_.push_back(constraintWithin(current(), old, poseOf(match.motion.at(0.5)), 0.002, 0.01));
    std::vector<Pose3> poses;
    for (const Frame& frame : frames_) {
        poses.push_back(poseOf(frame.inMap));
    }
    poses = relaxedPoses(poses, constraints_);
    for (std::size_t index = 0; index < poses.size(); ++index) {
        frames_[index].inMap = isometryOf(poses[index]);
    }
    closedAt_ = frames_.back().travelled;
    return true;
}

} // namespace thermarover::odometry
