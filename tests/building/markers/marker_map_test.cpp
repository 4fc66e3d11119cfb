#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/markers/marker_map.hpp"
#include "thermarover/network/editing.hpp"

namespace thermarover::test {
namespace {

using enum MarkerType;

/// A corridor of 12 m with a needless node in it, and an elbow into one of 3 m.
Network elbow() {
    return networkOf({{"a", {0, 0}}, {"along", {5, 0}}, {"b", {12, 0}}, {"c", {12, 3}}},
                     {{"a", "along"}, {"along", "b"}, {"b", "c"}});
}

std::set<MarkerType> typesAt(const MarkerMap& map, Point2 point) {
    for (const Marker& marker : map.markers) {
        if (distance(marker.anchor, point) < 0.01) {
            return marker.types;
        }
    }
    return {};
}

} // namespace

TEST(Markers, FollowTheThesisRulesWithAsFewAsPossible) {
    const MarkerMap map = placeMarkers(elbow(), {});
    EXPECT_EQ(map.markers.size(), 5U);
    EXPECT_THAT(typesAt(map, {0, 0}), ElementsAre(General));
    EXPECT_THAT(typesAt(map, {4, 0}), ElementsAre(General));
    EXPECT_THAT(typesAt(map, {8, 0}), ElementsAre(Caution, Verification));
    EXPECT_THAT(typesAt(map, {12, 0}), ElementsAre(Turn));
    EXPECT_THAT(typesAt(map, {12, 3}), ElementsAre(General, Caution, Verification));
}

TEST(Markers, KnowOneWayLanesBendsAndFloors) {
    Network network = networkOf({{"a", {0, 0}}, {"b", {8, 8}}}, {{"a", "b"}});
    network.edges[0].path = {{0, 0}, {8, 0}, {8, 8}};
    network.edges[0].oneWay = true;
    joinFloors(network, "b", addNode(network, "upper", {8, 8}), EdgeKind::Elevator, 3);
    const MarkerMap map = placeMarkers(network, {});
    EXPECT_THAT(typesAt(map, {4, 0}), ElementsAre(Caution));
    EXPECT_THAT(typesAt(map, {8, 0}), ElementsAre(Turn));
    EXPECT_THAT(typesAt(map, {8, 4}), ElementsAre(Verification));
    EXPECT_THAT(typesAt(map, {8, 8}), testing::Contains(LevelChange));
}

TEST(Markers, KeepNumberAndPlaceThroughEditsAndStayWithinTheSpacing) {
    std::mt19937 random(3);
    Network network = randomCorridors(5, random);
    MarkerMap map = placeMarkers(network, {});
    EXPECT_EQ(placeMarkers(network, {}, map), map);
    std::map<int, Point2> hung;
    for (int edit = 0; edit < 20; ++edit) {
        for (const Marker& marker : map.markers) {
            EXPECT_EQ(hung.try_emplace(marker.id, marker.position).first->second, marker.position)
                << "tag " << marker.id << " has moved";
        }
        const Node node = network.nodes[random() % network.nodes.size()];
        if (edit % 4 == 3) {
            removeParts(network, {node.id});
        } else {
            moveNodes(network, {{node.id, node.position + Point2{0.3 * (edit % 5), 0.1}}});
        }
        const std::size_t known = map.markers.size() + map.retired.size();
        map = placeMarkers(network, {}, map);
        EXPECT_GE(map.markers.size() + map.retired.size(), known);
        for (const Edge& edge : network.edges) {
            for (int step = 0; step < 40; ++step) {
                const Point2 point = pointAlong(edge.path, edge.length * step / 40);
                EXPECT_TRUE(std::any_of(map.markers.begin(), map.markers.end(),
                                        [&](const Marker& marker) { return distance(marker.anchor, point) < 2.1; }));
            }
        }
    }
}

TEST(Markers, HangOnTheNearerWallFacingTheLane) {
    const auto southWall = [](const std::string&, Point2, Point2 direction) {
        return direction.y < -0.99 ? std::optional(0.9) : std::nullopt;
    };
    const Marker marker = placeMarkers(elbow(), {.mounting = Mounting::Wall}, {}, southWall).markers.front();
    EXPECT_EQ(marker.position, (Point2{0, -0.9}));
    EXPECT_NEAR(marker.facing, radians(90), 1e-9);
}

TEST(Markers, RunningOutOfTagsNamesALargerFamily) {
    const Network far = networkOf({{"a", {0, 0}}, {"b", {4000, 0}}}, {{"a", "b"}});
    EXPECT_THAT(errorOf([&] { placeMarkers(far, {}); }),
                AllOf(HasSubstr("need 1001 tags"), HasSubstr("only 587"), HasSubstr("tagStandard41h12")));
}

TEST(Markers, TheThesisDriftTrialsGiveItsFourMetres) {
    std::vector<DriftTrial> trials;
    for (const double metres : {6.27,  6.475, 9.11,  10.455, 9.76, 8.54,   5.49, 5.545, 12.81, 5.185,
                                7.325, 17.55, 7.725, 6.85,   5.52, 11.115, 6.25, 8.15,  4.955, 4.57}) {
        trials.push_back({metres, trials.size() % 4 == 0 ? -0.3 : 0.3});
    }
    EXPECT_EQ(spacingFromDrift(trials), 4);
    EXPECT_EQ(spacingFromDrift(trials, 0.15), 2);
}

} // namespace thermarover::test
