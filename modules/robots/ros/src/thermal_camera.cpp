#include "thermarover/ros/thermal_camera.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover::ros {
namespace {

/// Seconds for which an image waits for the transforms of its own time. After that the newest will do.
constexpr double longestWaitForTf = 0.15;

/// Limits to the median of a scene in or around a building, in degrees Celsius. Such a scene in kelvin lies above it.
constexpr double coldestScene = -60;
constexpr double warmestScene = 150;

/// The median of about a thousand of the pixels. NaN if none of them has a value.
double sampledMedianOf(const Grid<float>& image) {
    std::vector<float> values;
    for (int pixel = 0; pixel < image.size(); pixel += 1 + image.size() / 1000) {
        if (std::isfinite(image[pixel])) {
            values.push_back(image[pixel]);
        }
    }
    if (values.empty()) {
        return NAN;
    }
    std::nth_element(values.begin(), values.begin() + std::ssize(values) / 2, values.end());
    return values[values.size() / 2];
}

/// Scales a calibration to images that have been binned or enlarged since the calibration. Nothing if they have been
/// cropped.
std::optional<Camera> scaledToImage(const Lens& lens, int width, int height) {
    if (lens.width == 0 || lens.height == 0) {
        return lens.camera;
    }
    const double factor = 1.0 * width / lens.width;
    if (std::abs(factor * lens.height - height) > 1) {
        return std::nullopt;
    }
    Camera camera = lens.camera;
    camera.fx *= factor;
    camera.fy *= factor;
    camera.cx = (camera.cx + 0.5) * factor - 0.5;
    camera.cy = (camera.cy + 0.5) * factor - 0.5;
    return camera;
}

/// Images belong in an optical frame, whose z looks ahead. Many drivers name the housing's, whose z is up.
bool isHousingFrame(const std::string& frame, const Pose3& T_robot_frame) {
    constexpr double nearlyVertical = 0.7; // The z of a unit vector.
    return frame.find("optical") == std::string::npos && T_robot_frame.rotation[2][2] > nearlyVertical;
}

} // namespace

ThermalCamera::ThermalCamera(const Address& address, std::string base, std::string map)
    : offset_(address.number("thermal_offset", -zeroCelsius, -1e6, 1e6)), base_(std::move(base)), map_(std::move(map)) {
    if (address.option("thermal_scale")) {
        scale_ = address.number("thermal_scale", 1, 1e-6, 100);
    }
}

std::vector<Message::Body> ThermalCamera::takeImage(DeepImage image, const QCborValue& message,
                                                    const Transforms& transforms, double now) {
    std::vector<Message::Body> bodies = release(transforms, infinity);
    waiting_.reset();
    if (image.counts && !scale_) {
        return complain("its thermal images hold counts, and their scale is not given",
                        "Give the kelvin of one count as thermal_scale, such as 0.01 or 0.04.");
    }
    double factor = 1;
    double offset = 0;
    if (image.counts) {
        factor = *scale_;
        offset = offset_;
    } else if (sampledMedianOf(image.values) > warmestScene) {
        offset = -zeroCelsius; // The image is in kelvin.
    }
    for (float& value : image.values.values()) {
        value = std::isfinite(value) ? static_cast<float>(factor * value + offset) : NAN;
    }
    if (const double median = sampledMedianOf(image.values); !(median > coldestScene && median < warmestScene)) {
        return complain(fmt::format("its thermal images come to about {:.0f} °C", 10 * std::round(median / 10)),
                        "Check thermal_scale and thermal_offset, and that the camera is in its radiometric mode.");
    }
    waiting_ = {std::make_shared<const Grid<float>>(std::move(image.values)), frameOf(message["header"]["frame_id"]),
                stampOf(message), now};
    for (Message::Body& body : release(transforms, now)) {
        bodies.push_back(std::move(body));
    }
    return bodies;
}

std::vector<Message::Body> ThermalCamera::takeLens(const QCborValue& message, const Transforms& transforms,
                                                   double now) {
    try {
        lens_ = lensOf(message);
    } catch (const std::runtime_error& fault) {
        lens_.reset();
        lensFault_ = fault.what();
    }
    return release(transforms, now);
}

std::vector<Message::Body> ThermalCamera::release(const Transforms& transforms, double now) {
    constexpr const char* calibrate = "Calibrate the camera, and name the topic of its CameraInfo as thermal_lens.";
    if (!waiting_) {
        return {};
    }
    if (!lens_ && lensFault_.empty()) {
        return complain("its thermal camera sends no CameraInfo", calibrate);
    }
    if (!lens_) {
        return complain("its thermal camera's CameraInfo cannot be used: " + lensFault_, calibrate);
    }
    const auto camera = scaledToImage(*lens_, waiting_->celsius->width(), waiting_->celsius->height());
    if (!camera) {
        return complain("its thermal camera's CameraInfo is for images of another shape", calibrate);
    }
    if (!camera->isKnown()) {
        return complain("its thermal camera's CameraInfo holds no calibration", calibrate);
    }
    std::optional<double> stamp;
    if (waiting_->stamp > 0) {
        stamp = waiting_->stamp;
    }
    auto T_robot_camera = transforms.between(base_, waiting_->frame, stamp);
    if (!T_robot_camera) {
        return complain(
            fmt::format("tf does not join its thermal camera's frame {} to {}", inQuotes(waiting_->frame), base_),
            "Publish where the camera sits on the robot, or name the robot's frame as base.");
    }
    if (!transforms.hasReached(waiting_->frame, waiting_->stamp) && now - waiting_->arrived < longestWaitForTf) {
        return {};
    }
    std::vector<Message::Body> bodies;
    if (isHousingFrame(waiting_->frame, *T_robot_camera)) {
        T_robot_camera = *T_robot_camera * cameraLooking({}, 0);
        if (!std::exchange(guessTold_, true)) {
            bodies.emplace_back(message::Trouble{fmt::format(
                "its thermal images are in the frame {}, whose z is up, so they are taken to look along its x",
                inQuotes(waiting_->frame))});
        }
    }
    message::Thermogram thermogram{waiting_->celsius, *camera, *T_robot_camera, {}, waiting_->stamp};
    if (!map_.empty()) {
        thermogram.T_map_robot = transforms.between(map_, base_, stamp);
    }
    bodies.emplace_back(std::move(thermogram));
    waiting_.reset();
    lastCause_.clear();
    return bodies;
}

std::vector<Message::Body> ThermalCamera::complain(std::string cause, std::string remedy) {
    if (std::exchange(lastCause_, cause) == cause) {
        return {};
    }
    return {message::NoThermogram{std::move(cause), std::move(remedy)}};
}

} // namespace thermarover::ros
