#include "gui/plan_view/select_tool.hpp"

#include "gui/plan_view/picking.hpp"

#include "thermarover/painting/floor_painting.hpp"

namespace thermarover::gui {
namespace {

bool addsToSelection(const Pointer& pointer) {
    return pointer.modifiers.testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier);
}

template <typename Item>
void toggle(std::set<Item>& items, const Item& item) {
    if (items.erase(item) == 0) {
        items.insert(item);
    }
}

} // namespace

void SelectTool::click(const Pointer& pointer) {
    Document& document = session_.document();
    const bool adding = addsToSelection(pointer);
    Selection selection;
    if (adding) {
        selection.nodes = document.selection().nodes;
        selection.lanes = document.selection().lanes;
    }
    if (const Node* node = nodeUnder(document, pointer)) {
        toggle(selection.nodes, node->id);
    } else if (const Edge* lane = laneUnder(document, pointer)) {
        toggle(selection.lanes, keyOf(*lane));
    } else if (const Room* room = roomUnder(document, pointer); room != nullptr && !adding) {
        selection.room = room->id;
    }
    document.select(selection);
}

bool SelectTool::beginDrag(const Pointer& start) {
    band_.clear();
    if (!addsToSelection(start)) {
        return false;
    }
    band_ = {start.position, start.position};
    return true;
}

void SelectTool::drag(const Pointer& pointer) {
    band_.back() = pointer.position;
}

void SelectTool::endDrag(const Pointer& /*pointer*/) {
    Document& document = session_.document();
    const Box2 box = boundsOf(std::exchange(band_, {}));
    const FloorScene scene(document.project(), *document.currentFloor());
    Selection selection{document.selection().nodes, document.selection().lanes};
    for (const Node* node : scene.nodes()) {
        if (box.contains(node->position)) {
            selection.nodes.insert(node->id);
        }
    }
    for (const FloorScene::Lane& lane : scene.lanes()) {
        if (lane.level() && box.contains(lane.from->position) && box.contains(lane.to->position)) {
            selection.lanes.insert(keyOf(*lane.edge));
        }
    }
    document.select(selection);
}

bool SelectTool::cancel() {
    return !std::exchange(band_, {}).empty();
}

void SelectTool::paint(Canvas& canvas) {
    if (!band_.empty()) {
        const Polyline corners{band_[0], {band_[0].x, band_[1].y}, band_[1], {band_[1].x, band_[0].y}};
        canvas.area({{corners}}, withAlpha(canvas.colours().selection, 25),
                    QPen(canvas.colours().selection, 1, Qt::DashLine));
    }
}

} // namespace thermarover::gui
