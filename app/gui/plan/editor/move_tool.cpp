#include "gui/plan/editor/move_tool.hpp"

#include "gui/plan_view/picking.hpp"

#include "thermarover/painting/floor_painting.hpp"

namespace thermarover::gui {

void MoveTool::doubleClick(const Pointer& pointer) {
    Document& document = session().document();
    const Edge* lane = laneUnder(document, pointer);
    if (lane == nullptr || nodeUnder(document, pointer) != nullptr) {
        return;
    }
    std::string added;
    const auto split = [&](Project& next) { added = splitLane(next.network, keyOf(*lane), pointer.position); };
    if (session().edit(Session::tr("Split lane"), split)) {
        document.select({.nodes = {added}});
    }
}

bool MoveTool::beginDrag(const Pointer& start) {
    Document& document = session().document();
    const Node* held = nodeUnder(document, start);
    if (held == nullptr || start.modifiers.testFlag(Qt::ShiftModifier)) {
        return SelectTool::beginDrag(start);
    }
    if (!document.selection().nodes.contains(held->id)) {
        document.select({.nodes = {held->id}});
    }
    moving_ = document.selection().nodes;
    origin_ = held->position;
    snap_ = {origin_};
    neighbours_.clear();
    for (const Edge& edge : document.project().network.edges) {
        if (edge.from == held->id && !moving_.contains(edge.to)) {
            neighbours_.push_back(edge.path.back());
        } else if (edge.to == held->id && !moving_.contains(edge.from)) {
            neighbours_.push_back(edge.path.front());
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
    session().edit(Session::tr("Move places"), [&](Project& next) {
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
    if (moving_.empty()) {
        return SelectTool::cancel();
    }
    moving_.clear();
    return true;
}

void MoveTool::paint(Canvas& canvas) {
    SelectTool::paint(canvas);
    if (moving_.empty()) {
        return;
    }
    const FloorScene scene(session().project(), *session().document().currentFloor());
    const auto positionOf = [&](const Node* node) {
        if (moving_.contains(node->id)) {
            return node->position + snap_.position - origin_;
        }
        return node->position;
    };
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (lane.level() && (moving_.contains(lane.from->id) || moving_.contains(lane.to->id))) {
            canvas.line({{positionOf(lane.from), positionOf(lane.to)}}, canvas.colours().selection, 2);
        }
    }
    canvas.dot(snap_.position, 4, canvas.colours().selection);
    snap_.paint(canvas);
}

} // namespace thermarover::gui
