#include "window_test.hpp"

namespace thermarover::test {

TEST_F(Window, ABlockedLaneGivesNewToursBesideTheOld) {
    click("Open the sample building");
    press("Ctrl+1");
    const Allocation before = *project().allocation;
    map().setFocus();
    press("B");
    clickAt({25.6, 6.1});
    ASSERT_TRUE(project().allocation);
    EXPECT_EQ(project().earlierAllocation, before);
    EXPECT_GT(project().allocation->total(), before.total());
    click("Open all lanes");
    EXPECT_THAT(project().round.blocked, IsEmpty());
}

TEST_F(Window, ATaskIsGivenToAnotherRobotByHand) {
    click("Open the sample building");
    press("Ctrl+1");
    clickAt({2, 14});
    const std::string task = nodeCalled(project().network, "Library").id;
    const int other = has(project().allocation->tours[0].tasks, task) ? 1 : 0;
    choose("Done by", QString("Robot %1").arg(other + 1));
    type("Position in tour", "1");
    EXPECT_EQ(project().allocation->tours[other].tasks.at(0), task);
}

TEST_F(Window, ARoundIsReplannedFromATimeOfItsTimeline) {
    click("Open the sample building");
    press("Ctrl+1");
    openTab("Timeline");
    QWidget* timeline = control("Timeline");
    QTest::mouseClick(timeline, Qt::LeftButton, {}, {timeline->width() / 2, 8});
    click("Replan from here");
    EXPECT_THAT(project().round.done, testing::Not(IsEmpty()));
    click("Restart round");
    EXPECT_FALSE(project().round.isUnderWay());
}

TEST_F(Window, AnswersHowManyRobotsAndWhereToDockThem) {
    openOfficeAndBuild();
    openTab("Round");
    click("Choose dock");
    clickAt({2, 6});
    click("All rooms");
    click("How many robots?");
    type("Target period", "10");
    click("Fewest robots");
    EXPECT_EQ(project().round.robots.size(), 1U);

    const double total = project().allocation->total();
    click("Find best dock");
    click("Dock here");
    EXPECT_LT(project().allocation->total(), total);
}

} // namespace thermarover::test
