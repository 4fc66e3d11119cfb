#include "thermarover/simulated_scanner/simulated_scanner.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/simulated_world/box_world.hpp"

#include <fmt/format.h>

#include <random>
#include <utility>

namespace thermarover {
namespace {

// Heights in metres.
constexpr double ceilingHeight = 2.8;
constexpr double scannerHeight = 1.2;
constexpr double laserHeight = 0.2;
constexpr const char* scannerName = "Scanner";
constexpr int thermogramWidth = 120;
constexpr int thermogramHeight = 160;

/// Each with its T_robot_camera.
using Thermograms = std::vector<std::pair<CameraImage, Pose3>>;

BoxWorld worldOf(const FloorPlan& plan, const std::vector<Box3>& furniture) {
    const Box2 box = plan.knownBounds().grown(1);
    BoxWorld world{furniture};
    world.solids.push_back({{box.min.x, box.min.y, -1}, {box.max.x, box.max.y, 0}});
    world.solids.push_back({{box.min.x, box.min.y, ceilingHeight}, {box.max.x, box.max.y, ceilingHeight + 1}});
    world.walls = {plan.shades.map([](std::uint8_t grey) { return static_cast<char>(!shade::isFree(grey)); }),
                   plan.resolution, plan.T_map_plan};
    return world;
}

class SimulatedScanner : public Link {
public:
    explicit SimulatedScanner(const ScannerScene& scene)
        : scene_(scene), world_(worldOf(*scene.plan, scene.furniture)), pose_{scene.start}, random_(scene.seed) {
        if (!scene.plan->isFree(scene.start) || touches(laserAt(pose_))) {
            throw InputError(fmt::format("the robot does not fit at {:g}, {:g}", scene.start.x, scene.start.y),
                             "Start on free floor, away from the walls.");
        }
    }

    LinkTraits traits() const override { return {.robots = {scannerName}, .simulated = true, .hasScanner = true}; }

    Messages receive(double now) override {
        constexpr double scanTime = 20; // Seconds.
        const double seconds = std::min(now - std::exchange(now_, now), 0.5);
        Messages messages;
        if (velocity_.speed != 0 || velocity_.turnRate != 0 || laser_.empty()) {
            const double turn = velocity_.turnRate * seconds;
            const Pose2 moved = pose_ * Pose2{directionAt(turn / 2) * (velocity_.speed * seconds), turn};
            if (Polyline seen = laserAt(moved); touches(seen)) {
                messages.push_back({scannerName, now, message::Trouble{"it has run into something"}});
            } else {
                pose_ = moved;
                laser_ = std::move(seen);
                driven_ += velocity_.speed * seconds;
            }
        }
        // What a good localiser is off by: a centimetre and a tenth of a degree, changing over some metres.
        const Pose2 reported{pose_.position + Point2{std::sin(0.7 * driven_), std::sin(0.43 * driven_)} * 0.01,
                             pose_.yaw + radians(0.1) * std::sin(0.31 * driven_)};
        messages.push_back({scannerName, now, message::Place{"", reported}});
        messages.push_back({scannerName, now, message::Laser{laser_}});
        if (now >= scanningSince_ + scanTime) {
            scanningSince_ = infinity;
            messages.push_back({scannerName, now, station()});
        }
        return messages;
    }

    bool send(const std::string& /*robot*/, const Order& order) override {
        if (const auto* velocity = std::get_if<order::Velocity>(&order)) {
            velocity_ = *velocity;
        } else if (std::holds_alternative<order::Scan>(order)) {
            scanningSince_ = now_;
        } else {
            return false;
        }
        return true;
    }

private:
    Polyline laserAt(const Pose2& pose) const {
        constexpr int beams = 360;
        Polyline points;
        for (int beam = 0; beam < beams; ++beam) {
            const double angle = radians(360.0 * beam / beams);
            const Point2 direction = directionAt(pose.yaw + angle);
            if (const auto hit =
                    world_.cast({pose.position.x, pose.position.y, laserHeight}, {direction.x, direction.y, 0})) {
                points.push_back(directionAt(angle) * hit->distance);
            }
        }
        return points;
    }

    bool touches(const Polyline& seen) const {
        return std::any_of(seen.begin(), seen.end(), [&](Point2 point) { return norm(point) < scene_.robotRadius; });
    }

    double celsiusAt(const Point3& point, const std::vector<ThermalFault>& faults) const {
        constexpr double faultRadius = 0.25; // Metres.
        double celsius = 19 + 0.7 * point[2];
        for (const ThermalFault& fault : faults) {
            if (distance(point, fault.centre) < faultRadius) {
                celsius += fault.kelvin;
            }
        }
        return celsius;
    }

    message::Station station() {
        const Pose3 T_world_robot =
            Pose3{.translation = {pose_.position.x, pose_.position.y, 0}} * Pose3::about(2, pose_.yaw);
        const Pose3 T_robot_scanner{.translation = {0, 0, scannerHeight}};
        PointCloud scan = simulatedScan(world_, T_world_robot * T_robot_scanner, {.rays = 250'000, .seed = random_()});
        for (Offset3& point : scan.offsets) {
            point[2] += static_cast<float>(scannerHeight);
        }
        scan.viewpoint = T_robot_scanner.translation;
        const Camera lens = Camera::ofFieldOfView(scene_.fieldOfView, thermogramWidth, thermogramHeight);
        auto images = std::make_shared<Thermograms>();
        if (scene_.withThermograms) {
            *images = panorama(lens, T_world_robot);
        }
        return {{std::make_shared<const PointCloud>(std::move(scan)), T_robot_scanner, now_}, lens, images};
    }

    /// Images all round, which overlap by 30 % of their width.
    Thermograms panorama(const Camera& lens, const Pose3& T_world_robot) {
        constexpr double noise = 0.06; // Kelvin.
        const int views = static_cast<int>(std::ceil(radians(360) / (1.4 * std::atan(lens.cx / lens.fx))));
        Thermograms images;
        for (int view = 0; view < views; ++view) {
            const Pose3 mount = cameraLooking({0, 0, scannerHeight}, radians(360.0 * view / views));
            const Grid<float> celsius = simulatedImage(
                world_, T_world_robot * mount, {lens, thermogramWidth, thermogramHeight, noise, random_()},
                [this](const Point3& point, int /*face*/) { return celsiusAt(point, scene_.faults); });
            images.emplace_back(recordingOf(celsius, {.emissivity = 0.93, .distance = 3, .air = 21}), mount);
        }
        return images;
    }

    ScannerScene scene_;
    BoxWorld world_;
    Pose2 pose_;
    std::mt19937_64 random_;
    order::Velocity velocity_;
    Polyline laser_;
    double now_ = 0;
    double driven_ = 0;
    double scanningSince_ = infinity;
};

} // namespace

std::vector<ThermalFault> faultsOnWalls(const FloorPlan& plan, std::uint64_t seed) {
    constexpr int mostAttempts = 10'000;
    constexpr double areaPerFault = 60;   // Square metres.
    constexpr double greatestArea = 1800; // Square metres. A larger floor gets no more faults.
    constexpr double leastSpacing = 2;    // Metres.
    const BoxWorld world = worldOf(plan, {});
    const Box2 box = plan.knownBounds();
    std::mt19937_64 random(seed);
    const auto between = [&](double least, double most) { return std::uniform_real_distribution(least, most)(random); };
    const auto shades = plan.shades.values();
    const double area =
        static_cast<double>(std::count_if(shades.begin(), shades.end(), shade::isFree)) * std::pow(plan.resolution, 2);
    std::vector<ThermalFault> faults;
    for (int attempt = 0; attempt < mostAttempts; ++attempt) {
        if (areaPerFault * static_cast<double>(faults.size()) >= std::min(area, greatestArea)) {
            break;
        }
        const Point3 start{between(box.min.x, box.max.x), between(box.min.y, box.max.y), between(0.6, 2.2)};
        const Point2 direction = directionAt(between(0, radians(360)));
        const auto hit = world.cast(start, {direction.x, direction.y, 0});
        if (!plan.isFree({start[0], start[1]}) || !hit || hit->distance <= 1) {
            continue;
        }
        const Point3 centre{start[0] + direction.x * hit->distance, start[1] + direction.y * hit->distance, start[2]};
        if (std::ranges::any_of(
                faults, [&](const ThermalFault& other) { return distance(other.centre, centre) < leastSpacing; })) {
            continue;
        }
        // Hot and cold spots alternate.
        if (faults.size() % 2 == 0) {
            faults.push_back({centre, between(6, 14)});
        } else {
            faults.push_back({centre, -between(4, 7)});
        }
    }
    return faults;
}

std::unique_ptr<Link> simulateScanner(const ScannerScene& scene) {
    return std::make_unique<SimulatedScanner>(scene);
}

} // namespace thermarover
