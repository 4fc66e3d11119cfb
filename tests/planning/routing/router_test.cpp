#include "planning/routing/buildings.hpp"

#include "thermarover/network/network_file.hpp"
#include "thermarover/routing/instructions.hpp"

namespace thermarover::test {

TEST(Routes, AWideStairIsNoWayForAWheelchair) {
    const Network network = twoFloors();
    EXPECT_THAT(Router(network, {}).find({"out", {"office"}}).nodeIds(),
                ElementsAre("out", "hall", "landing", "office"));
    const Route route = Router(network, wheelchair()).find({"out", {"office"}});
    EXPECT_THAT(route.nodeIds(), ElementsAre("out", "hall", "lift", "upper lift", "landing", "office"));
    EXPECT_THAT(route.floors(), ElementsAre("1", "2"));
    EXPECT_THAT(route.unverified, IsEmpty());
}

TEST(Routes, EachLimitOfTheStandardHoldsToTheMillimetre) {
    const auto passes = [](EdgeKind kind, double width, const std::map<std::string, double>& attributes = {}) {
        Network network = widened(networkOf({{"a", {0, 0}}, {"b", {5, 0}}}, {{"a", "b"}}), width);
        network.edges[0].kind = kind;
        network.edges[0].attributes = attributes;
        return refusalOf(network, wheelchair(), {"a", {"b"}}) == "(nothing thrown)";
    };
    EXPECT_TRUE(passes(EdgeKind::Corridor, 0.914)) << "36 in";
    EXPECT_FALSE(passes(EdgeKind::Corridor, 0.913));
    EXPECT_TRUE(passes(EdgeKind::Door, 0.8128)) << "32 in";
    EXPECT_FALSE(passes(EdgeKind::Door, 0.812));
    EXPECT_TRUE(passes(EdgeKind::Ramp, 1, {{"slope", 0.0833}}));
    EXPECT_FALSE(passes(EdgeKind::Ramp, 1, {{"slope", 0.084}}));
    EXPECT_FALSE(passes(EdgeKind::Corridor, 1, {{"slope", -0.084}}));
    EXPECT_TRUE(passes(EdgeKind::Door, 1, {{"threshold", 0.013}}));
    EXPECT_FALSE(passes(EdgeKind::Door, 1, {{"threshold", 0.014}}));
    EXPECT_FALSE(passes(EdgeKind::Escalator, 3));
}

TEST(Routes, AStairIsTooHighAThresholdEvenIfItIsNotAvoided) {
    RouteRules rules = wheelchair();
    rules.profile.avoid = {"elevator"};
    EXPECT_THAT(refusalOf(twoFloors(), rules, {"out", {"office"}}), HasSubstr("has steps"));
}

TEST(Routes, ALimitCountsHoweverTheFileSpellsIt) {
    for (const std::string member : {R"("attributes": {"Slope": 0.3})", R"("slope": 0.3)", R"("flags": ["Stairs"])"}) {
        const Network network = networkFromJson(JsonValue::parse(
            R"({"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 5, "y": 0}], "edges": [{"from": "a", "to": "b", )" +
            member + "}]}"));
        EXPECT_THROW(Router(network, wheelchair()).find({"a", {"b"}}), NoRoute) << member;
    }
}

TEST(Routes, OneFacesTheWayOutOfALift) {
    const Network network = twoFloors();
    const Route route = Router(network, wheelchair()).find({"hall", {"landing"}});
    EXPECT_EQ(*poseAlong(route, 20).heading, 0);
    EXPECT_EQ(poseAlong(route, 23).floor, "2");
    EXPECT_NEAR(std::cos(*poseAlong(route, 23).heading), -1, 1e-9);
}

TEST(Routes, AnUnknownWidthOrSlopeIsUnverified) {
    Network network = clinic();
    laneOf(network, {"start", "t"}).width.reset();
    laneOf(network, {"t", "wc"}).kind = EdgeKind::Ramp;
    EXPECT_THAT(Router(network, wheelchair()).find({"start", {"wc"}}).unverified,
                ElementsAre(Barrier{{{"start", "t"}}, "", "has no known width"},
                            Barrier{{{"t", "wc"}}, "", "has no known slope"}));
    EXPECT_THAT(Router(network, {}).find({"start", {"wc"}}).unverified, IsEmpty());
}

TEST(Routes, AWheelchairGoesOnToWhereItCanTurnRound) {
    const Network network = widened(clinic(), 1);
    const Router router(network, wheelchair());
    EXPECT_THAT(router.find({.from = "start", .to = {"out"}, .heading = radians(90)}).nodeIds(),
                ElementsAre("start", "t", "start", "out"));
    EXPECT_THAT(refusalOf(network, wheelchair(), {"start", {"goal"}, {{"wc"}}}),
                HasSubstr("wc lacks the 1525 mm needed to turn round"));
}

TEST(Routes, NoRouteNamesTheBarriersOfEachWay) {
    Network network = twoFloors();
    laneOf(network, {"hall", "lift"}).width = 0.7;
    EXPECT_THAT(refusalOf(network, wheelchair(), {"out", {"office"}}),
                AllOf(HasSubstr("the stair between hall and landing has steps"),
                      HasSubstr("the lane between hall and lift is 700 mm wide where 914 mm is needed")));
    network.edges[0].oneWay = true;
    EXPECT_THAT(refusalOf(network, {}, {"hall", {"out"}}), HasSubstr("one-way in the other direction"));
    EXPECT_THAT(refusalOf(network, {}, {"hall", {.tag = "pool"}}), HasSubstr("No place has the tag \"pool\""));
    network.nodes.push_back({"shed"});
    EXPECT_THAT(refusalOf(network, {}, {"hall", {"shed"}}), HasSubstr("no lanes join them"));
}

TEST(Routes, InAnEmergencyOnlyAnEvacuationLiftIsUsed) {
    Network network = twoFloors();
    RouteRules rules = wheelchair();
    const RouteRequest out{"office", {.tag = place_tag::exit}};
    EXPECT_TRUE(isUnfitForEmergency(Router(network, rules).find(out), out));
    rules.emergency = true;
    const Route sheltered = Router(network, rules).find(out);
    EXPECT_EQ(sheltered.path.back().id, "landing");
    EXPECT_THAT(Narrator(network).instructionsFor(sheltered).back().text,
                AllOf(HasSubstr("shelter"), HasSubstr("Wait here")));
    EXPECT_THAT(emergencyCautionsOf(sheltered, out.to, {"door", "ramp"}),
                ElementsAre(HasSubstr("leads to a shelter"), "This way has doors."));
    nodeOf(network, "landing").tags.clear();
    EXPECT_THAT(emergencyCautionsOf(Router(network, rules).find(out), out.to), ElementsAre(HasSubstr("ordinary lift")));
    laneOf(network, {"lift", "upper lift"}).flags = {lane_flag::evacuation};
    EXPECT_EQ(Router(network, rules).find(out).path.back().id, "out");
}

/// The thesis takes the dearer of the two by a slip.
TEST(Routes, TheWeightedExampleOfTheThesisCostsTwoPointZeroFive) {
    Network network = networkOf({{"0", {0, 0}}, {"1", {0.8, 0}}, {"2", {0.8, 1.3}}, {"3", {0, 1.3}}},
                                {{"0", "1"}, {"1", "2"}, {"0", "3"}, {"3", "2"}});
    network.edges[0].attributes["ease"] = 1;
    network.edges[1].attributes["ease"] = 1;
    network.edges[2].attributes["ease"] = 2;
    network.edges[3].attributes["ease"] = 2;
    const Router router(network, {.weights = {{"length", 0.5}, {"ease", 0.5}}});
    EXPECT_NEAR(router.find({"0", {"2"}}).cost, 2.05, 1e-9);
    EXPECT_NEAR(router.find({"0", {"2"}, {{"3"}}}).cost, 3.05, 1e-9);
    EXPECT_THAT(unusedWeights(network, {.weights = {{"eese", 1}}}), ElementsAre(HasSubstr("eese")));
}

TEST(Routes, BendsCountAndTheHeadingCarriesThroughAStop) {
    Network network = networkOf({{"a", {0, 0}}, {"b", {10, 10}}}, {{"a", "b"}});
    network.edges[0].path = {{0, 0}, {10, 0}, {10, 0}, {10, 10}};
    EXPECT_EQ(Router(network, {}).find({.from = "a", .to = {"a"}, .stops = {{"b"}}, .heading = radians(30)}).turns, 3);
    EXPECT_EQ(Router(network, {}).find({.from = "a", .to = {"b"}, .heading = radians(31)}).turns, 2);
    EXPECT_THAT(Router(network, {}).find({"a", {"a"}}).nodeIds(), ElementsAre("a"));
}

TEST(Routes, InstructionsUseLandmarksInEitherUnit) {
    Network network = clinic();
    nodeOf(network, "goal").tags = {place_tag::restroom};
    std::vector<std::string> sentences;
    const Route route = Router(network, {}).find({.from = "start", .to = {"goal"}, .heading = 0, .fewestTurns = true});
    for (const Instruction& step : Narrator(network).instructionsFor(route)) {
        sentences.push_back(step.sentence(Units::Us));
    }
    EXPECT_THAT(sentences, ElementsAre("Turn left, towards the restrooms, and go 79 ft.",
                                       "At the end of the corridor turn right, towards the restrooms, and go 79 ft.",
                                       "You have arrived at Pharmacy."));
}

TEST(Routes, ALiftRideIsOneInstruction) {
    const Network network = twoFloors();
    const auto steps = Narrator(network, {{"1", {"Ground floor", 0}}, {"2", {"First floor", 3}}})
                           .instructionsFor(Router(network, wheelchair()).find({"hall", {"landing"}}));
    EXPECT_EQ(steps.at(1).text, "Take the lift up to First floor");
    EXPECT_EQ(steps.at(2).text, "Leave the lift, towards landing");
}

} // namespace thermarover::test
