#include "support/common/files.hpp"

#include "thermarover/exploration/d_star_lite.hpp"
#include "thermarover/exploration/dynamic_window.hpp"

#include <random>

namespace thermarover::test {
namespace {

/// Bellman-Ford: relaxes all cells until nothing changes.
double cheapestWay(const Grid<double>& costs, int start, int goal) {
    Grid<double> ways(costs.width(), costs.height(), infinity);
    ways[goal] = 0;
    bool changed = true;
    while (changed) {
        changed = false;
        for (int step = 0; step < 9 * costs.size(); ++step) {
            const int cell = step / 9;
            const int across = step % 3 - 1;
            const int up = step % 9 / 3 - 1;
            const int next = cell + across + up * costs.width();
            if (costs.contains(cell % costs.width() + across, cell / costs.width() + up) && next != cell) {
                const double through = ways[next] + std::hypot(across, up) * (costs[cell] + costs[next]) / 2;
                if (through < ways[cell]) {
                    ways[cell] = through;
                    changed = true;
                }
            }
        }
    }
    return ways[start];
}

TEST(DStarLite, StaysCheapestAsCostsChangeAndMendsForLessThanANewSearch) {
    std::size_t mending = 0;
    std::size_t anew = 0;
    for (int seed = 0; seed < 8; ++seed) {
        std::mt19937 random(seed);
        Grid<double> costs(16, 12, 1);
        const auto redraw = [&](int cell) { costs[cell] = random() % 4 == 0 ? infinity : 1.0 + random() % 3; };
        for (int cell = 1; cell + 1 < costs.size(); ++cell) {
            redraw(cell);
        }
        const auto costOf = [&](int cell) { return costs[cell]; };
        const int goal = costs.size() - 1;
        DStarLite planner(16, 12, 0, goal, costOf);
        int start = 0;
        for (int step = 0; step < 12 && start != goal; ++step) {
            const std::vector<int> path = planner.path();
            const double wanted = cheapestWay(costs, start, goal);
            ASSERT_EQ(path.empty(), std::isinf(wanted));
            ASSERT_TRUE(path.empty() || std::abs(planner.cost() - wanted) < 1e-9) << "seed " << seed;
            DStarLite fresh(16, 12, start, goal, costOf);
            fresh.path();
            anew += fresh.expansions();
            if (!path.empty()) {
                start = path[1];
            }
            planner.moveTo(start);
            for (int change = 0; change < 3; ++change) {
                const int cell = static_cast<int>(random() % goal);
                redraw(cell);
                planner.update(cell);
            }
        }
        mending += planner.expansions();
    }
    EXPECT_LT(2 * mending, anew);
}

TEST(DynamicWindow, KeepsToItsLimitsAndStopsBeforeAWall) {
    const DriveLimits limits;
    Pose2 pose;
    order::Velocity velocity;
    double fastest = 0;
    for (int step = 0; step < 100; ++step) {
        Polyline wall;
        for (int point = -100; point <= 100; ++point) {
            wall.push_back(pose.inverse() * Point2{2, 0.03 * point});
        }
        const order::Velocity next = bestVelocity(velocity, pose.inverse() * Point2{3, 0}, wall, limits, 0.1);
        ASSERT_LE(std::abs(next.speed - velocity.speed), 0.1 * limits.acceleration + 1e-9);
        velocity = next;
        pose = pose * Pose2{{0.1 * velocity.speed, 0}, 0.1 * velocity.turnRate};
        fastest = std::max(fastest, velocity.speed);
        ASSERT_LE(pose.position.x, 2 - limits.radius + 0.001);
    }
    EXPECT_DOUBLE_EQ(fastest, limits.speed);
    EXPECT_GT(pose.position.x, 1.5);
}

} // namespace
} // namespace thermarover::test
