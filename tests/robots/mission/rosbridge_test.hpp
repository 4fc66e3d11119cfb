#pragma once

#include "missions.hpp"

#include <QTimer>

namespace thermarover::test {

inline const std::map<QString, QString> ros2Topics{{"/tf", "tf2_msgs/msg/TFMessage"},
                                                   {"/odom", "nav_msgs/msg/Odometry"},
                                                   {"/scan", "sensor_msgs/msg/LaserScan"},
                                                   {"/points", "sensor_msgs/msg/PointCloud2"},
                                                   {"/goal_pose", "geometry_msgs/msg/PoseStamped"},
                                                   {"/battery", "sensor_msgs/msg/BatteryState"},
                                                   {"/image", "sensor_msgs/msg/Image"},
                                                   {"/camera_info", "sensor_msgs/msg/CameraInfo"},
                                                   {"/imu/t", "sensor_msgs/msg/Temperature"},
                                                   {"/air/temperature", "sensor_msgs/msg/Temperature"},
                                                   {"/air/humidity", "sensor_msgs/msg/RelativeHumidity"}};

inline Point2 positionOf(const QJsonValue& stamped) {
    return {stamped["pose"]["position"]["x"].toDouble(), stamped["pose"]["position"]["y"].toDouble()};
}

inline Project ringWithInstantTasks() {
    Project ring = ringProject(1);
    ring.round.taskTime = 0;
    return ring;
}

class Rosbridge : public testing::Test {
protected:
    void connectTo(const std::map<QString, QString>& topics, const std::string& options = {}) {
        bridge = std::make_unique<StandInBridge>(topics);
        run = std::make_unique<MissionRun>(project, MissionSetup{{bridge->address() + options}});
        ASSERT_TRUE(runUntil(*run, isConnected));
    }

    bool until(const std::function<bool()>& done) {
        return runUntil(*run, [&](const FleetState&) { return done(); });
    }

    void startAtDock() {
        project.round.taskTime = 0;
        heartbeat.callOnTimeout([this] { bridge->publish("/odom", odometryOf({at})); });
        heartbeat.start(50);
        ASSERT_TRUE(runUntil(*run, isPlaced));
        run->mission().start({.retryWait = 0, .laterTryWait = 0});
    }

    const RobotState& robot() { return run->mission().state().robots[0]; }

    Project project = ringWithInstantTasks();
    Point2 at = project.network.findNode(project.round.depot)->position;
    std::unique_ptr<StandInBridge> bridge;
    std::unique_ptr<MissionRun> run;
    QTimer heartbeat;
};

} // namespace thermarover::test
