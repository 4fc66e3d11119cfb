#include "square_office.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/simulated_world/box_world.hpp"

#include <benchmark/benchmark.h>

#include <random>

namespace thermarover::test {
namespace {

/// Eight headings of a 160 by 120 camera and a lidar, in a room with a cupboard and a damp patch. The offsets of the
/// images differ by half a kelvin, and their poses are 4 cm and half a degree off.
message::Capture panoramaOfRoom(const Box2& room, const std::string& floor, std::mt19937& random) {
    BoxWorld world;
    world.enclose({{room.min.x, room.min.y, 0}, {room.max.x, room.max.y, 2.7}});
    world.solids.push_back({{room.min.x, room.max.y - 0.5, 0}, {room.min.x + 1.2, room.max.y, 1.8}});
    const Point3 damp{room.max.x, room.centre().y, 1};
    const auto temperature = [&](const Point3& point, int) {
        constexpr double dampRadiusMetres = 0.35;
        const double dry = 20 + 0.4 * point[2];
        if (distance(point, damp) < dampRadiusMetres) {
            return dry - 3;
        }
        return dry;
    };
    const Camera lens{110, 110, 79.5, 59.5};
    const Pose3 T_robot_lidar{.translation = {0, 0, 1.2}};
    std::normal_distribution<double> normal;
    message::Capture capture{.name = "Stop", .action = TaskAction::Panorama, .place = {floor, room.centre()}};
    for (int heading = 0; heading < 8; ++heading) {
        const Pose3 pose = raised({room.centre(), radians(45 * heading)});
        const Pose3 T_robot_camera = cameraLooking({0.1, 0, 1.1}, 0);
        const double offset = 0.5 * normal(random);
        const Grid<float> image =
            simulatedImage(world, pose * T_robot_camera, {lens, 160, 120, 0.06, random()},
                           [&](const Point3& point, int face) { return temperature(point, face) + offset; });
        const PointCloud sweep = simulatedScan(world, pose * T_robot_lidar, {16'000, 0.015, random()});
        capture.views.push_back(
            {.time = 1'790'000'000,
             .T_map_robot =
                 pose * raised({Point2{normal(random), normal(random)} * 0.04, radians(0.5 * normal(random))}),
             .thermogram = message::Thermogram{std::make_shared<const Grid<float>>(image), lens, T_robot_camera},
             .cloud = message::Cloud{std::make_shared<const PointCloud>(joined({{{&sweep, T_robot_lidar}}})),
                                     T_robot_lidar}});
    }
    return capture;
}

void surveyFloor(benchmark::State& state) {
    state.SetLabel("Surveying " + std::to_string(state.range(0)) +
                   " rooms of 22 m², from their panoramas to the register");
    const auto rooms = static_cast<int>(state.range(0));
    const auto side = static_cast<int>(std::ceil(std::sqrt(rooms)));
    Project project;
    addFloors(project, {.floors = {{.plan = squareOffice(side)}}}, "Office");
    buildProjectNetwork(project);
    std::mt19937 random(1);
    std::vector<message::Capture> captures;
    for (int room = 0; room < rooms; ++room) {
        const auto [row, column] = std::div(room, side);
        const Point2 corner{5.0 * column + 3, 7.0 * row + 3.2};
        captures.push_back(panoramaOfRoom({corner, corner + Point2{4.8, 4.6}}, project.floors[0].id, random));
    }
    for (Warnings warnings; state.KeepRunning();) {
        addRobotSurvey(project, surveyCaptures(*siteOf(project), std::exchange(captures, {}), {}), warnings);
    }
    state.counters["findings"] = static_cast<double>(project.scans.at(0).findings.size());
}

} // namespace

BENCHMARK(surveyFloor)->Arg(60)->Arg(200)->Arg(600)->Iterations(1)->UseRealTime();

} // namespace thermarover::test
