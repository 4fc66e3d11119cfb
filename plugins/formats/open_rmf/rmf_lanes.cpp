#include "rmf_lanes.hpp"

#include "thermarover/floorplan/plan_marks.hpp"
#include "thermarover/network/editing.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

std::string textParameter(const YamlValue& entry, const char* name) {
    const auto value = rmfParameter(entry, name);
    return value ? value->text() : std::string();
}

std::string nodeFor(const RmfLevel& level, const YamlValue& index, Network& network) {
    std::string id = fmt::format("{}_{}", level.name(), level.vertexNumber(index));
    if (network.findNode(id) == nullptr) {
        const YamlValue& entry = level.vertices()[level.vertexNumber(index)];
        const auto items = entry.items();
        Node node{id, roundedToMillimetre(level.vertex(index)), level.name(), node_kind::junction};
        if (items.size() > 3) {
            node.name = items[3].text();
        }
        for (const auto& [parameter, tag] : rmfVertexFlags) {
            if (const auto value = rmfParameter(entry, parameter); value && value->boolean()) {
                node.tags.emplace_back(tag);
            }
        }
        nameDevice(node.devices, device_name::dock, textParameter(entry, "dock_name"));
        nameDevice(node.devices, device_name::mutex, textParameter(entry, "mutex"));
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
            .jambs = {roundedToMillimetre(level.vertex(ends[0])), roundedToMillimetre(level.vertex(ends[1]))},
            .name = textParameter(entry, "name")};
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

double yawOf(const YamlValue& lift) {
    const auto yaw = lift.find("yaw");
    return yaw ? yaw->number(-100, 100) : 0;
}

/// The simulator builds a lift in a hole of the floor, so the cabin and its doorways are drawn here.
void drawCabin(const YamlValue& lift, Point2 cabin, FloorPlan& plan) {
    constexpr double doorwayDepth = 1; // metres, through the shaft's wall
    const Pose2 T_plan_cabin = plan.T_map_plan.inverse() * Pose2{cabin, yawOf(lift)};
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

void nameDevice(DeviceNames& devices, const char* kind, const std::string& name) {
    if (!name.empty()) {
        devices[kind] = name;
    }
}

void addRmfLane(const RmfLane& lane, PlanFile& file) {
    if (lane.key.first == lane.key.second) {
        return;
    }
    const bool isNew = findLane(file.network, lane.key) == nullptr;
    Edge& edge = isNew ? addLane(file.network, lane.key.first, lane.key.second) : laneOf(file.network, lane.key);
    const bool runsAlong = keyOf(edge) == lane.key;
    edge.oneWay = lane.oneWay && runsAlong && (isNew || edge.oneWay);

    const auto known = edge.attributes.find(lane_attribute::speedLimit);
    const double before = known != edge.attributes.end() ? known->second : infinity;
    const double limit = lane.speedLimit > 0 ? lane.speedLimit : infinity;
    if (std::min(before, limit) < infinity) {
        edge.attributes[lane_attribute::speedLimit] = std::min(before, limit);
    }
    if (!isNew && limit != before) {
        file.account.guessed("Where a lane has two speed limits, for its directions or its fleets, the lower holds for "
                             "both.");
    }
    if (!lane.orientation.empty()) {
        edge.attributes[lane_attribute::orientation] = (lane.orientation == "forward") == runsAlong ? 1 : -1;
    }
    nameDevice(edge.devices, device_name::mutex, lane.mutex);
    if (lane.graph && std::ranges::count(edge.graphs, *lane.graph) == 0) {
        edge.graphs.push_back(*lane.graph);
    }
}

void addRmfLanes(const RmfLevel& level, PlanFile& file) {
    Network& network = file.network;
    for (const YamlValue& entry : level.yaml().items("lanes")) {
        const auto ends = rmfItems(entry, 2);
        const auto numberOf = [&](const char* name) {
            const auto value = rmfParameter(entry, name);
            return value ? value->number(0, 1e3) : 0.0;
        };
        const auto bidirectional = rmfParameter(entry, "bidirectional");
        addRmfLane({.key = {nodeFor(level, ends[0], network), nodeFor(level, ends[1], network)},
                    .oneWay = bidirectional && !bidirectional->boolean(),
                    .speedLimit = numberOf("speed_limit"),
                    .orientation = textParameter(entry, "orientation"),
                    .mutex = textParameter(entry, "mutex"),
                    .graph = static_cast<int>(numberOf("graph_idx"))},
                   file);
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
            nameDevice(stop->devices, device_name::lift, entry.first);
            if (stop->name.empty()) {
                stop->name = fmt::format("{} {}", entry.first, level.name());
            }
            if (stops > 0 && findLane(network, {stopBelow, stop->id}) == nullptr) {
                const double rise = level.elevation() - elevationBelow;
                Edge& ride = joinFloors(network, stopBelow, stop->id, EdgeKind::Elevator, rise);
                ride.width = doorWidth;
                ride.attributes.insert({{lane_attribute::cabinWidth, lift["width"].number(0, 100)},
                                        {lane_attribute::cabinDepth, lift["depth"].number(0, 100)},
                                        {lane_attribute::cabinYaw, degrees(yawOf(lift))}});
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
