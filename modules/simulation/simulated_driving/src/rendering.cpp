#include "thermarover/simulated_driving/driving.hpp"

#include <random>

namespace thermarover {
namespace driving {
namespace {

// Grey levels.
constexpr double ground = 170;
constexpr double ink = 35;
constexpr double paper = 225;

void paintTag(Grid<std::uint8_t>& image, const TagPattern& pattern, double size, const Camera& lens,
              const Pose3& T_camera_tag) {
    constexpr int samples = 3; // Along each side of a pixel.
    const double cell = size / pattern.cellsOfSize;
    const double side = cell * pattern.cells.width();
    const Pose3 T_tag_camera = T_camera_tag.inverse();
    const Point3& eye = T_tag_camera.translation;
    Box2 box;
    for (const Point3& corner : tagCorners(side)) {
        if ((T_camera_tag * corner)[2] < 0.1 || eye[2] >= 0) {
            return;
        }
        box.include(lens.pixelOf(T_camera_tag * corner));
    }
    const auto shadeAt = [&](Point2 pixel) {
        const Point3 ray = T_tag_camera.rotate(lens.rayOf(pixel));
        const auto cellAlong = [&](int axis) {
            return static_cast<int>(std::floor((eye[axis] - ray[axis] * eye[2] / ray[2] + side / 2) / cell));
        };
        if (!pattern.cells.contains(cellAlong(0), cellAlong(1))) {
            return ground;
        }
        return pattern.cells(cellAlong(0), cellAlong(1)) != 0 ? paper : ink;
    };
    for (int row = std::max(0, static_cast<int>(box.min.y)); row <= box.max.y + 1 && row < image.height(); ++row) {
        for (int column = std::max(0, static_cast<int>(box.min.x)); column <= box.max.x + 1 && column < image.width();
             ++column) {
            double sum = 0;
            for (int sample = 0; sample < samples * samples; ++sample) {
                const auto [down, across] = std::div(sample, samples);
                sum += shadeAt({column + (across + 0.5) / samples - 0.5, row + (down + 0.5) / samples - 0.5});
            }
            image(column, row) = static_cast<std::uint8_t>(sum / (samples * samples));
        }
    }
}

} // namespace
} // namespace driving

Grid<std::uint8_t> renderedMarkers(std::span<const Marker> markers, const MarkerOptions& options,
                                   const RobotCamera& camera, const Pose2& robot, std::uint64_t seed) {
    const Pose3 T_floor_camera = Pose3{.translation = {robot.position.x, robot.position.y, 0}} *
                                 Pose3::about(2, robot.yaw) * camera.T_robot_camera;
    Grid<std::uint8_t> image(camera.width, camera.height, static_cast<std::uint8_t>(driving::ground));
    for (const Marker& marker : markers) {
        driving::paintTag(image, tagPattern(options.family, marker.id), options.size, camera.lens,
                          T_floor_camera.inverse() * poseOf(marker, options));
    }
    std::minstd_rand random(seed);
    for (std::uint8_t& grey : image.values()) {
        grey = static_cast<std::uint8_t>(grey + (random() >> 8U) % 5 - 2);
    }
    return image;
}

} // namespace thermarover
