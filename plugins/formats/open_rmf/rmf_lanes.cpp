#include "rmf_lanes.hpp"

#include "thermarover/floorplan/plan_marks.hpp"
#include "thermarover/network/editing.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::string nodeFor(const RmfLevel& level, const YamlValue& index, Network& network) {
    std::string id = fmt::format("{}_{}", level.name(), level.vertexNumber(index));
    if (network.findNode(id) == nullptr) {
        const YamlValue& entry = level.vertices()[level.vertexNumber(index)];
        const auto items = entry.items();
        Node node{id, roundedToMillimetre(level.vertex(index)), level.name(), node_kind::junction};
        if (items.size() > 3) {
            node.name = items[3].text();
        }
        for (const auto& [parameter, tag] :
             {std::pair("is_charger", place_tag::charger), std::pair("is_parking_spot", "parking"),
              std::pair("is_holding_point", "holding-point")}) {
            if (const auto value = rmfParameter(entry, parameter); value && value->boolean()) {
                node.tags.emplace_back(tag);
            }
        }
        network.nodes.push_back(std::move(node));
    }
    return id;
}

void addDoors(const RmfLevel& level, Network& network) {
    for (const YamlValue& entry : level.yaml().items("doors")) {
        const auto ends = rmfItems(entry, 2);
        const Door door{
            .id = IdSource("d").avoiding(network.doors).next(),
            .floor = level.name(),
            .jambs = {roundedToMillimetre(level.vertex(ends[0])), roundedToMillimetre(level.vertex(ends[1]))}};
        network.doors.push_back(door);
        for (Edge& edge : network.edges) {
            if (segmentsCross(edge.path.front(), edge.path.back(), door.jambs[0], door.jambs[1]) &&
                network.findNode(edge.from)->floor == level.name()) {
                // Open-RMF's doors are those that it can open for a robot.
                edge.kind = EdgeKind::Door;
                edge.flags = {lane_flag::automaticDoor};
                edge.width = std::min(edge.width.value_or(infinity), roundedToMillimetre(door.width()));
            }
        }
    }
}

/// The level that a lift names under `key`, or null.
const RmfLevel* levelNamedBy(const YamlValue& lift, const char* key, const std::vector<RmfLevel>& levels) {
    if (const auto name = lift.find(key)) {
        for (const RmfLevel& level : levels) {
            if (level.name() == name->text()) {
                return &level;
            }
        }
    }
    return nullptr;
}

bool serves(const YamlValue& lift, const RmfLevel& level, const std::vector<RmfLevel>& levels) {
    if (const auto doors = lift.find("level_doors"); doors && !doors->members().empty()) {
        const auto entries = doors->members();
        return std::any_of(entries.begin(), entries.end(),
                           [&](const auto& entry) { return entry.first == level.name(); });
    }
    const RmfLevel* lowest = levelNamedBy(lift, "lowest_floor", levels);
    if (lowest != nullptr && level.elevation() < lowest->elevation()) {
        return false;
    }
    const RmfLevel* highest = levelNamedBy(lift, "highest_floor", levels);
    return highest == nullptr || level.elevation() <= highest->elevation();
}

std::optional<double> narrowestDoorOf(const YamlValue& lift) {
    std::optional<double> width;
    if (const auto doors = lift.find("doors")) {
        for (const auto& [name, door] : doors->members()) {
            width = std::min(width.value_or(infinity), door["width"].number(0, 100));
        }
    }
    return width;
}

/// The node of a level that is nearest to the middle of a lift's cabin and no farther than its corners, or null.
Node* nodeInCabin(const YamlValue& lift, Point2 cabin, const RmfLevel& level, Network& network) {
    Node* found = nullptr;
    double nearest = std::hypot(lift["width"].number(), lift["depth"].number()) / 2;
    for (Node& node : network.nodes) {
        if (node.floor == level.name() && distance(node.position, cabin) < nearest) {
            nearest = distance(node.position, cabin);
            found = &node;
        }
    }
    return found;
}

/// The simulator builds a lift in a hole of the floor, so the cabin and its doorways are drawn here.
void drawCabin(const YamlValue& lift, Point2 cabin, FloorPlan& plan) {
    constexpr double doorwayDepth = 1; // metres, through the shaft's wall
    const auto yaw = lift.find("yaw");
    const Pose2 T_plan_cabin = plan.T_map_plan.inverse() * Pose2{cabin, yaw ? yaw->number(-100, 100) : 0};
    // A door's mark clears a rectangle.
    const auto rectangle = [&](Point2 centre, Point2 halfLength, double breadth) {
        return PlanMark{PlanMark::Kind::Door,
                        {T_plan_cabin * (centre - halfLength), T_plan_cabin * (centre + halfLength)},
                        breadth};
    };
    std::vector marks{rectangle({}, {lift["width"].number(0, 100) / 2, 0}, lift["depth"].number(0, 100))};
    if (const auto doors = lift.find("doors")) {
        for (const auto& [name, door] : doors->members()) {
            const auto turn = door.find("motion_axis_orientation");
            const Point2 half = directionAt(turn ? turn->number(-100, 100) : 0) * (door["width"].number(0, 100) / 2);
            if (door.find("x") && door.find("y")) {
                marks.push_back(
                    rectangle({door["x"].number(-100, 100), door["y"].number(-100, 100)}, half, doorwayDepth));
            }
        }
    }
    plan.shades = withMarks(plan, marks).shades;
}

} // namespace

void addRmfLanes(const RmfLevel& level, Network& network) {
    for (const YamlValue& lane : level.yaml().items("lanes")) {
        const auto ends = rmfItems(lane, 2);
        const LaneKey key{nodeFor(level, ends[0], network), nodeFor(level, ends[1], network)};
        const auto bidirectional = rmfParameter(lane, "bidirectional");
        const bool oneWay = bidirectional && !bidirectional->boolean();
        if (findLane(network, key) != nullptr) {
            Edge& known = laneOf(network, key);
            known.oneWay = known.oneWay && oneWay && keyOf(known) == key;
        } else if (key.first != key.second) {
            Edge& edge = addLane(network, key.first, key.second);
            edge.oneWay = oneWay;
            if (const auto limit = rmfParameter(lane, "speed_limit"); limit && limit->number() > 0) {
                edge.attributes[lane_attribute::speedLimit] = limit->number(0, 1e3);
            }
        }
    }
    addDoors(level, network);
}

void addRmfLifts(const YamlValue& lifts, const std::vector<RmfLevel>& levels, const RmfLevel& reference,
                 PlanFile& file) {
    Network& network = file.network;
    for (const auto& entry : lifts.members()) {
        const YamlValue& lift = entry.second;
        const RmfLevel* drawnOn = levelNamedBy(lift, "reference_floor_name", levels);
        if (drawnOn == nullptr) {
            drawnOn = &reference;
        }
        const Point2 cabin = drawnOn->toMap({lift["x"].number(-1e8, 1e8), lift["y"].number(-1e8, 1e8)});
        const std::optional<double> doorWidth = narrowestDoorOf(lift);
        std::string stopBelow;
        double elevationBelow = 0;
        int stops = 0;
        for (const RmfLevel& level : levels) {
            if (!serves(lift, level, levels)) {
                continue;
            }
            if (auto& plan = file.floors[&level - levels.data()].plan) {
                drawCabin(lift, cabin, *plan);
            }
            Node* stop = nodeInCabin(lift, cabin, level, network);
            if (stop == nullptr) {
                continue;
            }
            if (stop->name.empty()) {
                stop->name = fmt::format("{} {}", entry.first, level.name());
            }
            if (stops > 0 && findLane(network, {stopBelow, stop->id}) == nullptr) {
                const double rise = level.elevation() - elevationBelow;
                joinFloors(network, stopBelow, stop->id, EdgeKind::Elevator, rise).width = doorWidth;
            }
            stopBelow = stop->id;
            elevationBelow = level.elevation();
            ++stops;
        }
        if (stops < 2) {
            file.warnings.push_back(
                fmt::format("No lanes lead into the lift {} on two floors, so it joins none.", entry.first));
        }
    }
}

} // namespace thermarover
