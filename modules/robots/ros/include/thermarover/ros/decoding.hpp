#pragma once

#include "thermarover/link/messages.hpp"
#include "thermarover/velodyne/decoder.hpp"

#include <QCborValue>

/// ROS messages of either version, from JSON or CBOR. These throw std::runtime_error at one that is not whole.
namespace thermarover::ros {

double numberOf(const QCborValue& value);

/// The stamp of a message's header; zero if it has none.
double stampOf(const QCborValue& message);
std::string frameOf(const QCborValue& name);

/// From a position and an orientation, or a translation and a rotation.
Pose3 poseOf(const QCborValue& point, const QCborValue& quaternion);

/// Nothing if the robot does not measure it.
std::optional<message::Battery> batteryOf(const QCborValue& message);
message::Laser laserOf(const QCborValue& message, const Pose3& T_robot_sensor);
message::Cloud cloudOf(const QCborValue& message, const Pose3& T_robot_sensor);
message::Inertia inertiaOf(const QCborValue& message, const Pose3& T_robot_sensor);

/// From a VelodyneScan; nothing if it has no packets.
std::optional<message::Cloud> sweepOf(const QCborValue& message, const Pose3& T_robot_sensor, VelodyneDecoder& decoder);
message::Picture pictureOf(const QCborValue& message);
/// The calibration in a CameraInfo.
struct Lens {
    Camera camera;
    int width = 0; ///< Of the images that it was calibrated for; zero if it does not say.
    int height = 0;
};
Lens lensOf(const QCborValue& message);

/// The pixels of an image of 16 or 32 bits, as they are stored.
struct DeepImage {
    Grid<float> values;
    bool counts = false; ///< Whole numbers, which need a scale.
};
/// Nothing for a picture of 8 bits. Takes an Image or a CompressedImage.
std::optional<DeepImage> deepImageOf(const QCborValue& message);

} // namespace thermarover::ros
