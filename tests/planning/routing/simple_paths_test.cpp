#include "planning/routing/buildings.hpp"

#include "thermarover/network/lane_filter.hpp"

#include <algorithm>

namespace thermarover::test {
namespace {

struct Score {
    int turns = 0;
    double cost = 0;

    friend auto operator<=>(const Score&, const Score&) = default;
};

/// The thesis's method (4.3.2.2): lists every simple path, with its turns and cost.
void listPaths(const Network& network, const RouteRequest& request, std::vector<std::string>& path, double heading,
               Score score, std::vector<Score>& scores) {
    if (path.back() == request.to.node) {
        scores.push_back(score);
        return;
    }
    for (Edge lane : network.edges) {
        if (lane.to == path.back() && !lane.oneWay) {
            reverseLane(lane);
        }
        if (lane.from != path.back() || has(path, lane.to) || lane.kind == EdgeKind::Stairs || lane.width < 1 ||
            isBlocked(lane, request.blocked)) {
            continue;
        }
        const Point2 step = lane.path.back() - lane.path.front();
        const double bearing = std::atan2(step.y, step.x);
        Score next{score.turns, score.cost + lane.length / 2 + 2 * lane.attributes.at("difficulty")};
        if (std::abs(std::remainder(bearing - heading, radians(360))) > radians(30)) {
            ++next.turns;
        }
        path.push_back(lane.to);
        listPaths(network, request, path, bearing, next, scores);
        path.pop_back();
    }
}

Network crookedCorridors(std::mt19937& random) {
    Network network = randomCorridors(4, random);
    std::map<std::string, Point2> moved;
    for (const Node& node : network.nodes) {
        moved[node.id] = node.position + Point2{random() % 100 / 70.0, random() % 100 / 70.0};
    }
    moveNodes(network, moved);
    for (Edge& edge : network.edges) {
        if (random() % 10 == 0) {
            edge.kind = EdgeKind::Stairs;
        }
        edge.width = random() % 10 == 0 ? 0.9 : 2;
        edge.attributes["difficulty"] = 1 + random() % 5;
    }
    return network;
}

} // namespace

TEST(RouteProperties, AgreesWithTheListingOfAllSimplePaths) {
    int found = 0;
    for (unsigned seed = 0; seed < 200; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const Network network = crookedCorridors(random);
        const RouteRequest request{.from = std::to_string(random() % 16),
                                   .to = {std::to_string(random() % 16)},
                                   .heading = radians(random() % 360),
                                   .fewestTurns = seed % 2 == 1,
                                   .blocked = {keyOf(network.edges[random() % network.edges.size()])}};
        std::vector<std::string> path{request.from};
        std::vector<Score> scores;
        listPaths(network, request, path, *request.heading, {}, scores);
        const Router router(network, {{.width = 1, .avoid = {"stairs"}}, {{"length", 0.5}, {"difficulty", 2}}});
        if (scores.empty()) {
            EXPECT_THROW(router.find(request), NoRoute);
            continue;
        }
        Score best = std::ranges::min(scores, {}, &Score::cost);
        if (request.fewestTurns) {
            best = std::ranges::min(scores);
        }
        const Route route = router.find(request);
        EXPECT_EQ(route.turns, best.turns);
        EXPECT_NEAR(route.cost, best.cost, 1e-6);
        EXPECT_NEAR(lengthAlong(network, route.nodeIds()), route.length, 1e-6);
        ++found;
    }
    EXPECT_GT(found, 120);
}

} // namespace thermarover::test
