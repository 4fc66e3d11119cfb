#include "planning/routing/buildings.hpp"

#include "thermarover/guidance/walk_through.hpp"

namespace thermarover::test {

/// The thesis's scenarios (4.4) and the rows of its table 4.1 that need no screen. The window's tests have the others.
class Guiding : public testing::Test {
protected:
    Guide guideFor(const RouteRequest& request) const { return {router, Narrator(network), markers, request}; }

    int markerAt(Point2 point) const {
        return std::min_element(markers.markers.begin(), markers.markers.end(),
                                [&](const Marker& a, const Marker& b) {
                                    return distance(a.anchor, point) < distance(b.anchor, point);
                                })
            ->id;
    }

    const Network network = clinic();
    const MarkerMap markers = placeMarkers(network, {});
    const Router router{network, wheelchair()};
    const RouteRequest byTheCorner{.from = "start", .to = {"goal"}, .heading = radians(90), .fewestTurns = true};
};

TEST_F(Guiding, ScenarioOneAndPreferentialConstraints) {
    const auto routes = router.alternatives({.from = "start", .to = {"goal"}, .heading = radians(90)});
    ASSERT_EQ(routes.size(), 2U);
    EXPECT_EQ(routes[0].route.turns, 4);
    EXPECT_EQ(routes[1].route.turns, 1);
    EXPECT_EQ(routes[1].merit, Alternative::Merit::FewestTurns);
    EXPECT_LT(routes[0].route.length, routes[1].route.length);
}

TEST_F(Guiding, ScenarioTwoAddsAStop) {
    const RouteRequest request{"start", {"goal"}, {{.tag = place_tag::restroom}}};
    EXPECT_THAT(router.find(request).nodeIds(), ElementsAre("start", "t", "wc", "t", "a", "b", "c", "goal"));

    Guide guide = guideFor(request);
    guide.see({markerAt({0, 8})});
    EXPECT_EQ(guide.see({markerAt({3.3, 8})}).verdict, Verdict::WrongTurn) << "the stop was left out";
    EXPECT_THAT(guide.see({markerAt({-6, 8})}).message, HasSubstr("Stop at the restrooms. Turn round"));
}

TEST_F(Guiding, ScenarioThreeAndDetourManagement) {
    Guide guide = guideFor(byTheCorner);
    guide.see({markerAt({0, 12})});
    EXPECT_NE(guide.setBlocked({{"start", "t"}}).verdict, Verdict::Detour) << "that lane is behind";
    EXPECT_THAT(guide.setBlocked({{"goal", "corner"}}).message, HasSubstr("detour. Turn round"));
    EXPECT_THAT(guide.route()->nodeIds(), ElementsAre("corner", "t", "a", "b", "c", "goal"));
    EXPECT_NEAR(guide.route()->lanes.front().length, 4, 0.01);

    EXPECT_EQ(guide.setBlocked({{"goal", "corner"}, {"a", "b"}}).verdict, Verdict::NoRoute);
    EXPECT_THAT(guide.guidance().barriers, testing::Not(IsEmpty()));
    EXPECT_NE(guide.setBlocked({}).verdict, Verdict::NoRoute);
}

TEST_F(Guiding, ScenarioFourCatchesAMissedTurnAtTheVerificationMarker) {
    Guide guide = guideFor({"start", {"goal"}});
    guide.see({markerAt({0, 4})});
    const int verification = markerAt({0, 12});
    EXPECT_TRUE(guide.markers().at(verification).types.contains(MarkerType::Verification));
    EXPECT_EQ(guide.see({verification}).verdict, Verdict::WrongTurn);
    EXPECT_NEAR(*guide.guidance().pose.heading, radians(90), 1e-6);
    EXPECT_NEAR(guide.route()->length, 12 + 24, 0.01);
}

TEST_F(Guiding, RecoversFromAMissedMarker) {
    Guide guide = guideFor(byTheCorner);
    guide.see({markerAt({0, 20})});
    const Guidance& guidance = guide.see({markerAt({4, 24})});
    EXPECT_THAT(guidance.missed, ElementsAre(markerAt({0, 24})));
    EXPECT_EQ(guidance.verdict, Verdict::Confirmed);
    EXPECT_EQ(guide.see({9999}).verdict, Verdict::UnknownMarker);
    EXPECT_EQ(guide.see({markerAt({24, 24})}).verdict, Verdict::Arrived);
}

TEST_F(Guiding, CriticalWaypointsAreToldAheadOfTime) {
    Guide guide = guideFor(byTheCorner);
    EXPECT_FALSE(guide.see({markerAt({0, 16})}).caution);
    EXPECT_TRUE(guide.see({markerAt({0, 20})}).caution);
    EXPECT_EQ(guide.guidance().message, "In 4 m, at the end of the corridor turn right, towards Pharmacy.");
}

TEST_F(Guiding, PathSummaryWithWaypoints) {
    const Guide guide = guideFor(byTheCorner);
    EXPECT_EQ(Narrator(network).summaryOf(*guide.route(), Units::Metric), "48 m, 1 min 2 s, 1 turn, on one floor");
    EXPECT_EQ(guide.instructions().at(1).along, 24);
}

TEST_F(Guiding, PositionAndOrientationFeedback) {
    Guide guide = guideFor({.to = {"goal"}});
    EXPECT_FALSE(guide.route());
    // The top of a marker on the ceiling points to +y.
    const FloorPose pose = guide.see({markerAt({0, 20}), Pose2{{-1, 0.5}, radians(10)}}).pose;
    EXPECT_LT(distance(pose.position, {-0.5, 19}), 1e-6);
    EXPECT_NEAR(*pose.heading, radians(100), 1e-9);
    EXPECT_NEAR(guide.route()->length, 5 + 24, 0.01);
    EXPECT_EQ(guide.see({markerAt({4, 24}), Pose2{{-2, 4.8}}}).verdict, Verdict::None) << "seen from before the turn";
}

TEST(GuidingProperties, HoweverOneStraysOneArrivesOrIsToldWhyNot) {
    int wrongTurns = 0;
    for (unsigned seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const double width = seed % 2 == 0 ? 2 : 1; // A wheelchair can turn round only in the wider corridors.
        const Network network = widened(randomCorridors(5, random), width);
        try {
            WalkThrough walk(
                {Router(network, wheelchair()), Narrator(network), placeMarkers(network, {}), {"0", {"24"}, {{"12"}}}});
            for (int step = 0; step < 200 && !walk.isOver(); ++step) {
                if (step < 12 && random() % 3 == 0 && walk.takeWrongTurn()) {
                    EXPECT_THAT(walk.guide().guidance().verdict, testing::AnyOf(Verdict::WrongTurn, Verdict::NoRoute));
                    ++wrongTurns;
                } else {
                    walk.advance();
                    EXPECT_NE(walk.guide().guidance().verdict, Verdict::WrongTurn);
                }
            }
            const Guidance& last = walk.guide().guidance();
            if (walk.guide().route()) {
                EXPECT_EQ(last.verdict, Verdict::Arrived);
                EXPECT_LT(distance(last.pose.position, network.nodes.back().position), 0.6);
            } else {
                EXPECT_EQ(last.verdict, Verdict::NoRoute);
            }
        } catch (const NoRoute& refusal) {
            EXPECT_THAT(refusal.what(), HasSubstr("no route"));
        }
    }
    EXPECT_GT(wrongTurns, 40);
}

} // namespace thermarover::test
