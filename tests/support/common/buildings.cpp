#include "support/common/buildings.hpp"

namespace thermarover::test {

FloorPlan solidPlan(Point2 size, double resolution) {
    return {.shades = {static_cast<int>(std::lround(size.x / resolution)),
                       static_cast<int>(std::lround(size.y / resolution)), shade::wall},
            .resolution = resolution};
}

void fill(FloorPlan& plan, const Box2& box, std::uint8_t grey) {
    const Point2 first = plan.toPixel({box.min.x, box.max.y});
    const Point2 last = plan.toPixel({box.max.x, box.min.y});
    for (int row = static_cast<int>(std::lround(first.y)); row < std::lround(last.y); ++row) {
        for (int column = static_cast<int>(std::lround(first.x)); column < std::lround(last.x); ++column) {
            plan.shades(column, row) = grey;
        }
    }
}

FloorPlan officePlan(double resolution) {
    FloorPlan plan = solidPlan({22, 8}, resolution);
    fill(plan, {{1, 1}, {21, 3}});
    for (const double door : {3.5, 8.5, 13.5, 18.5}) {
        fill(plan, {{door - 2.4, 3.2}, {door + 2.4, 7.2}});
        fill(plan, {{door - 0.45, 3}, {door + 0.45, 3.2}});
    }
    return plan;
}

double leastClearance(const FloorPlan& plan, const Network& network) {
    double least = 1 / plan.resolution;
    for (const Edge& edge : network.edges) {
        const Point2 start = plan.toPixel(edge.path.front());
        const Point2 end = plan.toPixel(edge.path.back());
        const Box2 near = boundsOf({{start, end}}).grown(least);
        for (int row = static_cast<int>(near.min.y); row <= near.max.y; ++row) {
            for (int column = static_cast<int>(near.min.x); column <= near.max.x; ++column) {
                if (plan.shades.contains(column, row) && !shade::isFree(plan.shades(column, row))) {
                    least = std::min(least, distanceToSegment({column + 0.5, row + 0.5}, start, end));
                }
            }
        }
    }
    return least * plan.resolution;
}

Network networkOf(const std::vector<std::pair<std::string, Point2>>& nodes,
                  const std::vector<std::pair<std::string, std::string>>& lanes) {
    Network network;
    for (const auto& [id, position] : nodes) {
        network.nodes.push_back({id, position});
    }
    for (const auto& [from, to] : lanes) {
        network.edges.push_back(straightEdge(*network.findNode(from), *network.findNode(to)));
    }
    return network;
}

Network randomCorridors(int side, std::mt19937& random) {
    std::vector<Point2> lines{{}};
    while (std::ssize(lines) < side) {
        lines.push_back(lines.back() + Point2{2.0 + random() % 70 / 10.0, 2.0 + random() % 70 / 10.0});
    }
    Network network;
    // One lane in ten is missing, and one in twenty of the others is one-way.
    const auto maybeJoin = [&](int from, int to) {
        if (random() % 10 > 0) {
            network.edges.push_back(straightEdge(network.nodes[from], network.nodes[to]));
            network.edges.back().oneWay = random() % 20 == 0;
        }
    };
    for (int node = 0; node < side * side; ++node) {
        network.nodes.push_back({std::to_string(node), {lines[node % side].x, lines[node / side].y}});
        if (node % side > 0) {
            maybeJoin(node - 1, node);
        }
        if (node >= side) {
            maybeJoin(node - side, node);
        }
    }
    return network;
}

double lengthAlong(const Network& network, const std::vector<std::string>& path) {
    double length = 0;
    for (std::size_t step = 1; step < path.size(); ++step) {
        double shortest = infinity;
        for (const Edge& edge : network.edges) {
            const bool forward = edge.from == path[step - 1] && edge.to == path[step];
            const bool backward = edge.to == path[step - 1] && edge.from == path[step] && !edge.oneWay;
            if (forward || backward) {
                shortest = std::min(shortest, edge.length);
            }
        }
        length += shortest;
    }
    return length;
}

} // namespace thermarover::test
