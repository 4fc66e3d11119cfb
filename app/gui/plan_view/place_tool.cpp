#include "gui/plan_view/place_tool.hpp"

#include "gui/plan_view/picking.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

namespace thermarover::gui {

void PlaceTool::hover(const Pointer& pointer) {
    hovered_.reset();
    if (const Node* node = placeUnder(session_.document(), pointer)) {
        hovered_ = node->position;
    }
}

void PlaceTool::click(const Pointer& pointer) {
    const Room* room = roomUnder(session_.document(), pointer);
    if (const Node* node = placeUnder(session_.document(), pointer)) {
        chosen_(std::string(node->id));
    } else if (room != nullptr && room->node.empty()) {
        Q_EMIT session_.message(Severity::Error,
                                Session::tr("No lane leads into %1: its way in is closed, or too narrow for the robot.")
                                    .arg(toQt(room->name)));
    } else {
        Q_EMIT session_.status(Session::tr("Click on a place or inside a room."));
    }
}

bool PlaceTool::cancel() {
    hovered_.reset();
    return false;
}

void PlaceTool::paint(Canvas& canvas) {
    if (hovered_) {
        canvas.dot(*hovered_, 12, Qt::NoBrush, QPen(colours().selection, 1.5, Qt::DashLine));
    }
}

} // namespace thermarover::gui
