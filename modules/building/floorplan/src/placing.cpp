#include "thermarover/floorplan/placing.hpp"

#include "thermarover/floorplan/measuring.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// Metres. A place this near to a node or a lane is on it.
constexpr double placeSnapDistance = 0.3;
/// Metres by which a node counts as nearer than it is, so that no new junction is made right beside one.
constexpr double existingNodeBonus = 0.2;
/// Only the nearest candidates are checked against the plan.
constexpr std::size_t mostAttachments = 16;
/// Metres. A lane that ends this near to an exit leads to it already.
constexpr double exitSnapDistance = 1.2;

/// Where a new lane could meet the network. They sort by distance.
struct LaneAttachment {
    double distance = 0;
    LaneKey lane; ///< For an existing node, its id and an empty one.
    double x = 0;
    double y = 0;

    friend auto operator<=>(const LaneAttachment&, const LaneAttachment&) = default;
};

std::vector<LaneAttachment> nearestAttachments(const Network& network, const Node& node,
                                               const std::set<std::string>& ignored) {
    std::set<std::string_view> usable;
    std::vector<LaneAttachment> attachments;
    for (const Node& other : network.nodes) {
        if (other.floor == node.floor && other.id != node.id && !ignored.contains(other.id)) {
            usable.insert(other.id);
            attachments.push_back({distance(other.position, node.position) - existingNodeBonus,
                                   {other.id, ""},
                                   other.position.x,
                                   other.position.y});
        }
    }
    for (const Edge& edge : network.edges) {
        if (!usable.contains(edge.from) || !usable.contains(edge.to)) {
            continue;
        }
        for (std::size_t i = 1; i < edge.path.size(); ++i) {
            const Point2 foot = nearestOnSegment(node.position, edge.path[i - 1], edge.path[i]);
            if (distance(foot, edge.path.front()) > placeSnapDistance &&
                distance(foot, edge.path.back()) > placeSnapDistance) {
                attachments.push_back({distance(foot, node.position), keyOf(edge), foot.x, foot.y});
            }
        }
    }
    std::sort(attachments.begin(), attachments.end());
    attachments.resize(std::min(attachments.size(), mostAttachments));
    return attachments;
}

const Node* nodeToSnapTo(const Network& network, const std::string& floor, Point2 position) {
    const Node* nearest = nullptr;
    double least = infinity;
    for (const Node& node : network.nodes) {
        const double away = distance(node.position, position);
        if (node.floor == floor && away <= placeSnapDistance && away < least) {
            nearest = &node;
            least = away;
        }
    }
    return nearest;
}

} // namespace

bool connectToLanes(Network& network, const FloorPlan* plan, double radius, const std::string& id,
                    const std::set<std::string>& ignored) {
    const Node node = *network.findNode(id);
    for (const LaneAttachment& attachment : nearestAttachments(network, node, ignored)) {
        const Point2 point{attachment.x, attachment.y};
        if (plan != nullptr && !isDrivable(*plan, node.position, point, radius)) {
            continue;
        }
        std::string junction = attachment.lane.first;
        if (!attachment.lane.second.empty()) {
            junction = splitLane(network, attachment.lane, point);
        }
        if (findLane(network, {junction, id}) == nullptr) {
            Edge& added = addLane(network, junction, id);
            if (plan != nullptr) {
                added.width = leastClearWidth(*plan, added.path);
            }
        }
        return true;
    }
    return false;
}

std::string findOrAddNode(Network& network, const FloorPlan* plan, double radius, const std::string& floor,
                          Point2 position, double preferredRadius) {
    if (const Node* node = nodeToSnapTo(network, floor, position)) {
        return node->id;
    }
    for (const Edge& edge : network.edges) {
        if (distanceToLine(position, edge.path) <= placeSnapDistance && network.findNode(edge.from)->floor == floor &&
            network.findNode(edge.to)->floor == floor) {
            return splitLane(network, keyOf(edge), position);
        }
    }
    std::string id = addNode(network, floor, position);
    if (!connectToLanes(network, plan, std::max(radius, preferredRadius), id)) {
        connectToLanes(network, plan, radius, id);
    }
    return id;
}

void addPlanExits(Network& network, const FloorPlan& plan, double radius, const std::string& floor) {
    for (const Point2 exit : plan.exits) {
        const Point2 position = plan.T_map_plan * exit;
        const auto laneEnd = std::ranges::find_if(network.nodes, [&](const Node& node) {
            return node.kind == node_kind::end && distance(node.position, position) < exitSnapDistance &&
                   isDrivable(plan, node.position, position, radius);
        });
        if (laneEnd != network.nodes.end()) {
            laneEnd->tags.emplace_back(place_tag::exit);
            continue;
        }
        Network extended = network;
        const std::string id = findOrAddNode(extended, &plan, radius, floor, position);
        const bool standsAlone =
            extended.nodes.size() > network.nodes.size() && extended.edges.size() == network.edges.size();
        if (!standsAlone) {
            extended.findNode(id)->tags.emplace_back(place_tag::exit);
            network = std::move(extended);
        }
    }
}

} // namespace thermarover
