#include "planning/allocation/rounds.hpp"

#include "thermarover/allocation/schedule.hpp"
#include "thermarover/allocation/studies.hpp"

#include <random>

namespace thermarover::test {

TEST(Allocation, GivesEachRobotOneArmOfAStar) {
    const Allocation result = allocate(star(), {.depot = "lobby", .tasks = {"a", "b", "c"}, .robots = fleetOf(3)});
    EXPECT_EQ(result.longest(), 20);
    EXPECT_TRUE(result.optimal);
    for (const Tour& tour : result.tours) {
        EXPECT_EQ(lengthAlong(star(), tour.path), 20);
        EXPECT_EQ(tour.duration, 40);
    }
}

TEST(Allocation, OneRobotDrivesEachLaneOfATreeTwiceAndEachOfARingOnce) {
    std::mt19937 random(5);
    std::uniform_real_distribution<double> anywhere(0, 20);
    for (int trial = 0; trial < 60; ++trial) {
        constexpr int ring = 6;
        std::vector<std::pair<std::string, Point2>> nodes;
        std::vector<std::pair<std::string, std::string>> lanes;
        Round round{.depot = "0", .robots = {{.speed = 0.7}}, .objective = Objective::Period};
        for (int node = 0; node < 30; ++node) {
            const std::string id = std::to_string(node);
            round.tasks.push_back(id);
            if (node < ring) {
                nodes.emplace_back(id, Point2{std::cos(node), std::sin(node)} * 9);
                lanes.emplace_back(id, std::to_string((node + 1) % ring));
            } else {
                nodes.emplace_back(id, Point2{anywhere(random), anywhere(random)});
                lanes.emplace_back(id, std::to_string(random() % node));
            }
        }
        const Network network = networkOf(nodes, lanes);
        double wanted = 2 * laneLength(network);
        std::for_each_n(network.edges.begin(), ring, [&](const Edge& lane) { wanted -= lane.length; });

        const Allocation result = allocate(network, round);

        EXPECT_NEAR(result.longest(), wanted, 1e-6) << trial;
        EXPECT_TRUE(result.optimal) << trial;
    }
}

TEST(Allocation, CountsTasksTurnsAndLiftWaitsInTheTime) {
    Network network = networkOf({{"dock", {0, 0}}, {"bend", {10, 0}}, {"lift", {10, 10}}, {"top", {10, 10}}},
                                {{"dock", "bend"}, {"bend", "lift"}, {"lift", "top"}});
    network.nodes[3].floor = "L2";
    network.edges[2].kind = EdgeKind::Elevator;
    network.edges[2].length = 0;
    const Round round{.depot = "dock",
                      .tasks = {"top"},
                      .robots = {{.speed = 2, .turnTime = 3}},
                      .taskTime = 1,
                      .taskTimes = {{"top", 100}},
                      .liftWait = 30};
    const Tour tour = allocate(network, round).tours.at(0);
    EXPECT_NEAR(tour.duration, 40.0 / 2 + 2 * 3 + 2 * 30 + 100, 1e-6);
    EXPECT_EQ(tour.count(HaltKind::Lift), 2);
}

TEST(Allocation, AFasterRobotTakesMoreOfAPeriod) {
    const Allocation result = allocate(star(), {.depot = "lobby",
                                                .tasks = {"a", "b", "c"},
                                                .robots = {{.speed = 1}, {.speed = 2}},
                                                .objective = Objective::Period});
    EXPECT_EQ(result.tours[1].tasks.size(), 2U);
    EXPECT_EQ(result.period(), 20);
}

TEST(Allocation, OnlyARobotThatFitsAndMayGoesThere) {
    Network network = star();
    network.edges[0].width = 0.6;
    network.edges[1].kind = EdgeKind::Stairs;
    const Allocation result = allocate(
        network,
        {.depot = "lobby", .tasks = {"a", "b"}, .robots = {{.width = 0.8}, {.width = 0.5, .avoid = {"stairs"}}}});
    EXPECT_THAT(result.tours[0].tasks, ElementsAre("b"));
    EXPECT_THAT(result.tours[1].tasks, ElementsAre("a"));
}

TEST(Allocation, RobotsWorkFromTheirOwnDocks) {
    const Allocation result =
        allocate(longCorridor(), {.depot = "0", .tasks = {"1", "2", "4", "5"}, .robots = {{}, {.depot = "6"}}});
    EXPECT_THAT(result.tours[1].path, ElementsAre("6", "5", "4", "5", "6"));
    EXPECT_EQ(result.total(), 80);
}

TEST(Allocation, RechargesOnTheWayOutAndBack) {
    Network network = longCorridor();
    const Round round{.depot = "0", .tasks = {"6"}, .robots = {{.speed = 1, .range = 45, .chargeTime = 100}}};
    EXPECT_THAT(refusalOf(network, round), HasSubstr("A range of 120.0 m would do"));
    network.nodes[4].tags = {place_tag::charger};
    const Tour tour = allocate(network, round).tours.at(0);
    EXPECT_EQ(tour.count(HaltKind::Charge), 2);
    EXPECT_EQ(tour.duration, 120 + 2 * 100);
    EXPECT_NEAR(remainderAt(round, {{tour}}, 40 + 90).robots[0].at->sinceCharge, 4, 1e-9) << "nine tenths recharged";
}

TEST(Allocation, NamesTheTaskOrLimitThatIsTheCause) {
    Round round{.depot = "lobby", .tasks = {"a", "shed"}};
    EXPECT_THAT(refusalOf(star(), round), HasSubstr("to shed and back"));
    round.tasks = {"a", "b", "c"};
    round.blocked = {{"b", "lobby"}};
    EXPECT_THAT(refusalOf(star(), round), HasSubstr("between lobby and b is blocked"));
    round.blocked.clear();
    round.robots = fleetOf(2);
    round.limits = {.maxDistance = 15};
    EXPECT_THAT(refusalOf(star(), round), AllOf(HasSubstr("alone is 20.0 m"), HasSubstr("40.0 m would do")));
    round.limits = {.minDistance = 30};
    EXPECT_THAT(refusalOf(star(), round), HasSubstr("minimum distance of 20.0 m would do"));
    round.limits = {.minTasks = 2};
    EXPECT_THAT(refusalOf(star(), round), HasSubstr("minimum of 1 task would do"));
    round.tasks = {"attic"};
    EXPECT_THAT(errorOf([&] { allocate(star(), round); }), HasSubstr("no place \"attic\""));
}

TEST(Allocation, ReplansFromWhereTheRobotsAre) {
    const Round round{.depot = "lobby", .tasks = {"a", "b", "c"}, .robots = {{.speed = 1}}};
    const Allocation first = allocate(star(), round);
    const std::string visited = first.tours[0].tasks[0];
    EXPECT_NEAR(norm(placeAt(star(), first.tours[0], 13).position), 7, 1e-9);

    const Round rest = remainderAt(round, first, 13);
    EXPECT_THAT(rest.done, ElementsAre(visited));
    const Tour tour = allocate(star(), rest).tours.at(0);
    EXPECT_THAT(tour.tasks, AllOf(testing::SizeIs(2), testing::Not(testing::Contains(visited))));
    EXPECT_EQ(rest.robots[0].at->driven + tour.length, 60);
}

TEST(Allocation, ATaskMovedByHandMayBreakALimitAndSaysSo) {
    const Round round{.depot = "lobby", .tasks = {"a", "b"}, .robots = fleetOf(2), .limits = {.maxDistance = 30}};
    const Allocation first = allocate(star(), round);
    const std::string task = first.tours[0].tasks.at(0);
    const Allocation moved = withTaskMoved(star(), round, first, task, 1, 0);
    EXPECT_THAT(moved.tours[1].tasks, ElementsAre(task, first.tours[1].tasks.at(0)));
    EXPECT_EQ(moved.longest(), 40);
    EXPECT_FALSE(moved.optimal);
    EXPECT_THAT(brokenLimits(round, moved), ElementsAre(HasSubstr("Robot 2")));
}

TEST(Allocation, TheBestDockOfACorridorIsItsMiddle) {
    const auto docks = bestDocks(longCorridor(), {.depot = "0", .tasks = {"0", "6"}, .robots = fleetOf(2)});
    EXPECT_EQ(docks.front().round.depot, "3");
    EXPECT_EQ(docks.front().allocation.longest(), 60);
}

TEST(Allocation, StoppedAtOnceItStillHasWholeTours) {
    std::mt19937 random(1);
    Network network = randomCorridors(12, random);
    Round round{.depot = "0", .robots = fleetOf(4)};
    for (const Node& node : network.nodes) {
        network.edges.push_back(straightEdge(network.nodes.front(), node));
        round.tasks.push_back(node.id);
    }
    std::vector<double> shown;
    const Allocation result = allocate(network, round,
                                       {.timeLimit = 1e6,
                                        .shouldStop = [] { return true; },
                                        .improved = [&](const Allocation& tours) { shown.push_back(tours.value()); }});
    std::size_t tasks = 0;
    for (const Tour& tour : result.tours) {
        tasks += tour.tasks.size();
    }
    EXPECT_EQ(tasks, 143U);
    EXPECT_LE(result.value(), shown.at(0));
}

} // namespace thermarover::test
