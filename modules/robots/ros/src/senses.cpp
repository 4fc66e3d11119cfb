#include "thermarover/ros/senses.hpp"

#include "thermarover/ros/decoding.hpp"

#include <QCborArray>

namespace thermarover::ros {

std::vector<std::string> senseOptions() {
    std::vector<std::string> options = roleNames.all();
    options.insert(options.end(), {"thermal_scale", "thermal_offset", "namespace", "floor", "map", "base"});
    return options;
}

Senses::Senses(const LinkRequest& request)
    : floor_(request.floor()),
      map_(request.address.option("map").value_or("map")),
      base_(request.address.option("base").value_or("base_link")),
      steered_(request.address.option("steer").has_value()),
      thermal_(request.address, base_, steered_ ? "" : map_) {}

std::vector<Message::Body> Senses::take(Role role, const QCborValue& message, double now) {
    switch (role) {
    case Role::Tf:
        return takeTransforms(message, now);
    case Role::Pose:
        if (const QCborValue pose = message["pose"]["pose"].isMap() ? message["pose"]["pose"] : message["pose"];
            !steered_ && !transforms_.between(map_, base_)) {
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
    case Role::Image:
        hasOtherCamera_ = true;
        return {pictureThrough(lens_, message)};
    case Role::Lens:
        lens_ = lensOf(message).camera;
        break;
    case Role::Thermal:
        return takeThermalImage(message, now);
    case Role::ThermalLens:
        return thermal_.takeLens(message, transforms_, now);
    case Role::CarbonDioxide:
        return {message::Reading{Quantity::CarbonDioxide, numberOf(message["data"])}};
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
    return transforms_.between(base_, frameOf(message["header"]["frame_id"]));
}

message::Picture Senses::pictureThrough(const Camera& lens, const QCborValue& message) const {
    message::Picture picture = pictureOf(message);
    picture.lens = lens;
    picture.T_robot_camera = inRobot(message);
    return picture;
}

std::vector<Message::Body> Senses::takeTransforms(const QCborValue& message, double now) {
    constexpr double leastInterval = 0.08;
    transforms_.add(message);
    std::vector<Message::Body> bodies = thermal_.release(transforms_, now);
    if (steered_ || now - placedAt_ < leastInterval) {
        return bodies;
    }
    if (const auto T_map_robot = transforms_.between(map_, base_)) {
        placedAt_ = now;
        bodies.emplace_back(message::Place{floor_, flattened(*T_map_robot)});
    }
    return bodies;
}

std::vector<Message::Body> Senses::takeThermalImage(const QCborValue& message, double now) {
    if (auto image = deepImageOf(message)) {
        return thermal_.takeImage(std::move(*image), message, transforms_, now);
    }
    auto bodies = thermal_.complain("its thermal camera sends only pictures of 8 bits, which hold no temperatures",
                                    "Switch it to its radiometric mode, and name that topic as thermal.");
    // It can still be looked at.
    if (!hasOtherCamera_) {
        bodies.emplace_back(pictureThrough(thermal_.lens(), message));
    }
    return bodies;
}

std::vector<Message::Body> Senses::takeOdometry(const QCborValue& message) {
    const Pose3 pose = poseOf(message["pose"]["pose"]["position"], message["pose"]["pose"]["orientation"]);
    wheels_ = flattened(pose);
    if (steered_) {
        return {message::Odometry{wheels_}};
    }
    if (transforms_.between(map_, base_)) {
        return {};
    }
    // With nothing to relate the two, the wheels are taken to count from the map's origin.
    const auto known = transforms_.between(map_, frameOf(message["header"]["frame_id"]));
    return {message::Place{floor_, known ? flattened(*known * pose) : fromWheels_.value_or(Pose2{}) * wheels_}};
}

} // namespace thermarover::ros
