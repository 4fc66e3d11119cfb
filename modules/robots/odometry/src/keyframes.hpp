#pragma once

#include "tracker.hpp"

#include "thermarover/registration/pose_graph.hpp"

namespace thermarover::odometry {

/// Poses a few metres apart, which take the tracker's frame to the map's. Loops between them are closed.
class Keyframes {
public:
    explicit Keyframes(bool closeLoops) : closeLoops_(closeLoops) {}

    /// Returns whether it has closed a loop, which moves all keyframes.
    bool add(const Tracker::Result& tracked, double travelled);
    int current() const { return static_cast<int>(frames_.size()) - 1; }
    /// From the tracker's frame, as it was at that keyframe, to the map's.
    Pose correctionAt(int frame) const { return frames_[frame].inMap * frames_[frame].tracked.inverse(); }

private:
    struct Frame {
        Pose tracked;
        Pose inMap;
        double travelled = 0;
        bool keepsFeatures = true; ///< Not where an older one does, so that memory is bounded by the building.
        Features features;         ///< In its own frame.
    };

    void begin(const Pose& pose, double travelled);
    std::optional<int> nearestOldFrame() const;
    bool closeLoop(int old, const Features& features);

    bool closeLoops_;
    std::vector<Frame> frames_;
    std::vector<PoseConstraint> constraints_;
    double looseWay_ = 0; ///< Metres since the last keyframe that the surroundings did not confirm.
    double lastTravelled_ = 0;
    double keptAt_ = -infinity;
    double closedAt_ = -infinity;
};

} // namespace thermarover::odometry
