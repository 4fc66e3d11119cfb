#include "support/common/buildings.hpp"
#include "support/common/scans.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/cloud_display/measuring.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/scan_jobs/patch_files.hpp"
#include "thermarover/scan_jobs/scans.hpp"

namespace thermarover::test {
namespace {

Project projectOfScans(std::initializer_list<Pose3> poses, const BoxWorld& world = furnishedRoom()) {
    const ScratchFolder folder;
    Project project;
    Warnings warnings;
    for (const Pose3& pose : poses) {
        FormatRegistry::installed().writeCloud(simulatedScan(world, pose, {.rays = 60'000}), folder / "room.pcd");
        Account account;
        addScan(project, folder / "room.pcd", {}, account);
    }
    return project;
}

/// The furnished room with its corner at 12, 3, beside a room of another size, with the cupboard and pillar as walls.
PlanFile planOfTheRoom() {
    FloorPlan plan = solidPlan({22, 11});
    fill(plan, {{1, 1}, {11, 5}});
    fill(plan, {{12, 3}, {20, 9}});
    fill(plan, {{12, 7.2}, {12.7, 9}}, shade::wall);
    fill(plan, {{17.5, 7}, {18, 7.5}}, shade::wall);
    return {.floors = {{.plan = plan}}};
}

} // namespace

TEST(Scans, OneInMillimetresIsAskedAbout) {
    const ScratchFolder folder;
    const auto file = folder.write("room.xyz", "0 0 1\n6000 0 2500\n6000 4000 0\n0 4000 2500\n");
    Account asking;
    EXPECT_THAT(errorOf<Question>([&] { readScan(file, {}, asking); }), HasSubstr("unit of length is in doubt"));
    Account answered(Account::Answers{{choice_key::lengthUnit, "mm"}});
    EXPECT_EQ(boundsOf(readScan(file, {}, answered)).max, (Point3{6, 4, 2.5}));
}

TEST(Scans, ThatAreAlignedMoveTogetherOntoThePlanAndWithTheirFloor) {
    Project project = projectOfScans({standpoint(3, 2.5, 30), standpoint(6.5, 2.5, 200)});
    alignScan(project, "room 2", "room");
    const std::string floor = addFloors(project, planOfTheRoom(), "Ground");
    EXPECT_GT(placeScan(project, "room", floor), 0.8);
    EXPECT_THAT(project.scans[1].T_map_scan, isNearPose(standpoint(18.5, 5.5, 200), 0.08, 0.7));
    setElevation(project, floor, 4);
    EXPECT_NEAR(project.scans[1].T_map_scan.translation[2], 5.5, 0.02);

    mergeScans(project, "room");
    ASSERT_EQ(project.scans.size(), 1U);
    EXPECT_THAT(boundsOf(*project.scans[0].cloud).max, testing::Pointwise(testing::DoubleNear(0.15), Point3{20, 9, 7}));
}

TEST(Scans, AreNotPlacedWhereSeveralRoomsFit) {
    BoxWorld office;
    office.enclose({{0, 0, 0}, {4.8, 4, 3}});
    Project project = projectOfScans({standpoint(2, 2)}, office);
    const std::string floor = addFloors(project, {.floors = {{.plan = officePlan()}}}, "Ground");
    EXPECT_THAT(errorOf<NoSolution>([&] { placeScan(project, "room", floor); }), HasSubstr("which room"));
}

TEST(Scans, MakeAFloorPlanOfTheRoomsSizeFromATiltedScanOnItsSide) {
    Project project = projectOfScans({standpoint(3.5, 3, 25) * Pose3::about(1, 0.05) * uprightPose(UpAxis::Y)});
    setUpAxis(project, "room", UpAxis::Y);
    EXPECT_EQ(upAxisOf(project.scans[0]), UpAxis::Y);
    addFloorOfScan(project, "room");
    buildProjectNetwork(project);
    ASSERT_EQ(project.network.rooms.size(), 1U);
    EXPECT_NEAR(project.network.rooms[0].area, 45, 3);
    EXPECT_NEAR(project.scans[0].T_map_scan.translation[2], 1.5, 0.02);
}

TEST(Scans, ReopenWithTheirPosesAndPatches) {
    const ScratchFolder folder;
    Project project = projectOfScans({standpoint(3, 2.5)});
    setUpAxis(project, "room", UpAxis::MinusY);
    project.scans[0].patches = Asset<PatchModel>::of(fitPatches(*project.scans[0].cloud));
    saveProject(project, folder / "p");
    const Project read = loadProject(folder / "p");
    EXPECT_TRUE(read == project);
    EXPECT_TRUE(*read.scans[0].patches == *project.scans[0].patches);
}

TEST(Scans, ExportTheSameTilesAsJsonPlyAndObj) {
    const ScratchFolder folder;
    Scan scan{.cloud = Asset<PointCloud>::of(fourWalls(3, 1))};
    scan.patches = Asset<PatchModel>::of(fitPatches(*scan.cloud));
    for (const char* name : {"a.json", "a.ply", "a.obj"}) {
        writePatches(scan, standpoint(5, 6, 70), folder / name);
    }
    double listedArea = 0;
    std::size_t tiles = 0;
    for (const JsonValue& patch : JsonValue::read(folder / "a.json")["patches"].items()) {
        listedArea += patch["area"].number();
        tiles += patch["tiles"].items().size();
    }
    const PointCloud mesh = FormatRegistry::installed().readCloud(folder / "a.ply");
    double meshArea = 0;
    for (const auto& [a, b, c] : mesh.faces) {
        meshArea += areaWithin({{mesh.position(a), mesh.position(b), mesh.position(c)}});
    }
    EXPECT_NEAR(listedArea, 1600 * 400, 0.06 * listedArea);
    EXPECT_NEAR(meshArea, listedArea, 1e-3 * listedArea);
    const std::string obj = readText(folder / "a.obj");
    const auto lines = splitAt(obj, '\n');
    EXPECT_EQ(std::count_if(lines.begin(), lines.end(), [](std::string_view line) { return line.starts_with("v "); }),
              4 * tiles);
}

TEST(Scans, KeepNamesThatTellThemApart) {
    Project project = projectOfScans({standpoint(3, 2.5), standpoint(4, 2.5)});
    EXPECT_THAT(errorOf([&] { renameScan(project, "room 2", "ROOM"); }), HasSubstr("Another scan"));
}

TEST(Scans, InTextAreToldFromTablesOfPlaces) {
    const ScratchFolder folder;
    std::string points = "x,y,z\n";
    std::string places = "name,x,y\n";
    for (int row = 0; row < 900; ++row) {
        points += "1.25e-1,2.5,nan\n";
        places += "Room 101,1.25,2.5\n";
    }
    EXPECT_TRUE(isPointList(folder.write("a.csv", points)));
    EXPECT_FALSE(isPointList(folder.write("b.csv", places)));
}

} // namespace thermarover::test
