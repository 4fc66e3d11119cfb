#include "planning/allocation/rounds.hpp"

#include "thermarover/allocation/studies.hpp"

/// The scenarios of the thesis's sections 2.5 and 2.6. Its floor plans are not published as data, so these networks
/// are made to have the tour lengths of its tables 2.3 to 2.6.
namespace thermarover::test {
namespace {

void addLanes(Network& network, const std::vector<int>& nodes, double length) {
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        const std::string id = std::to_string(nodes[at]);
        if (network.findNode(id) == nullptr) {
            network.nodes.push_back({id, {1.0 * nodes[at], 0}});
        }
        if (at > 0) {
            network.edges.push_back(
                straightEdge(*network.findNode(std::to_string(nodes[at - 1])), nodeOf(network, id)));
            network.edges.back().length = length / static_cast<double>(nodes.size() - 1);
        }
    }
}

Network floorPlanOne() {
    Network network;
    addLanes(network, {0, 1, 2, 3, 0}, 13);
    addLanes(network, {0, 4, 5, 6, 0}, 13);
    addLanes(network, {0, 7, 8, 9, 10, 11, 12, 0}, 18.2);
    return network;
}

Round everyNodeOfPlanOne(int robots) {
    Round round{.depot = "0", .robots = fleetOf(robots), .objective = Objective::Total, .limits = {.minTasks = 1}};
    for (int node = 1; node <= 12; ++node) {
        round.tasks.push_back(std::to_string(node));
    }
    return round;
}

/// Wings that share one long link to the dock. The tasks are at their ends.
Network floorPlanTwo() {
    Network network;
    addLanes(network, {0, 1}, 13.9);
    addLanes(network, {1, 2}, 9.4);
    addLanes(network, {1, 3}, 10);
    addLanes(network, {3, 4}, 7.5);
    addLanes(network, {3, 5}, 1.8);
    return network;
}

Round endsOfPlanTwo(int robots) {
    return {.depot = "0", .tasks = {"2", "4", "5"}, .robots = fleetOf(robots, {.speed = 3.0 / 60})};
}

auto hasLength(double length) {
    return testing::Field(&Tour::length, testing::DoubleNear(length, 0.01));
}

} // namespace

TEST(ThesisRounds, WithoutConstraintsEveryMethodDrivesTheSameTotal) {
    for (const auto method : {AllocationMethod::Best, AllocationMethod::Exact, AllocationMethod::Iterative}) {
        const auto toursOf = [&](int robots) {
            return allocate(floorPlanOne(), everyNodeOfPlanOne(robots), {.method = method});
        };
        EXPECT_NEAR(toursOf(1).total(), 44.2, 0.01);
        EXPECT_NEAR(toursOf(2).total(), 44.2, 0.01);
        EXPECT_THAT(toursOf(3).tours, UnorderedElementsAre(hasLength(13), hasLength(13), hasLength(18.2)));
    }
}

TEST(ThesisRounds, DistanceLimitsShareTheWork) {
    Round round = endsOfPlanTwo(2);
    round.objective = Objective::Total;
    EXPECT_NEAR(allocate(floorPlanTwo(), round).longest(), 85.2, 0.01);
    round.limits = {.minDistance = 30, .maxDistance = 70};
    for (const auto method : {AllocationMethod::Best, AllocationMethod::Exact, AllocationMethod::Iterative}) {
        EXPECT_THAT(allocate(floorPlanTwo(), round, {.method = method}).tours,
                    UnorderedElementsAre(hasLength(46.6), hasLength(66.4)));
    }
}

TEST(ThesisRounds, APeriodOfTwentyFiveMinutesNeedsTwoRobots) {
    const auto fleets = periodsByFleetSize(floorPlanTwo(), endsOfPlanTwo(1), 3);
    EXPECT_NEAR(*fleets.at(0).period / 60, 28.4, 0.05);
    EXPECT_NEAR(*fleets.at(1).period / 60, 22.1, 0.05);
    EXPECT_NEAR(*fleets.at(2).period / 60, 20.9, 0.05);

    const SmallestFleet fleet = fewestRobots(floorPlanTwo(), endsOfPlanTwo(1), 25 * 60);
    EXPECT_EQ(fleet.round.robots.size(), 2U);
    EXPECT_TRUE(fleet.proven);
    EXPECT_THAT(errorOf<NoSolution>([] { fewestRobots(floorPlanTwo(), endsOfPlanTwo(1), 20 * 60); }),
                HasSubstr("trip to 4 alone takes 20 min 56 s"));
}

TEST(ThesisRounds, ABlockedLaneIsDrivenRound) {
    Round round = everyNodeOfPlanOne(1);
    round.blocked = {{"10", "9"}};
    Network without = floorPlanOne();
    removeParts(without, {}, {{"9", "10"}});
    EXPECT_NEAR(lengthAlong(without, allocate(floorPlanOne(), round).tours.at(0).path), 26 + 2 * (18.2 - 2.6), 0.01);
}

} // namespace thermarover::test
