#include "gui/plan/editor/room_tools.hpp"

#include "gui/plan_view/picking.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/building_jobs/room_editing.hpp"

#include <QLineEdit>
#include <QMenu>

namespace thermarover::gui {
namespace {

void mergeInto(Session& session, const std::string& kept, const std::string& other) {
    if (session.edit(Session::tr("Merge rooms"), [&](Project& next) { mergeRooms(next, {kept, other}); })) {
        session.document().select({.room = kept});
    }
}

void askForRoomName(QWidget* parent, Session& session, const Room& room) {
    auto* form = new Form;
    QLineEdit* name = form->addText(Session::tr("Name"), Session::tr("What the room is called"), [](const QString&) {});
    name->setText(toQt(room.name));
    name->selectAll();
    runFormDialog(parent, Session::tr("Rename room"), form, Session::tr("Rename"), [&session, name, id = room.id] {
        session.edit(Session::tr("Rename room"),
                     [&](Project& next) { renameRoom(next.network, id, name->text().toStdString()); });
    });
}

/// The rooms that a door or an open border leads to.
std::vector<const Room*> neighboursOf(const Network& network, const Room& room) {
    constexpr double widestSeam = 0.11; // metres
    const auto touches = [&](const Room& other) {
        return std::ranges::any_of(room.outline, [&](Polyline ring) {
            ring.push_back(ring.front());
            return std::ranges::any_of(other.outline, [&](const Polyline& corners) {
                return std::ranges::any_of(corners,
                                           [&](Point2 corner) { return distanceToLine(corner, ring) < widestSeam; });
            });
        });
    };
    std::vector<const Room*> neighbours;
    for (const Room& other : network.rooms) {
        const auto joinsThem = [&](const Door& door) { return has(door.rooms, room.id) && has(door.rooms, other.id); };
        if (&other != &room && other.floor == room.floor &&
            (std::ranges::any_of(network.doors, joinsThem) || touches(other))) {
            neighbours.push_back(&other);
        }
    }
    return neighbours;
}

} // namespace

void MergeTool::click(const Pointer& pointer) {
    Document& document = session_.document();
    const Room* room = roomUnder(document, pointer);
    const std::string first = document.selection().room;
    if (room == nullptr || room->id == first) {
        document.select({});
    } else if (first.empty()) {
        document.select({.room = room->id});
    } else {
        mergeInto(session_, first, std::string(room->id));
        document.select({});
    }
}

void SplitTool::click(const Pointer& pointer) {
    pointer_ = pointer.position;
    const std::optional<Point2> start = std::exchange(start_, std::nullopt);
    if (!start) {
        start_ = pointer_;
        return;
    }
    const Room* room = roomUnder(session_.document(), {(*start + pointer_) / 2});
    if (room == nullptr) {
        Q_EMIT session_.status(Session::tr("Draw the line across one room, from wall to wall."));
        return;
    }
    std::string added;
    if (session_.edit(Session::tr("Split room"),
                      [&, id = room->id](Project& next) { added = splitRoom(next, id, *start, pointer_); })) {
        session_.document().select({.room = added});
    }
}

bool SplitTool::beginDrag(const Pointer& start) {
    start_ = start.position;
    return true;
}

void SplitTool::paint(Canvas& canvas) {
    if (start_) {
        canvas.line({{*start_, pointer_}}, canvas.colours().selection, 2, Qt::DashLine);
    }
}

void outlineRoomAt(Session& session, const Polyline& corners) {
    std::string room;
    const std::string floor = session.document().currentFloor()->id;
    if (session.edit(Session::tr("Outline room"), [&](Project& next) { room = outlineRoom(next, floor, corners); })) {
        session.document().select({.room = room});
    }
}

void addRoomActions(QMenu& menu, Session& session, const Room& room) {
    menu.addAction(Session::tr("Rename room…"), &session,
                   [&session, room, parent = menu.parentWidget()] { askForRoomName(parent, session, room); });
    QMenu* merging = menu.addMenu(Session::tr("Merge with"));
    for (const Room* other : neighboursOf(session.project().network, room)) {
        merging->addAction(plainMenuText(toQt(other->name)), &session,
                           [&session, kept = room.id, id = other->id] { mergeInto(session, kept, id); });
    }
    merging->setEnabled(!merging->isEmpty());
    QAction* ignore = menu.addAction(Session::tr("Ignore room"), &session, [&session, id = room.id](bool ignored) {
        session.edit(Session::tr("Ignore room"), [&](Project& next) { ignoreRoom(next, id, ignored); });
    });
    ignore->setCheckable(true);
    ignore->setChecked(room.ignored);
    menu.addAction(Session::tr("Delete room"), &session, [&session, id = room.id] {
        session.edit(Session::tr("Delete room"), [&](Project& next) { deleteRoom(next, id); });
    });
}

} // namespace thermarover::gui
