#pragma once

#include "thermarover/core/geometry.hpp"

#include <optional>

/// Steers a robot that can turn on the spot along a path (docs/navigation.md).
namespace thermarover {

struct PilotOptions {
    double speed = 0.5;
    double turnRate = 1; ///< Radians a second.
    double radius = 0.25;
    double lookAhead = 0.7;
    double staleAfter = 0.5;    ///< It stands still while its data are older.
    double lostBeyond = 0.75;   ///< It also stands still while its position is less certain.
    double waitBeforeRound = 3; ///< Most obstacles are people, who move on.
    double waitBeforeReport = 20;
};

struct PilotInput {
    double age = 0; ///< Of the oldest of these data, in seconds.
    Pose2 pose;
    double uncertainty = 0;
    std::span<const Point2> obstacles; ///< What the laser sees, in the robot's frame.
};

enum class PilotState { Driving, Waiting, GoingRound, Blocked, Stale, Lost, Arrived };

struct Steering {
    PilotState state = PilotState::Driving;
    double speed = 0;
    double turnRate = 0;
};

class Pilot {
public:
    /// The path has at least one point.
    explicit Pilot(Polyline path, const PilotOptions& options = {}) : path_(std::move(path)), options_(options) {}

    /// `Blocked` is for the caller to report; the pilot drives on if the way clears.
    Steering steer(double time, const PilotInput& input);

private:
    /// Whether it can drive a little way along its segment, `aside` metres to the left of it.
    bool isClear(const PilotInput& input, const Pose2& onSegment, double aside, double reach) const;
    std::optional<double> wayRound(const PilotInput& input, const Pose2& onSegment, double reach) const;

    Polyline path_;
    PilotOptions options_;
    std::size_t segment_ = 0;
    double aside_ = 0;
    std::optional<double> stoppedAt_;
};

} // namespace thermarover
