#include "thermarover/ros/senses.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/ros/decoding.hpp"

#include <fmt/format.h>

#include <QCborArray>
#include <utility>

namespace thermarover::ros {

namespace {

/// The standard gives relative humidity from 0 to 1, and many drivers give percent.
double percentOf(double humidity) {
    if (humidity <= 1) {
        return 100 * humidity;
    }
    return humidity;
}

} // namespace

std::vector<std::string> senseOptions() {
    std::vector<std::string> options = roleNames.all();
    options.insert(options.end(), {"thermal_scale", "thermal_offset", "namespace", "floor", "map", "base"});
    return options;
}

Senses::Senses(const LinkRequest& request)
    : floor_(request.floor()),
      map_(request.address.option("map").value_or("map")),
      base_(request.address.option("base").value_or("base_link")),
      baseIsNamed_(request.address.option("base").has_value()),
      steered_(request.address.option("steer").has_value()),
      thermal_(request.address, base_, steered_ ? "" : map_) {}

std::vector<Message::Body> Senses::take(Role role, const QCborValue& message, double now) {
    switch (role) {
    case Role::Tf:
        return takeTransforms(message, now);
    case Role::Pose:
        return takePose(message);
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
        return takeCloud(message, now);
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
    case Role::Humidity:
        return {message::Reading{Quantity::Humidity, percentOf(numberOf(message["relative_humidity"]))}};
    case Role::AirSpeed:
        return {message::Reading{Quantity::AirSpeed, numberOf(message["data"])}};
    case Role::Light:
        return {message::Reading{Quantity::Light, numberOf(message["illuminance"])}};
    }
    return {};
}

double Senses::timeOf(const QCborValue& message, double now) {
    return timeOfStamp(stampOf(message), now);
}

std::optional<double> Senses::timeOfTransforms(double now) {
    const std::vector<double> stamps = transforms_.stampsAbove(base_);
    if (stamps.empty() || std::exchange(baseStamp_, stamps.front()) == stamps.front()) {
        return std::nullopt;
    }
    return timeOfStamp(baseStamp_, now);
}

bool Senses::hasLocalisationStopped() const {
    // Seconds. AMCL and the usual mappers repeat their transform with every scan, also while the robot stands.
    constexpr double longestGap = 5;
    const std::vector<double> stamps = transforms_.stampsAbove(base_);
    return !steered_ && stamps.size() > 1 && stamps.back() < stamps.front() - longestGap;
}

double Senses::timeOfStamp(double stamp, double now) {
    constexpr double clockDrift = 0.002; // Seconds per second by which the two clocks may run apart.
    constexpr double clockWasSet = 60;   // Seconds. A greater jump of the lag is not a delay.
    constexpr double oneDay = 86400;
    const double lag = now - stamp;
    // A simulator's time, or none, says nothing about delay.
    if (!(std::abs(lag) < oneDay)) {
        return now;
    }
    if (lag - leastLag_ > clockWasSet) {
        leastLag_ = lag;
    } else {
        leastLag_ = std::min(lag, leastLag_ + clockDrift * (now - laggedAt_));
    }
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

/// REP 105 calls it base_link, and many robots do not, or put their own name in front.
void Senses::findBase() {
    const std::set<std::string> frames = transforms_.frames();
    for (const std::string name : {"base_link", "base_footprint", "base", "body", "chassis_link", "chassis", "trunk"}) {
        std::vector<std::string> found;
        std::ranges::copy_if(frames, std::back_inserter(found), [&](const std::string& frame) {
            return frame.ends_with("/" + name) || (name.starts_with("base_") && frame.ends_with("_" + name));
        });
        if (frames.contains(name)) {
            found = {name};
        }
        // An arm or a lidar may have a "…_base_link" of its own, so only one that has no rival counts.
        const bool hasRival = !frames.contains(name) && (frames.contains("base_footprint") || frames.contains("body"));
        if (found.size() == 1 && !hasRival) {
            base_ = found.front();
            thermal_.setBase(base_);
            return;
        }
    }
}

std::vector<Message::Body> Senses::takeCloud(const QCborValue& message, double now) {
    const std::optional<Pose3> mount = inRobot(message);
    unmountedFrame_ = mount || transforms_.size() == 0 ? "" : frameOf(message["header"]["frame_id"]);
    std::optional<message::Cloud> cloud;
    if (message["packets"].isArray()) {
        cloud = sweepOf(message, mount.value_or(Pose3{}), velodyne_);
    } else {
        cloud = cloudOf(message, mount.value_or(Pose3{}));
    }
    if (!cloud) {
        return {};
    }
    constexpr double shortestSweep = 0.01; // Seconds. What comes sooner is the same sweep again.
    if (const double stamp = stampOf(message); stamp != lastSweep_.stamp) {
        lastSweep_ = {stamp, now};
    } else if (stamp != 0 && now - lastSweep_.received > shortestSweep) {
        cloud->stamp += now - lastSweep_.received;
        ++repeatedStamps_;
    }
    return {*cloud};
}

Warnings Senses::doubts() const {
    Warnings doubts;
    if (repeatedStamps_ > 0) {
        doubts.push_back(fmt::format("The stamp does not advance in {}, so the times of their arrival are used.",
                                     counted(repeatedStamps_, "sweep")));
    }
    if (!unmountedFrame_.empty()) {
        doubts.push_back(fmt::format("The lidar's mount is not known, since tf does not join {} to {}. It is taken to "
                                     "stand upright at the robot's middle.",
                                     inQuotes(unmountedFrame_), inQuotes(base_)));
    }
    return doubts;
}

std::vector<Message::Body> Senses::takeTransforms(const QCborValue& message, double now) {
    constexpr double leastInterval = 0.08; // Seconds between positions.
    const std::size_t known = transforms_.size();
    transforms_.add(message);
    if (transforms_.size() > known && !baseIsNamed_) {
        findBase();
    }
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

/// A pose topic counts only while tf does not give the robot's position.
std::vector<Message::Body> Senses::takePose(const QCborValue& message) {
    if (steered_ || transforms_.between(map_, base_)) {
        return {};
    }
    QCborValue pose = message["pose"];
    if (message["pose"]["pose"].isMap()) {
        pose = message["pose"]["pose"]; // It comes with a covariance.
    }
    const Pose2 inMap = flattened(poseOf(pose["position"], pose["orientation"]));
    mapFromOdometry_ = inMap * odometry_.inverse();
    return {message::Place{floor_, inMap}};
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
    odometry_ = flattened(pose);
    if (steered_) {
        return {message::Odometry{odometry_}};
    }
    if (transforms_.between(map_, base_)) {
        return {};
    }
    if (const auto T_map_odometry = transforms_.between(map_, frameOf(message["header"]["frame_id"]))) {
        return {message::Place{floor_, flattened(*T_map_odometry * pose)}};
    }
    // With nothing to relate the two frames, the odometry is taken to start at the map's origin.
    return {message::Place{floor_, mapFromOdometry_.value_or(Pose2{}) * odometry_}};
}

} // namespace thermarover::ros
