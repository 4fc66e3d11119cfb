#include "thermarover/simulated_driving/driving.hpp"

#include "thermarover/simulated_world/box_world.hpp"

#include <random>

namespace thermarover {
namespace driving {
namespace {

constexpr double tick = 0.1; // Seconds.
constexpr int ticksPerImage = 5;

Polyline laserScan(const BoxWorld& world, const Pose2& robot) {
    if (world.solids.empty()) {
        return {};
    }
    Polyline points;
    for (int angle = 0; angle < 360; angle += 2) {
        const Point2 ray = directionAt(robot.yaw + radians(angle));
        if (const auto hit = world.cast({robot.position.x, robot.position.y, 0.2}, {ray.x, ray.y, 0})) {
            points.push_back(directionAt(radians(angle)) * hit->distance);
        }
    }
    return points;
}

bool isUnderWay(PilotState state) {
    return state == PilotState::Driving || state == PilotState::Waiting || state == PilotState::GoingRound;
}

/// The visible markers, as exactly as someone with a tape measure would hang them.
std::vector<Marker> asHung(const DriveTrial& trial, std::mt19937_64& random) {
    std::normal_distribution<double> normal;
    std::vector<Marker> markers;
    for (Marker marker : trial.markers) {
        marker.position = marker.position + Point2{normal(random), normal(random)} * 0.015;
        marker.facing += radians(0.5) * normal(random);
        if (!trial.hidden.contains(marker.id)) {
            markers.push_back(marker);
        }
    }
    return markers;
}

} // namespace
} // namespace driving

DriveResult drive(const DriveTrial& trial) {
    using namespace driving;
    constexpr double drift = 0.3; // Metres to one side after `runToDrift`.
    std::mt19937_64 random(trial.seed);
    std::normal_distribution<double> normal;
    const std::vector<Marker> hung = asHung(trial, random);
    const double driftPerMetre = std::copysign(2 * drift / std::pow(trial.runToDrift, 2), trial.runToDrift);
    const double wheelSize = 1 + 0.01 * normal(random);
    const RobotCamera camera = usualRobotCamera(trial.markerOptions.mounting);
    const BoxWorld world{trial.obstacles};
    const Point2 first = trial.path.at(1) - trial.path.front();
    Pose2 truth{trial.path.front(), std::atan2(first.y, first.x)};

    TagDetector detector(trial.markerOptions.family);
    Localiser localiser(trial.markers, trial.markerOptions, camera, truth, trial.correction);
    const bool filtered = trial.correction == Correction::Filtered;
    // The thesis's robot aims at the next marker, and does not know how uncertain it is.
    PilotOptions piloting;
    if (!filtered) {
        piloting.lookAhead = trial.markerOptions.spacing;
    }
    Pilot pilot(trial.path, piloting);

    const double timeLimit = 120 + 20 * lengthOf(trial.path);
    DriveResult result;
    for (int step = 0; isUnderWay(result.end) && result.seconds < timeLimit; ++step) {
        if (step % ticksPerImage == 0 && trial.correction != Correction::None) {
            localiser.see(detector.detect(renderedMarkers(hung, trial.markerOptions, camera, truth, random())));
        }
        const Polyline scan = laserScan(world, truth);
        PilotInput input{.pose = localiser.pose(), .obstacles = scan};
        if (filtered) {
            input.uncertainty = localiser.uncertainty();
        }
        const Steering steering = pilot.steer(result.seconds, input);
        const Pose2 commanded{{steering.speed * tick, 0}, steering.turnRate * tick};
        const double slip = 0.003 * std::sqrt(commanded.position.x + 4 * std::abs(commanded.yaw)) * normal(random);
        truth = truth * Pose2{commanded.position * wheelSize,
                              commanded.yaw * wheelSize + driftPerMetre * commanded.position.x + slip};
        localiser.move(commanded);
        result.end = steering.state;
        result.seconds += tick;
        result.farthest = std::max(result.farthest, distanceToLine(truth.position, trial.path));
        for (const Point2 point : scan) {
            result.nearest = std::min(result.nearest, norm(point));
        }
    }
    return result;
}

} // namespace thermarover
