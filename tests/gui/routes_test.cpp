#include "window_test.hpp"

#include <QAbstractAnimation>
#include <QLabel>

namespace thermarover::test {

using testing::Contains;

class Routing : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        click("Open the sample building");
        press("Ctrl+1");
        openTab("Route");
        type("From", "recep");
    }

    QColor colourAt(Point2 point) {
        return map().grab().toImage().pixelColor(map().window().toScreen(point).toPoint());
    }

    void awaitGlide() {
        const auto* glide = window.findChild<QAbstractAnimation*>("Glide");
        ASSERT_TRUE(QTest::qWaitFor([&] { return glide->state() == QAbstractAnimation::Stopped; }, 60'000));
    }
};

TEST_F(Routing, TheProfileDecidesTheRouteAndItsBarriers) {
    type("To", "Archive");
    EXPECT_THAT(rowsOf("In the way"), ElementsAre(HasSubstr("700 mm wide")));
    choose("Profile", "Walking");
    EXPECT_THAT(rowsOf("Instructions").back(), HasSubstr("arrived at Archive"));
    EXPECT_THAT(rowsOf("Routes"), ElementsAre(HasSubstr("Shortest|"), HasSubstr("Another way|")));

    onDialog([&](QWidget&) {
        type("Door width", "750");
        click("OK");
    });
    click("Edit profiles");
    EXPECT_THAT(rowsOf("In the way"), ElementsAre(HasSubstr("750 mm is needed")));
}

TEST_F(Routing, AnEmergencyLeavesOutTheLift) {
    type("From", "Director");
    type("To", "nearest exit");
    EXPECT_THAT(rowsOf("Instructions"), Contains(HasSubstr("Take the lift")));
    click("Emergency");
    EXPECT_THAT(rowsOf("Instructions").front(), HasSubstr("leads to a shelter"));
    EXPECT_THAT(rowsOf("Instructions").back(), AllOf(HasSubstr("Upper stairs"), HasSubstr("Wait here")));
}

TEST_F(Routing, TheAuditOffersOtherStandardsAndKeepsItsAuthor) {
    openTab("Audit");
    choose("Profile", "DIN 18040");
    EXPECT_THAT(control<QLabel>("Audit results")->text().toStdString(), HasSubstr("900"));
    type("Audited by", "Access office");
    EXPECT_EQ(project().report.auditor, "Access office");
}

TEST_F(Routing, SpatialInformationAndLandmarksAreOnTheMap) {
    const Point2 corridor{25.4, 6.1};
    const QColor before = colourAt(corridor);
    clickAt({35, 14});
    EXPECT_NE(colourAt(corridor), before);

    const Point2 sign = nodeCalled(project().network, "Restrooms").position - Point2{0, 12 / map().window().scale};
    const QColor marked = colourAt(sign);
    click("Landmarks");
    click("Restrooms");
    EXPECT_NE(colourAt(sign), marked);
}

TEST_F(Routing, TheWalkThroughIsForwardUpAndZoomsAtTurns) {
    type("To", "Workshop");
    click("Walk through");
    std::set<double> scales;
    std::set<long> turns;
    for (int marker = 0; marker < 3; ++marker) {
        awaitGlide();
        scales.insert(map().window().scale);
        turns.insert(std::lround(std::remainder(degrees(map().window().turn), 360) / 10) * 10);
        click("Next");
    }
    EXPECT_THAT(turns, ElementsAre(0, 90)) << "north out of the reception, then east";
    EXPECT_EQ(scales.size(), 2U);

    const auto planned = rowsOf("Instructions");
    click("Wrong turn");
    EXPECT_THAT(rowsOf("Instructions"), AllOf(testing::Ne(planned), Contains(HasSubstr("Turn round"))));
    click("End");
    EXPECT_EQ(map().window().turn, 0);
}

TEST_F(Routing, TheAuditFindsTheNarrowDoor) {
    openTab("Audit");
    EXPECT_THAT(rowsOf("Audited rooms").front(), AllOf(HasSubstr("Archive|"), HasSubstr("Cannot be reached")));
    openTab("Barriers");
    clickRow("Barriers", 0);
    EXPECT_NEAR(*findLane(project().network, *selection().lanes.begin())->width, 0.7, 0.01);
}

} // namespace thermarover::test
