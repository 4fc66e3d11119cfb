#include "thermarover/link/messages.hpp"

#include <algorithm>

namespace thermarover {
namespace {

bool isOnEarth(Point2 point) {
    return norm(point) < 1e8;
}

bool isSensible(const Pose2& pose) {
    return isOnEarth(pose.position) && std::isfinite(pose.yaw);
}

/// Empty for a good message.
std::string_view senselessPart(const Message::Body& body) {
    return std::visit(
        Overloaded{[](const message::Place& place) { return isSensible(place.pose) ? "" : "a position"; },
                   [](const message::Odometry& wheels) { return isSensible(wheels.pose) ? "" : "odometry"; },
                   [](const message::Battery& battery) {
                       return battery.charge >= 0 && battery.charge <= 1 ? "" : "a battery level";
                   },
                   [](const message::Laser& laser) {
                       return std::all_of(laser.points.begin(), laser.points.end(), isOnEarth) ? "" : "a laser scan";
                   },
                   [](const message::Inertia& inertia) {
                       return distance(inertia.turnRate, {}) < 100 && distance(inertia.acceleration, {}) < 1e4
                                  ? ""
                                  : "an IMU's reading";
                   },
                   [](const message::Thermogram& image) {
                       const bool placed = isSensible(flattened(image.T_map_robot.value_or(Pose3{})));
                       return placed && isSensible(flattened(image.T_robot_camera)) ? "" : "a thermogram's pose";
                   },
                   [](const message::Reading& reading) {
                       return isPossible(reading.quantity, reading.value) ? "" : "a reading";
                   },
                   [](const auto&) { return ""; }},
        body);
}

} // namespace

Pose3 raised(const Pose2& pose) {
    return Pose3{.translation = {pose.position.x, pose.position.y, 0}} * Pose3::about(2, pose.yaw);
}

Pose2 flattened(const Pose3& pose) {
    return {{pose.translation[0], pose.translation[1]}, std::atan2(pose.rotation[1][0], pose.rotation[0][0])};
}

void screen(Messages& messages) {
    for (Message& each : messages) {
        if (const std::string_view part = senselessPart(each.body); !part.empty()) {
            each.body = message::Bad{std::string(part) + " with an impossible value"};
        }
    }
}

} // namespace thermarover
