#include "gui/plan/editor/door_tool.hpp"

#include "gui/widgets/common/form.hpp"

#include "thermarover/building_jobs/door_editing.hpp"
#include "thermarover/building_jobs/network_editing.hpp"

#include <QDoubleSpinBox>
#include <QMenu>

namespace thermarover::gui {
namespace {

const Door* doorUnder(const Document& document, const Pointer& pointer) {
    const auto& doors = document.project().network.doors;
    const auto awayOf = [&](const Door& door) {
        return door.floor == document.currentFloor()->id ? distanceToLine(pointer.position, door.jambs) : infinity;
    };
    const auto nearest = std::ranges::min_element(doors, {}, awayOf);
    return nearest != doors.end() && awayOf(*nearest) < pointer.reach ? &*nearest : nullptr;
}

/// The network is built again in the same step, so that the lanes lead through the door at once.
void changeDoor(Session& session, const QString& description, const std::function<void(Project&)>& change) {
    session.editInBackground(description, [change](Project& next, const Progress& progress) {
        change(next);
        return buildProjectNetwork(next, progress).warnings;
    });
}

void addDoorAt(Session& session, Point2 point) {
    changeDoor(session, Session::tr("Add door"), [point, floor = session.document().currentFloor()->id](Project& next) {
        addDoorNear(next, floor, point);
    });
}

void askForDoorWidth(QWidget* parent, Session& session, const Door& door) {
    auto* form = new Form;
    QDoubleSpinBox* width =
        form->addNumber(Session::tr("Clear width"), Session::tr("As measured between the frame and the open leaf"),
                        {narrowestDoorWidth, widestDoorWidth, 0.01, 2, Session::tr("m")}, door.width(), [](double) {});
    runFormDialog(parent, Session::tr("Measure door"), form, Session::tr("Set width"), [&session, width, id = door.id] {
        changeDoor(session, Session::tr("Measure door"),
                   [id, metres = width->value()](Project& next) { setDoorWidth(next, id, metres); });
    });
}

} // namespace

void DoorTool::click(const Pointer& pointer) {
    if (const Door* door = doorUnder(session_.document(), pointer)) {
        askForDoorWidth(parent_->window(), session_, *door);
    } else {
        addDoorAt(session_, pointer.position);
    }
}

bool DoorTool::beginDrag(const Pointer& start) {
    const Door* door = doorUnder(session_.document(), start);
    moving_ = door != nullptr ? door->id : "";
    line_.assign(2, start.position);
    return true;
}

void DoorTool::endDrag(const Pointer& pointer) {
    const std::array ends{std::exchange(line_, {}).front(), pointer.position};
    if (moving_.empty()) {
        changeDoor(
            session_, Session::tr("Add door"),
            [ends, floor = session_.document().currentFloor()->id](Project& next) { addDoor(next, floor, ends); });
    } else {
        changeDoor(session_, Session::tr("Move door"),
                   [ends, id = moving_](Project& next) { moveDoor(next, id, ends[1]); });
    }
}

void DoorTool::paint(Canvas& canvas) {
    canvas.line(line_, canvas.colours().door, 2.5, moving_.empty() ? Qt::SolidLine : Qt::DotLine);
}

void addDoorActions(QMenu& menu, Session& session, const Pointer& pointer) {
    const Door* door = doorUnder(session.document(), pointer);
    if (door == nullptr) {
        menu.addAction(Session::tr("Add door here"), &session,
                       [&session, pointer] { addDoorAt(session, pointer.position); });
        return;
    }
    menu.addAction(Session::tr("Measure door…"), &session,
                   [&session, parent = menu.parentWidget(), copy = *door] { askForDoorWidth(parent, session, copy); });
    menu.addAction(Session::tr("Wall door up"), &session, [&session, id = door->id] {
        changeDoor(session, Session::tr("Wall door up"), [id](Project& next) { wallUpDoor(next, id); });
    });
}

} // namespace thermarover::gui
