#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include "thermarover/network/graph.hpp"

namespace thermarover::test {

TEST(Graph, AgreesWithFloydAndWarshall) {
    std::mt19937 random(1);
    const Network network = randomCorridors(6, random);
    const int count = 36;
    Grid<double> best(count, count);
    for (int a = 0; a < count; ++a) {
        for (int b = 0; b < count; ++b) {
            if (a != b) {
                best(a, b) = lengthAlong(network, {std::to_string(a), std::to_string(b)});
            }
        }
    }
    for (int via = 0; via < count; ++via) {
        for (int pair = 0; pair < count * count; ++pair) {
            best[pair] = std::min(best[pair], best(pair % count, via) + best(via, pair / count));
        }
    }
    const Graph graph(network);
    for (int a = 0; a < count; ++a) {
        const PathTree tree = graph.pathsFrom(a);
        for (int b = 0; b < count; ++b) {
            EXPECT_THAT(tree.cost[b], testing::DoubleNear(best(a, b), 1e-9));
        }
    }
}

TEST(Graph, NumbersTheLargestPartFirst) {
    const Network network = networkOf({{"a", {0, 0}}, {"b", {1, 0}}, {"c", {2, 0}}}, {{"b", "c"}});
    EXPECT_THAT(Graph(network).parts(), ElementsAre(1, 0, 0));
}

} // namespace thermarover::test
