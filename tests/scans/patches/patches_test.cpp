#include "support/common/scans.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/patches/patches.hpp"

#include <map>
#include <set>

namespace thermarover::test {
namespace {

/// The patch that has most of a face's points, and its share of them.
std::pair<int, double> ownerOf(int face, const std::vector<int>& faces, const PatchModel& model) {
    std::map<int, double> counts;
    for (std::size_t point = 0; point < faces.size(); ++point) {
        if (faces[point] == face) {
            ++counts[model.labels[point]];
        }
    }
    const auto most =
        std::max_element(counts.begin(), counts.end(), [](auto a, auto b) { return a.second < b.second; });
    return {most->first, most->second / static_cast<double>(std::count(faces.begin(), faces.end(), face))};
}

/// The angles between the four walls and their patches, summed; infinite unless there is just one patch for each.
double summedError(double noise, const PatchOptions& options, std::uint64_t seed = 7) {
    std::vector<int> walls;
    const PatchModel model = fitPatches(fourWalls(noise, seed, &walls), options);
    if (model.patches.size() != 4) {
        return infinity;
    }
    std::set<int> owners;
    double sum = 0;
    for (int wall = 0; wall < 4; ++wall) {
        const int owner = ownerOf(wall, walls, model).first;
        if (!owners.insert(owner).second) {
            return infinity;
        }
        sum += degrees(std::acos(std::min(1.0, std::abs(model.patches.at(owner).normal[wall % 2]))));
    }
    return sum;
}

PointCloud flatGrid(int side, const std::function<bool(int, int)>& kept) {
    PointCloud cloud;
    for (int cell = 0; cell < side * side; ++cell) {
        if (const auto [row, column] = std::div(cell, side); kept(column, row)) {
            cloud.offsets.push_back(offsetFrom({}, {0.02 * column, 0.02 * row, 1}));
        }
    }
    return cloud;
}

} // namespace

TEST(Patches, FindThePapersFourWallsWithinItsFourDegrees) {
    for (const double noise : {1, 5, 10, 15}) {
        EXPECT_LT(summedError(noise, {}), 4) << noise;
    }
}

TEST(Patches, NearlyAlwaysKeepTheCornerUpToTheNoiseAtWhichThePaperLosesIt) {
    int lost = 0;
    for (std::uint64_t seed = 1; seed <= 40; ++seed) {
        if (summedError(22, {}, seed) >= 30) {
            ++lost;
        }
    }
    EXPECT_LE(lost, 3);
}

TEST(Patches, ReachTheSameWallsFromOneThreeOrTenRandomPatches) {
    for (const int count : {1, 3, 10}) {
        EXPECT_LT(summedError(8, {.randomPatches = count}), 4) << count;
    }
}

TEST(Patches, NameAndMeasureTheSurfacesOfARoom) {
    BoxWorld room;
    room.enclose({{0, 0, 0}, {5, 4, 3}});
    std::vector<int> faces;
    const PatchModel model = fitPatches(simulatedScan(room, standpoint(2, 2), {}, &faces));
    EXPECT_TRUE(model.converged);
    ASSERT_EQ(model.patches.size(), 6U);
    using enum PatchKind;
    const std::map<int, std::pair<PatchKind, double>> truth{{1, {Wall, 12}},  {6, {Wall, 12}},   {15, {Wall, 15}},
                                                            {20, {Wall, 15}}, {29, {Floor, 20}}, {34, {Ceiling, 20}}};
    for (const auto& [face, surface] : truth) {
        const auto [owner, share] = ownerOf(face, faces, model);
        EXPECT_GT(share, 0.97);
        EXPECT_EQ(kindsOf(model.patches).at(owner), surface.first);
        EXPECT_NEAR(model.patches[owner].area(), surface.second, 0.05 * surface.second);
        EXPECT_GT(model.patches[owner].planarity, 0.99);
    }
}

TEST(Patches, NeedNoScaleAndDoNotMindSurveyCoordinates) {
    std::vector<int> faces;
    const PointCloud metres = simulatedScan(furnishedRoom(), standpoint(3.5, 3), {.rays = 60'000}, &faces);
    PointCloud millimetres{.origin = {5e8, 5.4e9, 3e5}};
    for (const auto& [x, y, z] : metres.offsets) {
        millimetres.offsets.push_back({1000 * x, 1000 * y, 1000 * z});
    }
    for (const PatchModel& model : {fitPatches(metres), fitPatches(millimetres)}) {
        for (const int face : std::set(faces.begin(), faces.end())) {
            if (std::count(faces.begin(), faces.end(), face) > 300) {
                EXPECT_GT(ownerOf(face, faces, model).second, 0.85) << face;
            }
        }
    }
}

TEST(Patches, LeaveAWindowOutOfAPerfectlyFlatWallOfDuplicates) {
    PointCloud wall =
        flatGrid(150, [](int column, int row) { return std::abs(column - 75) > 25 || std::abs(row - 75) > 25; });
    wall.offsets.insert(wall.offsets.end(), wall.offsets.begin(), wall.offsets.end());
    const PatchModel model = fitPatches(wall);
    ASSERT_EQ(model.patches.size(), 1U);
    EXPECT_NEAR(model.patches[0].area(), 2.98 * 2.98 - 1.04 * 1.04, 0.2);
}

TEST(Patches, KeepTwoTablesOfOneHeightApart) {
    EXPECT_EQ(fitPatches(flatGrid(150, [](int column, int) { return std::abs(column - 75) > 25; })).patches.size(), 2U);
}

TEST(Patches, OfARealScanAreOneFloorAndOneCeilingThatReachTheFarEnd) {
    SKIP_WITHOUT_SHARED_DATA();
    const PatchModel model =
        fitPatches(FormatRegistry::installed().readCloud(sharedData("scans/pcl_room/room_scan1.pcd")));
    const std::vector<PatchKind> kinds = kindsOf(model.patches);
    EXPECT_EQ(std::ranges::count(kinds, PatchKind::Floor), 1);
    const int ceiling = patchAt(model.patches, {0.5, 0.5, 1.66});
    ASSERT_GE(ceiling, 0);
    for (const Point3& place : {Point3{-2, 2.5, 1.64}, {3, -1, 1.66}, {6.5, 2, 1.66}}) {
        EXPECT_EQ(patchAt(model.patches, place), ceiling) << place[0];
    }
    const int farFloor = patchAt(model.patches, {5.3, 0.5, -1.17});
    ASSERT_GE(farFloor, 0);
    EXPECT_EQ(kinds[farFloor], PatchKind::Floor);
}

TEST(Patches, KeepAShallowStepBetweenTwoFlatSurfaces) {
    BoxWorld world;
    world.enclose({{0, 0, 0}, {8, 6, 3}});
    world.solids.push_back({{4, 0, 0}, {8, 6, 0.015}});
    const PatchModel model = fitPatches(simulatedScan(world, standpoint(3.5, 3)));
    EXPECT_NE(patchAt(model.patches, {-1, 0, -1.5}), patchAt(model.patches, {2, 0, -1.485}));
}

TEST(Patches, AreNotFoundWhereThereIsNoSurface) {
    EXPECT_THAT(fitPatches(flatGrid(300, [](int, int row) { return row == 0; })).patches, IsEmpty());
    EXPECT_THAT(fitPatches({.offsets = std::vector<Offset3>(500, {1, 2, 3})}).patches, IsEmpty());
    EXPECT_THAT(fitPatches({.offsets = {{1, 2, 3}}}).labels, ElementsAre(-1));
}

TEST(Patches, ProjectPointsOntoTheirPlanesAndRepeatThemselves) {
    const PointCloud cloud = fourWalls(5, 1);
    const PatchModel model = fitPatches(cloud);
    EXPECT_TRUE(model == fitPatches(cloud));
    const PointCloud projected = projectedPoints(cloud, model);
    ASSERT_GT(projected.size(), 6900U);
    for (std::size_t point = 0; point < projected.size(); point += 50) {
        const Patch& patch = model.patches.at(static_cast<std::size_t>(projected.findField("patch")->values[point]));
        EXPECT_LT(distance(patch.projection(projected.position(point)), projected.position(point)), 1e-3);
    }
}

} // namespace thermarover::test
