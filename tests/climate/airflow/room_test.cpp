#include "support/common/buildings.hpp"
#include "support/common/files.hpp"
#include "support/common/scans.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/airflow/room_shape.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::test {
namespace {

TEST(Comfort, MatchesTheTableOfIso7730) {
    EXPECT_NEAR(predictedMeanVote(22, 22, 0.1, {1.2, 0.5, 60}), -0.75, 0.01);
    EXPECT_NEAR(predictedMeanVote(27, 27, 0.3, {1.2, 0.5, 60}), 0.44, 0.01);
    EXPECT_NEAR(predictedMeanVote(23.5, 25.5, 0.3, {1.2, 0.5, 60}), -0.55, 0.01);
    EXPECT_NEAR(predictedMeanVote(19, 19, 0.1, {1.2, 1, 40}), -0.60, 0.01);
    EXPECT_NEAR(predictedMeanVote(22, 22, 0.1, {1.6, 0.5, 60}), 0.05, 0.01);
    EXPECT_NEAR(predictedPercentageDissatisfied(-0.75), 17, 0.3);
    EXPECT_NEAR(draughtRate(22, 0.2, 0.4), 22.6, 0.1);
    EXPECT_EQ(draughtRate(22, 0.04, 0.4), 0);
}

TEST(AirRoom, OfATurnedScanIsClosedHasItsFurnitureAndTakesItsHeat) {
    const Pose3 pose = Pose3{.translation = {500, 300, 7}} * Pose3::about(2, 0.5);
    Project project{.scans = {{.name = "Room",
                               .cloud = Asset<PointCloud>::of(thermalRoom({{{{3, -0.1, 0.3}, {4, 0.05, 0.8}}, 25}})),
                               .T_map_scan = pose}}};
    Warnings warnings;
    inspectScan(project, "Room", {}, warnings);
    chooseAirflowRoom(project, {}, {});
    const AirCase room = airCaseOf(project);
    EXPECT_LT(distance(room.grid.size(), {8, 6, 3}), 0.03);
    const BoxWorld world = furnishedRoom();
    double wrong = 0;
    double furniture = 0;
    for (int index = 0; index < 40 * 30 * 15; ++index) {
        const Index3 cell{index % 40, index / 40 % 30, index / 1200};
        const Point3 point = pose.inverse() * room.grid.T_map_grid * room.grid.positionOf(cell);
        const bool solid = std::ranges::any_of(world.solids, [&](const Box3& box) { return box.contains(point); });
        if (solid) {
            ++furniture;
        }
        if (solid == room.grid.isAir(cell)) {
            ++wrong;
        }
    }
    EXPECT_LT(wrong, 0.35 * furniture) << furniture;
    double watts = 0;
    for (const AirCase::HeatSource& source : room.sources) {
        watts += source.watts;
        EXPECT_LT(distance(room.grid.positionOf(source.cell), {3.5, 0, 0.55}), 0.8);
    }
    EXPECT_NEAR(watts, 1.31 * std::pow(25, 4.0 / 3) * 0.5, 10);
    EXPECT_NEAR(room.meanWallTemperature(), soundTemperature({4, 3, 1.45}), 0.15);

    project.airflow.setup.vents[0].position = pose * Point3{2, 3, 1.5};
    EXPECT_THAT(errorOf([&] { airCaseOf(project); }), HasSubstr("on no surface"));
}

TEST(AirRoom, OfAnLShapedOutlineHasOnlyItsOwnAirAndVentsKeepTheirFlow) {
    const std::vector<Polyline> outline{{{0, 0}, {6, 0}, {6, 2}, {2, 2}, {2, 5}, {0, 5}}};
    AirCase room(roomOfOutline(outline, 3, 2.5, 0.25, [](Point2 point) { return point.x < 5; }), 20);
    EXPECT_NEAR(room.grid.cellVolume() * room.grid.air().size(), 18 * 2.5 - 2 * 0.75, 1e-6);
    room.addVent({VentKind::Supply, {2, 3.5, 5}, 0.6, 2});
    double flow = 0;
    for (const AirCase::Surface& surface : room.surfaces) {
        if (surface.opening == 0 && surface.face.side == AirFace::maxX) {
            flow += room.grid.areaOf(surface.face) * room.openings[0].speed;
        }
    }
    EXPECT_NEAR(flow, 0.72, 1e-9);
}

TEST(AirViews, FollowAFieldThatIsKnown) {
    AirSolution solution{AirGrid({20, 20, 10}, {4, 4, 2})};
    solution.grid.setAir([](const Index3&) { return true; });
    solution.cells.fields = {{"ux"}, {"uy"}, {"uz"}};
    std::vector<float> radii;
    for (const Index3& cell : solution.grid.air()) {
        const auto [x, y, z] = solution.grid.positionOf(cell);
        // The air turns like a solid body round the middle, and stands still near the walls.
        const float angularSpeed = std::hypot(x - 2, y - 2) < 1.7 ? 1 : 0;
        solution.cells.fields[0].values.push_back(static_cast<float>(angularSpeed * (2 - y)));
        solution.cells.fields[1].values.push_back(static_cast<float>(angularSpeed * (x - 2)));
        solution.cells.fields[2].values.push_back(0);
        radii.push_back(static_cast<float>(std::hypot(x - 2, y - 2)));
    }
    const auto radiusOf = [](const Offset3& point) { return std::hypot(point[0] - 2, point[1] - 2); };
    const PointCloud tube = isoSurfaceOf(solution.grid, radii, 1);
    ASSERT_GT(tube.faces.size(), 100U);
    std::ranges::for_each(tube.offsets, [&](const Offset3& point) { ASSERT_NEAR(radiusOf(point), 1, 0.02); });
    const PointCloud slice = sliceOf(solution.grid, radii, 2, 0.4);
    EXPECT_NEAR(boundsOf(slice).min[2], 0.8, 1e-6);
    EXPECT_NEAR(boundsOf(slice).max[0], 4, 1e-3);
    const PointCloud line = streamlinesOf(solution, radii, 1);
    ASSERT_EQ(line.size(), 1200U);
    EXPECT_NEAR(radiusOf(line.offsets.back()), radiusOf(line.offsets.front()), 0.1);
    EXPECT_FALSE(valueAt(solution.grid, radii, {2, 2, 2.1}));
}

TEST(Airflow, OfARoomOfThePlanIsKeptWithTheProjectAndFollowsASensor) {
    if (!openFoamMissing().empty()) {
        GTEST_SKIP() << openFoamMissing();
    }
    Project project{.floors = {{"g", "Ground", 0, Asset<FloorPlan>::of(officePlan())}}};
    buildProjectNetwork(project);
    project.airflow.setup.cellSize = 0.35;
    chooseAirflowRoom(project, {}, roomAt(project.network, "g", {3.5, 5})->id);
    project.airflow.setup.vents[0].sensor = "Duct";
    Warnings warnings;
    computeAirflow(project, {}, warnings);
    EXPECT_THAT(warnings, IsEmpty());
    const auto probe = probeAirflow(project.airflow, {3.5, 5, 1.1});
    EXPECT_THAT(probe->front(), AllOf(testing::Gt(18), testing::Lt(20)));

    const ScratchFolder folder;
    saveProject(project, folder / "saved");
    const Project opened = loadProject(folder / "saved");
    EXPECT_EQ(opened.airflow, project.airflow);
    EXPECT_EQ(opened.airflow.solution->grid, airCaseOf(opened).grid);
    EXPECT_EQ(probeAirflow(opened.airflow, {3.5, 5, 1.1}), probe);

    AirflowSetup& setup = project.airflow.setup;
    EXPECT_FALSE(followReading(setup, "Duct", {Quantity::Temperature, 18.1}));
    EXPECT_FALSE(followReading(setup, "Other", {Quantity::Temperature, 25}));
    EXPECT_FALSE(followReading(setup, "Duct", {Quantity::Humidity, 25}));
    EXPECT_TRUE(followReading(setup, "duct", {Quantity::AirSpeed, 1.5}));
    EXPECT_EQ(std::pair(setup.vents[0].speed, setup.vents[0].temperature), std::pair(1.5, 18.0));
}

} // namespace
} // namespace thermarover::test
