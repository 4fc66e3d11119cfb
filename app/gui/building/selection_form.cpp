#include "gui/building/selection_form.hpp"

#include "gui/common/text.hpp"

#include <QLineEdit>

namespace thermarover::gui {

SelectionForm::SelectionForm(Session& session) : session_(session) {
    connect(&session.document(), &Document::changed, this, &SelectionForm::rebuild);
    connect(&session.document(), &Document::selectionChanged, this, &SelectionForm::rebuild);
    connect(&session.jobs(), &JobRunner::busyChanged, this, &QWidget::setDisabled);
    hide();
}

void SelectionForm::rebuild() {
    const Selection& selection = session_.document().selection();
    const Network& network = session_.project().network;
    clear();
    if (const Room* room = network.findRoom(selection.room)) {
        showRoom(*room);
    } else if (const Floor* floor = session_.project().findFloor(selection.floor)) {
        showFloor(*floor);
    } else if (selection.nodes.size() == 1) {
        showNode(*network.findNode(*selection.nodes.begin()));
    } else if (selection.lanes.size() == 1) {
        showLane(*std::find_if(network.edges.begin(), network.edges.end(),
                               [&](const Edge& edge) { return selection.lanes.contains(keyOf(edge)); }));
    } else {
        hide();
        return;
    }
    show();
}

void SelectionForm::showRoom(const Room& room) {
    addHeading(room.corridor ? tr("Corridor") : tr("Room"));
    addText(tr("Name"), tr("What the room is called"), [this, id = room.id](const QString& name) {
        session_.edit(tr("Rename room"), [&](Project& next) {
            Room& renamed = *next.network.findRoom(id);
            renamed.name = name.toStdString();
            if (Node* node = next.network.findNode(renamed.node)) {
                node->name = renamed.name;
            }
        });
    })->setText(toQt(room.name));
    addFact(tr("Area"), formatArea(room.area));
    addFact(tr("Robot"), room.node.empty() ? tr("Cannot get in") : tr("Can get in"));
}

void SelectionForm::showNode(const Node& node) {
    addHeading(tr("Node %1").arg(toQt(displayName(node))));
    addFact(tr("Kind"), toQt(node.kind));
    addFact(tr("x"), formatMetres(node.position.x, 2));
    addFact(tr("y"), formatMetres(node.position.y, 2));
}

void SelectionForm::showLane(const Edge& lane) {
    addHeading(tr("Lane"));
    addFact(tr("Kind"), toQt(edgeKindNames(lane.kind)));
    addFact(tr("Length"), formatMetres(lane.length, 2));
    addFact(tr("Least width"), lane.width ? formatMetres(*lane.width, 2) : tr("Not known"));
}

void SelectionForm::showFloor(const Floor& floor) {
    const FloorPlan& plan = *floor.plan;
    addHeading(toQt(floor.name));
    addFact(tr("Size"), tr("%1 by %2")
                            .arg(formatMetres(plan.shades.width() * plan.resolution),
                                 formatMetres(plan.shades.height() * plan.resolution)));
    addFact(tr("Pixel"), formatMetres(plan.resolution, 3));
}

} // namespace thermarover::gui
