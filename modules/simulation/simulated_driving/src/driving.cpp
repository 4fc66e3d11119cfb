#include "thermarover/simulated_driving/driving.hpp"

#include "thermarover/simulated_world/box_world.hpp"

#include <random>

namespace thermarover {
namespace trials {
namespace {

constexpr double tick = 0.1;
constexpr int ticksAnImage = 5;

Polyline laserScan(const BoxWorld& world, const Pose2& robot) {
    Polyline points;
    for (int angle = 0; angle < 360 && !world.solids.empty(); angle += 2) {
        const Point2 ray = directionAt(robot.yaw + radians(angle));
        if (const auto hit = world.cast({robot.position.x, robot.position.y, 0.2}, {ray.x, ray.y, 0})) {
            points.push_back(directionAt(radians(angle)) * hit->distance);
        }
    }
    return points;
}

/// As someone with a tape measure would hang them.
std::vector<Marker> asHung(const DriveTrial& trial, std::mt19937_64& random) {
    std::normal_distribution<double> normal;
    std::vector<Marker> markers;
    for (Marker marker : trial.markers) {
        marker.position = marker.position + Point2{normal(random), normal(random)} * 0.015;
        marker.facing += radians(0.5) * normal(random);
        markers.insert(markers.end(), trial.hidden.contains(marker.id) ? 0 : 1, marker);
    }
    return markers;
}

} // namespace
} // namespace trials

DriveResult drive(const DriveTrial& trial) {
    using namespace trials;
    constexpr double drift = 0.3;
    std::mt19937_64 random(trial.seed);
    std::normal_distribution<double> normal;
    const std::vector<Marker> hung = asHung(trial, random);
    const double pull = std::copysign(2 * drift / std::pow(trial.runToDrift, 2), trial.runToDrift);
    const double wheelSize = 1 + 0.01 * normal(random);
    const RobotCamera camera = usualRobotCamera(trial.markerOptions.mounting);
    const BoxWorld world{trial.obstacles};
    const Point2 first = trial.path.at(1) - trial.path.front();
    Pose2 truth{trial.path.front(), std::atan2(first.y, first.x)};

    TagDetector detector(trial.markerOptions.family);
    Localiser localiser(trial.markers, trial.markerOptions, camera, truth, trial.correction);
    const bool filtered = trial.correction == Correction::Filtered;
    // The thesis's robot aims at the next marker, and does not know how uncertain it is.
    Pilot pilot(trial.path, {.lookAhead = filtered ? PilotOptions{}.lookAhead : trial.markerOptions.spacing});
    DriveResult result;
    for (int step = 0; result.end <= PilotState::GoingRound && result.seconds < 120 + 20 * lengthOf(trial.path);
         ++step) {
        if (step % ticksAnImage == 0 && trial.correction != Correction::None) {
            localiser.see(detector.detect(renderedMarkers(hung, trial.markerOptions, camera, truth, random())));
        }
        const Polyline scan = laserScan(world, truth);
        const Steering steering =
            pilot.steer(result.seconds, {0, localiser.pose(), filtered ? localiser.uncertainty() : 0, scan});
        const Pose2 told{{steering.speed * tick, 0}, steering.turnRate * tick};
        const double slip = 0.003 * std::sqrt(told.position.x + 4 * std::abs(told.yaw)) * normal(random);
        truth = truth * Pose2{told.position * wheelSize, told.yaw * wheelSize + pull * told.position.x + slip};
        localiser.move(told);
        result = {steering.state, std::max(result.farthest, distanceToLine(truth.position, trial.path)), result.nearest,
                  result.seconds + tick};
        std::for_each(scan.begin(), scan.end(),
                      [&](Point2 point) { result.nearest = std::min(result.nearest, norm(point)); });
    }
    return result;
}

} // namespace thermarover
