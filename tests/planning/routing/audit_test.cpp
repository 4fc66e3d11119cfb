#include "planning/routing/buildings.hpp"

namespace thermarover::test {
namespace {

const RoomAccess& roomCalled(const Audit& audit, const std::string& name) {
    return *std::find_if(audit.rooms.begin(), audit.rooms.end(),
                         [&](const RoomAccess& room) { return room.name == name; });
}

std::size_t accessibleRooms(const Audit& audit) {
    return std::count_if(audit.rooms.begin(), audit.rooms.end(), std::mem_fn(&RoomAccess::isAccessible));
}

} // namespace

TEST(Audit, MeasuresTheDetourAndKnowsWhoIsLeftUpstairsInAFire) {
    const Audit audit = auditAccess(twoFloors(), wheelchair().profile);
    const RoomAccess& office = roomCalled(audit, "office");
    EXPECT_NEAR(*office.wayIn, 5 + 20 + 3 + 20 + 5, 1e-9);
    EXPECT_NEAR(*office.shortest, 5 + std::hypot(5.1, 3) + 5, 1e-3);
    EXPECT_EQ(describeAccess(office), "Only a shelter in an emergency");
    EXPECT_EQ(gradeOf(roomCalled(audit, "hall")), AccessGrade::Accessible);
}

TEST(Audit, RanksTheBarrierThatOpensMostFirst) {
    Network network = twoFloors();
    laneOf(network, {"landing", "office"}).width = 0.7;
    laneOf(network, {"hall", "lift"}).attributes["threshold"] = 0.1;
    removeParts(network, {}, {{"hall", "landing"}});
    // Half of it would open nothing.
    splitLane(network, {"hall", "lift"}, {15, 0});
    const Audit audit = auditAccess(network, wheelchair().profile);
    ASSERT_EQ(audit.barriers.size(), 2U);
    EXPECT_THAT(describeBarrier(network, audit.barriers[0]),
                HasSubstr("between hall and lift has a threshold of 100 mm"));
    EXPECT_EQ(audit.barriers[0].opens.size(), 3U);
    EXPECT_THAT(audit.barriers[1].opens, IsEmpty());
    EXPECT_THAT(roomCalled(audit, "office").barriers, ElementsAre(0, 1));
}

TEST(Audit, FindsARoomWithAWayInButNoneOut) {
    Network network = twoFloors();
    laneOf(network, {"landing", "office"}).oneWay = true;
    laneOf(network, {"hall", "lift"}).width.reset();
    const Audit audit = auditAccess(network, wheelchair().profile);
    EXPECT_EQ(describeAccess(roomCalled(audit, "office")), "One-way lanes leave no way to an exit");
    EXPECT_TRUE(roomCalled(audit, "landing").unverified);
    nodeOf(network, "out").tags.clear();
    EXPECT_THAT(errorOf([&] { auditAccess(network, {}); }), HasSubstr("No place is tagged as an exit"));
}

TEST(Audit, AgreesWithTheRouterAboutAHairpin) {
    Network network = widened(
        networkOf({{"out", {0, 0}}, {"bend", {10, 0}}, {"lab", {0, 1}}}, {{"out", "bend"}, {"bend", "lab"}}), 1);
    network.nodes[0].tags = {place_tag::exit};
    network.nodes[2].name = "Lab";
    const Audit audit = auditAccess(network, wheelchair().profile);
    EXPECT_FALSE(audit.rooms.at(0).wayIn);
    EXPECT_THAT(refusalOf(network, wheelchair(), {"out", {"lab"}}),
                HasSubstr(describeBarrier(network, audit.barriers.at(0))));
    EXPECT_THAT(audit.barriers.at(0).opens, ElementsAre(0));
}

TEST(Audit, RemovingABarrierOpensAsManyRoomsAsItSaid) {
    std::size_t opened = 0;
    for (unsigned seed = 0; seed < 20; ++seed) {
        std::mt19937 random(seed);
        Network network = randomCorridors(6, random);
        network.nodes[random() % 36].tags = {place_tag::exit};
        for (Edge& edge : network.edges) {
            edge.width = random() % 3 == 0 ? 0.7 : 2;
        }
        const Audit audit = auditAccess(network, wheelchair().profile);
        for (const AuditedBarrier& barrier : audit.barriers) {
            Network mended = network;
            laneOf(mended, barrier.lanes.at(0)).width = 2;
            EXPECT_EQ(accessibleRooms(auditAccess(mended, audit.profile)),
                      accessibleRooms(audit) + barrier.opens.size());
            opened += barrier.opens.size();
        }
    }
    EXPECT_GT(opened, 100U);
}

} // namespace thermarover::test
