#include "floor_graph.hpp"
#include "yaml_writing.hpp"

#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/robot_files/robot_files.hpp"

namespace thermarover {
namespace robot_files {
namespace {

/// Metres. A cabin is taken to be a square with the area of its room, unless that is too large to be a lift's.
double cabinSideAt(const Network& network, const Node& stop) {
    constexpr double largestCabin = 12; // Square metres.
    constexpr double usualSide = 1.5;
    const Room* room = roomAt(network, stop.floor, stop.position);
    if (room != nullptr && room->area < largestCabin) {
        return std::sqrt(room->area);
    }
    return usualSide;
}

/// The lanes of one fleet and the lifts, with the places that they join.
Network networkOfGraph(Network network, int graph) {
    const std::vector<int> graphs = fleetGraphsOf(network);
    if (graphs.size() == 1) {
        return network;
    }
    std::erase_if(network.edges, [&](const Edge& edge) {
        if (edge.graphs.empty()) {
            return graph != graphs.front() && edge.kind != EdgeKind::Elevator;
        }
        return std::ranges::count(edge.graphs, graph) == 0;
    });
    std::set<std::string> used;
    for (const Edge& edge : network.edges) {
        if (edge.kind != EdgeKind::Elevator) {
            used.insert({edge.from, edge.to});
        }
    }
    std::erase_if(network.nodes, [&](const Node& node) { return !used.contains(node.id); });
    return network;
}

std::string deviceOf(const DeviceNames& devices, const char* kind) {
    const auto name = devices.find(kind);
    return name != devices.end() ? name->second : std::string();
}

struct Lift {
    std::string name;
    Point2 centre;
    Point2 size;
    double yaw = 0; ///< Radians.
};

class RmfWriter {
public:
    RmfWriter(const Project& project, int graph, Warnings& warnings)
        : project_(project), network_(networkOfGraph(project.network, graph)), warnings_(warnings) {
        findLifts();
        for (const Node& node : network_.nodes) {
            ++nameUses_[node.name];
        }
    }

    std::string write() {
        out_ << YAML::BeginMap;
        textEntry(out_, "building_name", project_.name);
        out_ << YAML::Key << "levels" << YAML::BeginMap;
        for (const Floor& floor : project_.floors) {
            writeLevel(floor);
        }
        out_ << YAML::EndMap;
        writeDoors();
        writeLifts();
        out_ << YAML::EndMap << YAML::Newline;
        if (leftOut_ > 0) {
            warnings_.push_back(counted(leftOut_, "lane") +
                                " left out: Open-RMF has no stairs or escalators, and joins floors by lifts only.");
        }
        return out_.c_str();
    }

private:
    /// As the building's own file had it, where that is known.
    Lift liftAt(const Node& stop) const {
        const double side = cabinSideAt(project_.network, stop);
        Lift lift{deviceOf(stop.devices, device_name::lift), stop.position, {side, side}};
        if (lift.name.empty()) {
            lift.name = fmt::format("Lift{}", lifts_.size() + 1);
        }
        for (const Edge& edge : project_.network.edges) {
            const auto& measures = edge.attributes;
            if ((edge.from == stop.id || edge.to == stop.id) && measures.contains(lane_attribute::cabinWidth) &&
                measures.contains(lane_attribute::cabinDepth) && measures.contains(lane_attribute::cabinYaw)) {
                lift.size = {measures.at(lane_attribute::cabinWidth), measures.at(lane_attribute::cabinDepth)};
                lift.yaw = radians(measures.at(lane_attribute::cabinYaw));
            }
        }
        return lift;
    }

    /// Open-RMF wants a lift's vertices one above the other, so all take the place of the first.
    void findLifts() {
        const Network& network = project_.network;
        const Graph graph(network);
        DisjointSets shafts(network.nodes.size());
        std::set<int> stops;
        for (const Edge& edge : network.edges) {
            const int from = *graph.findNode(edge.from);
            const int to = *graph.findNode(edge.to);
            if (network.nodes[from].floor == network.nodes[to].floor || has(edge.flags, lane_flag::keepOut)) {
                continue;
            }
            if (edge.kind == EdgeKind::Elevator) {
                shafts.join(from, to);
                stops.insert({from, to});
            } else {
                ++leftOut_;
            }
        }
        std::map<int, std::size_t> liftOfShaft;
        for (const int stop : stops) {
            const Node& node = network.nodes[stop];
            if (network_.findNode(node.id) == nullptr) {
                continue;
            }
            if (liftOfShaft.try_emplace(shafts.find(stop), lifts_.size()).second) {
                lifts_.push_back(liftAt(node));
            }
            liftOfNode_[network_.findNode(node.id)] = liftOfShaft[shafts.find(stop)];
        }
    }

    void writeLevel(const Floor& floor) {
        const FloorGraph graph(network_, floor.id);
        leftOut_ += graph.stairsLeftOut;
        out_ << YAML::Key << YAML::DoubleQuoted << floor.id << YAML::BeginMap << YAML::Key << "vertices"
             << YAML::BeginSeq;
        for (const FloorGraph::Vertex& vertex : graph.vertices) {
            writeVertex(vertex);
        }
        out_ << YAML::EndSeq << YAML::Key << "lanes" << YAML::BeginSeq;
        for (const FloorGraph::Lane& lane : graph.lanes) {
            writeLane(floor, graph, lane);
        }
        out_ << YAML::EndSeq << YAML::EndMap;
    }

    /// A name that several places share gets the place's id after it.
    std::string uniqueNameOf(const Node* node) const {
        if (node == nullptr || node->name.empty()) {
            return "";
        }
        if (nameUses_.at(node->name) > 1) {
            return fmt::format("{} ({})", node->name, node->id);
        }
        return node->name;
    }

    void writeDevice(const char* key, const DeviceNames& devices, const char* kind) {
        if (devices.contains(kind)) {
            textEntry(out_, key, devices.at(kind));
        }
    }

    void writeVertex(const FloorGraph::Vertex& vertex) {
        const auto lift = liftOfNode_.find(vertex.node);
        Point2 position = vertex.position;
        if (lift != liftOfNode_.end()) {
            position = lifts_[lift->second].centre;
        }
        out_ << YAML::Flow << YAML::BeginSeq << real(position.x) << real(position.y) << YAML::BeginMap;
        textEntry(out_, "name", uniqueNameOf(vertex.node));
        for (const auto& [key, tag] :
             {std::pair("is_charger", place_tag::charger), std::pair("is_parking_spot", "parking"),
              std::pair("is_holding_point", "holding-point"), std::pair("is_passthrough_point", "passthrough")}) {
            if (vertex.node != nullptr && has(vertex.node->tags, tag)) {
                entry(out_, key, true);
            }
        }
        if (lift != liftOfNode_.end()) {
            textEntry(out_, "lift", lifts_[lift->second].name);
        }
        if (vertex.node != nullptr) {
            writeDevice("mutex", vertex.node->devices, device_name::mutex);
        }
        out_ << YAML::EndMap << YAML::EndSeq;
    }

    void writeLane(const Floor& floor, const FloorGraph& graph, const FloorGraph::Lane& lane) {
        const FloorGraph::Vertex& start = graph.vertices[lane.from];
        const FloorGraph::Vertex& end = graph.vertices[lane.to];
        out_ << YAML::Flow << YAML::BeginSeq << lane.from << lane.to << YAML::BeginMap;
        if (lane.edge->attributes.contains(lane_attribute::speedLimit)) {
            entry(out_, "speed_limit", real(lane.edge->attributes.at(lane_attribute::speedLimit)));
        }
        writeDevice("mutex", lane.edge->devices, device_name::mutex);
        // A robot docks on the lane that leads to a dock, and undocks on the one that leaves it.
        if (end.node != nullptr) {
            writeDevice("dock_name", end.node->devices, device_name::dock);
        }
        if (start.node != nullptr) {
            writeDevice("undock_name", start.node->devices, device_name::dock);
        }
        if (lane.edge->attributes.contains(lane_attribute::orientation)) {
            const bool facesAlong = lane.edge->attributes.at(lane_attribute::orientation) > 0;
            entry(out_, "orientation_constraint", facesAlong != lane.isReturn ? "forward" : "backward");
        }
        const bool intoLift = liftOfNode_.contains(start.node) || liftOfNode_.contains(end.node);
        if (has(lane.edge->flags, lane_flag::automaticDoor) && !intoLift) {
            writeDoorOf(floor, start.position, end.position);
        }
        out_ << YAML::EndMap << YAML::EndSeq;
    }

    static const std::string& nameOf(const Door& door) { return door.name.empty() ? door.id : door.name; }

    /// The doors that the lanes have named.
    void writeDoors() {
        out_ << YAML::Key << "doors" << YAML::BeginMap;
        for (const Door* door : doors_) {
            out_ << YAML::Key << YAML::DoubleQuoted << nameOf(*door) << YAML::BeginMap;
            out_ << YAML::Key << "endpoints" << YAML::Flow << YAML::BeginSeq;
            for (const Point2 jamb : door->jambs) {
                out_ << std::vector{real(jamb.x), real(jamb.y)};
            }
            out_ << YAML::EndSeq;
            textEntry(out_, "map", door->floor);
            out_ << YAML::EndMap;
        }
        out_ << YAML::EndMap;
    }

    void writeLifts() {
        out_ << YAML::Key << "lifts" << YAML::BeginMap;
        for (const auto& [name, centre, size, yaw] : lifts_) {
            out_ << YAML::Key << YAML::DoubleQuoted << name << YAML::BeginMap;
            out_ << YAML::Key << "position" << YAML::Flow << std::vector{real(centre.x), real(centre.y), real(yaw)};
            out_ << YAML::Key << "dims" << YAML::Flow << std::vector{real(size.x), real(size.y)};
            out_ << YAML::EndMap;
        }
        out_ << YAML::EndMap;
    }

    /// A robot waits at a named door until Open-RMF has opened it, so only automatic doors are named.
    void writeDoorOf(const Floor& floor, Point2 start, Point2 end) {
        for (const Door& door : project_.network.doors) {
            if (door.floor == floor.id && segmentsCross(start, end, door.jambs[0], door.jambs[1])) {
                textEntry(out_, "door_name", nameOf(door));
                doors_.insert(&door);
                return;
            }
        }
    }

    const Project& project_;
    Network network_; ///< Of the graph that is written.
    Warnings& warnings_;
    YAML::Emitter out_;
    std::map<std::string, int> nameUses_;
    std::vector<Lift> lifts_;
    std::map<const Node*, std::size_t> liftOfNode_;
    std::set<const Door*> doors_;
    std::size_t leftOut_ = 0;
};

} // namespace
} // namespace robot_files

std::vector<int> fleetGraphsOf(const Network& network) {
    std::set<int> graphs;
    for (const Edge& edge : network.edges) {
        graphs.insert(edge.graphs.begin(), edge.graphs.end());
    }
    if (graphs.empty()) {
        return {0};
    }
    return {graphs.begin(), graphs.end()};
}

std::string rmfNavGraph(const Project& project, int graph, Warnings& warnings) {
    return robot_files::RmfWriter(project, graph, warnings).write();
}

} // namespace thermarover
