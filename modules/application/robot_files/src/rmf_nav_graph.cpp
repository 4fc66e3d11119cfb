#include "level_graph.hpp"
#include "yaml_writing.hpp"

#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/robot_files/robot_files.hpp"

namespace thermarover {
namespace exchange {
namespace {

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
        out_ << YAML::EndMap << YAML::Key << "doors" << YAML::BeginMap;
        for (const Door* door : doors_) {
            out_ << YAML::Key << YAML::DoubleQuoted << door->id << YAML::BeginMap << YAML::Key << "endpoints"
                 << YAML::Flow << YAML::BeginSeq;
            out_ << std::vector{real(door->jambs[0].x), real(door->jambs[0].y)}
                 << std::vector{real(door->jambs[1].x), real(door->jambs[1].y)} << YAML::EndSeq;
            textEntry(out_, "map", door->floor);
            out_ << YAML::EndMap;
        }
        out_ << YAML::EndMap << YAML::Key << "lifts" << YAML::BeginMap;
        for (std::size_t lift = 0; lift < cabins_.size(); ++lift) {
            out_ << YAML::Key << liftName(lift) << YAML::BeginMap << YAML::Key << "position" << YAML::Flow;
            out_ << std::vector{real(cabins_[lift].centre().x), real(cabins_[lift].centre().y), real(0)};
            out_ << YAML::Key << "dims" << YAML::Flow
                 << std::vector{real(cabins_[lift].size().x), real(cabins_[lift].size().y)} << YAML::EndMap;
        }
        out_ << YAML::EndMap << YAML::EndMap << YAML::Newline;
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
            if (network.nodes[from].floor != network.nodes[to].floor && edge.kind == EdgeKind::Elevator) {
                shafts.join(from, to);
                stops.insert({from, to});
            } else if (network.nodes[from].floor != network.nodes[to].floor) {
                ++leftOut_;
            }
        }
        std::map<int, std::size_t> liftOfShaft;
        for (const int stop : stops) {
            const Node& node = network.nodes[stop];
            if (liftOfShaft.try_emplace(shafts.find(stop), cabins_.size()).second) {
                const Room* room = roomAt(network, node.floor, node.position);
                const double side = room != nullptr && room->area < 12 ? std::sqrt(room->area) : 1.5;
                cabins_.push_back(Box2{node.position, node.position}.grown(side / 2));
            }
            liftOfNode_[&node] = liftOfShaft[shafts.find(stop)];
        }
    }

    void writeLevel(const Floor& floor) {
        const LevelGraph graph(project_.network, floor.id);
        leftOut_ += graph.stairsLeftOut;
        out_ << YAML::Key << YAML::DoubleQuoted << floor.id << YAML::BeginMap << YAML::Key << "vertices"
             << YAML::BeginSeq;
        for (const auto& [position, node] : graph.vertices) {
            const Point2 place = liftOfNode_.contains(node) ? cabins_[liftOfNode_[node]].centre() : position;
            out_ << YAML::Flow << YAML::BeginSeq << real(place.x) << real(place.y) << YAML::BeginMap;
            const std::string name = node != nullptr ? node->name : "";
            textEntry(out_, "name",
                      !name.empty() && nameUses_[name] > 1 ? fmt::format("{} ({})", name, node->id) : name);
            for (const auto& [key, tag] :
                 {std::pair("is_charger", place_tag::charger), std::pair("is_parking_spot", "parking"),
                  std::pair("is_holding_point", "holding-point")}) {
                if (node != nullptr && has(node->tags, tag)) {
                    entry(out_, key, true);
                }
            }
            if (liftOfNode_.contains(node)) {
                entry(out_, "lift", liftName(liftOfNode_[node]));
            }
            out_ << YAML::EndMap << YAML::EndSeq;
        }
        out_ << YAML::EndSeq << YAML::Key << "lanes" << YAML::BeginSeq;
        for (const auto& [from, to, edge] : graph.lanes) {
            out_ << YAML::Flow << YAML::BeginSeq << from << to << YAML::BeginMap;
            if (edge->attributes.contains(lane_attribute::speedLimit)) {
                entry(out_, "speed_limit", real(edge->attributes.at(lane_attribute::speedLimit)));
            }
            const bool intoLift =
                liftOfNode_.contains(graph.vertices[from].node) || liftOfNode_.contains(graph.vertices[to].node);
            if (has(edge->flags, lane_flag::automaticDoor) && !intoLift) {
                writeDoorOf(floor, graph.vertices[from].position, graph.vertices[to].position);
            }
            out_ << YAML::EndMap << YAML::EndSeq;
        }
        out_ << YAML::EndSeq << YAML::EndMap;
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
} // namespace exchange

std::string rmfNavGraph(const Project& project, Warnings& warnings) {
    return exchange::RmfWriter(project, warnings).write();
}

} // namespace thermarover
