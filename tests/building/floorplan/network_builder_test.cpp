#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/floorplan/network_builder.hpp"
#include "thermarover/network/graph.hpp"

namespace thermarover::test {
namespace {

Network built(const FloorPlan& plan, double radius = 0.2) {
    return buildNetwork(plan, "L1", {radius}).network;
}

std::vector<Node> nodesOfKind(const Network& network, const std::string& kind) {
    std::vector<Node> nodes = network.nodes;
    std::erase_if(nodes, [&](const Node& node) { return node.kind != kind; });
    return nodes;
}

bool isConnected(const Network& network) {
    const std::vector<int> parts = Graph(network).parts();
    return std::count(parts.begin(), parts.end(), 0) == std::ssize(parts);
}

/// The same building in a picture that was taken at an angle.
FloorPlan askew(const FloorPlan& plan, double angle) {
    FloorPlan turned = solidPlan({30, 30});
    turned.T_map_plan = Pose2{{11, 4}, angle} * Pose2{{-15, -15}};
    for (int row = 0; row < turned.shades.height(); ++row) {
        for (int column = 0; column < turned.shades.width(); ++column) {
            if (plan.isFree(turned.toMap({column + 0.5, row + 0.5}))) {
                turned.shades(column, row) = shade::floor;
            }
        }
    }
    return turned;
}

void expectOfficeNetwork(const Network& network, double tolerance) {
    ASSERT_EQ(network.rooms.size(), 5U);
    EXPECT_TRUE(isConnected(network));
    EXPECT_LE(network.nodes.size(), 11U);
    int doors = 0;
    for (const Edge& edge : network.edges) {
        const Box2 box = boundsOf(edge.path);
        if (edge.kind == EdgeKind::Door) {
            ++doors;
            EXPECT_LT(box.size().x, tolerance) << "a lane goes squarely through its door";
            EXPECT_NEAR(std::remainder(box.centre().x - 3.5, 5), 0, tolerance);
            EXPECT_NEAR(*edge.width, 0.9, tolerance);
        } else {
            EXPECT_NEAR(box.min.y, 2, tolerance) << "the corridor's lane keeps to its middle";
            EXPECT_NEAR(box.max.y, 2, tolerance);
            EXPECT_NEAR(*edge.width, 2, 2 * tolerance);
        }
    }
    EXPECT_EQ(doors, 4);
}

} // namespace

TEST(NetworkBuilder, DrawsAnOfficeAsAPersonWould) {
    expectOfficeNetwork(built(officePlan()), 0.04);
}

TEST(NetworkBuilder, DrawsTheSameAtAnyAngleAndResolution) {
    for (const double angle : {17.0, 45.0, -115.0}) {
        SCOPED_TRACE(angle);
        expectOfficeNetwork(built(askew(officePlan(), radians(angle))), 0.1);
    }
    expectOfficeNetwork(built(officePlan(0.01)), 0.06);
    expectOfficeNetwork(built(officePlan(0.1)), 0.11);
}

TEST(NetworkBuilder, MeasuresADoorToThePixelOfAFinePlanWhereverItLies) {
    for (const double left : {2.0, 2.01, 2.02, 2.03, 2.04}) {
        FloorPlan plan = solidPlan({6, 9}, 0.01);
        fill(plan, {{1, 1}, {5, 4}});
        fill(plan, {{1, 4.2}, {5, 8}});
        fill(plan, {{left, 3.9}, {left + 0.82, 4.3}});
        const Network network = built(plan);
        const auto door = std::ranges::find(network.edges, EdgeKind::Door, &Edge::kind);
        ASSERT_NE(door, network.edges.end());
        EXPECT_NEAR(*door->width, 0.82, 0.011) << left;
    }
}

TEST(NetworkBuilder, KeepsACorridorLoopWithSquareCorners) {
    FloorPlan plan = solidPlan({22, 16});
    fill(plan, {{1, 1}, {21, 15}});
    fill(plan, {{3, 3}, {19, 13}}, shade::wall);
    const Network network = built(plan);
    EXPECT_EQ(network.edges.size(), network.nodes.size());
    EXPECT_LE(network.nodes.size(), 5U);
    EXPECT_NEAR(laneLength(network), 2 * (18 + 12), 0.3);
}

TEST(NetworkBuilder, ReachesTheEndsOfACorridor) {
    FloorPlan plan = solidPlan({32, 4});
    fill(plan, {{1, 1}, {31, 3}});
    const auto ends = nodesOfKind(built(plan), node_kind::end);
    ASSERT_EQ(ends.size(), 2U);
    EXPECT_NEAR(ends[0].position.x, 2, 0.5);
    EXPECT_NEAR(ends[1].position.x, 30, 0.5);
}

TEST(NetworkBuilder, ChairLegsAndRoughWallsMakeNoSpursAndAreNeverTouched) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        FloorPlan plan = officePlan();
        for (int speck = 0; speck < 24; ++speck) {
            const Point2 leg{1.2 + random() % 195 / 10.0, 4.2 + random() % 28 / 10.0};
            const Point2 bump{1 + random() % 195 / 10.0, 1};
            fill(plan, {leg, leg + Point2{0.05, 0.05}}, shade::wall);
            fill(plan, {bump, bump + Point2{0.1, 0.1}}, shade::wall);
        }
        const double radius = 0.15 + 0.02 * seed;
        const Network network = built(plan, radius);
        EXPECT_GE(leastClearance(plan, network), radius - 0.02);
        EXPECT_TRUE(isConnected(network));
        EXPECT_EQ(nodesOfKind(network, node_kind::room).size(), 5U);
        EXPECT_LE(nodesOfKind(network, node_kind::end).size(), 2U);
    }
}

TEST(NetworkBuilder, ALaserFanThroughADoorIsNoRoom) {
    FloorPlan plan = solidPlan({22, 12});
    fill(plan, {{0, 3.2}, {22, 12}}, shade::unknown);
    fill(plan, {{1, 1}, {21, 3}});
    for (int step = 0; step < 100; ++step) {
        const double half = step < 10 ? 0.45 : 0.45 + 0.015 * step;
        fill(plan, {{11 - half, 3 + 0.05 * step}, {11 + half, 3.05 + 0.05 * step}});
    }
    const Network network = built(plan);
    EXPECT_EQ(network.rooms.size(), 1U);
    for (const Node& node : network.nodes) {
        EXPECT_LT(node.position.y, 3);
    }
}

TEST(NetworkBuilder, SaysWhichRoomsAreTooNarrowToEnter) {
    FloorPlan plan = officePlan();
    fill(plan, {{8.05, 3}, {8.55, 3.2}}, shade::wall);
    plan.labels = {{"Archive", {8, 5}}};
    const BuiltNetwork result = buildNetwork(plan, "L1", {0.3});
    EXPECT_THAT(result.warnings, ElementsAre(HasSubstr("cannot get into 1 room: Archive")));
    EXPECT_THAT(roomAt(result.network, "L1", {8, 5})->node, IsEmpty());
}

TEST(NetworkBuilder, TheFloorUnderFurnitureBelongsToItsRoom) {
    FloorPlan plan = officePlan();
    fill(plan, {{1.1, 6.4}, {2.9, 7.2}}, shade::wall);
    fill(plan, {{4, 4.5}, {5, 5.3}}, shade::wall);
    const BuiltNetwork result = buildNetwork(plan, "L1");
    EXPECT_NEAR(roomAt(result.network, "L1", {3, 5})->area, 4.8 * 4, 0.2);
    EXPECT_EQ(result.roomImage(40, 25), result.roomImage(90, 60));
    EXPECT_NE(result.roomImage(40, 25), 0);
}

TEST(NetworkBuilder, RefusesPlansWithNowhereToGo) {
    EXPECT_THAT(errorOf([] { built(solidPlan({5, 5})); }), HasSubstr("no free space"));
    EXPECT_THAT(errorOf([] { built(officePlan(), 3); }), HasSubstr("radius 3 m"));
    EXPECT_THAT(errorOf([] { built(officePlan(), 0); }), HasSubstr("radius is 0"));
}

TEST(NetworkBuilder, CanBeCancelled) {
    std::stop_source stop;
    const Progress progress([&](double, std::string_view) { stop.request_stop(); }, stop.get_token());
    EXPECT_THROW(buildNetwork(officePlan(), "L1", {}, progress), Cancelled);
}

} // namespace thermarover::test
