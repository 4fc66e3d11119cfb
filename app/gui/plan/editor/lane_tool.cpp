#include "gui/plan/editor/lane_tool.hpp"

#include "gui/plan_view/picking.hpp"

namespace thermarover::gui {

void LaneTool::hover(const Pointer& pointer) {
    const Document& document = session_.document();
    if (const Node* node = nodeUnder(document, pointer)) {
        snap_ = {node->position};
        return;
    }
    Polyline neighbours;
    if (const Node* last = lastNode()) {
        neighbours.push_back(last->position);
    }
    snap_ = snapped(document, pointer, {}, neighbours);
    if (const Edge* lane = laneUnder(document, pointer); lane != nullptr && lane->path.size() == 2) {
        snap_.position = nearestOnSegment(snap_.position, lane->path.front(), lane->path.back());
    }
}

void LaneTool::click(const Pointer& pointer) {
    hover(pointer);
    if (lastNode() == nullptr) {
        last_.clear();
    }
    const std::string from = std::exchange(last_, {});
    const QString description = from.empty() ? Session::tr("Add place") : Session::tr("Add lane");
    std::string to;
    const bool done = session_.edit(description, [&](Project& next) {
        to = takeOrAddNode(next.network, pointer);
        if (!from.empty() && from != to && findLane(next.network, {from, to}) == nullptr) {
            addLane(next.network, from, to);
        }
    });
    if (done && from != to) {
        last_ = to;
    }
}

std::string LaneTool::takeOrAddNode(Network& network, const Pointer& pointer) const {
    const Document& document = session_.document();
    if (const Node* node = nodeUnder(document, pointer)) {
        return node->id;
    }
    if (const Edge* lane = laneUnder(document, pointer)) {
        return splitLane(network, keyOf(*lane), snap_.position);
    }
    return addNode(network, document.currentFloor()->id, snap_.position);
}

void LaneTool::paint(Canvas& canvas) {
    snap_.paint(canvas);
    if (const Node* last = lastNode()) {
        canvas.line({{last->position, snap_.position}}, canvas.colours().selection, 2);
    }
    canvas.dot(snap_.position, 5, Qt::NoBrush, QPen(canvas.colours().selection, 1.5));
}

const Node* LaneTool::lastNode() const {
    const Node* node = session_.project().network.findNode(last_);
    if (node == nullptr || node->floor != session_.document().currentFloor()->id) {
        return nullptr;
    }
    return node;
}

} // namespace thermarover::gui
