#include "support/common/scans.hpp"

#include "thermarover/spatial/cleaning.hpp"
#include "thermarover/spatial/neighbours.hpp"

namespace thermarover::test {
namespace {

/// A square metre with a point in every 2 cm, and then `others`.
PointCloud sheetWith(const std::vector<Offset3>& others) {
    PointCloud cloud;
    for (int cell = 0; cell < 2500; ++cell) {
        cloud.offsets.push_back(
            offsetFrom({}, {0.02 * std::div(cell, 50).rem + 0.01, 0.02 * std::div(cell, 50).quot + 0.01, 0.05}));
    }
    cloud.offsets.insert(cloud.offsets.end(), others.begin(), others.end());
    return cloud;
}

} // namespace

TEST(Cleaning, DropsDuplicatesAndZeroPointsWithTheirValues) {
    const PointCloud clean =
        cleaned({.offsets = {{1, 2, 3}, {0, 0, 0}, {1, 2, 3}, {4, 5, 6}}, .fields = {{"heat", {7, 8, 7, 9}}}}, {});
    EXPECT_THAT(clean.offsets, ElementsAre(Offset3{1, 2, 3}, Offset3{4, 5, 6}));
    EXPECT_THAT(clean.fields[0].values, ElementsAre(7, 9));
}

TEST(Cleaning, AveragesVoxelsThatHaveEnoughPoints) {
    const PointCloud cloud{.offsets = {{0.25, 0.5, 0.5}, {0.75, 0.5, 0.5}, {0.5, 0.5, 0.5}, {5.5, 0.5, 0.5}},
                           .fields = {{"heat", {10, 20, NAN, 5}}}};
    const PointCloud clean = cleaned(cloud, {.voxel = 1, .leastCount = 2});
    EXPECT_THAT(clean.offsets, ElementsAre(Offset3{0.5, 0.5, 0.5}));
    EXPECT_THAT(clean.fields[0].values, ElementsAre(15));
}

TEST(Cleaning, TellsVoxelsApartInAScanOfAnyWidth) {
    EXPECT_EQ(cleaned(sheetWith({{4e5, 4e5, 4e5}, {-4e5, 4e5, 4e5}}), {.voxel = 0.001}).size(), 2502U);
}

TEST(Cleaning, CropsInAnotherFrameAndRefusesToLeaveNothing) {
    CleaningOptions options{.crop = Cut{.box = {{10, 0, 0}, {10.5, 1, 1}}}};
    EXPECT_THAT(errorOf([&] { cleaned(sheetWith({}), options); }), HasSubstr("no point"));
    options.T_crop_cloud.translation = {10, 0, 0};
    EXPECT_EQ(cleaned(sheetWith({}), options).size(), 1250U);
}

TEST(Cleaning, DropsStraysAndSmallIslands) {
    std::vector<Offset3> others{{0.5, 0.5, 2}, {3, 0, 0}};
    EXPECT_EQ(cleaned(sheetWith(others), {.strayDeviations = 2}).size(), 2500U);
    for (int point = 0; point < 40; ++point) {
        others.push_back({5 + 0.002F * static_cast<float>(point), 0, 0});
    }
    EXPECT_EQ(cleaned(sheetWith(others), {.clusterRadius = 0.05}).size(), 2500U);
    EXPECT_EQ(cleaned(sheetWith(others), {.clusterRadius = 0.05, .leastCluster = 30}).size(), 2540U);
}

TEST(Cleaning, MeasuresTheSpacing) {
    EXPECT_NEAR(spacingOf(sheetWith({})), 0.02, 0.002);
}

TEST(Neighbours, AgreeWithBruteForce) {
    const PointCloud cloud = fourWalls(10, 3);
    const Neighbours index(cloud.offsets);
    std::vector<Neighbour> found;
    for (std::size_t probe = 0; probe < cloud.size(); probe += 500) {
        std::vector<double> distances;
        for (std::size_t point = 0; point < cloud.size(); ++point) {
            distances.push_back(distance(cloud.position(point), cloud.position(probe)));
        }
        std::sort(distances.begin(), distances.end());
        index.nearest(cloud.offsets[probe], 5, 1000, found);
        EXPECT_NEAR(std::sqrt(found.at(4).squaredDistance), distances[4], 1e-3);
        index.within(cloud.offsets[probe], 40, found);
        EXPECT_EQ(std::ssize(found), std::lower_bound(distances.begin(), distances.end(), 40) - distances.begin());
    }
}

} // namespace thermarover::test
