#include "cameras.hpp"

namespace thermarover::simulated {
namespace {

constexpr int imageWidth = 160;
constexpr int imageHeight = 120;
constexpr Camera thermalLens{114, 114, 79.5, 59.5, {-0.08}};
constexpr Point3 cameraEye{0.1, 0, 1.1};
constexpr double farthestWall = 15; // Metres.

/// The camera is level and the walls are upright, so one ray along the floor serves a whole column of directions.
constexpr int fanSize = 400;
constexpr double fanWidth = radians(84);

struct PixelRay {
    int column = 0;   ///< Of the fan.
    double slope = 0; ///< Its rise per metre along the floor.
};

Grid<PixelRay> computePixelRays() {
    Grid<PixelRay> rays(imageWidth, imageHeight);
    for (int row = 0; row < imageHeight; ++row) {
        for (int column = 0; column < imageWidth; ++column) {
            const auto [right, down, ahead] = thermalLens.rayOf({1.0 * column, 1.0 * row});
            rays(column, row) = {static_cast<int>((std::atan2(-right, ahead) / fanWidth + 0.5) * fanSize),
                                 -down / std::hypot(right, ahead)};
        }
    }
    return rays;
}

const Grid<PixelRay>& pixelRays() {
    static const Grid<PixelRay> rays = computePixelRays();
    return rays;
}

struct WallHit {
    double range = 0;
    Point2 point;
    Point2 direction;
};

std::vector<WallHit> fanAt(const World& world, const std::string& floor, const Pose2& robot) {
    const Point2 eye = robot * Point2{cameraEye[0], cameraEye[1]};
    std::vector<WallHit> fan;
    for (int column = 0; column < fanSize; ++column) {
        const Point2 direction = directionAt(robot.yaw + ((column + 0.5) / fanSize - 0.5) * fanWidth);
        const double range = std::min(farthestWall, world.distanceToWall(floor, eye, direction, farthestWall));
        fan.push_back({range, eye + direction * range, direction});
    }
    return fan;
}

const SimulatedDefect* defectAbove(const World& world, const std::string& floor, const WallHit& hit) {
    constexpr double depth = 0.1; // Metres from the wall.
    for (const SimulatedDefect& defect : world.defects()) {
        const Point2 away = hit.point - Point2{defect.centre[0], defect.centre[1]};
        if (std::abs(dot(away, defect.inward)) < depth && std::abs(cross(away, defect.inward)) < defect.halfWidth &&
            dot(hit.direction, defect.inward) < 0 && defect.floor == floor) {
            return &defect;
        }
    }
    return nullptr;
}

Grid<float> sceneAt(const World& world, const std::string& floor, const Pose2& robot, double time) {
    constexpr double kelvinPerMetre = 0.5; // Warm air rises.
    const Room* room = roomAt(world.site().network, floor, robot.position);
    const double air = airOf(room, Quantity::Temperature, time);
    const double ceiling = world.site().ceilingOf(floor);
    const std::vector<WallHit> fan = fanAt(world, floor, robot);
    std::vector<const SimulatedDefect*> defects;
    defects.reserve(fan.size());
    for (const WallHit& hit : fan) {
        defects.push_back(defectAbove(world, floor, hit));
    }
    return pixelRays().map([&](const PixelRay& ray) {
        const double height = std::clamp(cameraEye[2] + ray.slope * fan[ray.column].range, 0.0, ceiling);
        double celsius = air + kelvinPerMetre * (height - 1.5);
        if (const SimulatedDefect* defect = defects[ray.column];
            defect != nullptr && std::abs(height - defect->centre[2]) < defect->halfHeight) {
            celsius += defect->kelvin;
        }
        return static_cast<float>(celsius);
    });
}

} // namespace

message::Thermogram thermogramAt(const World& world, const std::string& floor, const Pose2& robot, double time,
                                 std::mt19937_64& random) {
    // The offset drifts until the shutter closes and resets it.
    constexpr double shutterPeriod = 30; // Seconds.
    constexpr double drift = 1.2;        // Kelvin, as are the next two.
    constexpr double vignetting = 0.6;
    constexpr float noise = 0.1F;
    const Grid<float> scene = sceneAt(world, floor, robot, time);
    const double offset = drift * (std::fmod(time, shutterPeriod) / shutterPeriod - 0.5);
    const Point2 middle{thermalLens.cx, thermalLens.cy};
    auto image = std::make_shared<Grid<float>>(imageWidth, imageHeight);
    std::uniform_real_distribution<float> grain(-noise, noise);
    for (int row = 0; row < imageHeight; ++row) {
        for (int column = 0; column < imageWidth; ++column) {
            const float around =
                scene(std::max(column - 1, 0), row) + scene(std::min(column + 1, imageWidth - 1), row) +
                scene(column, std::max(row - 1, 0)) + scene(column, std::min(row + 1, imageHeight - 1));
            const Point2 away = Point2{1.0 * column, 1.0 * row} - middle;
            (*image)(column, row) = 0.6F * scene(column, row) + 0.1F * around + grain(random) +
                                    static_cast<float>(offset - vignetting * dot(away, away) / dot(middle, middle));
        }
    }
    return {image, thermalLens, cameraLooking(cameraEye, 0)};
}

message::Picture photographAt(const World& world, const std::string& floor, const Pose2& robot) {
    constexpr Rgb carpet{112, 120, 134};
    constexpr Rgb paint{226, 221, 210};
    constexpr Rgb tiles{244, 244, 242};
    const std::vector<WallHit> fan = fanAt(world, floor, robot);
    const double ceiling = world.site().ceilingOf(floor);
    auto pixels = std::make_shared<std::vector<std::uint8_t>>();
    for (const PixelRay& ray : pixelRays().values()) {
        const double range = fan[ray.column].range;
        const double height = cameraEye[2] + ray.slope * range;
        Rgb colour = tiles;
        double light = 1;
        if (height < 0) {
            colour = carpet;
        } else if (height <= ceiling) {
            colour = paint;
            light = 1 - range / (2 * farthestWall);
        }
        for (const std::uint8_t channel : colour) {
            pixels->push_back(static_cast<std::uint8_t>(light * channel));
        }
    }
    return {imageWidth, imageHeight, 3, pixels, {}, cameraLooking(cameraEye, 0)};
}

} // namespace thermarover::simulated
