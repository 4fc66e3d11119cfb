#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/network/reduction.hpp"

namespace thermarover::test {
namespace {

Network corridorWithSideRoom() {
    return networkOf({{"a", {0, 0}}, {"b", {4, 0}}, {"c", {10, 0.2}}, {"d", {12, 0}}, {"e", {4, 3}}},
                     {{"a", "b"}, {"c", "b"}, {"c", "d"}, {"b", "e"}});
}

} // namespace

TEST(Editing, SplittingKeepsLengthDirectionAndAttributes) {
    Network network = corridorWithSideRoom();
    network.edges[0].oneWay = true;
    network.edges[0].length = 8;
    network.edges[0].attributes["slope"] = 0.1;
    const std::string middle = splitLane(network, {"b", "a"}, {1, 5});
    EXPECT_EQ(network.findNode(middle)->position, (Point2{1, 0}));
    EXPECT_EQ(lengthAlong(network, {"a", middle}), 2);
    EXPECT_EQ(lengthAlong(network, {middle, "b"}), 6);
    EXPECT_EQ(lengthAlong(network, {"b", middle}), infinity);
    EXPECT_EQ(findLane(network, {middle, "b"})->attributes.at("slope"), 0.1);
}

TEST(Editing, LanesFollowAlignedNodes) {
    Network network = corridorWithSideRoom();
    alignNodes(network, {"a", "c", "d"}, NodeAlignment::Line);
    EXPECT_EQ(network.findNode("c")->position, (Point2{10, 0}));
    EXPECT_EQ(lengthAlong(network, {"a", "b", "c", "d"}), 12);
}

TEST(Editing, AStairIsAsLongAsItsClimb) {
    Network network = corridorWithSideRoom();
    const std::string above = addNode(network, "upper", {12, 0});
    EXPECT_THAT(errorOf([&] { addLane(network, "d", above); }), HasSubstr("different floors"));
    EXPECT_NEAR(joinFloors(network, "d", above, EdgeKind::Stairs, 3).length, 6, 0.1);
    EXPECT_NEAR(joinFloors(network, "a", above, EdgeKind::Ramp, 0.6).attributes.at("slope"), 0.05, 1e-9);
}

TEST(Editing, FindsNodesByNameInAnyCaseAndRefusesToGuess) {
    Network network = corridorWithSideRoom();
    renameNode(network, "a", "Küche");
    EXPECT_EQ(nodeCalled(network, " KÜCHE").id, "a");
    renameNode(network, "e", "küche");
    EXPECT_THAT(errorOf([&] { nodeCalled(network, "Küche"); }), HasSubstr("ids a and e"));
}

TEST(Reduction, DropsOnlyNodesThatLieAlongAWay) {
    const Network reduced = reducedNetwork(corridorWithSideRoom());
    EXPECT_EQ(reduced.findNode("c"), nullptr);
    EXPECT_EQ(reduced.nodes.size(), 4U);
    EXPECT_DOUBLE_EQ(laneLength(reduced), laneLength(corridorWithSideRoom()));
    EXPECT_EQ(reducedNetwork(corridorWithSideRoom(), {"c"}).nodes.size(), 5U);
}

} // namespace thermarover::test
