#include "gui/plan_view/block_tool.hpp"

#include "gui/plan_view/picking.hpp"

#include "thermarover/painting/floor_painting.hpp"

namespace thermarover::gui {

void BlockTool::hover(const Pointer& pointer) {
    cancel();
    const Document& document = session_.document();
    const Node* node = nodeUnder(document, pointer);
    const FloorScene scene(document.project(), *document.currentFloor());
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (!lane.level() && (lane.from == node || lane.to == node)) {
            lanes_.push_back(*lane.edge);
            hovered_ = {node->position, node->position + Point2{1e-3, 0}};
        }
    }
    if (!lanes_.empty()) {
        return;
    }
    if (const Edge* lane = laneUnder(document, pointer)) {
        lanes_ = {*lane};
        hovered_ = lane->path;
    }
}

void BlockTool::click(const Pointer& pointer) {
    hover(pointer);
    if (lanes_.empty()) {
        Q_EMIT session_.status(Session::tr("Click on a lane, or on a lift or stair."));
    } else {
        chosen_(lanes_);
    }
}

bool BlockTool::cancel() {
    lanes_.clear();
    hovered_.clear();
    return false;
}

void BlockTool::paint(Canvas& canvas) {
    if (!hovered_.empty()) {
        canvas.line(hovered_, withAlpha(canvas.colours().danger, 90), 14);
    }
}

} // namespace thermarover::gui
