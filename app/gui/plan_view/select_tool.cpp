#include "gui/plan_view/select_tool.hpp"

#include "gui/plan_view/picking.hpp"

namespace thermarover::gui {

void SelectTool::click(const Pointer& pointer) {
    Document& document = session_.document();
    Selection selection;
    if (const Node* node = nodeUnder(document, pointer)) {
        selection.nodes = {node->id};
    } else if (const Edge* lane = laneUnder(document, pointer)) {
        selection.lanes = {keyOf(*lane)};
    } else if (const Room* room = roomUnder(document, pointer)) {
        selection.room = room->id;
    }
    document.select(selection);
}

} // namespace thermarover::gui
