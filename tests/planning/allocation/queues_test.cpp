#include "rounds.hpp"

#include "thermarover/allocation/schedule.hpp"
#include "thermarover/allocation/studies.hpp"

namespace thermarover::test {
namespace {

/// A lobby, a single-width passage of 20 m, and four rooms of 1 m behind it, each with a task of 20 s.
std::pair<Network, Round> behindAPassage(int robots) {
    Network network = networkOf(
        {{"lobby", {0, 0}}, {"far", {20, 0}}, {"a", {21, 0}}, {"b", {20, 1}}, {"c", {20, -1}}, {"d", {19.4, 0.8}}},
        {{"lobby", "far"}, {"far", "a"}, {"far", "b"}, {"far", "c"}, {"far", "d"}});
    network.edges[0].width = 0.9;
    return {network,
            {.depot = "lobby",
             .tasks = {"a", "b", "c", "d"},
             .robots = fleetOf(robots, {.speed = 1}),
             .objective = Objective::Period,
             .taskTime = 20}};
}

TEST(Queues, NoTwoRobotsArePlannedIntoOneSingleWidthLane) {
    auto [network, round] = behindAPassage(4);
    round.objective = Objective::Longest;
    const Allocation tours = allocate(network, round);
    EXPECT_GT(tours.queueing(), 3 * 20);
    EXPECT_TRUE(tours.optimal) << "waiting makes no tour longer";
    for (int tenth = 0; tenth < 10 * tours.period(); ++tenth) {
        const auto isInside = [&](const Tour& tour) {
            const Point2 place = placeAt(network, tour, tenth / 10.0).position;
            return place.y == 0 && place.x > 0 && place.x < 20;
        };
        ASSERT_LE(std::ranges::count_if(tours.tours, isInside), 1) << tenth;
    }
}

TEST(Queues, CountInThePeriodSoThatMoreRobotsStopHelpingAndNothingIsCalledProven) {
    const auto [network, round] = behindAPassage(4);
    const Allocation tours = allocate(network, round);
    // Without queues each would be back after 62 s. Four passages there and back would take 160 s.
    EXPECT_FALSE(tours.optimal);
    EXPECT_NEAR(tours.lowerBound, 62, 1e-6);
    EXPECT_THAT(tours.period(), AllOf(testing::Gt(100), testing::Le(128)));
    EXPECT_TRUE(std::ranges::any_of(tours.tours, [](const Tour& tour) { return tour.tasks.empty(); }));
    const auto fleets = periodsByFleetSize(network, round, 4);
    EXPECT_NEAR(*fleets[0].period, 128, 1e-6);
    EXPECT_NEAR(*fleets[3].period, tours.period(), 1e-6);
    EXPECT_THAT(errorOf<NoSolution>([&, &network = network, &round = round] { fewestRobots(network, round, 70); }),
                HasSubstr("No fleet was found"));
}

TEST(Priorities, GoBeforeTheShortestWayAndPaceSlowsThePlan) {
    Round round{.depot = "0", .tasks = {"1", "3", "6"}, .robots = fleetOf(1, {.speed = 1, .pace = 0.5})};
    setPriority(round, "3", Priority::High);
    setPriority(round, "6", Priority::Low);
    const Allocation tours = allocate(longCorridor(), round);
    EXPECT_THAT(tours.tours[0].tasks, ElementsAre("3", "1", "6"));
    EXPECT_EQ(tours.total(), 30 + 20 + 50 + 60);
    EXPECT_EQ(tours.period(), 2 * tours.total());
    EXPECT_FALSE(tours.optimal);
}

} // namespace
} // namespace thermarover::test
