#include "support/buildings.hpp"
#include "support/files.hpp"

#include "thermarover/allocation/allocation.hpp"

namespace thermarover::test {
namespace {

/// Three corridors of 10 m from one lobby, and a shed that no lane leads to.
Network star() {
    return networkOf({{"lobby", {0, 0}}, {"a", {10, 0}}, {"b", {0, 10}}, {"c", {-10, 0}}, {"shed", {50, 50}}},
                     {{"lobby", "a"}, {"lobby", "b"}, {"lobby", "c"}});
}

} // namespace

TEST(Allocation, GivesEachRobotOneArmOfAStar) {
    const Allocation result = allocate(star(), {.depot = "lobby", .tasks = {"a", "b", "c"}, .robots = 3});
    EXPECT_EQ(result.longest(), 20);
    EXPECT_TRUE(result.optimal);
    for (const Tour& tour : result.tours) {
        EXPECT_EQ(lengthAlong(star(), tour.path), 20);
        EXPECT_EQ(tour.duration, 40);
    }
}

TEST(Allocation, NamesATaskThatCannotBeReached) {
    EXPECT_THAT(errorOf<NoSolution>([] {
                    allocate(star(), {.depot = "lobby", .tasks = {"a", "shed"}});
                }),
                HasSubstr("shed"));
    EXPECT_THAT(errorOf([] { allocate(star(), {.depot = "lobby", .tasks = {"attic"}}); }),
                HasSubstr("no node \"attic\""));
}

} // namespace thermarover::test
