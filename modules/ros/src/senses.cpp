#include "thermarover/ros/senses.hpp"

#include "thermarover/ros/decoding.hpp"

#include <QCborArray>

namespace thermarover::ros {

Senses::Senses(const LinkRequest& request)
    : floor_(request.floor()),
      map_(request.address.option("map").value_or("map")),
      base_(request.address.option("base").value_or("base_link")),
      steered_(request.address.option("steer").has_value()) {}

std::vector<Message::Body> Senses::take(Role role, const QCborValue& message, double now) {
    switch (role) {
    case Role::Tf:
        if (const auto place = placeFromTransforms(message, now)) {
            return {*place};
        }
        break;
    case Role::Pose:
        if (const QCborValue pose = message["pose"]["pose"].isMap() ? message["pose"]["pose"] : message["pose"];
            !steered_ && !between(map_, base_)) {
            const Pose2 place = flattened(poseOf(pose["position"], pose["orientation"]));
            fromWheels_ = place * wheels_.inverse();
            return {message::Place{floor_, place}};
        }
        break;
    case Role::Odometry:
        return takeOdometry(message);
    case Role::Battery:
        if (const auto battery = batteryOf(message)) {
            return {*battery};
        }
        break;
    case Role::Laser:
        return {laserOf(message, inRobot(message).value_or(Pose3{}))};
    case Role::Cloud:
        if (!message["packets"].isArray()) {
            return {cloudOf(message, inRobot(message).value_or(Pose3{}))};
        }
        if (const auto sweep = sweepOf(message, inRobot(message).value_or(Pose3{}), velodyne_)) {
            return {*sweep};
        }
        break;
    case Role::Imu:
        return {inertiaOf(message, inRobot(message).value_or(Pose3{}))};
    case Role::Image: {
        message::Picture picture = pictureOf(message);
        picture.lens = lens_;
        picture.T_robot_camera = inRobot(message);
        return {picture};
    }
    case Role::Lens:
        lens_ = lensOf(message);
        break;
    case Role::Temperature:
        return {message::Reading{Quantity::Temperature, numberOf(message["temperature"])}};
    case Role::Humidity: {
        // The standard says 0 to 1, and many drivers give percent.
        const double given = numberOf(message["relative_humidity"]);
        return {message::Reading{Quantity::Humidity, given <= 1 ? 100 * given : given}};
    }
    case Role::AirSpeed:
        return {message::Reading{Quantity::AirSpeed, numberOf(message["data"])}};
    case Role::Light:
        return {message::Reading{Quantity::Light, numberOf(message["illuminance"])}};
    }
    return {};
}

double Senses::timeOf(const QCborValue& message, double now) {
    constexpr double clockDrift = 0.002;
    constexpr double clockWasSet = 60;
    const double lag = now - stampOf(message);
    // A simulator's time, or none, says nothing about delay.
    if (!(std::abs(lag) < 86400)) {
        return now;
    }
    leastLag_ = lag - leastLag_ > clockWasSet ? lag : std::min(lag, leastLag_ + clockDrift * (now - laggedAt_));
    laggedAt_ = now;
    return now - (lag - leastLag_);
}

std::optional<Pose3> Senses::inRobot(const QCborValue& message) const {
    return between(base_, frameOf(message["header"]["frame_id"]));
}

std::optional<Pose3> Senses::between(const std::string& target, const std::string& source) const {
    const auto climb = [&](std::string frame) {
        Pose3 T_root_frame;
        // Counted, since a faulty robot can publish a loop.
        for (int depth = 0; depth < 64 && parents_.contains(frame); ++depth) {
            T_root_frame = parents_.at(frame).second * T_root_frame;
            frame = parents_.at(frame).first;
        }
        return std::pair(frame, T_root_frame);
    };
    const auto [targetRoot, T_root_target] = climb(target);
    const auto [sourceRoot, T_root_source] = climb(source);
    return targetRoot == sourceRoot ? std::optional(T_root_target.inverse() * T_root_source) : std::nullopt;
}

std::optional<message::Place> Senses::placeFromTransforms(const QCborValue& message, double now) {
    constexpr std::size_t mostFrames = 10000;
    constexpr double leastInterval = 0.08;
    for (const QCborValue each : message["transforms"].toArray()) {
        const std::string child = frameOf(each["child_frame_id"]);
        if (parents_.size() < mostFrames || parents_.contains(child)) {
            parents_[child] = {frameOf(each["header"]["frame_id"]),
                               poseOf(each["transform"]["translation"], each["transform"]["rotation"])};
        }
    }
    const auto T_map_robot = steered_ || now - placedAt_ < leastInterval ? std::nullopt : between(map_, base_);
    placedAt_ = T_map_robot ? now : placedAt_;
    return T_map_robot ? std::optional(message::Place{floor_, flattened(*T_map_robot)}) : std::nullopt;
}

std::vector<Message::Body> Senses::takeOdometry(const QCborValue& message) {
    const Pose3 pose = poseOf(message["pose"]["pose"]["position"], message["pose"]["pose"]["orientation"]);
    wheels_ = flattened(pose);
    if (steered_) {
        return {message::Odometry{wheels_}};
    }
    if (between(map_, base_)) {
        return {};
    }
    // With nothing to relate the two, the wheels are taken to count from the map's origin.
    const auto known = between(map_, frameOf(message["header"]["frame_id"]));
    return {message::Place{floor_, known ? flattened(*known * pose) : fromWheels_.value_or(Pose2{}) * wheels_}};
}

} // namespace thermarover::ros
