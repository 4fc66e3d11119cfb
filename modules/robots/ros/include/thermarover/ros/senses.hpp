#pragma once

#include "thermarover/ros/thermal_camera.hpp"
#include "thermarover/ros/topics.hpp"
#include "thermarover/velodyne/decoder.hpp"

namespace thermarover::ros {

/// The options of an address that say what to listen to and how to read it.
std::vector<std::string> senseOptions();

/// Turns what one robot publishes into messages, in its own frame and the map's.
class Senses {
public:
    explicit Senses(const LinkRequest& request);

    /// Nothing if there is nothing new to tell. Throws std::runtime_error for a message that is not whole.
    std::vector<Message::Body> take(Role role, const QCborValue& message, double now);

    /// When a message was measured, on our clock: `now`, less how much longer it took than the robot's quickest
    /// message.
    double timeOf(const QCborValue& message, double now);

    /// The same for the newest transform of the robot's base. Nothing unless that is new since the last call.
    std::optional<double> timeOfTransforms(double now);
    /// Whether the localisation's transform has stopped while the odometry's goes on.
    bool hasLocalisationStopped() const;

    const std::string& mapFrame() const { return map_; }
    const std::string& floor() const { return floor_; }
    void setFloor(std::string floor) { floor_ = std::move(floor); }

    /// What had to be guessed about the lidar so far, a sentence each.
    Warnings doubts() const;

    /// For a recording that is played from another time.
    void forgetTime() {
        placedAt_ = 0;
        lastSweep_ = {};
    }

private:
    std::optional<Pose3> inRobot(const QCborValue& message) const;
    double timeOfStamp(double stamp, double now);
    void findBase();
    std::vector<Message::Body> takeCloud(const QCborValue& message, double now);
    std::vector<Message::Body> takeTransforms(const QCborValue& message, double now);
    std::vector<Message::Body> takePose(const QCborValue& message);
    std::vector<Message::Body> takeThermalImage(const QCborValue& message, double now);
    message::Picture pictureThrough(const Camera& lens, const QCborValue& message) const;
    std::vector<Message::Body> takeOdometry(const QCborValue& message);

    std::string floor_;
    std::string map_;
    std::string base_;
    bool baseIsNamed_;
    bool steered_;
    Transforms transforms_;
    ThermalCamera thermal_;
    bool hasOtherCamera_ = false;
    std::optional<Pose2> mapFromOdometry_; ///< By the last pose that was published in the map.
    Pose2 odometry_;
    Camera lens_;
    VelodyneDecoder velodyne_;
    struct {
        double stamp = 0;
        double received = 0; ///< When the first sweep with that stamp came.
    } lastSweep_;
    std::size_t repeatedStamps_ = 0;
    std::string unmountedFrame_; ///< The lidar's, while tf does not join it to the base.
    double placedAt_ = 0;
    double leastLag_ = infinity;
    double laggedAt_ = 0;
    double baseStamp_ = 0;
};

} // namespace thermarover::ros
