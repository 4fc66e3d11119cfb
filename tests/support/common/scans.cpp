#include "support/common/scans.hpp"

#include "thermarover/core/geometry.hpp"

#include <random>

namespace thermarover::test {

BoxWorld furnishedRoom() {
    BoxWorld room;
    room.enclose({{0, 0, 0}, {8, 6, 3}});
    room.solids.insert(room.solids.end(), {{{0, 4.2, 0}, {0.7, 6, 2.1}},
                                           {{5, 0, 0}, {7, 0.9, 0.75}},
                                           {{5.5, 4, 0}, {6, 4.5, 3}},
                                           {{1.5, 0.5, 0}, {2.3, 1.3, 1.1}}});
    return room;
}

Pose3 standpoint(double x, double y, double heading) {
    return Pose3{.translation = {x, y, 1.5}} * Pose3::about(2, radians(heading));
}

PointCloud depthCameraScan(const BoxWorld& world, const Pose3& T_world_camera, std::uint64_t seed) {
    const PointCloud all = simulatedScan(world, T_world_camera, {.rays = 300'000, .seed = seed});
    std::vector<char> inView;
    for (const auto& [x, y, z] : all.offsets) {
        inView.push_back(static_cast<char>(std::abs(x) < 0.55 * z && std::abs(y) < 0.4 * z));
    }
    PointCloud cloud = selected(all, inView);
    cloud.viewpoint.reset();
    return cloud;
}

testing::Matcher<Pose3> isNearPose(const Pose3& wanted, double metres, double angle) {
    return AllOf(testing::ResultOf(
                     "distance", [=](const Pose3& pose) { return distance(pose.translation, wanted.translation); },
                     testing::Le(metres)),
                 testing::ResultOf(
                     "angle", [=](const Pose3& pose) { return degrees((wanted.inverse() * pose).angle()); },
                     testing::Le(angle)));
}

double soundTemperature(const Point3& point) {
    return 19 + 0.9 * point[2] + 0.15 * point[0];
}

PointCloud thermalRoom(const std::vector<std::pair<Box3, double>>& faults, std::size_t points, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    std::normal_distribution<double> noise(0, 0.15);
    PointCloud room{.fields = {{"temperature"}}};
    for (const Pose3& pose : {standpoint(2.8, 3.2), standpoint(6.5, 2.5)}) {
        for (const auto& [x, y, z] :
             simulatedScan(furnishedRoom(), pose, {.rays = points / 2, .seed = random()}).offsets) {
            const Point3 point = pose * Point3{x, y, z};
            double celsius = soundTemperature(point) + noise(random);
            for (const auto& [box, kelvin] : faults) {
                if (box.contains(point)) {
                    celsius += kelvin;
                }
            }
            room.offsets.push_back(offsetFrom({}, point));
            room.fields[0].values.push_back(static_cast<float>(celsius));
        }
    }
    return room;
}

PointCloud fourWalls(double noise, std::uint64_t seed, std::vector<int>* walls) {
    constexpr std::array<Point2, 5> corners{{{0, 800}, {0, 150}, {150, 150}, {150, 0}, {800, 0}}};
    std::mt19937_64 random(seed);
    std::discrete_distribution<int> choice{650, 150, 150, 650};
    std::uniform_real_distribution<double> share;
    std::normal_distribution<double> error(0, noise);
    PointCloud cloud;
    while (cloud.size() < 7000) {
        const int wall = choice(random);
        const Point2 at = corners[wall] + (corners[wall + 1] - corners[wall]) * share(random);
        cloud.offsets.push_back(
            offsetFrom({}, {at.x + error(random), at.y + error(random), 400 * share(random) + error(random)}));
        if (walls != nullptr) {
            walls->push_back(wall);
        }
    }
    return cloud;
}

} // namespace thermarover::test
