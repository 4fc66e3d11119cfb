#pragma once

#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/routing/audit.hpp"
#include "thermarover/routing/router.hpp"

namespace thermarover::test {

inline RouteRules wheelchair() {
    return {profileCalled(usualProfiles(), "manual-wheelchair")};
}

inline Network widened(Network network, double width = 2) {
    for (Edge& edge : network.edges) {
        edge.width = width;
    }
    return network;
}

/// Two ways north-east from "start" to "goal": 48 m by "corner" with one turn, and a shorter one by "a", "b" and "c"
/// with four. They part at "t", from which the restrooms are to the west. An exit lies south of the start.
inline Network clinic() {
    Network network = widened(networkOf({{"start", {0, 0}},
                                         {"t", {0, 8}},
                                         {"corner", {0, 24}},
                                         {"goal", {24, 24}},
                                         {"a", {10, 8}},
                                         {"b", {10, 16}},
                                         {"c", {24, 20}},
                                         {"wc", {-6, 8}},
                                         {"out", {0, -5}}},
                                        {{"start", "t"},
                                         {"t", "corner"},
                                         {"corner", "goal"},
                                         {"t", "a"},
                                         {"a", "b"},
                                         {"b", "c"},
                                         {"c", "goal"},
                                         {"t", "wc"},
                                         {"start", "out"}}));
    nodeOf(network, "goal").name = "Pharmacy";
    nodeOf(network, "wc").tags = {place_tag::restroom};
    nodeOf(network, "out").tags = {place_tag::exit};
    return network;
}

/// An exit, a hall with a wide stair and a lift, and above them a landing that is a shelter, with an office off it.
inline Network twoFloors() {
    Network network =
        widened(networkOf({{"out", {0, 0}},
                           {"hall", {5, 0}},
                           {"lift", {25, 0}},
                           {"landing", {5, 0}},
                           {"upper lift", {25, 0}},
                           {"office", {5, 5}}},
                          {{"out", "hall"}, {"hall", "lift"}, {"upper lift", "landing"}, {"landing", "office"}}));
    for (Node& node : network.nodes) {
        node.floor = "1";
        node.name = node.id;
    }
    for (const char* upstairs : {"landing", "upper lift", "office"}) {
        nodeOf(network, upstairs).floor = "2";
    }
    joinFloors(network, "hall", "landing", EdgeKind::Stairs, 3).width = 3;
    joinFloors(network, "lift", "upper lift", EdgeKind::Elevator, 3).width = 1.1;
    laneOf(network, {"landing", "office"}).kind = EdgeKind::Door;
    nodeOf(network, "out").tags = {place_tag::exit};
    nodeOf(network, "landing").tags = {place_tag::shelter};
    return network;
}

inline std::string refusalOf(const Network& network, const RouteRules& rules, const RouteRequest& request) {
    return errorOf<NoRoute>([&] { Router(network, rules).find(request); });
}

} // namespace thermarover::test
