#include "gui/plan_view/network_painting.hpp"

#include "gui/common/text.hpp"
#include "gui/common/theme.hpp"
#include "gui/plan_view/picking.hpp"

namespace thermarover::gui {
namespace {

QColor withAlpha(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

/// Marks shrink when the building is small on the screen, so that they do not run together.
double markScale(const Canvas& canvas) {
    return std::clamp(canvas.window().scale / 16, 0.6, 1.2);
}

} // namespace

void paintRooms(Canvas& canvas, const Document& document) {
    const std::string floor = shownFloor(document);
    for (const Room& room : document.project().network.rooms) {
        if (room.floor == floor && room.node.empty()) {
            canvas.area(room.outline, QBrush(withAlpha(colours().caution, 130), Qt::BDiagPattern));
        } else if (room.floor == floor && !room.corridor) {
            canvas.area(room.outline, colours().room);
        }
    }
}

void paintSelection(Canvas& canvas, const Document& document) {
    const Selection& selection = document.selection();
    const Network& network = document.project().network;
    const std::string floor = shownFloor(document);
    if (const Room* room = network.findRoom(selection.room); room != nullptr && room->floor == floor) {
        canvas.area(room->outline, withAlpha(colours().selection, 30), QPen(colours().selection, 2));
    }
    for (const ShownLane& lane : selection.lanes.empty() ? std::vector<ShownLane>{} : shownLanes(document)) {
        if (selection.lanes.contains(keyOf(*lane.edge))) {
            canvas.line(lane.edge->path, withAlpha(colours().selection, 130), 11);
        }
    }
    for (const Node& node : network.nodes) {
        if (node.floor == floor && selection.nodes.contains(node.id)) {
            canvas.dot(node.position, 11, withAlpha(colours().selection, 50), QPen(colours().selection, 2));
        }
    }
}

void paintLanes(Canvas& canvas, const Document& document) {
    for (const auto [edge, level] : shownLanes(document)) {
        if (!level) {
            continue;
        }
        canvas.line(edge->path, colours().lane, 2 * markScale(canvas));
        if (edge->oneWay) {
            const double middle = lengthOf(edge->path) / 2;
            const QPointF tip = canvas.window().toScreen(pointAlong(edge->path, middle));
            canvas.arrowHead(tip, tip - canvas.window().toScreen(pointAlong(edge->path, middle - 0.01)),
                             colours().lane);
        }
    }
}

void paintNodes(Canvas& canvas, const Document& document) {
    const std::string floor = shownFloor(document);
    const double scale = markScale(canvas);
    for (const Node& node : document.project().network.nodes) {
        if (node.floor == floor && !node.name.empty()) {
            canvas.dot(node.position, 4.2 * scale, colours().floor, QPen(colours().lane, 2 * scale));
        } else if (node.floor == floor) {
            canvas.dot(node.position, 3 * scale, colours().lane);
        }
    }
}

void paintRoomNames(Canvas& canvas, const Document& document) {
    const Network& network = document.project().network;
    const std::string floor = shownFloor(document);
    const QFontMetricsF metrics(canvas.painter().font());
    for (const Room& room : network.rooms) {
        if (room.floor != floor || room.outline.empty()) {
            continue;
        }
        // A name is only written where it fits, so zooming in shows more of them.
        const QString name = toQt(room.name);
        const double half = metrics.horizontalAdvance(name) / 2 / canvas.window().scale;
        const Node* node = network.findNode(room.node);
        const Point2 anchor = node != nullptr ? node->position : room.centre;
        for (const double down : {-17.0, 17.0}) {
            const Point2 middle = anchor - Point2{0, down / canvas.window().scale};
            const bool fits = insideRings(middle - Point2{0.9 * half, 0}, room.outline) &&
                              insideRings(middle + Point2{0.9 * half, 0}, room.outline);
            if (fits && canvas.label(middle, name, colours().faintText)) {
                break;
            }
        }
    }
}

} // namespace thermarover::gui
