#include "acceptance/running.hpp"

namespace thermarover::test {

/// A ring of four corridors of 10 m.
class RingCommands : public testing::Test {
protected:
    const ScratchFolder folder;
    const std::string ring = folder.write("ring.json", R"({
        "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 10, "y": 0}, {"id": "c", "x": 10, "y": 10},
                  {"id": "d", "x": 0, "y": 10}],
        "edges": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}, {"from": "c", "to": "d"},
                  {"from": "d", "to": "a"}]})");
};

TEST_F(RingCommands, ABlockIsComparedWithTheToursBefore) {
    const JsonValue tours = resultOf({"allocate", ring, "--block", "b:c", "--compare", "--csv", folder / "stops.csv",
                                      "--sheet", folder / "tours.pdf"});
    EXPECT_EQ(tours["before"]["total"].number(), 40);
    EXPECT_EQ(tours["total"].number(), 60);
    EXPECT_TRUE(exists(folder / "stops.csv") && exists(folder / "tours.pdf"));
}

TEST_F(RingCommands, ARoundGoesOnFromWhereItsRobotIs) {
    const JsonValue tours = resultOf({"allocate", ring, "--at", "1=c", "--done", "b,c"});
    EXPECT_THAT(tours["tours"].items().at(0).texts("path"), ElementsAre("c", "d", "a"));
}

TEST_F(RingCommands, AnswersHowManyRobotsAndWhere) {
    EXPECT_EQ(resultOf({"fleet", ring, "--speed", "1", "--task-time", "100", "--period", "150"})["robots"].number(), 3);
    EXPECT_EQ(resultOf({"dock", ring, "--tasks", "b,d", "--robots", "2"})["docks"].items().at(0)["longest"].number(),
              20);
}

TEST_F(RingCommands, ALimitThatCannotBeKeptIsExitThreeWithOneThatCan) {
    const Finished run = runCli({"allocate", ring, "--robots", "2", "--max-distance", "30"});
    EXPECT_EQ(run.status, 3);
    EXPECT_THAT(run.errors, HasSubstr("40.0 m would do"));
}

} // namespace thermarover::test
