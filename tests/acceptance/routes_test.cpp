#include "acceptance/running.hpp"

namespace thermarover::test {

TEST(RouteCommands, TakeAWheelchairThroughTheSampleBuilding) {
    const ScratchFolder folder;
    const std::string demo = folder / "demo";
    ASSERT_EQ(runCli({"demo", "--quick", "-o", demo}).status, 0);

    const JsonValue route =
        runCli({"route", demo, "--from", "reception", "--to", "Director", "--units", "us", "--json"}).json();
    EXPECT_THAT(route.texts("floors"), ElementsAre("L1", "L2"));
    EXPECT_THAT(route.texts("instructions"),
                AllOf(testing::Contains("Take the lift up to First floor."), testing::Contains(HasSubstr(" ft."))));

    const Finished refused = runCli({"route", demo, "--from", "Reception", "--to", "Archive", "--json"});
    EXPECT_EQ(refused.status, 3);
    EXPECT_THAT(refused.json()["barriers"].items().at(0)["text"].text(),
                AllOf(HasSubstr("door"), HasSubstr("Archive")));

    const JsonValue audit = runCli({"audit", demo, "--report", folder / "audit.pdf", "--json"}).json();
    EXPECT_THAT(audit["barriers"].items().at(0).texts("opens"), ElementsAre("Archive"));
    EXPECT_THAT(audit["barriers"].items().at(0)["text"].text(), HasSubstr("700 mm wide where 813 mm is needed"));
    EXPECT_TRUE(exists(folder / "audit.pdf"));

    const Finished walk = runCli({"guide", demo, "--from", "Reception", "--to", "Kitchen", "--steps", "wrong,miss"});
    EXPECT_THAT(walk.output, AllOf(HasSubstr("Wrong turn"), HasSubstr("You have arrived at Kitchen")));

    EXPECT_THAT(runCli({"profile", demo, "power-chair", "--avoid", "lift"}).output,
                HasSubstr("no stairs, no escalator, no elevator"));
    EXPECT_EQ(runCli({"profile", demo, "Child's chair", "--door-width", "0.65"}).status, 2);
    EXPECT_EQ(
        runCli({"profile", demo, "Child's chair", "--like", "manual-wheelchair", "--door-width", "0.65", "--choose"})
            .status,
        0);
    EXPECT_EQ(runCli({"route", demo, "--from", "Reception", "--to", "Archive"}).status, 0);
}

} // namespace thermarover::test
