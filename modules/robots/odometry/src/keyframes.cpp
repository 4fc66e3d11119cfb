#include "keyframes.hpp"

namespace thermarover::odometry {
namespace {

constexpr double keyframeSpacing = 2.5; // Metres.

/// The standard deviations of a constraint in the pose graph, in radians and metres.
constexpr double constraintRotationSigma = 0.002;
constexpr double constraintTranslationSigma = 0.01;

/// Aligns a keyframe's features to the map around an old keyframe. Nothing unless they fit well, and within `drift`
/// metres of the guess.
std::optional<Pose> verifyLoop(const Features& features, const FeatureMap& map, const Pose& guess, double drift) {
    // Empirical. They separate a revisit from a place that only looks alike.
    constexpr double leastInlierRatio = 0.55;
    constexpr double leastWeakestInlierRatio = 0.7;
    constexpr double guessError = 0.5;  // Metres.
    constexpr double retryOffset = 0.7; // Metres.

    // A long loop may have drifted farther than ICP converges from, so it is also started to either side of the guess.
    std::vector<Pose> starts{guess};
    if (drift > retryOffset) {
        for (int axis = 0; axis < 3; ++axis) {
            for (const double offset : {retryOffset, -retryOffset}) {
                starts.push_back(Eigen::Translation3d(Vector3d::Unit(axis) * offset) * guess);
            }
        }
    }
    for (const Pose& start : starts) {
        const IcpResult icp = alignByIcp(features, map, {{start, start}}, guessError);
        // A corridor's walls fit anywhere along it, so the surfaces that face along it must fit too.
        const bool fits = icp.inlierRatio > leastInlierRatio && icp.weakestInlierRatio > leastWeakestInlierRatio;
        if (fits && (icp.motion.end.translation() - guess.translation()).norm() < drift) {
            return icp.motion.middle();
        }
    }
    return std::nullopt;
}

} // namespace

bool Keyframes::add(const Tracker::Result& tracked, double travelled) {
    constexpr double keptEvery = 0.5; // Metres between the sweeps whose features a keyframe keeps.
    constexpr double closedEvery = 8; // Metres from a loop closure to the next attempt.
    const Pose pose = tracked.icp.motion.middle();
    const double step = travelled - std::exchange(lastTravelled_, travelled);
    if (tracked.lost || !tracked.icp.degenerateDirections.empty()) {
        unconfirmedDistance_ += step;
    }
    const auto features = [&] {
        const Pose T_frame_tracker = frames_.back().tracked.inverse();
        return transformed(tracked.features, {T_frame_tracker, T_frame_tracker});
    };
    bool closed = false;
    if (frames_.empty() || travelled - frames_.back().travelled >= keyframeSpacing) {
        begin(pose, travelled);
        if (closeLoops_ && travelled - closedAt_ >= closedEvery) {
            const auto old = findLoopCandidate();
            closed = old && closeLoop(*old, features());
        }
    }
    if (closeLoops_ && frames_.back().keepsFeatures && travelled - keptAt_ >= keptEvery) {
        const Features more = features();
        frames_.back().features.insert(frames_.back().features.end(), more.begin(), more.end());
        keptAt_ = travelled;
    }
    return closed;
}

void Keyframes::begin(const Pose& pose, double travelled) {
    constexpr double revisitWithin = 0.6 * keyframeSpacing;
    constexpr double sigmaPerUnconfirmedMetre = 0.1;
    if (frames_.empty()) {
        frames_.push_back({pose, pose, travelled});
        return;
    }
    const Pose inMap = correctionAt(current()) * pose;
    const bool isRevisit = std::any_of(frames_.begin(), frames_.end(), [&](const Frame& frame) {
        return frame.keepsFeatures && (frame.inMap.translation() - inMap.translation()).norm() < revisitWithin;
    });
    const double translationSigma =
        constraintTranslationSigma + sigmaPerUnconfirmedMetre * std::exchange(unconfirmedDistance_, 0);
    constraints_.push_back(constraintWithin(current() + 1, current(), poseOf(frames_.back().tracked.inverse() * pose),
                                            constraintRotationSigma, translationSigma));
    frames_.push_back({pose, inMap, travelled, !isRevisit});
}

/// The nearest keyframe that the tracker has already forgotten.
std::optional<int> Keyframes::findLoopCandidate() const {
    // Metres. The same spot on another floor looks much the same.
    constexpr double mostHeightDifference = 1.5;
    std::optional<int> nearest;
    double least = 1.5 * keyframeSpacing;
    for (int index = 0; frames_[index].travelled < frames_.back().travelled - Tracker::memory; ++index) {
        const Vector3d apart = frames_[index].inMap.translation() - frames_.back().inMap.translation();
        if (frames_[index].keepsFeatures && apart.norm() < least && std::abs(apart.z()) < mostHeightDifference) {
            least = apart.norm();
            nearest = index;
        }
    }
    return nearest;
}

bool Keyframes::closeLoop(int old, const Features& features) {
    // The most that the odometry is taken to have drifted: metres, and a share of the distance since it was corrected.
    constexpr double baseDrift = 0.1;
    constexpr double driftPerMetre = 0.03;
    FeatureMap map;
    for (int index = std::max(0, old - 1); index <= old + 1; ++index) {
        const Pose T_old_frame = frames_[old].inMap.inverse() * frames_[index].inMap;
        map.add(transformed(frames_[index].features, {T_old_frame, T_old_frame}));
    }
    const Pose guess = frames_[old].inMap.inverse() * frames_.back().inMap;
    const double uncorrected = frames_.back().travelled - std::max(closedAt_, frames_[old].travelled);
    const auto T_old_current = verifyLoop(features, map, guess, baseDrift + driftPerMetre * uncorrected);
    if (!T_old_current) {
        return false;
    }
    constraints_.push_back(
        constraintWithin(current(), old, poseOf(*T_old_current), constraintRotationSigma, constraintTranslationSigma));
    optimisePoseGraph();
    closedAt_ = frames_.back().travelled;
    return true;
}

void Keyframes::optimisePoseGraph() {
    std::vector<Pose3> poses;
    for (const Frame& frame : frames_) {
        poses.push_back(poseOf(frame.inMap));
    }
    poses = relaxedPoses(poses, constraints_);
    for (std::size_t index = 0; index < poses.size(); ++index) {
        frames_[index].inMap = isometryOf(poses[index]);
    }
}

} // namespace thermarover::odometry
