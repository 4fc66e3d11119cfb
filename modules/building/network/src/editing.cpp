#include "thermarover/network/editing.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <unordered_map>

namespace thermarover {
namespace {

/// A stair or escalator climbs about 30 degrees, however its flights are folded on the plan.
constexpr double stairRunPerRise = 1.7;
/// A ramp whose ends lie closer together than this turns on the way, so its slope cannot be told from them.
constexpr double leastRampRunPerRise = 4;
/// In metres. A lane whose length differs from its path's by more than this rounding was given that length.
constexpr double lengthRounding = 0.002;

Edge& addAnyLane(Network& network, const Node& from, const Node& to) {
    if (from.id == to.id) {
        throw InputError("a lane needs two different places", "Choose another place.");
    }
    if (findLane(network, {from.id, to.id}) != nullptr) {
        throw InputError(fmt::format("{} and {} have a lane already", displayName(from), displayName(to)),
                         "Choose another place.");
    }
    return network.edges.emplace_back(straightEdge(from, to));
}

} // namespace

const Edge* findLane(const Network& network, const LaneKey& lane) {
    for (const LaneKey& key : {lane, LaneKey{lane.second, lane.first}}) {
        for (const Edge& edge : network.edges) {
            if (edge.from == key.first && edge.to == key.second) {
                return &edge;
            }
        }
    }
    return nullptr;
}

Edge& laneOf(Network& network, const LaneKey& lane) {
    const Edge* found = findLane(network, lane);
    if (found == nullptr) {
        throw InputError(fmt::format("there is no lane between {} and {}", inQuotes(lane.first), inQuotes(lane.second)),
                         "Name the places at its two ends.");
    }
    return network.edges[found - network.edges.data()];
}

Node& nodeOf(Network& network, std::string_view id) {
    return network.nodes[&nodeCalled(network, id) - network.nodes.data()];
}

const Node& nodeCalled(const Network& network, std::string_view name) {
    if (const Node* node = network.findNode(name)) {
        return *node;
    }
    const std::string wanted = foldedCase(trimmed(name));
    std::set<std::string> ids;
    bool closedRoom = false;
    for (const Node& node : network.nodes) {
        if (!wanted.empty() && (foldedCase(node.name) == wanted || foldedCase(node.id) == wanted)) {
            ids.insert(node.id);
        }
    }
    for (const Room& room : network.rooms) {
        if (foldedCase(room.name) != wanted) {
            continue;
        }
        if (room.node.empty()) {
            closedRoom = true;
        } else {
            ids.insert(room.node);
        }
    }
    const bool foundByName = !ids.empty() || closedRoom;
    for (const Room& room : network.rooms) {
        if (!foundByName && !room.number.empty() && !room.node.empty() && foldedCase(room.number) == wanted) {
            ids.insert(room.node);
        }
    }
    if (ids.empty() && closedRoom) {
        throw NoSolution("no lane leads into " + inQuotes(name),
                         "Open its door on the plan, or build the network for a smaller robot.");
    }
    if (ids.empty()) {
        throw InputError("the network has no place or room " + inQuotes(name),
                         "Give a place's id or name, or a room's name.");
    }
    if (ids.size() > 1) {
        throw InputError(fmt::format("{} places are called {}", ids.size(), inQuotes(name)),
                         fmt::format("Give one of the ids {}.", listed({ids.begin(), ids.end()})));
    }
    return *network.findNode(*ids.begin());
}

void IdSource::avoid(std::string_view id) {
    std::uint32_t number = 0;
    if (id.starts_with(prefix_) &&
        std::from_chars(id.data() + prefix_.size(), id.data() + id.size(), number).ec == std::errc()) {
        last_ = std::max<std::uint64_t>(last_, number);
    }
}

std::string addNode(Network& network, const std::string& floor, Point2 position) {
    // Built nodes start with "n", so a node added by hand never takes the id of one that was deleted.
    network.nodes.push_back(
        {IdSource("u").avoiding(network.nodes).next(), roundedToMillimetre(position), floor, node_kind::end});
    return network.nodes.back().id;
}

Edge& addLane(Network& network, const std::string& from, const std::string& to) {
    if (nodeOf(network, from).floor != nodeOf(network, to).floor) {
        throw InputError("the two places are on different floors",
                         "Join floors with a lift, stairs, a ramp or an escalator.");
    }
    return addAnyLane(network, nodeOf(network, from), nodeOf(network, to));
}

Edge& joinFloors(Network& network, const std::string& from, const std::string& to, EdgeKind kind, double rise) {
    if (nodeOf(network, from).floor == nodeOf(network, to).floor || kind == EdgeKind::Corridor ||
        kind == EdgeKind::Door) {
        throw InputError("floors are joined between a place on each, by a lift, stairs, a ramp or an escalator",
                         "Choose two such places and one of those kinds.");
    }
    Edge& edge = addAnyLane(network, nodeOf(network, from), nodeOf(network, to));
    edge.kind = kind;
    edge.oneWay = kind == EdgeKind::Escalator;
    measureClimb(edge, rise);
    return edge;
}

void measureClimb(Edge& edge, double rise) {
    double run = lengthOf(edge.path);
    if (edge.kind == EdgeKind::Elevator) {
        run = 0;
    } else if (edge.kind == EdgeKind::Stairs || edge.kind == EdgeKind::Escalator) {
        run = std::max(run, stairRunPerRise * std::abs(rise));
    }
    edge.length = roundedToMillimetre(std::hypot(run, rise));
    if (edge.kind == EdgeKind::Ramp && run > leastRampRunPerRise * std::abs(rise)) {
        edge.attributes[lane_attribute::slope] = roundedToMillimetre(std::abs(rise) / run);
    }
}

void appendNetwork(Network& network, Network added) {
    std::move(added.nodes.begin(), added.nodes.end(), std::back_inserter(network.nodes));
    std::move(added.edges.begin(), added.edges.end(), std::back_inserter(network.edges));
    std::move(added.rooms.begin(), added.rooms.end(), std::back_inserter(network.rooms));
    std::move(added.doors.begin(), added.doors.end(), std::back_inserter(network.doors));
}

std::string splitLane(Network& network, const LaneKey& lane, Point2 near) {
    Edge first = laneOf(network, lane);
    const std::string floor = nodeOf(network, first.from).floor;
    if (floor != nodeOf(network, first.to).floor) {
        throw InputError("a lane between floors cannot be split", "Split a lane on one floor.");
    }
    // The segment that is split runs from the point before `after` to that one.
    const auto distanceTo = [&](std::ptrdiff_t end) {
        return distanceToSegment(near, first.path[end - 1], first.path[end]);
    };
    std::ptrdiff_t after = 1;
    for (std::ptrdiff_t end = 2; end < std::ssize(first.path); ++end) {
        if (distanceTo(end) < distanceTo(after)) {
            after = end;
        }
    }
    std::string id = addNode(network, floor, nearestOnSegment(near, first.path[after - 1], first.path[after]));
    const double pathLength = lengthOf(first.path);
    const double lengthPerMetre = pathLength > 0 ? first.length / pathLength : 0;
    Edge second = first;
    first.to = id;
    second.from = id;
    first.path.erase(first.path.begin() + after, first.path.end());
    first.path.push_back(network.nodes.back().position);
    second.path.erase(second.path.begin(), second.path.begin() + after - 1);
    second.path.front() = network.nodes.back().position;
    first.length = roundedToMillimetre(lengthPerMetre * lengthOf(first.path));
    second.length = roundedToMillimetre(second.length - first.length);
    laneOf(network, lane) = first;
    network.edges.push_back(second);
    return id;
}

void moveNodes(Network& network, const std::map<std::string, Point2>& positions) {
    std::unordered_map<std::string_view, const Node*> nodes;
    for (Node& node : network.nodes) {
        nodes[node.id] = &node;
        if (positions.contains(node.id)) {
            node.position = roundedToMillimetre(positions.at(node.id));
        }
    }
    for (Edge& edge : network.edges) {
        if (!positions.contains(edge.from) && !positions.contains(edge.to)) {
            continue;
        }
        const double before = lengthOf(edge.path);
        const Node& from = *nodes.at(edge.from);
        const Node& to = *nodes.at(edge.to);
        edge.path.front() = from.position;
        edge.path.back() = to.position;
        if (from.floor != to.floor) {
            continue;
        }
        double length = lengthOf(edge.path);
        if (before != 0 && std::abs(edge.length - before) >= lengthRounding) {
            length *= edge.length / before;
        }
        edge.length = roundedToMillimetre(length);
    }
}

void alignNodes(Network& network, const std::set<std::string>& nodes, NodeAlignment alignment) {
    std::map<std::string, Point2> positions;
    Point2 mean;
    for (const std::string& id : nodes) {
        positions[id] = nodeOf(network, id).position;
        mean = mean + positions[id] / static_cast<double>(nodes.size());
    }
    std::pair<Point2, Point2> ends{mean, mean};
    for (const auto& one : positions) {
        for (const auto& other : positions) {
            if (distance(one.second, other.second) > distance(ends.first, ends.second)) {
                ends = {one.second, other.second};
            }
        }
    }
    for (auto& [id, position] : positions) {
        switch (alignment) {
        case NodeAlignment::Row:
            position.y = mean.y;
            break;
        case NodeAlignment::Column:
            position.x = mean.x;
            break;
        case NodeAlignment::Line:
            position = nearestOnSegment(position, ends.first, ends.second);
            break;
        }
    }
    moveNodes(network, positions);
}

void removeParts(Network& network, const std::set<std::string>& nodes, const std::set<LaneKey>& lanes) {
    std::erase_if(network.nodes, [&](const Node& node) { return nodes.contains(node.id); });
    std::erase_if(network.edges, [&](const Edge& edge) {
        return nodes.contains(edge.from) || nodes.contains(edge.to) || lanes.contains(keyOf(edge));
    });
    for (Room& room : network.rooms) {
        if (nodes.contains(room.node)) {
            room.node.clear();
        }
    }
}

void reverseLane(Edge& lane) {
    std::swap(lane.from, lane.to);
    std::reverse(lane.path.begin(), lane.path.end());
}

void renameNode(Network& network, const std::string& id, const std::string& name) {
    Node& node = nodeOf(network, id);
    node.name = name;
    for (Room& room : network.rooms) {
        if (room.node == node.id && !name.empty()) {
            room.name = name;
        }
    }
}

void refreshNodeKinds(Network& network) {
    std::unordered_map<std::string_view, int> degrees;
    for (const Edge& edge : network.edges) {
        ++degrees[edge.from];
        ++degrees[edge.to];
    }
    for (Node& node : network.nodes) {
        if (node.kind == node_kind::end || node.kind == node_kind::elbow || node.kind == node_kind::junction) {
            node.kind = node_kind::ofDegree(degrees[node.id]);
        }
    }
}

std::vector<std::string> tagsOf(std::string_view text) {
    std::string separated = lowerCase(text);
    std::replace_if(
        separated.begin(), separated.end(), [](char letter) { return letter == ';' || letter == '|'; }, ',');
    std::vector<std::string> tags;
    for (const std::string_view part : splitAt(separated, ',')) {
        std::string tag(part);
        std::replace(tag.begin(), tag.end(), ' ', '-');
        if (!tag.empty() && std::find(tags.begin(), tags.end(), tag) == tags.end()) {
            tags.push_back(tag);
        }
    }
    return tags;
}

} // namespace thermarover
