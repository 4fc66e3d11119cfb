#include "thermarover/link/messages.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// Limits that only a garbled message exceeds.
constexpr double largestCoordinate = 1e8;   // m
constexpr double largestTurnRate = 100;     // rad/s
constexpr double largestAcceleration = 1e4; // m/s²

bool isOnEarth(Point2 point) {
    return norm(point) < largestCoordinate;
}

bool isSensible(const Pose2& pose) {
    return isOnEarth(pose.position) && std::isfinite(pose.yaw);
}

bool isSensible(const message::Battery& battery) {
    return battery.charge >= 0 && battery.charge <= 1;
}

bool isSensible(const message::Inertia& inertia) {
    return distance(inertia.turnRate, {}) < largestTurnRate && distance(inertia.acceleration, {}) < largestAcceleration;
}

bool isSensible(const message::Thermogram& image) {
    return isSensible(flattened(image.T_map_robot.value_or(Pose3{}))) && isSensible(flattened(image.T_robot_camera));
}

/// Names the part of a message that has an impossible value. Empty for a good message.
std::string_view senselessPart(const Message& each) {
    if (const auto* place = each.as<message::Place>(); place != nullptr && !isSensible(place->pose)) {
        return "a position";
    }
    if (const auto* odometry = each.as<message::Odometry>(); odometry != nullptr && !isSensible(odometry->pose)) {
        return "odometry";
    }
    if (const auto* battery = each.as<message::Battery>(); battery != nullptr && !isSensible(*battery)) {
        return "a battery level";
    }
    if (const auto* laser = each.as<message::Laser>();
        laser != nullptr && !std::ranges::all_of(laser->points, isOnEarth)) {
        return "a laser scan";
    }
    if (const auto* inertia = each.as<message::Inertia>(); inertia != nullptr && !isSensible(*inertia)) {
        return "an IMU's reading";
    }
    if (const auto* image = each.as<message::Thermogram>(); image != nullptr && !isSensible(*image)) {
        return "a thermogram's pose";
    }
    if (const auto* reading = each.as<message::Reading>();
        reading != nullptr && !isPossible(reading->quantity, reading->value)) {
        return "a reading";
    }
    return {};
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
        if (const std::string_view part = senselessPart(each); !part.empty()) {
            each.body = message::Bad{std::string(part) + " with an impossible value"};
        }
    }
}

} // namespace thermarover
