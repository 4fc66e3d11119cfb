#include "dispatch.hpp"

#include "thermarover/mission/pending_order.hpp"
#include "thermarover/robot_jobs/aligning.hpp"
#include "thermarover/sample_project/sample_project.hpp"

#include <random>

namespace thermarover::test {
namespace {

/// With 1 cm of noise, and with a quarter of its rays cut short by things that no plan has.
Polyline clutteredScanAt(const FloorPlan& plan, const Pose2& pose, std::mt19937& random) {
    std::normal_distribution noise(0.0, 0.01);
    const auto firstHidden = random() % 360;
    Polyline points;
    for (unsigned ray = 0; ray < 360; ++ray) {
        const Point2 direction = directionAt(radians(ray));
        double range = 0;
        while (range < 12 && plan.isFree(pose * (direction * range))) {
            range += 0.01;
        }
        if (range < 12) {
            points.push_back(direction * ((ray + firstHidden) % 120 < 30 ? 0.6 * range : range + noise(random)));
        }
    }
    return points;
}

TEST(Aligning, ByLaserFindsTheMapOrRefusesButIsNeverWrong) {
    Project project = makeSampleProject({.timeLimit = 0.1});
    const Floor floor = project.floors[0];
    std::mt19937 random(3);
    std::array<int, 2> found{};
    int tried = 0;
    for (const Room& room : project.network.rooms) {
        if (room.floor != floor.id || room.node.empty() || random() % 2 == 0) {
            continue;
        }
        ++tried;
        const Pose2 truth{project.network.findNode(room.node)->position + Point2{0.13, -0.21},
                          radians(static_cast<double>(random() % 360))};
        const Pose2 T_plan_map{{-4, 11}, radians(37)};
        const RobotState robot{.name = "Ada",
                               .laser = {{{clutteredScanAt(*floor.plan, truth, random)}}},
                               .laserPlace = {{{floor.id, T_plan_map.inverse() * truth}}}};
        for (const bool hinted : {false, true}) {
            project.alignments.clear();
            const auto near = hinted ? std::optional(truth.position + Point2{0.5, 0.5}) : std::nullopt;
            if (errorOf<NoSolution>([&] { alignByLaser(project, robot, near); }) == "(nothing thrown)") {
                ++found.at(hinted ? 1 : 0);
                EXPECT_TRUE(
                    isSamePose(alignmentOf(project, "Ada", floor.id) * robot.laserPlace->body.pose, truth, 0.06, 1))
                    << room.name;
            }
        }
    }
    RecordProperty("found", testing::PrintToString(found) + " of " + std::to_string(tried));
    EXPECT_GE(found[1], 0.75 * tried);
    EXPECT_GE(found[0], 0.3 * tried);
}

TEST(Aligning, ByPointsRefusesThoseThatDoNotFit) {
    Project project;
    using Pairs = std::vector<std::pair<Point2, Point2>>;
    EXPECT_THAT(errorOf([&] {
                    alignByPoints(project, "Ada", "L1", Pairs{{{0, 0}, {1, 1}}, {{1, 0}, {2, 1}}});
                }),
                HasSubstr("too close"));
    EXPECT_THAT(errorOf<NoSolution>([&] {
                    alignByPoints(project, "Ada", "L1", Pairs{{{0, 0}, {0, 0}}, {{10, 0}, {13, 0}}});
                }),
                HasSubstr("1.50 m off"));
    EXPECT_THAT(project.alignments, IsEmpty());
}

TEST(Aligning, AnAlertSaysWhenTheLaserStopsMatchingTheWalls) {
    const Project project = ringProject(1);
    Dispatch dispatch(project);
    dispatch.finish();
    std::mt19937 random(1);
    const Pose2 believed{dispatch.fleet->units[0].at.position};
    const auto scanFrom = [&](const Pose2& truth) {
        for (int second = 0; second < 12; ++second) {
            dispatch.fleet->news.push_back({"Robot 1", dispatch.now + 0.5,
                                            message::Laser{clutteredScanAt(*project.floors[0].plan, truth, random)}});
            dispatch.pass(1);
        }
    };
    scanFrom(believed * Pose2{{0.15, -0.1}, radians(3)});
    EXPECT_EQ(alertTexts(dispatch.state()), "");
    scanFrom({{10, 5.2}});
    EXPECT_THAT(alertTexts(dispatch.state()), HasSubstr("its laser does not match the walls in Dock"));
    scanFrom(believed);
    EXPECT_EQ(dispatch.state().newAlerts(), 0U);
}

} // namespace
} // namespace thermarover::test
