#include "gui/plan/editor/move_tool.hpp"

#include "gui/plan_view/picking.hpp"

#include "thermarover/painting/floor_painting.hpp"

namespace thermarover::gui {

void MoveTool::doubleClick(const Pointer& pointer) {
    Document& document = session().document();
    const Edge* lane = nodeUnder(document, pointer) == nullptr ? laneUnder(document, pointer) : nullptr;
    std::string added;
    if (lane != nullptr && session().edit(Session::tr("Split lane"), [&](Project& next) {
            added = splitLane(next.network, keyOf(*lane), pointer.position);
        })) {
        document.select({.nodes = {added}});
    }
}

bool MoveTool::beginDrag(const Pointer& start) {
    Document& document = session().document();
    const Node* held = start.modifiers.testFlag(Qt::ShiftModifier) ? nullptr : nodeUnder(document, start);
    if (held == nullptr) {
        return SelectTool::beginDrag(start);
    }
    if (!document.selection().nodes.contains(held->id)) {
        document.select({.nodes = {held->id}});
    }
    moving_ = document.selection().nodes;
    snap_ = {origin_ = held->position};
    neighbours_.clear();
    for (const Edge& edge : document.project().network.edges) {
        if ((edge.from == held->id && !moving_.contains(edge.to)) ||
            (edge.to == held->id && !moving_.contains(edge.from))) {
            neighbours_.push_back(edge.from == held->id ? edge.path.back() : edge.path.front());
        }
    }
    return true;
}

void MoveTool::drag(const Pointer& pointer) {
    if (moving_.empty()) {
        SelectTool::drag(pointer);
    } else {
        snap_ = snapped(session().document(), pointer, moving_, neighbours_);
    }
}

void MoveTool::endDrag(const Pointer& pointer) {
    if (moving_.empty()) {
        SelectTool::endDrag(pointer);
        return;
    }
    session().edit(Session::tr("Move nodes"), [&](Project& next) {
        std::map<std::string, Point2> positions;
        for (const Node& node : next.network.nodes) {
            if (moving_.contains(node.id)) {
                positions[node.id] = node.position + snap_.position - origin_;
            }
        }
        moveNodes(next.network, positions);
    });
    moving_.clear();
}

bool MoveTool::cancel() {
    return !std::exchange(moving_, {}).empty() || SelectTool::cancel();
}

void MoveTool::paint(Canvas& canvas) {
    SelectTool::paint(canvas);
    if (moving_.empty()) {
        return;
    }
    const FloorScene scene(session().project(), *session().document().currentFloor());
    const auto placeOf = [&](const Node* node) {
        return moving_.contains(node->id) ? node->position + snap_.position - origin_ : node->position;
    };
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (lane.level() && (moving_.contains(lane.from->id) || moving_.contains(lane.to->id))) {
            canvas.line({{placeOf(lane.from), placeOf(lane.to)}}, canvas.colours().selection, 2);
        }
    }
    canvas.dot(snap_.position, 4, canvas.colours().selection);
    snap_.paint(canvas);
}

} // namespace thermarover::gui
