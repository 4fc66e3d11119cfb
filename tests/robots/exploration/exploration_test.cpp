#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/network/editing.hpp"
#include "thermarover/robot_jobs/exploring.hpp"
#include "thermarover/simulated_scanner/simulated_scanner.hpp"

namespace thermarover::test {
namespace {

/// Three rooms of 7 by 7 m along a passage, each with a desk, a cupboard and a shelf at its walls.
ScannerScene furnishedFloor() {
    FloorPlan plan = solidPlan({24, 10.5});
    ScannerScene scene{.start = {4.5, 4.5}, .withThermograms = false};
    fill(plan, {{1, 8.2}, {22.4, 9.3}});
    for (const double x : {1.0, 8.2, 15.4}) {
        fill(plan, {{x, 1}, {x + 7, 8}});
        fill(plan, {{x + 3, 7.9}, {x + 3.9, 8.3}});
        scene.furniture.push_back({{x + 2.4, 1, 0.7}, {x + 5, 1.5, 0.76}});
        scene.furniture.push_back({{x + 2.4, 1, 0}, {x + 2.45, 1.5, 0.7}});
        scene.furniture.push_back({{x + 4.6, 1, 0}, {x + 5, 1.5, 0.7}});
        scene.furniture.push_back({{x, 1, 0}, {x + 1.4, 1.4, 1.9}});
        scene.furniture.push_back({{x + 6.6, 3.5, 0}, {x + 7, 5.5, 1.1}});
    }
    scene.plan = std::make_shared<FloorPlan>(plan);
    return scene;
}

/// Passes a link on, counts its robot's bumps, and can make its laser fall silent.
struct Watched : Link {
    explicit Watched(const ScannerScene& scene) : inner(simulateScanner(scene)) {}

    LinkTraits traits() const override { return inner->traits(); }
    Messages receive(double now) override {
        Messages messages = inner->receive(now);
        bumps += std::ranges::count_if(messages, [](const Message& each) { return each.as<message::Trouble>(); });
        std::erase_if(messages, [&](const Message& each) { return blind && each.as<message::Laser>(); });
        return messages;
    }
    bool send(const std::string& robot, const Order& order) override {
        if (const auto* velocity = std::get_if<order::Velocity>(&order)) {
            speed = velocity->speed;
        }
        return inner->send(robot, order);
    }

    std::unique_ptr<Link> inner;
    std::ptrdiff_t bumps = 0;
    bool blind = false;
    double speed = 0;
};

TEST(Exploration, PlanningIn3dSeesWhatPlanningIn2dLeaves) {
    ScannerScene scene = furnishedFloor();
    scene.fieldOfView = 60;
    for (const bool plan3d : {false, true}) {
        Watched link(scene);
        const Knowledge known = *explore(link, {.fieldOfView = 60, .plan3d = plan3d}).state.knowledge;
        EXPECT_EQ(link.bumps, 0);
        EXPECT_EQ(known.rooms.size(), 3U);
        int unseen = 0;
        for (const ExploredRoom& room : known.rooms) {
            EXPECT_NEAR(room.area, 49, 3);
            EXPECT_TRUE(!plan3d || room.unseen < 15) << room.unseen;
            unseen += room.unseen;
        }
        RecordProperty(plan3d ? "with_3d" : "only_2d",
                       std::to_string(unseen) + " after " + std::to_string(known.scans.size()));
        EXPECT_TRUE(plan3d || unseen > 200) << unseen;
        EXPECT_EQ(std::ranges::count(known.scans, Planner::Spatial, &ScanPosition::planner) > 0, plan3d);
    }
}

TEST(Exploration, StopsTheRobotWhenItsLaserFallsSilentOrTheUserHasSeenEnough) {
    Watched link(furnishedFloor());
    double driven = 0;
    const auto blind = [&](const ExplorationState& state) {
        driven = state.distance;
        link.blind = driven > 1;
        return true;
    };
    EXPECT_THAT(errorOf<NoSolution>([&] { explore(link, {}, blind); }), HasSubstr("its laser"));
    EXPECT_LT(driven, 1.5);
    EXPECT_EQ(link.speed, 0);

    Watched another(furnishedFloor());
    const Exploration part = explore(another, {}, [](const ExplorationState& state) { return state.distance < 0.5; });
    EXPECT_FALSE(part.complete);
    EXPECT_EQ(part.captures.size(), 1U);
    EXPECT_EQ(another.speed, 0);
}

TEST(Exploration, EndsInASurveyThatHasTheSimulatedFaults) {
    const auto plan = furnishedFloor().plan;
    Project project{.floors = {{"g", "Ground", 7, Asset<FloorPlan>::of(*plan)}}};
    Warnings warnings;
    const Explored explored = exploreFloor(project, {}, warnings);
    EXPECT_GT(explored.floorSeen.value(), 0.99);
    ASSERT_EQ(project.scans.size(), 1U);
    const Scan& scan = project.scans[0];
    EXPECT_TRUE(scan.simulated);
    const std::vector<ThermalFault> faults = faultsOnWalls(*plan, 1);
    // A fault reaches through a thin wall, and is then a finding of each of its faces.
    for (const Finding& finding : scan.findings) {
        EXPECT_TRUE(std::ranges::any_of(
            faults, [&](const ThermalFault& fault) { return distance(finding.centre, fault.centre) < 0.25; }));
    }
    for (const ThermalFault& fault : faults) {
        EXPECT_TRUE(std::ranges::any_of(scan.findings, [&](const Finding& finding) {
            return finding.isHot() == (fault.kelvin > 0) &&
                   distance(scan.T_map_scan * finding.centre, Pose3{.translation = {0, 0, 7}} * fault.centre) < 0.1;
        }));
    }
    EXPECT_THAT(errorOf([&] {
                    exploreFloor(project, {.start = Point2{8.1, 4}}, warnings);
                }),
                HasSubstr("does not fit at 8.1, 4"));
}

TEST(ScanPositions, AreFewAndBecomeTasksOnce) {
    Project project{.floors = {{"g", "Ground", 0, Asset<FloorPlan>::of(*furnishedFloor().plan)}}};
    Warnings warnings;
    const Cover cover = proposeScanPositions(project, {}, {});
    EXPECT_THAT(cover.positions.size(), AllOf(testing::Ge(3U), testing::Le(5U)));
    EXPECT_GT(shareSeenFrom(cover.positions, *project.floors[0].plan, {}, {}), 0.97);
    EXPECT_GT(proposeScanPositions(project, {}, {.range = 2.5}).positions.size(), 10U);
    EXPECT_THAT(errorOf([&] { makeScanTasks(project, {}, cover.positions, warnings); }), HasSubstr("no network"));

    buildProjectNetwork(project);
    makeScanTasks(project, {}, proposeScanPositions(project, {}, {.range = 4}).positions, warnings);
    makeScanTasks(project, {}, cover.positions, warnings);
    EXPECT_THAT(warnings, IsEmpty());
    ASSERT_EQ(project.round.tasks.size(), cover.positions.size());
    for (std::size_t task = 0; task < cover.positions.size(); ++task) {
        EXPECT_LT(distance(project.network.findNode(project.round.tasks[task])->position, cover.positions[task]), 0.16);
    }
}

} // namespace
} // namespace thermarover::test
