#include "support/common/scans.hpp"

#include "thermarover/cloud_display/detail.hpp"
#include "thermarover/cloud_display/measuring.hpp"

namespace thermarover::test {
namespace {

PointScene roomScene() {
    const Pose3 pose = standpoint(3.5, 3, 20);
    return {{{std::make_shared<PointCloud>(simulatedScan(furnishedRoom(), pose)), pose}}};
}

/// From 20 m above the middle of the room; a cell is 0.2 m wide at the floor.
constexpr GridCamera fromAbove{{4, 3, 20}, {{{1, 0, 0}, {0, -1, 0}, {0, 0, -1}}}, 100, 60, 60};

} // namespace

TEST(Detail, SpreadsItsBudgetOverWhatIsNotClipped) {
    PointScene scene = roomScene();
    EXPECT_NEAR(spreadPoints(scene, 5000).size(), 5000, 2);
    EXPECT_EQ(spreadPoints(scene, 1'000'000).size(), scene.size());
    scene.cut.box = {{0, 0, -1}, {3, 6, 2}};
    const auto points = spreadPoints(scene, 5000);
    EXPECT_NEAR(points.size(), 5000, 500);
    EXPECT_TRUE(std::all_of(points.begin(), points.end(),
                            [](const ScenePoint& point) { return point.position[0] <= 3 && point.position[2] <= 2; }));
}

TEST(Detail, SeesOnlyTheCeilingFromAboveUntilThatIsHidden) {
    PointScene scene = roomScene();
    const auto shareAt = [&](float height) {
        const auto points = visiblePoints(scene, fromAbove);
        const auto there = std::count_if(points.begin(), points.end(), [&](const ScenePoint& point) {
            return std::abs(point.position[2] - height) < 0.1;
        });
        return static_cast<double>(there) / static_cast<double>(points.size());
    };
    EXPECT_GT(shareAt(3), 0.9);
    const double cut = heightBelowCeiling(scene);
    EXPECT_THAT(cut, AllOf(testing::Gt(2.5), testing::Lt(2.95)));
    scene.cut.box = {{-9, -9, -9}, {9, 9, cut}};
    EXPECT_GT(shareAt(0), 0.5);
}

TEST(Detail, ShadesWhatLiesBesideANearerEdge) {
    PointCloud step;
    for (int cell = 0; cell < 40'000; ++cell) {
        const auto [row, column] = std::div(cell, 200);
        step.offsets.push_back(offsetFrom({}, {0.04 * column, 0.04 * row, column < 100 ? 0.0 : 1.0}));
    }
    GridCamera camera = fromAbove;
    camera.shaded = true;
    const auto points = visiblePoints({{{std::make_shared<PointCloud>(step), {}}}}, camera);
    ASSERT_GT(points.size(), 1000U);
    for (const ScenePoint& point : points) {
        const float x = point.position[0];
        const bool isShaded = point.light < 0.99;
        const bool isBesideStep = x > 3.4 && x < 4;
        EXPECT_EQ(isShaded, isBesideStep) << x;
    }
}

TEST(Measuring, GivesLengthsAndTheAreaOfATiltedL) {
    std::vector<Point3> corners{{0, 0, 0}, {3, 0, 0}, {3, 1, 0}, {1, 1, 0}, {1, 2, 0}, {0, 2, 0}};
    std::rotate(corners.begin(), corners.begin() + 2, corners.end());
    for (Point3& corner : corners) {
        corner = standpoint(500'000, 5'400'000, 30) * Pose3::about(0, 1) * corner;
    }
    EXPECT_NEAR(lengthThrough(corners), 9, 1e-6);
    EXPECT_NEAR(areaWithin(corners), 4, 1e-6);
}

} // namespace thermarover::test
