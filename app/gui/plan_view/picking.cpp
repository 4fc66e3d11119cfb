#include "gui/plan_view/picking.hpp"

#include <unordered_set>

namespace thermarover::gui {

std::string shownFloor(const Document& document) {
    return document.currentFloor() != nullptr ? document.currentFloor()->id : "";
}

std::vector<ShownLane> shownLanes(const Document& document) {
    const Network& network = document.project().network;
    const std::string floor = shownFloor(document);
    std::unordered_set<std::string_view> here;
    for (const Node& node : network.nodes) {
        if (node.floor == floor) {
            here.insert(node.id);
        }
    }
    std::vector<ShownLane> lanes;
    for (const Edge& edge : network.edges) {
        const bool starts = here.contains(edge.from);
        const bool ends = here.contains(edge.to);
        if (starts || ends) {
            lanes.push_back({&edge, starts && ends});
        }
    }
    return lanes;
}

const Node* nodeUnder(const Document& document, const Pointer& pointer) {
    const std::string floor = shownFloor(document);
    const Node* found = nullptr;
    double nearest = pointer.reach;
    for (const Node& node : document.project().network.nodes) {
        if (const double away = distance(node.position, pointer.position); away < nearest && node.floor == floor) {
            nearest = away;
            found = &node;
        }
    }
    return found;
}

const Edge* laneUnder(const Document& document, const Pointer& pointer) {
    const Edge* found = nullptr;
    double nearest = 0.7 * pointer.reach;
    for (const ShownLane& lane : shownLanes(document)) {
        if (const double away = distanceToLine(pointer.position, lane.edge->path); away < nearest && lane.level) {
            nearest = away;
            found = lane.edge;
        }
    }
    return found;
}

const Room* roomUnder(const Document& document, const Pointer& pointer) {
    return roomAt(document.project().network, shownFloor(document), pointer.position);
}

const Node* placeUnder(const Document& document, const Pointer& pointer) {
    if (const Node* node = nodeUnder(document, pointer)) {
        return node;
    }
    const Room* room = roomUnder(document, pointer);
    return room != nullptr && !room->corridor ? document.project().network.findNode(room->node) : nullptr;
}

std::pair<std::string, Box2> extentOfSelection(const Document& document) {
    const Selection& selection = document.selection();
    const Network& network = document.project().network;
    if (const Room* room = network.findRoom(selection.room)) {
        Box2 box{room->centre, room->centre};
        for (const Polyline& ring : room->outline) {
            box.include(boundsOf(ring).min);
            box.include(boundsOf(ring).max);
        }
        return {room->floor, box};
    }
    std::set<std::string> ids = selection.nodes;
    for (const auto& [from, to] : selection.lanes) {
        ids.insert({from, to});
    }
    std::map<std::string, Box2> boxes;
    for (const Node& node : network.nodes) {
        if (ids.contains(node.id)) {
            boxes[node.floor].include(node.position);
        }
    }
    if (boxes.empty()) {
        return {selection.floor, {}};
    }
    return boxes.contains(shownFloor(document)) ? *boxes.find(shownFloor(document)) : *boxes.begin();
}

} // namespace thermarover::gui
