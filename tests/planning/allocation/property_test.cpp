#include "planning/allocation/rounds.hpp"

#include "thermarover/network/graph.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <numeric>

namespace thermarover::test {
namespace {

bool oneIn(unsigned count, std::mt19937& random) {
    return random() % count == 0;
}

Network usableBy(const Robot& robot, const Round& round, Network network) {
    std::erase_if(network.edges, [&](const Edge& edge) {
        return (edge.kind == EdgeKind::Stairs && !robot.avoid.empty()) || edge.width.value_or(9) < robot.width ||
               isBlocked(edge, round.blocked);
    });
    return network;
}

Network randomBuilding(int side, std::mt19937& random) {
    Network network = randomCorridors(side, random);
    for (Edge& edge : network.edges) {
        if (oneIn(15, random)) {
            edge.kind = EdgeKind::Stairs;
        }
        edge.width = oneIn(15, random) ? 0.6 : 1.5;
    }
    for (Node& node : network.nodes) {
        if (oneIn(8, random)) {
            node.tags = {place_tag::charger};
        }
    }
    return network;
}

/// The first robot can do every task, so that most of these rounds have tours.
Round randomRound(const Network& network, std::size_t tasks, int robots, std::mt19937& random) {
    const auto anyNode = [&] { return network.nodes[random() % network.nodes.size()].id; };
    Round round{.depot = anyNode(),
                .robots = fleetOf(robots),
                .objective = static_cast<Objective>(random() % 3),
                .taskTime = 10.0 * (random() % 3),
                .blocked = {keyOf(network.edges[random() % network.edges.size()])}};
    for (Robot& robot : std::span(round.robots).subspan(1)) {
        if (oneIn(3, random)) {
            robot.depot = anyNode();
        }
        robot.speed = 0.5 * (1 + random() % 2);
        robot.width = 0.4 * (random() % 3);
        if (!oneIn(2, random)) {
            robot.avoid = {"stairs"};
        }
    }
    const Graph graph(usableBy(round.robots[0], round, network));
    const int depot = *graph.findNode(round.depot);
    for (int tried = 0; tried < 200 && round.tasks.size() < tasks; ++tried) {
        const std::string task = anyNode();
        const int node = *graph.findNode(task);
        if (node != depot && !has(round.tasks, task) &&
            graph.pathsFrom(depot).cost[node] + graph.pathsFrom(node).cost[depot] < infinity) {
            round.tasks.push_back(task);
        }
    }
    return round;
}

void expectSound(const Network& network, const Round& round, const Robot& robot, const Tour& tour) {
    EXPECT_NEAR(lengthAlong(usableBy(robot, round, network), tour.path), tour.length, 0.01);
    EXPECT_EQ(tour.path.front(), round.depotOf(robot));
    EXPECT_EQ(tour.path.back(), round.depotOf(robot));
    EXPECT_GE(tour.length, round.limits.minDistance - 1e-6);
    EXPECT_LE(tour.length, round.limits.maxDistance.value_or(infinity) + 1e-6);
    EXPECT_GE(std::ssize(tour.tasks), round.limits.minTasks);
    std::vector<std::string> halted;
    double charged = 0;
    double standing = 0;
    for (const Halt& halt : tour.halts) {
        const std::string& node = tour.path[halt.step];
        standing += halt.until - halt.from;
        if (halt.kind == HaltKind::Task) {
            halted.push_back(node);
        } else if (halt.kind == HaltKind::Charge) {
            EXPECT_TRUE(node == round.depotOf(robot) || has(network.findNode(node)->tags, place_tag::charger));
            EXPECT_LE(tour.distances[halt.step] - charged, *robot.range + 1e-3);
            charged = tour.distances[halt.step];
        }
    }
    EXPECT_LE(tour.length - charged, robot.range.value_or(infinity) + 1e-3);
    EXPECT_EQ(halted, tour.tasks);
    EXPECT_NEAR(tour.duration, tour.length / robot.speed + standing, 0.05);
}

/// For each set of tasks, as a bit mask, the length of the robot's shortest tour of them, by trying every order.
std::vector<double> shortestTours(const Network& network, const Round& round, const Robot& robot) {
    const Graph graph(usableBy(robot, round, network));
    std::map<int, PathTree> trees;
    const auto between = [&](int from, int to) {
        if (!trees.contains(from)) {
            trees[from] = graph.pathsFrom(from);
        }
        return trees[from].cost[to];
    };
    const int depot = *graph.findNode(round.depotOf(robot));
    std::vector<double> shortest(1U << round.tasks.size(), infinity);
    shortest[0] = 0;
    std::vector<int> order(round.tasks.size());
    std::iota(order.begin(), order.end(), 0);
    do {
        unsigned set = 0;
        double length = 0;
        int at = depot;
        for (const int task : order) {
            const int next = *graph.findNode(round.tasks[task]);
            length += between(at, next);
            at = next;
            set |= 1U << task;
            shortest[set] = std::min(shortest[set], length + between(at, depot));
        }
    } while (std::next_permutation(order.begin(), order.end()));
    return shortest;
}

/// Tries every division of the tasks between two robots.
double bruteForce(const Network& network, const Round& round) {
    const std::array tours{shortestTours(network, round, round.robots[0]),
                           shortestTours(network, round, round.robots[1])};
    const auto costOf = [&](int robot, unsigned set) {
        const double length = tours.at(robot)[set];
        if (length > *round.limits.maxDistance || std::popcount(set) < round.limits.minTasks) {
            return infinity;
        }
        if (round.objective == Objective::Period) {
            return length / round.robots[robot].speed + std::popcount(set) * round.taskTime;
        }
        return length;
    };
    double best = infinity;
    for (unsigned set = 0; set < tours[0].size(); ++set) {
        const double first = costOf(0, set);
        const double second = costOf(1, tours[0].size() - 1 - set);
        if (round.objective == Objective::Total) {
            best = std::min(best, first + second);
        } else {
            best = std::min(best, std::max(first, second));
        }
    }
    return best;
}

} // namespace

TEST(AllocationProperties, EveryTaskIsDoneOnceOnUsableLanesWithinTheLimits) {
    int solved = 0;
    for (unsigned seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const Network network = randomBuilding(8, random);
        Round round = randomRound(network, 5 + random() % 30, 1 + static_cast<int>(random() % 4), random);
        round.limits = {.minDistance = 30.0 * (random() % 2), .minTasks = static_cast<int>(random() % 2)};
        if (seed % 2 == 0) {
            round.limits.maxDistance = 350;
        }
        for (Robot& robot : round.robots) {
            if (oneIn(3, random)) {
                robot.range = 80;
            }
        }
        SearchOptions options{.timeLimit = 0.1, .seed = seed};
        if (seed % 5 == 0) {
            options.method = AllocationMethod::Iterative;
        }
        try {
            const Allocation result = allocate(network, round, options);
            std::vector<std::string> done;
            for (std::size_t robot = 0; robot < round.robots.size(); ++robot) {
                expectSound(network, round, round.robots[robot], result.tours.at(robot));
                done.insert(done.end(), result.tours[robot].tasks.begin(), result.tours[robot].tasks.end());
            }
            EXPECT_THAT(done, testing::UnorderedElementsAreArray(round.tasks));
            EXPECT_LE(result.lowerBound, result.value() + 1e-6);
            ++solved;
        } catch (const NoSolution& refusal) {
            EXPECT_STRNE(refusal.what(), "");
        }
    }
    EXPECT_GE(solved, 18);
}

TEST(AllocationProperties, SmallMixedFleetsEqualBruteForce) {
    int refused = 0;
    for (unsigned seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const Network network = randomBuilding(5, random);
        Round round = randomRound(network, 6, 2, random);
        round.limits = {.maxDistance = 60.0 + random() % 60, .minTasks = static_cast<int>(random() % 3)};
        const double best = bruteForce(network, round);
        if (best == infinity) {
            EXPECT_THROW(allocate(network, round), NoSolution);
            ++refused;
            continue;
        }
        const Allocation result = allocate(network, round);
        // The brute force knows no queues, which can lengthen a period and nothing else.
        EXPECT_NEAR(result.lowerBound, best, 0.01);
        EXPECT_EQ(result.optimal, std::abs(result.value() - best) < 0.01);
        EXPECT_TRUE(result.optimal || round.objective == Objective::Period);
    }
    EXPECT_THAT(refused, AllOf(testing::Gt(0), testing::Lt(25)));
}

TEST(AllocationProperties, ExactProvesAHundredTasksInABuilding) {
    for (const auto& [oneWayLanes, tasks] : {std::pair(false, 100U), {true, 50U}}) {
        std::mt19937 random(1);
        Network network = randomCorridors(16, random);
        for (Edge& edge : network.edges) {
            edge.oneWay = edge.oneWay && oneWayLanes;
        }
        const Round round = randomRound(network, tasks, 1, random);
        EXPECT_TRUE(allocate(network, round, {.method = AllocationMethod::Exact, .timeLimit = 600}).optimal);
    }
}

TEST(AllocationProperties, TheSearchAndItsBoundEncloseTheExactAnswer) {
    for (unsigned seed = 0; seed < 6; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        Network network = randomBuilding(7, random);
        // Robots pass each other in any lane that they may use, so there are no queues.
        for (Edge& edge : network.edges) {
            edge.width = 2;
        }
        const Round round = randomRound(network, 16, 1 + static_cast<int>(seed % 3), random);
        const Allocation exact = allocate(network, round, {.method = AllocationMethod::Exact, .timeLimit = 1e3});
        const Allocation best = allocate(network, round, {.timeLimit = 1e3});
        EXPECT_TRUE(exact.optimal);
        EXPECT_LE(best.lowerBound, exact.value() + 1e-3);
        EXPECT_NEAR(best.value(), exact.value(), 1e-3);
    }
}

} // namespace thermarover::test
