#include "gui/plan/editor/lane_tool.hpp"

#include "gui/plan_view/picking.hpp"

namespace thermarover::gui {

void LaneTool::hover(const Pointer& pointer) {
    const Document& document = session_.document();
    if (const Node* node = nodeUnder(document, pointer)) {
        snap_ = {node->position};
        return;
    }
    snap_ = snapped(document, pointer, {}, lastNode() != nullptr ? Polyline{lastNode()->position} : Polyline{});
    if (const Edge* lane = laneUnder(document, pointer); lane != nullptr && lane->path.size() == 2) {
        snap_.position = nearestOnSegment(snap_.position, lane->path.front(), lane->path.back());
    }
}

void LaneTool::click(const Pointer& pointer) {
    hover(pointer);
    Document& document = session_.document();
    const std::string from = lastNode() != nullptr ? last_ : "";
    const Node* node = nodeUnder(document, pointer);
    const Edge* lane = laneUnder(document, pointer);
    std::string to = node != nullptr ? node->id : "";
    const bool done =
        session_.edit(from.empty() ? Session::tr("Add node") : Session::tr("Add lane"), [&](Project& next) {
            if (to.empty()) {
                to = lane != nullptr ? splitLane(next.network, keyOf(*lane), snap_.position)
                                     : addNode(next.network, document.currentFloor()->id, snap_.position);
            }
            if (!from.empty() && from != to && findLane(next.network, {from, to}) == nullptr) {
                addLane(next.network, from, to);
            }
        });
    last_ = done && from != to ? to : "";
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
    return node != nullptr && node->floor == session_.document().currentFloor()->id ? node : nullptr;
}

} // namespace thermarover::gui
