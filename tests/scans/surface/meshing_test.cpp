#include "support/common/scans.hpp"

#include "thermarover/surface/meshing.hpp"

#include <map>
#include <numbers>
#include <random>

namespace thermarover::test {
namespace {

double areaOf(const PointCloud& mesh) {
    double area = 0;
    for (const auto& [x, y, z] : vertexAreas(mesh)) {
        area += std::hypot(x, y, z);
    }
    return area;
}

} // namespace

TEST(Meshing, ClosesASphereWithOneSkinThatFacesInwards) {
    std::mt19937 random(1);
    std::normal_distribution<double> normal;
    PointCloud ball{.origin = {500'000, 5'400'000, 0}, .colours = std::vector<Rgb>(100'000, {10, 20, 30})};
    while (ball.size() < 100'000) {
        const Point3 direction{normal(random), normal(random), normal(random)};
        const double scale = (1 + 0.003 * normal(random)) / distance(direction, {});
        ball.offsets.push_back(offsetFrom({}, {scale * direction[0], scale * direction[1], scale * direction[2]}));
    }
    const PointCloud mesh = meshOf(ball, {.voxel = 0.04}).mesh;
    EXPECT_NEAR(areaOf(mesh), 4 * std::numbers::pi, 0.1);
    std::map<std::pair<std::uint32_t, std::uint32_t>, int> edges;
    for (const auto& [a, b, c] : mesh.faces) {
        ++edges[{a, b}];
        ++edges[{b, c}];
        ++edges[{c, a}];
    }
    EXPECT_TRUE(std::all_of(edges.begin(), edges.end(), [&](const auto& edge) {
        return edge.second == 1 && edges.contains({edge.first.second, edge.first.first});
    }));
    const std::vector<Offset3> areas = vertexAreas(mesh);
    for (std::size_t vertex = 0; vertex < mesh.size(); vertex += 50) {
        EXPECT_NEAR(distance(mesh.position(vertex), ball.origin), 1, 0.005);
        EXPECT_LT(std::inner_product(areas[vertex].begin(), areas[vertex].end(), mesh.offsets[vertex].begin(), 0.0), 0);
        EXPECT_EQ(mesh.colours[vertex], (Rgb{10, 20, 30}));
    }
}

TEST(Meshing, KeepsBothFacesOfAWallApartAndWhatWasNotSeenUnseen) {
    PointCloud wall{.fields = {{"temperature"}}};
    for (int cell = 0; cell < 40'000; ++cell) {
        const auto [row, column] = std::div(cell, 200);
        wall.offsets.push_back(offsetFrom({}, {0, 0.01 * column, 0.01 * row}));
        wall.fields[0].values.push_back(20);
        wall.offsets.push_back(offsetFrom({}, {0.12, 0.01 * column, 0.01 * row}));
        wall.fields[0].values.push_back(NAN);
    }
    const PointCloud mesh = meshOf(wall, {.voxel = 0.03}).mesh;
    EXPECT_NEAR(areaOf(mesh), 8, 0.3);
    for (std::size_t vertex = 0; vertex < mesh.size(); ++vertex) {
        ASSERT_NEAR(std::abs(mesh.offsets[vertex][0] - 0.06), 0.06, 0.002);
        ASSERT_EQ(std::isnan(mesh.fields[0].values[vertex]), mesh.offsets[vertex][0] > 0.06);
    }
}

TEST(Meshing, LeavesOutTheHouseAcrossTheStreet) {
    PointCloud room = thermalRoom({});
    for (int cell = 0; cell < 10'000; ++cell) {
        room.offsets.push_back(offsetFrom({}, {0.05 * std::div(cell, 100).quot, -15, 0.05 * std::div(cell, 100).rem}));
        room.fields[0].values.push_back(3);
    }
    const Meshing meshing = meshOf(room);
    EXPECT_EQ(meshing.outside, 10'000U);
    EXPECT_GT(boundsOf(meshing.mesh).min[1], -0.1);
    EXPECT_LT(boundsOf(meshOf(room, {.keepOutside = true}).mesh).min[1], -14);
}

TEST(Meshing, SaysWhenVoxelsAreTooSmall) {
    EXPECT_THAT(errorOf([] { meshOf(thermalRoom({}, 2000), {.voxel = 0.002}); }), HasSubstr("too sparse"));
}

} // namespace thermarover::test
