#pragma once

#include "thermarover/core/geometry.hpp"

#include <QJsonObject>

namespace thermarover::ros {

/// A geometry_msgs/Pose on the floor.
inline QJsonObject poseMessageOf(const Pose2& pose) {
    return {
        {"position", QJsonObject{{"x", pose.position.x}, {"y", pose.position.y}, {"z", 0}}},
        {"orientation", QJsonObject{{"x", 0}, {"y", 0}, {"z", std::sin(pose.yaw / 2)}, {"w", std::cos(pose.yaw / 2)}}}};
}

inline QJsonObject headerIn(const std::string& frame) {
    return {{"frame_id", QString::fromStdString(frame)}};
}

} // namespace thermarover::ros
