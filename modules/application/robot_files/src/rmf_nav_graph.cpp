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

class RmfWriter {
public:
    RmfWriter(const Project& project, Warnings& warnings) : project_(project), warnings_(warnings) {
        findLifts();
        for (const Node& node : project.network.nodes) {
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
    static std::string liftName(std::size_t lift) { return fmt::format("Lift{}", lift + 1); }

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
            if (liftOfShaft.try_emplace(shafts.find(stop), cabins_.size()).second) {
                cabins_.push_back(Box2{node.position, node.position}.grown(cabinSideAt(network, node) / 2));
            }
            liftOfNode_[&node] = liftOfShaft[shafts.find(stop)];
        }
    }

    void writeLevel(const Floor& floor) {
        const FloorGraph graph(project_.network, floor.id);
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

    void writeVertex(const FloorGraph::Vertex& vertex) {
        const auto lift = liftOfNode_.find(vertex.node);
        Point2 position = vertex.position;
        if (lift != liftOfNode_.end()) {
            position = cabins_[lift->second].centre();
        }
        out_ << YAML::Flow << YAML::BeginSeq << real(position.x) << real(position.y) << YAML::BeginMap;
        textEntry(out_, "name", uniqueNameOf(vertex.node));
        for (const auto& [key, tag] :
             {std::pair("is_charger", place_tag::charger), std::pair("is_parking_spot", "parking"),
              std::pair("is_holding_point", "holding-point")}) {
            if (vertex.node != nullptr && has(vertex.node->tags, tag)) {
                entry(out_, key, true);
            }
        }
        if (lift != liftOfNode_.end()) {
            entry(out_, "lift", liftName(lift->second));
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
        const bool intoLift = liftOfNode_.contains(start.node) || liftOfNode_.contains(end.node);
        if (has(lane.edge->flags, lane_flag::automaticDoor) && !intoLift) {
            writeDoorOf(floor, start.position, end.position);
        }
        out_ << YAML::EndMap << YAML::EndSeq;
    }

    /// The doors that the lanes have named.
    void writeDoors() {
        out_ << YAML::Key << "doors" << YAML::BeginMap;
        for (const Door* door : doors_) {
            out_ << YAML::Key << YAML::DoubleQuoted << door->id << YAML::BeginMap;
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
        for (std::size_t lift = 0; lift < cabins_.size(); ++lift) {
            const Point2 centre = cabins_[lift].centre();
            const Point2 size = cabins_[lift].size();
            out_ << YAML::Key << liftName(lift) << YAML::BeginMap;
            out_ << YAML::Key << "position" << YAML::Flow << std::vector{real(centre.x), real(centre.y), real(0)};
            out_ << YAML::Key << "dims" << YAML::Flow << std::vector{real(size.x), real(size.y)};
            out_ << YAML::EndMap;
        }
        out_ << YAML::EndMap;
    }

    /// A robot waits at a named door until Open-RMF has opened it, so only automatic doors are named.
    void writeDoorOf(const Floor& floor, Point2 start, Point2 end) {
        for (const Door& door : project_.network.doors) {
            if (door.floor == floor.id && segmentsCross(start, end, door.jambs[0], door.jambs[1])) {
                textEntry(out_, "door_name", door.id);
                doors_.insert(&door);
                return;
            }
        }
    }

    const Project& project_;
    Warnings& warnings_;
    YAML::Emitter out_;
    std::map<std::string, int> nameUses_;
    std::vector<Box2> cabins_;
    std::map<const Node*, std::size_t> liftOfNode_;
    std::set<const Door*> doors_;
    std::size_t leftOut_ = 0;
};

} // namespace
} // namespace robot_files

std::string rmfNavGraph(const Project& project, Warnings& warnings) {
    return robot_files::RmfWriter(project, warnings).write();
}

} // namespace thermarover
