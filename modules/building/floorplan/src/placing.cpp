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
/// Metres. A place that is farther from the end of the stairs no longer belongs to them.
constexpr double farthestLandingNode = 2;
constexpr double landingSearchStep = 0.2;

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

void tagAsExit(Node& node) {
    if (!has(node.tags, place_tag::exit)) {
        node.tags.emplace_back(place_tag::exit);
    }
}

/// Stairs and furniture are lighter than a wall, and do not count.
bool isWallBetween(const FloorPlan& plan, Point2 start, Point2 end) {
    const int steps = 1 + static_cast<int>(2 * distance(start, end) / plan.resolution);
    for (int step = 0; step <= steps; ++step) {
        if (plan.shadeAt(start + (end - start) * (1.0 * step / steps)) <= shade::glazing) {
            return true;
        }
    }
    return false;
}

/// The points on rings round a centre, from the inside out.
Polyline pointsRound(Point2 centre, double step, double reach) {
    Polyline points{roundedToMillimetre(centre)};
    for (int ring = 1; ring * step <= reach; ++ring) {
        for (int spot = 0; spot < 6 * ring; ++spot) {
            points.push_back(
                roundedToMillimetre(centre + directionAt(2 * std::numbers::pi * spot / (6 * ring)) * (ring * step)));
        }
    }
    return points;
}

/// Leads a lane round a corner or some furniture to a place from which no lane can be seen.
std::optional<std::string> addNodeByWayOfAnother(Network& network, const FloorPlan& plan, double radius,
                                                 const std::string& floor, Point2 position) {
    constexpr double step = 0.5; // metres
    constexpr double farthestBend = 8;
    for (const Point2 bend : pointsRound(position, step, farthestBend)) {
        if (isDrivable(plan, position, bend, radius) && addConnectedNode(network, &plan, radius, floor, bend)) {
            return addConnectedNode(network, &plan, radius, floor, position);
        }
    }
    return std::nullopt;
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

std::optional<std::string> addConnectedNode(Network& network, const FloorPlan* plan, double radius,
                                            const std::string& floor, Point2 position) {
    const std::size_t nodes = network.nodes.size();
    const std::size_t lanes = network.edges.size();
    std::string id = findOrAddNode(network, plan, radius, floor, position);
    if (network.nodes.size() > nodes && network.edges.size() == lanes) {
        network.nodes.pop_back();
        return std::nullopt;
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
            tagAsExit(*laneEnd);
        } else if (const auto id = addLandingNode(network, plan, radius, floor, {.position = exit})) {
            tagAsExit(*network.findNode(*id));
        } else if (const auto hidden = addNodeByWayOfAnother(network, plan, radius, floor, position)) {
            tagAsExit(*network.findNode(*hidden));
        }
    }
}

std::optional<std::string> addLandingNode(Network& network, const FloorPlan& plan, double radius,
                                          const std::string& floor, const PlanLanding& landing) {
    const Point2 wanted = plan.T_map_plan * landing.position;
    for (const Point2 position : pointsRound(wanted, landingSearchStep, farthestLandingNode)) {
        if (!isDrivable(plan, position, position, radius) || isWallBetween(plan, wanted, position)) {
            continue;
        }
        if (auto id = addConnectedNode(network, &plan, radius, floor, position)) {
            return id;
        }
    }
    return std::nullopt;
}

} // namespace thermarover
