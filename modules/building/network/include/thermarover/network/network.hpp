#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/geometry.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace thermarover {

/// The kinds of node that the product makes. Files may hold others.
namespace node_kind {
inline constexpr const char* room = "room";
inline constexpr const char* junction = "junction";
inline constexpr const char* elbow = "elbow";
inline constexpr const char* end = "end";
/// The kind of a node that is no room's, by how many lanes meet at it.
constexpr const char* ofDegree(std::size_t lanes) {
    if (lanes > 2) {
        return junction;
    }
    return lanes == 2 ? elbow : end;
}
} // namespace node_kind

/// The tags of nodes, flags of lanes and attributes of lanes that mean something to the product. Users add their own.
namespace place_tag {
inline constexpr const char* exit = "exit";
inline constexpr const char* restroom = "restroom";
inline constexpr const char* defibrillator = "defibrillator";
inline constexpr const char* shelter = "shelter";
inline constexpr const char* charger = "charger";
inline constexpr const char* entrance = "entrance";
inline constexpr std::array all{exit, restroom, defibrillator, shelter, charger, entrance};
/// Set by the product on places that are only there for a robot to look from.
inline constexpr std::array ofSurveys{"finding", "scan-position", "equipment"};
} // namespace place_tag

namespace lane_flag {
inline constexpr const char* manualDoor = "manual-door";
inline constexpr const char* automaticDoor = "automatic-door";
inline constexpr const char* evacuation = "evacuation"; ///< A lift that may be used in an emergency.
inline constexpr std::array all{manualDoor, automaticDoor, evacuation};
/// Set by the product on a lane that runs through a keep-out zone. No robot takes it, and people may.
inline constexpr const char* keepOut = "keep-out";
/// Its width, slope and threshold were measured in the building, so the plan's never replace them.
inline constexpr const char* measuredOnSite = "measured-on-site";
} // namespace lane_flag

namespace lane_attribute {
inline constexpr const char* slope = "slope";            ///< Rise over run.
inline constexpr const char* threshold = "threshold";    ///< The highest step, in metres.
inline constexpr const char* speedLimit = "speed-limit"; ///< Metres a second.
inline constexpr const char* difficulty = "difficulty";  ///< From 1 to 5, as the user judges it.
inline constexpr std::array all{slope, threshold, speedLimit, difficulty};
/// These come from robots' own files, and go back into them.
inline constexpr const char* speedPercent = "speed-percent"; ///< Of a robot's greatest speed.
inline constexpr const char* cabinWidth = "cabin-width";
inline constexpr const char* cabinDepth = "cabin-depth";
inline constexpr const char* cabinYaw = "cabin-yaw"; ///< Degrees.
/// 1 if robots must face along the lane whichever way they drive, and -1 if they must face against it.
inline constexpr const char* orientation = "orientation";
} // namespace lane_attribute

/// What a fleet manager such as Open-RMF calls the things at a node or on a lane. It asks for them by these names.
namespace device_name {
inline constexpr const char* dock = "dock";
inline constexpr const char* lift = "lift";
inline constexpr const char* door = "door";
inline constexpr const char* mutex =
    "mutex"; ///< Of the nodes and lanes of one such group, one robot at a time uses any.
} // namespace device_name
using DeviceNames = std::map<std::string, std::string>;

/// A place where lanes meet, bend or end.
struct Node {
    std::string id;
    Point2 position; ///< Metres, in the map frame.
    std::string floor;
    std::string kind;
    std::string name;
    std::vector<std::string> tags;
    DeviceNames devices;

    friend bool operator==(const Node&, const Node&) = default;
};

enum class EdgeKind { Corridor, Door, Ramp, Stairs, Elevator, Escalator };
inline constexpr EnumNames<EdgeKind, 6> edgeKindNames{{"corridor", "door", "ramp", "stairs", "elevator", "escalator"}};

/// A lane between two nodes.
struct Edge {
    std::string from;
    std::string to;
    Polyline path; ///< From node to node, both included.
    double length = 0;
    std::optional<double> width; ///< The least clear width; absent when it is not known.
    EdgeKind kind = EdgeKind::Corridor;
    bool oneWay = false;
    std::vector<std::string> flags;           ///< Binary attributes.
    std::map<std::string, double> attributes; ///< Measured and subjective attributes.
    DeviceNames devices;
    std::vector<int> graphs; ///< The numbers of the fleets' graphs that it is part of. Empty for the first graph.

    friend bool operator==(const Edge&, const Edge&) = default;
};

/// A room or a corridor.
struct Room {
    std::string id;
    std::string name;
    std::string floor;
    double area = 0;
    std::string node;              ///< The node at which the room counts as visited; empty when no lane leads there.
    Point2 centre;                 ///< A point well inside the room.
    std::vector<Polyline> outline; ///< Closed rings; those inside another are holes.
    bool corridor = false;
    std::string number;   ///< The building's own, from a model or from the user.
    std::string globalId; ///< Of its space in an IFC model, or empty.
    std::string use;
    std::string department;
    bool ignored = false; ///< It is not to be inspected, so it need not be reachable.

    friend bool operator==(const Room&, const Room&) = default;
};

enum class DoorOperation { Unknown, Swing, DoubleSwing, Sliding, Folding, Revolving, Rolling };
inline constexpr EnumNames<DoorOperation, 7> doorOperationNames{
    {"unknown", "swing", "double-swing", "sliding", "folding", "revolving", "rolling"}};

struct Door {
    std::string id;
    std::string floor;
    std::array<Point2, 2> jambs;
    std::vector<std::string> rooms; ///< The ids of the rooms on its two sides, where they are known.
    DoorOperation operation = DoorOperation::Unknown;
    std::string globalId; ///< In an IFC model, or empty.
    std::string name;     ///< By which a fleet manager has it opened, or empty.

    double width() const { return distance(jambs[0], jambs[1]); }
    Point2 centre() const { return (jambs[0] + jambs[1]) / 2; }
    friend bool operator==(const Door&, const Door&) = default;
};

/// Where robots and people can go in a building. Node ids are unique, and every edge names two of them.
struct Network {
    std::vector<Node> nodes;
    std::vector<Edge> edges;
    std::vector<Room> rooms;
    std::vector<Door> doors;

    /// These search the whole list and return null for an unknown id. Graph has an index for many look-ups.
    const Node* findNode(std::string_view id) const;
    const Room* findRoom(std::string_view id) const;
    Node* findNode(std::string_view id);
    Room* findRoom(std::string_view id);

    friend bool operator==(const Network&, const Network&) = default;
};

/// Whether a list of tags or flags has `word`.
bool has(const std::vector<std::string>& words, std::string_view word);

/// A member, kind, tag, flag or attribute that the product knows, in whatever letter case and with underscores or
/// blanks for hyphens, as the product spells it. Any other word as it is.
std::string usualSpelling(std::string_view word);

/// Whether it has one of the tags `place_tag::ofSurveys`.
bool isForSurveys(const Node& node);

/// A straight two-way corridor lane.
Edge straightEdge(const Node& from, const Node& to);

/// What people call a node: its name, or else its id.
const std::string& displayName(const Node& node);

/// Where a node is, for people: its name, or else such as "Corridor, by Kitchen".
std::string describePlace(const Network& network, const Node& node);

/// The summed length of all lanes.
double laneLength(const Network& network);

/// The room of `floor` that holds `point`, or null.
const Room* roomAt(const Network& network, std::string_view floor, Point2 point);

/// The same, or else one that reaches within 0.4 m of it, as from a doorway or a wall.
const Room* roomNear(const Network& network, std::string_view floor, Point2 point);

} // namespace thermarover
