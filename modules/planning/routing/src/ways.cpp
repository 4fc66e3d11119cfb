#include "ways.hpp"

#include "judging.hpp"
#include "turning.hpp"

#include "thermarover/core/text.hpp"

#include <numeric>

namespace thermarover::routing {
namespace {

/// A T-shaped turning space has three arms, each at least this share of the turning circle wide (ADA 304.3).
constexpr int armsOfT = 3;
constexpr double armShare = 0.6;
/// Metres by which an arm may fall short through rounding.
constexpr double armTolerance = 1e-9;

/// For each number below `count`, where its items start once they are sorted by it; and last, where all end.
std::vector<int> startsOf(const std::vector<int>& numbers, std::size_t count) {
    std::vector<int> starts(count + 1);
    for (const int number : numbers) {
        ++starts[number + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    return starts;
}

/// The distance from a point to the nearest wall of a room, or zero if the point is outside it.
double clearanceIn(const Room& room, Point2 point) {
    double least = infinity;
    for (Polyline ring : room.outline) {
        if (ring.empty()) {
            ring.push_back(point);
        } else {
            ring.push_back(ring.front());
        }
        least = std::min(least, distanceToLine(point, ring));
    }
    if (!insideRings(point, room.outline)) {
        return 0;
    }
    return least;
}

} // namespace

Ways::Ways(const Network& lanesOf, RouteRules rulesToKeep) : network(lanesOf), rules(std::move(rulesToKeep)) {
    index_.reserve(network.nodes.size());
    for (int node = 0; node < std::ssize(network.nodes); ++node) {
        index_.emplace(network.nodes[node].id, node);
        for (const std::string& tag : network.nodes[node].tags) {
            tagged_[tag].push_back(node);
        }
    }
    std::vector<std::pair<int, int>> ends;
    for (const Edge& edge : network.edges) {
        ends.emplace_back(nodeOf(edge.from), nodeOf(edge.to));
    }
    addWays(ends);
    indexWays();
    judgeSpace(ends);
}

void Ways::addWays(const std::vector<std::pair<int, int>>& ends) {
    std::vector<int> allowed;
    for (int edge = 0; edge < std::ssize(ends); ++edge) {
        if (objectionTo(network.edges[edge], rules).empty()) {
            allowed.push_back(edge);
            to.push_back(ends[edge].second);
            if (!network.edges[edge].oneWay) {
                to.push_back(ends[edge].first);
            }
        }
    }
    // A counting sort by the node that each way leads to.
    firstInto_ = startsOf(to, network.nodes.size());
    std::vector<int> next = firstInto_;
    from.resize(to.size());
    lane.resize(to.size());
    bends.resize(to.size());
    cost.resize(to.size());
    shape.resize(to.size());
    for (const int edge : allowed) {
        const auto [first, second] = ends[edge];
        const auto directions =
            directionsOf(network.edges[edge], network.nodes[first].floor != network.nodes[second].floor);
        int turns = 0;
        for (std::size_t piece = 1; piece < directions.size(); ++piece) {
            if (isTurn(directions[piece - 1].second, directions[piece].second)) {
                ++turns;
            }
        }
        Shape forward;
        if (!directions.empty()) {
            forward = {directions.front().second, directions.back().second};
        }
        const double price = costOf(network.edges[edge], rules);
        meanCost += price / static_cast<double>(allowed.size());
        const auto add = [&](int start, int end, const Shape& headings) {
            const int way = next[end]++;
            from[way] = start;
            to[way] = end;
            lane[way] = edge;
            bends[way] = turns;
            cost[way] = price;
            shape[way] = headings;
        };
        add(first, second, forward);
        if (!network.edges[edge].oneWay) {
            add(second, first, {-forward.last, -forward.first});
        }
    }
}

/// Lists the ways that leave each node, and those that lead straight into each way.
void Ways::indexWays() {
    firstOutOf_ = startsOf(from, network.nodes.size());
    std::vector<int> next = firstOutOf_;
    leaving_.resize(from.size());
    for (int way = 0; way < std::ssize(from); ++way) {
        leaving_[next[from[way]]++] = way;
        for (const int earlier : into(from[way])) {
            if (!isTurn(shape[earlier].last, shape[way].first)) {
                straight_.push_back(earlier);
            }
        }
        firstStraight_.push_back(static_cast<int>(straight_.size()));
    }
}

/// A circle of the turning space will do, or three lanes that make a T with arms of three fifths of it (ADA 304.3).
void Ways::judgeSpace(const std::vector<std::pair<int, int>>& ends) {
    const Profile& profile = rules.profile;
    if (profile.turningSpace <= 0) {
        space.assign(network.nodes.size(), Space::Enough);
        return;
    }
    space.assign(network.nodes.size(), Space::TooLittle);
    std::vector<int> arms(space.size());
    std::vector<int> corridors(space.size());
    for (std::size_t index = 0; index < ends.size(); ++index) {
        const Edge& edge = network.edges[index];
        const auto [first, second] = ends[index];
        const bool isFloorSpace = edge.kind == EdgeKind::Corridor || isDoor(edge) || edge.kind == EdgeKind::Ramp;
        if (!isFloorSpace || network.nodes[first].floor != network.nodes[second].floor) {
            continue;
        }
        for (const int node : {first, second}) {
            if (!isDoor(edge)) {
                ++corridors[node];
            }
            if (edge.width >= std::max(profile.width, armShare * profile.turningSpace - armTolerance)) {
                ++arms[node];
            }
            if (edge.width >= profile.turningSpace || arms[node] >= armsOfT) {
                space[node] = Space::Enough;
            } else if (!edge.width && space[node] == Space::TooLittle) {
                space[node] = Space::Unknown;
            }
        }
    }
    // A lane has its least width: a door says nothing of the room behind it, nor a corridor of the room at its end.
    for (std::size_t node = 0; node < space.size(); ++node) {
        const bool mayBeWider = corridors[node] == 0 || network.nodes[node].kind == node_kind::room;
        if (mayBeWider && space[node] == Space::TooLittle) {
            space[node] = Space::Unknown;
        }
    }
    for (const Room& room : network.rooms) {
        const auto node = index_.find(room.node);
        if (node != index_.end() && !room.outline.empty() && space[node->second] != Space::Enough) {
            double clearance = clearanceIn(room, network.nodes[node->second].position);
            if (!room.corridor) {
                clearance = std::max(clearance, clearanceIn(room, room.centre));
            }
            space[node->second] = 2 * clearance >= profile.turningSpace ? Space::Enough : Space::TooLittle;
        }
    }
}

int Ways::nodeOf(const std::string& id) const {
    const auto found = index_.find(id);
    if (found == index_.end()) {
        throw InputError("there is no place " + inQuotes(id), "Choose a place of the network.");
    }
    return found->second;
}

std::vector<int> Ways::nodesOf(const Goal& goal) const {
    if (goal.tag.empty()) {
        return {nodeOf(goal.node)};
    }
    const auto found = tagged_.find(goal.tag);
    if (found == tagged_.end()) {
        return {};
    }
    return found->second;
}

bool Ways::changesFloor(const Edge& edge) const {
    return network.nodes[nodeOf(edge.from)].floor != network.nodes[nodeOf(edge.to)].floor;
}

Edge Ways::laneOf(int way) const {
    Edge edge = network.edges[lane[way]];
    if (edge.from != network.nodes[from[way]].id) {
        reverseLane(edge);
    }
    return edge;
}

std::vector<double> Ways::costsWithout(const std::vector<LaneKey>& blocked) const {
    std::vector<double> costs = cost;
    for (const auto& [first, second] : blocked) {
        for (const auto& [start, end] : {std::pair(nodeOf(first), nodeOf(second)), {nodeOf(second), nodeOf(first)}}) {
            for (const int way : into(end)) {
                if (from[way] == start) {
                    costs[way] = infinity;
                }
            }
        }
    }
    return costs;
}

} // namespace thermarover::routing
