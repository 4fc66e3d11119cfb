#pragma once

#include "thermarover/network/network.hpp"

#include <set>

/// Changes that keep a network sound. They throw InputError for an unknown id or a change that makes no sense.
namespace thermarover {

/// A lane by the ids of its nodes, which outlast the lanes' order.
using LaneKey = std::pair<std::string, std::string>;

inline LaneKey keyOf(const Edge& edge) {
    return {edge.from, edge.to};
}

/// The lane between two nodes, whichever way it is listed, or null.
const Edge* findLane(const Network& network, const LaneKey& lane);
Edge& laneOf(Network& network, const LaneKey& lane);
Node& nodeOf(Network& network, std::string_view id);

/// The node that people mean by `name`: an id, a node's name or a room's name, the names in any letter case.
/// Throws InputError if there is none or several.
const Node& nodeCalled(const Network& network, std::string_view name);

/// Hands out ids such as "n12" that the given ones do not have.
class IdSource {
public:
    explicit IdSource(std::string prefix) : prefix_(std::move(prefix)) {}

    template <typename Items>
    IdSource& avoiding(const Items& items) {
        for (const auto& item : items) {
            avoid(item.id);
        }
        return *this;
    }

    std::string next() { return prefix_ + std::to_string(++last_); }

private:
    void avoid(std::string_view id);

    std::string prefix_;
    std::uint64_t last_ = 0;
};

/// Returns the new node's id.
std::string addNode(Network& network, const std::string& floor, Point2 position);

/// Joins two nodes of one floor.
Edge& addLane(Network& network, const std::string& from, const std::string& to);

/// Joins nodes of two floors that lie `rise` metres apart. A lane up a stair or ramp is as long as that would be.
Edge& joinFloors(Network& network, const std::string& from, const std::string& to, EdgeKind kind, double rise);

/// Sets the length, and a ramp's slope, of a lane whose ends lie `rise` metres apart in height.
void measureClimb(Edge& edge, double rise);

/// Adds another network, whose ids must all be new.
void appendNetwork(Network& network, Network added);

/// Puts a node into a lane at the point nearest to `near`, and returns its id. Both halves keep the lane's attributes.
std::string splitLane(Network& network, const LaneKey& lane, Point2 near);

/// Lanes follow their nodes, and their lengths change in proportion.
void moveNodes(Network& network, const std::map<std::string, Point2>& positions);

enum class NodeAlignment { Row, Column, Line };
inline constexpr EnumNames<NodeAlignment, 3> nodeAlignmentNames{{"row", "column", "line"}};

/// Gives the nodes their mean y, their mean x, or a place on the line between the two that are farthest apart.
void alignNodes(Network& network, const std::set<std::string>& nodes, NodeAlignment alignment);

/// Removes nodes with their lanes, and further lanes.
void removeParts(Network& network, const std::set<std::string>& nodes, const std::set<LaneKey>& lanes = {});

void reverseLane(Edge& lane);

/// Gives a node a name, and its room too if it has one.
void renameNode(Network& network, const std::string& id, const std::string& name);

/// Sets the kinds of the nodes that the product made from how their lanes now meet.
void refreshNodeKinds(Network& network);

/// "Exit; first aid" as {"exit", "first-aid"}: in lower case, without repeats.
std::vector<std::string> tagsOf(std::string_view text);

} // namespace thermarover
