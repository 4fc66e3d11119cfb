#include "thermarover/network/editing.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <unordered_map>

namespace thermarover {
namespace {

Edge& addAnyLane(Network& network, const Node& from, const Node& to) {
    if (from.id == to.id || findLane(network, {from.id, to.id}) != nullptr) {
        throw InputError(from.id == to.id
                             ? "a lane needs two different nodes"
                             : fmt::format("{} and {} have a lane already", displayName(from), displayName(to)),
                         "Choose another node.");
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
                         "Name the nodes at its two ends.");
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
        if (foldedCase(room.name) == wanted && !room.node.empty()) {
            ids.insert(room.node);
        }
        closedRoom = closedRoom || (foldedCase(room.name) == wanted && room.node.empty());
    }
    if (ids.empty() && closedRoom) {
        throw NoSolution("no lane leads into " + inQuotes(name),
                         "Open its door on the plan, or build the network for a smaller robot.");
    }
    if (ids.empty()) {
        throw InputError("the network has no node or room " + inQuotes(name),
                         "Give a node's id or name, or a room's name.");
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
        throw InputError("the two nodes are on different floors",
                         "Join floors with a lift, stairs, a ramp or an escalator.");
    }
    return addAnyLane(network, nodeOf(network, from), nodeOf(network, to));
}

Edge& joinFloors(Network& network, const std::string& from, const std::string& to, EdgeKind kind, double rise) {
    if (nodeOf(network, from).floor == nodeOf(network, to).floor || kind == EdgeKind::Corridor ||
        kind == EdgeKind::Door) {
        throw InputError("floors are joined between nodes of two floors, by a lift, stairs, a ramp or an escalator",
                         "Choose those.");
    }
    Edge& edge = addAnyLane(network, nodeOf(network, from), nodeOf(network, to));
    edge.kind = kind;
    edge.oneWay = kind == EdgeKind::Escalator;
    measureClimb(edge, rise);
    return edge;
}

void measureClimb(Edge& edge, double rise) {
    // A stair or escalator climbs about 30 degrees, however its flights are folded on the plan.
    const bool steps = edge.kind == EdgeKind::Stairs || edge.kind == EdgeKind::Escalator;
    const double run =
        edge.kind == EdgeKind::Elevator ? 0 : std::max(lengthOf(edge.path), steps ? 1.7 * std::abs(rise) : 0);
    edge.length = roundedToMillimetre(std::hypot(run, rise));
    // A ramp whose ends lie close together turns on the way, so its slope cannot be told from them.
    if (edge.kind == EdgeKind::Ramp && run > 4 * std::abs(rise)) {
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
    std::ptrdiff_t after = 1;
    for (std::ptrdiff_t i = 2; i < std::ssize(first.path); ++i) {
        after = distanceToSegment(near, first.path[i - 1], first.path[i]) <
                        distanceToSegment(near, first.path[after - 1], first.path[after])
                    ? i
                    : after;
    }
    std::string id = addNode(network, floor, nearestOnSegment(near, first.path[after - 1], first.path[after]));
    const double stretch = lengthOf(first.path) > 0 ? first.length / lengthOf(first.path) : 0;
    Edge second = first;
    first.to = second.from = id;
    first.path.erase(first.path.begin() + after, first.path.end());
    first.path.push_back(network.nodes.back().position);
    second.path.erase(second.path.begin(), second.path.begin() + after - 1);
    second.path.front() = network.nodes.back().position;
    first.length = roundedToMillimetre(stretch * lengthOf(first.path));
    second.length = roundedToMillimetre(second.length - first.length);
    laneOf(network, lane) = first;
    network.edges.push_back(second);
    return id;
}

void moveNodes(Network& network, const std::map<std::string, Point2>& positions) {
    std::unordered_map<std::string_view, const Node*> nodes;
    for (Node& node : network.nodes) {
        nodes[node.id] = &node;
        node.position = positions.contains(node.id) ? roundedToMillimetre(positions.at(node.id)) : node.position;
    }
    for (Edge& edge : network.edges) {
        if (positions.contains(edge.from) || positions.contains(edge.to)) {
            const double before = lengthOf(edge.path);
            const Node& from = *nodes.at(edge.from);
            const Node& to = *nodes.at(edge.to);
            edge.path.front() = from.position;
            edge.path.back() = to.position;
            const bool measured = std::abs(edge.length - before) < 0.002 || before == 0;
            edge.length = from.floor != to.floor
                              ? edge.length
                              : roundedToMillimetre(lengthOf(edge.path) * (measured ? 1 : edge.length / before));
        }
    }
}

void alignNodes(Network& network, const std::set<std::string>& nodes, NodeAlignment alignment) {
    std::map<std::string, Point2> positions;
    Point2 mean;
    for (const std::string& id : nodes) {
        mean = mean + (positions[id] = nodeOf(network, id).position) / static_cast<double>(nodes.size());
    }
    std::pair<Point2, Point2> ends{mean, mean};
    for (const auto& one : positions) {
        for (const auto& other : positions) {
            ends = distance(one.second, other.second) > distance(ends.first, ends.second)
                       ? std::pair(one.second, other.second)
                       : ends;
        }
    }
    for (auto& [id, position] : positions) {
        position = alignment == NodeAlignment::Row      ? Point2{position.x, mean.y}
                   : alignment == NodeAlignment::Column ? Point2{mean.x, position.y}
                                                        : nearestOnSegment(position, ends.first, ends.second);
    }
    moveNodes(network, positions);
}

void removeParts(Network& network, const std::set<std::string>& nodes, const std::set<LaneKey>& lanes) {
    std::erase_if(network.nodes, [&](const Node& node) { return nodes.contains(node.id); });
    std::erase_if(network.edges, [&](const Edge& edge) {
        return nodes.contains(edge.from) || nodes.contains(edge.to) || lanes.contains(keyOf(edge));
    });
    for (Room& room : network.rooms) {
        room.node = nodes.contains(room.node) ? "" : room.node;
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
        room.name = room.node == node.id && !name.empty() ? name : room.name;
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
