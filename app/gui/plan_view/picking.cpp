#include "gui/plan_view/picking.hpp"

#include "thermarover/painting/floor_painting.hpp"

namespace thermarover::gui {

const Node* nodeUnder(const Document& document, const Pointer& pointer) {
    const Node* found = nullptr;
    double nearest = pointer.reach;
    for (const Node& node : document.project().network.nodes) {
        if (const double away = distance(node.position, pointer.position);
            away < nearest && node.floor == document.currentFloor()->id) {
            nearest = away;
            found = &node;
        }
    }
    return found;
}

const Edge* laneUnder(const Document& document, const Pointer& pointer) {
    const FloorScene scene(document.project(), *document.currentFloor());
    const Edge* found = nullptr;
    // A lane is a much larger target than a node, so the pointer must come nearer.
    double nearest = 0.7 * pointer.reach;
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (const double away = distanceToLine(pointer.position, lane.edge->path); away < nearest && lane.level()) {
            nearest = away;
            found = lane.edge;
        }
    }
    return found;
}

const Room* roomUnder(const Document& document, const Pointer& pointer) {
    return roomAt(document.project().network, document.currentFloor()->id, pointer.position);
}

const Node* placeUnder(const Document& document, const Pointer& pointer) {
    if (const Node* node = nodeUnder(document, pointer)) {
        return node;
    }
    const Room* room = roomUnder(document, pointer);
    if (room == nullptr || room->corridor) {
        return nullptr;
    }
    return document.project().network.findNode(room->node);
}

std::pair<std::string, Box2> extentOfSelection(const Document& document) {
    const Selection& selection = document.selection();
    const Network& network = document.project().network;
    if (selection.spot) {
        return {selection.floor, Box2{*selection.spot, *selection.spot}.grown(1)};
    }
    if (const Room* room = network.findRoom(selection.room)) {
        Box2 box{room->centre, room->centre};
        for (const Polyline& ring : room->outline) {
            for (const Point2 point : ring) {
                box.include(point);
            }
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
    if (const auto shown = boxes.find(document.currentFloor()->id); shown != boxes.end()) {
        return *shown;
    }
    return *boxes.begin();
}

} // namespace thermarover::gui
