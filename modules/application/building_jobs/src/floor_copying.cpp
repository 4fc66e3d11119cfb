#include "room_numbers.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/building_jobs/room_editing.hpp"

namespace thermarover {
namespace {

/// Copies a floor's part of both the built and the edited network, so that the copy's edits are known as edits too.
class FloorCopier {
public:
    FloorCopier(const Project& project, const Floor& source, std::string copy)
        : source_(source), copy_(std::move(copy)), numbers_({&project.network, &project.built}) {
        nodeIds_.avoiding(project.network.nodes).avoiding(project.built.nodes);
        roomIds_.avoiding(project.network.rooms).avoiding(project.built.rooms);
        doorIds_.avoiding(project.network.doors).avoiding(project.built.doors);
    }

    Network copyOf(const Network& network) {
        Network part;
        for (Node node : network.nodes) {
            if (adopt(node, nodeIds_, newNodes_)) {
                std::erase(node.tags, place_tag::exit);
                std::erase(node.tags, place_tag::entrance);
                part.nodes.push_back(std::move(node));
            }
        }
        for (Edge lane : network.edges) {
            if (newNodes_.contains(lane.from) && newNodes_.contains(lane.to)) {
                lane.from = newNodes_[lane.from];
                lane.to = newNodes_[lane.to];
                part.edges.push_back(std::move(lane));
            }
        }
        for (Room room : network.rooms) {
            if (adopt(room, roomIds_, newRooms_)) {
                addRoomTo(part, std::move(room));
            }
        }
        for (Door door : network.doors) {
            if (adopt(door, doorIds_, newDoors_)) {
                door.globalId.clear();
                std::ranges::transform(door.rooms, door.rooms.begin(),
                                       [&](const std::string& id) { return newRooms_[id]; });
                part.doors.push_back(std::move(door));
            }
        }
        return part;
    }

    const std::map<std::string, std::string>& newNodes() const { return newNodes_; }

private:
    /// Moves a node, room or door of the source to the copy, with a new id. False if it is on another floor.
    template <typename Item>
    bool adopt(Item& item, IdSource& ids, std::map<std::string, std::string>& newIds) {
        if (item.floor != source_.id) {
            return false;
        }
        if (!newIds.contains(item.id)) {
            newIds[item.id] = ids.next();
        }
        item.id = newIds[item.id];
        item.floor = copy_;
        return true;
    }

    void addRoomTo(Network& part, Room room) {
        if (!room.node.empty()) {
            room.node = newNodes_[room.node];
        }
        const bool madeUp = hasMadeUpName(room, source_);
        room.globalId.clear();
        room.number.clear();
        part.rooms.push_back(room);
        if (madeUp) {
            if (!newNames_.contains(room.name)) {
                newNames_[room.name] = numbers_.nextName(room.corridor);
            }
            renameRoom(part, room.id, newNames_[room.name]);
        }
    }

    const Floor& source_;
    std::string copy_;
    RoomNumbers numbers_;
    IdSource nodeIds_{"n"};
    IdSource roomIds_{"r"};
    IdSource doorIds_{"d"};
    std::map<std::string, std::string> newNodes_;
    std::map<std::string, std::string> newRooms_;
    std::map<std::string, std::string> newDoors_;
    std::map<std::string, std::string> newNames_;
};

/// The same rooms, doors and stairs, which are other elements than the model's.
FloorPlan planOfCopy(FloorPlan plan) {
    plan.exits.clear();
    const auto forget = [](auto& items) {
        for (auto& item : items) {
            item.globalId.clear();
        }
    };
    forget(plan.model.rooms);
    forget(plan.model.doors);
    forget(plan.model.landings);
    forget(plan.model.equipment);
    forget(plan.model.solids);
    return plan;
}

/// Wherever lifts or stairs leave the source, they also lead from the floor below the copy up to it.
void joinCopy(Project& project, const std::map<std::string, std::string>& newNodes, const std::string& below) {
    constexpr double sameShaft = 1; // metres
    for (const Edge& lane : std::vector(project.network.edges)) {
        if (newNodes.contains(lane.from) == newNodes.contains(lane.to)) {
            continue;
        }
        const Node& upper = *project.network.findNode(newNodes.at(newNodes.contains(lane.from) ? lane.from : lane.to));
        const auto awayOf = [&](const Node& node) {
            return node.floor == below ? distance(node.position, upper.position) : infinity;
        };
        const Node& lower = *std::ranges::min_element(project.network.nodes, {}, awayOf);
        if (awayOf(lower) < sameShaft && findLane(project.network, {lower.id, upper.id}) == nullptr) {
            joinFloors(project, lower.id, upper.id, lane.kind);
        }
    }
}

} // namespace

std::string copyFloor(Project& project, const std::string& floor, const std::string& name) {
    const Floor source = floorCalled(project, floor);
    const Floor top = project.floors.back();
    Floor copy = source;
    copy.id = IdSource("L").avoiding(project.floors).next();
    copy.name = name.empty() ? source.name + " " + copy.id : name;
    copy.elevation = top.elevation + usualStoreyHeight;
    if (project.floors.size() > 1) {
        copy.elevation = 2 * top.elevation - project.floors[project.floors.size() - 2].elevation;
    }
    if (source.plan) {
        copy.plan = Asset<FloorPlan>::of(planOfCopy(*source.plan));
    }
    project.floors.push_back(copy);
    FloorCopier copier(project, source, copy.id);
    appendNetwork(project.built, copier.copyOf(project.built));
    appendNetwork(project.network, copier.copyOf(project.network));
    joinCopy(project, copier.newNodes(), top.id);
    return copy.id;
}

} // namespace thermarover
