#pragma once

#include "tracker.hpp"

#include "thermarover/registration/pose_graph.hpp"

namespace thermarover::odometry {

/// The pose graph: keyframes a few metres apart, joined by odometry and by loop closures. They give the correction from
/// the tracker's drifting frame to the map's.
class Keyframes {
public:
    explicit Keyframes(bool closeLoops) : closeLoops_(closeLoops) {}

    /// Returns whether there was a loop closure, which moves all keyframes.
    bool add(const Tracker::Result& tracked, double travelled);
    int current() const { return static_cast<int>(frames_.size()) - 1; }
    /// From the tracker's frame, as it was at that keyframe, to the map's.
    Pose correctionAt(int frame) const { return frames_[frame].inMap * frames_[frame].tracked.inverse(); }

private:
    struct Frame {
        Pose tracked;
        Pose inMap;
        double travelled = 0;
        bool keepsFeatures = true; ///< False near an older one that does, so the building's size bounds the memory.
        Features features;         ///< In the keyframe's own frame.
    };

    void begin(const Pose& pose, double travelled);
    std::optional<int> findLoopCandidate() const;
    bool closeLoop(int old, const Features& features);
    void optimisePoseGraph();

    bool closeLoops_;
    std::vector<Frame> frames_;
    std::vector<PoseConstraint> constraints_;
    double unconfirmedDistance_ = 0; ///< Metres since the last keyframe in which tracking was lost or degenerate.
    double lastTravelled_ = 0;
    double keptAt_ = -infinity;   ///< The distance travelled when features were last kept.
    double closedAt_ = -infinity; ///< The distance travelled at the last loop closure.
};

} // namespace thermarover::odometry
