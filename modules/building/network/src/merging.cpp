#include "thermarover/network/merging.hpp"

#include "thermarover/network/editing.hpp"
#include "thermarover/network/room_access.hpp"

#include <algorithm>
#include <unordered_map>

namespace thermarover {
namespace {

/// In metres: how far a node, or the middle of a lane, may have shifted and still be the same one.
constexpr double sameSpot = 0.75;
/// The sine of the angle by which a lane may have turned and still be the same one.
constexpr double sameDirectionSine = 0.5;

/// Pairs items of `fresh` with items of `before`, the nearest pairs first, and returns the new id for each old id of
/// `fresh`.
template <typename Item, typename Distance>
std::map<std::string, std::string> renameByNearest(std::vector<Item>& fresh, const std::vector<Item>& before,
                                                   IdSource ids, Distance apart) {
    std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
    for (std::size_t i = 0; i < fresh.size(); ++i) {
        for (std::size_t j = 0; j < before.size(); ++j) {
            if (fresh[i].floor != before[j].floor) {
                continue;
            }
            if (const double away = apart(fresh[i], before[j]); away < infinity) {
                pairs.emplace_back(away, i, j);
            }
        }
    }
    std::sort(pairs.begin(), pairs.end());
    std::map<std::string, std::string> newIds;
    std::vector<bool> taken(before.size());
    for (const auto& [away, i, j] : pairs) {
        if (!taken[j] && newIds.try_emplace(fresh[i].id, before[j].id).second) {
            taken[j] = true;
        }
    }
    for (Item& item : fresh) {
        if (!newIds.contains(item.id)) {
            newIds[item.id] = ids.next();
        }
        item.id = newIds[item.id];
    }
    return newIds;
}

double withinSameSpot(Point2 a, Point2 b) {
    return distance(a, b) < sameSpot ? distance(a, b) : infinity;
}

template <typename Item>
std::unordered_map<std::string_view, const Item*> byId(const std::vector<Item>& items) {
    std::unordered_map<std::string_view, const Item*> index;
    for (const Item& item : items) {
        index[item.id] = &item;
    }
    return index;
}

LaneKey unordered(const Edge& edge) {
    return std::minmax(edge.from, edge.to);
}

template <typename Item, typename Value>
void keepIfEdited(Item& merged, const Item& before, const Item& edited, Value Item::*member) {
    if (edited.*member != before.*member) {
        merged.*member = edited.*member;
    }
}

void keepLaneSettings(Edge& merged, const Edge& before, const Edge& edited) {
    keepIfEdited(merged, before, edited, &Edge::kind);
    keepIfEdited(merged, before, edited, &Edge::oneWay);
    keepIfEdited(merged, before, edited, &Edge::flags);
    keepIfEdited(merged, before, edited, &Edge::attributes);
    keepIfEdited(merged, before, edited, &Edge::devices);
    keepIfEdited(merged, before, edited, &Edge::graphs);
    keepIfEdited(merged, before, edited, &Edge::width);
    if (merged.oneWay && dot(merged.path.back() - merged.path.front(), edited.path.back() - edited.path.front()) < 0) {
        reverseLane(merged);
    }
}

void keepRoomSettings(Room& merged, const Room& before, const Room& edited) {
    for (const auto text : {&Room::name, &Room::number, &Room::use, &Room::department}) {
        keepIfEdited(merged, before, edited, text);
    }
    keepIfEdited(merged, before, edited, &Room::ignored);
    keepIfEdited(merged, before, edited, &Room::corridor);
    if (edited.outline != before.outline) {
        merged.outline = edited.outline;
        merged.area = edited.area;
        merged.centre = edited.centre;
        keepIfEdited(merged, before, edited, &Room::node);
    }
}

bool settingsDiffer(const Edge& before, const Edge& edited) {
    return std::tie(before.kind, before.oneWay, before.flags, before.attributes, before.width) !=
           std::tie(edited.kind, edited.oneWay, edited.flags, edited.attributes, edited.width);
}

/// Whether a new lane runs along an old one for a good part of the shorter of them.
bool runsAlong(const Edge& lane, const Edge& old) {
    const Polyline* shorter = &old.path;
    const Polyline* longer = &lane.path;
    if (lane.length < old.length) {
        std::swap(shorter, longer);
    }
    const Point2 start = longer->front();
    const Point2 end = longer->back();
    const double sine = std::abs(cross(unit(shorter->back() - shorter->front()), unit(end - start)));
    const Point2 middle = pointAlong(*shorter, lengthOf(*shorter) / 2);
    const Point2 foot = nearestOnSegment(middle, start, end);
    return sine < sameDirectionSine && distance(middle, foot) < sameSpot && foot != start && foot != end;
}

class Merger {
public:
    Merger(const Network& before, const Network& edited, const Network& fresh)
        : before_(before),
          edited_(edited),
          merged_(fresh),
          oldNodes_(byId(before.nodes)),
          editedNodes_(byId(edited.nodes)) {
        for (const Edge& edge : before.edges) {
            oldLanes_[unordered(edge)] = &edge;
        }
        for (const Edge& edge : edited.edges) {
            editedLanes_[unordered(edge)] = &edge;
        }
    }

    Network merge() && {
        mergeRooms();
        mergeDoors();
        mergeBuiltLanes();
        mergeBuiltNodes();
        addUsersParts();
        return std::move(merged_);
    }

private:
    /// Whether the user has drawn the room, or has changed its outline by merging or splitting.
    bool isShapedByUser(const Room& edited) const {
        const Room* old = before_.findRoom(edited.id);
        return old == nullptr || old->outline != edited.outline;
    }

    /// Whether a new room has been found where the user has already said what is there.
    bool isOverruled(const Room& fresh) const {
        if (before_.findRoom(fresh.id) != nullptr) {
            return edited_.findRoom(fresh.id) == nullptr;
        }
        const Room* there = roomAt(edited_, fresh.floor, fresh.centre);
        return there != nullptr && isShapedByUser(*there);
    }

    void mergeRooms() {
        std::vector<Room> rooms;
        for (Room room : merged_.rooms) {
            if (isOverruled(room)) {
                if (Node* node = merged_.findNode(room.node); node != nullptr && node->kind == node_kind::room) {
                    node->kind = node_kind::end;
                    node->name.clear();
                }
                continue;
            }
            if (const Room* old = before_.findRoom(room.id)) {
                keepRoomSettings(room, *old, *edited_.findRoom(room.id));
            }
            rooms.push_back(std::move(room));
        }
        std::ranges::copy_if(edited_.rooms, std::back_inserter(rooms), [&](const Room& room) {
            return merged_.findRoom(room.id) == nullptr && isShapedByUser(room);
        });
        roomsWereShaped_ = std::ranges::any_of(edited_.rooms, [&](const Room& room) { return isShapedByUser(room); }) ||
                           edited_.rooms.size() != before_.rooms.size();
        merged_.rooms = std::move(rooms);
    }

    void mergeDoors() {
        const auto oldDoors = byId(before_.doors);
        const auto editedDoors = byId(edited_.doors);
        std::erase_if(merged_.doors,
                      [&](const Door& door) { return oldDoors.contains(door.id) && !editedDoors.contains(door.id); });
        for (Door& door : merged_.doors) {
            if (oldDoors.contains(door.id)) {
                keepIfEdited(door, *oldDoors.at(door.id), *editedDoors.at(door.id), &Door::operation);
            }
            if (roomsWereShaped_) {
                door.rooms = roomsBeside(merged_, door);
            }
        }
        std::ranges::copy_if(edited_.doors, std::back_inserter(merged_.doors),
                             [&](const Door& door) { return !oldDoors.contains(door.id); });
    }

    /// What the user did to a lane is done to the same lane again or, where that is gone, to the new ones in its place.
    void mergeBuiltLanes() {
        const auto freshNodes = byId(merged_.nodes);
        std::set<LaneKey> deleted;
        for (const auto& [key, old] : oldLanes_) {
            const auto edited = editedLanes_.find(key);
            const bool wasDeleted = edited == editedLanes_.end();
            if (!wasDeleted && !settingsDiffer(*old, *edited->second)) {
                continue;
            }
            const bool rebuilt = findLane(merged_, key) != nullptr;
            for (Edge& lane : merged_.edges) {
                const bool succeedsOld = !rebuilt && !oldLanes_.contains(unordered(lane)) &&
                                         freshNodes.at(lane.from)->floor == oldNodes_.at(old->from)->floor &&
                                         runsAlong(lane, *old);
                if (unordered(lane) != key && !succeedsOld) {
                    continue;
                }
                if (wasDeleted) {
                    deleted.insert(keyOf(lane));
                } else {
                    keepLaneSettings(lane, *old, *edited->second);
                }
            }
        }
        removeParts(merged_, {}, deleted);
    }

    void mergeBuiltNodes() {
        std::set<std::string> deleted;
        for (Node& node : merged_.nodes) {
            if (oldNodes_.contains(node.id) && !editedNodes_.contains(node.id)) {
                deleted.insert(node.id);
            } else if (oldNodes_.contains(node.id)) {
                const Node& old = *oldNodes_.at(node.id);
                keepIfEdited(node, old, *editedNodes_.at(node.id), &Node::position);
                keepIfEdited(node, old, *editedNodes_.at(node.id), &Node::name);
                keepIfEdited(node, old, *editedNodes_.at(node.id), &Node::tags);
                keepIfEdited(node, old, *editedNodes_.at(node.id), &Node::devices);
                if ((old.kind == node_kind::room) != (editedNodes_.at(node.id)->kind == node_kind::room)) {
                    node.kind = editedNodes_.at(node.id)->kind;
                }
            }
        }
        removeParts(merged_, deleted);
    }

    bool wasAddedOrChanged(const Node& node) const {
        const auto found = oldNodes_.find(node.id);
        if (found == oldNodes_.end()) {
            return true;
        }
        const Node& old = *found->second;
        return old.name != node.name || old.tags != node.tags || old.position != node.position;
    }

    /// Adds the user's own lanes with their nodes, and the nodes that the user changed but the new build lacks.
    void addUsersParts() {
        std::set<std::string> needed;
        for (const auto& [key, lane] : editedLanes_) {
            if (!oldLanes_.contains(key)) {
                removeParts(merged_, {}, {key, {key.second, key.first}});
                needed.insert({lane->from, lane->to});
            }
        }
        std::copy_if(edited_.edges.begin(), edited_.edges.end(), std::back_inserter(merged_.edges),
                     [&](const Edge& lane) { return !oldLanes_.contains(unordered(lane)); });
        std::map<std::string, Point2> positions;
        for (const Node& node : merged_.nodes) {
            positions[node.id] = node.position;
        }
        for (const Node& node : edited_.nodes) {
            const bool wanted = wasAddedOrChanged(node) || needed.contains(node.id);
            if (wanted && positions.try_emplace(node.id, node.position).second) {
                merged_.nodes.push_back(node);
            }
        }
        moveNodes(merged_, positions);
    }

    const Network& before_;
    const Network& edited_;
    Network merged_;
    bool roomsWereShaped_ = false;
    std::unordered_map<std::string_view, const Node*> oldNodes_;
    std::unordered_map<std::string_view, const Node*> editedNodes_;
    std::map<LaneKey, const Edge*> oldLanes_;
    std::map<LaneKey, const Edge*> editedLanes_;
};

} // namespace

void inheritIds(Network& fresh, const Network& before, const Network& edited) {
    const auto roomIds =
        renameByNearest(fresh.rooms, before.rooms, IdSource("r").avoiding(before.rooms).avoiding(edited.rooms),
                        [](const Room& a, const Room& b) {
                            if (!a.globalId.empty() && a.globalId == b.globalId) {
                                return -1.0;
                            }
                            const bool overlap = insideRings(b.centre, a.outline) || insideRings(a.centre, b.outline);
                            return overlap ? distance(a.centre, b.centre) : infinity;
                        });
    std::unordered_map<std::string, std::string> oldNodeOfRoomNode;
    for (const Room& room : fresh.rooms) {
        if (const Room* old = before.findRoom(room.id)) {
            oldNodeOfRoomNode[room.node] = old->node;
        }
    }
    const auto nodeIds =
        renameByNearest(fresh.nodes, before.nodes, IdSource("n").avoiding(before.nodes).avoiding(edited.nodes),
                        [&](const Node& a, const Node& b) {
                            const bool ofOneRoom = a.kind == node_kind::room && b.kind == node_kind::room &&
                                                   oldNodeOfRoomNode[a.id] == b.id;
                            // A room's node keeps its id however far it has moved, and is paired before all others.
                            if (ofOneRoom) {
                                return -1.0;
                            }
                            return withinSameSpot(a.position, b.position);
                        });
    renameByNearest(fresh.doors, before.doors, IdSource("d").avoiding(before.doors).avoiding(edited.doors),
                    [](const Door& a, const Door& b) { return withinSameSpot(a.centre(), b.centre()); });
    for (Edge& edge : fresh.edges) {
        edge.from = nodeIds.at(edge.from);
        edge.to = nodeIds.at(edge.to);
    }
    for (Room& room : fresh.rooms) {
        if (!room.node.empty()) {
            room.node = nodeIds.at(room.node);
        }
    }
    for (Door& door : fresh.doors) {
        for (std::string& room : door.rooms) {
            room = roomIds.at(room);
        }
    }
}

Network mergeEdits(const Network& before, const Network& edited, const Network& fresh) {
    return Merger(before, edited, fresh).merge();
}

} // namespace thermarover
