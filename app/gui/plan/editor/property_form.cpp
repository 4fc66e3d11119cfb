#include "gui/plan/editor/property_form.hpp"

#include "gui/plan/editor/lane_rows.hpp"
#include "gui/plan/editor/word_rows.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/room_editing.hpp"

#include <QApplication>
#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QScrollBar>

namespace thermarover::gui {
namespace {

/// Their widths, or only their number if there are too many to list.
QString describeDoorsOf(const Network& network, const Room& room) {
    constexpr int mostListed = 3;
    QStringList widths;
    for (const Door& door : network.doors) {
        if (has(door.rooms, room.id)) {
            widths.append(formatMetres(door.width(), 2));
        }
    }
    if (widths.isEmpty()) {
        return PropertyForm::tr("None found");
    }
    if (widths.size() > mostListed) {
        return QString::number(widths.size());
    }
    return widths.join(", ");
}

} // namespace

PropertyForm::PropertyForm(Session& session) : session_(session) {
    const auto follow = [this](Document::Changes changes) {
        // The result of a computation may arrive while the user is typing here, and must not clear the field.
        if (changes.testAnyFlags(Document::Floors | Document::Network | Document::Round | Document::Tours)) {
            rebuild();
        }
    };
    // Later, so that the focus has moved on to the next field before the fields are made anew.
    connect(&session.document(), &Document::changed, this, follow, Qt::QueuedConnection);
    connect(&session.document(), &Document::selectionChanged, this, &PropertyForm::rebuild);
    connect(&session.jobs(), &JobRunner::busyChanged, this, &QWidget::setDisabled);
    hide();
}

void PropertyForm::setPage(PlanPage& page) {
    page_ = &page;
    rebuild();
}

void PropertyForm::rebuild() {
    refill([this] { setVisible(addRows()); });
}

bool PropertyForm::addRows() {
    const Selection& selection = session_.document().selection();
    const Network& network = session_.project().network;
    std::vector<const Edge*> lanes;
    for (const Edge& edge : network.edges) {
        if (selection.lanes.contains(keyOf(edge))) {
            lanes.push_back(&edge);
        }
    }
    if (page_ != nullptr) {
        page_->addSelectionRows(*this);
    }
    if (const Room* room = network.findRoom(selection.room)) {
        showRoom(*room);
    } else if (selection.nodes.size() == 1 && lanes.empty()) {
        showNode(*network.findNode(*selection.nodes.begin()));
    } else if (!selection.nodes.empty() || !lanes.empty()) {
        showNodes();
        if (!lanes.empty()) {
            addLaneRows(*this, session_, lanes);
        }
        addButton(tr("Delete"), tr("Remove what is selected (Del)"), [this] { deleteSelection(session_); });
    } else if (const Floor* floor = session_.project().findFloor(selection.floor);
               floor != nullptr && !selection.spot) {
        showFloor(*floor);
    } else {
        return false;
    }
    return true;
}

void PropertyForm::showRoom(const Room& room) {
    const Network& network = session_.project().network;
    addHeading(room.corridor ? tr("Corridor") : tr("Room"));
    addText(tr("Name"), tr("What the room is called"), [this, id = room.id](const QString& name) {
        session_.edit(tr("Rename room"), [&](Project& next) { renameRoom(next.network, id, name.toStdString()); });
    })->setText(toQt(room.name));
    for (const auto& [label, tip, member] :
         {std::tuple(tr("Number"), tr("The building's own number for the room"), &Room::number),
          std::tuple(tr("Use"), tr("What the room is used for"), &Room::use),
          std::tuple(tr("Department"), tr("Who the room belongs to"), &Room::department)}) {
        addText(label, tip, [this, id = room.id, text = member](const QString& typed) {
            session_.edit(tr("Change room"), [&](Project& next) {
                if (Room* changed = next.network.findRoom(id)) {
                    changed->*text = typed.trimmed().toStdString();
                }
            });
        })->setText(toQt(room.*member));
    }
    addFact(tr("Area"), formatArea(room.area));
    addFact(tr("Doors"), describeDoorsOf(network, room));
    addSwitch(tr("Ignore"), tr("Leave the room out of rounds of all rooms, and out of the problems"),
              [this, id = room.id](bool on) {
                  session_.edit(tr("Ignore room"), [&](Project& next) { ignoreRoom(next, id, on); });
              })
        ->setChecked(room.ignored);
    if (const Node* node = network.findNode(room.node)) {
        addTags(*node);
    } else {
        addNote(tr("No lane leads into this room. Add its door, or draw a lane."));
    }
}

void PropertyForm::showNode(const Node& node) {
    addHeading(tr("Place %1").arg(toQt(node.id)));
    addText(tr("Name"), tr("What the place is called"), [this, id = node.id](const QString& name) {
        session_.edit(tr("Name place"), [&](Project& next) { renameNode(next.network, id, name.toStdString()); });
    })->setText(toQt(node.name));
    const auto mover = [this, id = node.id](double Point2::*axis) {
        return [this, id, axis](double metres) {
            session_.edit(tr("Move place"), [&](Project& next) {
                Point2 position = nodeOf(next.network, id).position;
                position.*axis = metres;
                moveNodes(next.network, {{id, position}});
            });
        };
    };
    const NumberRange coordinates{-1e8, 1e8, 0.05, 3, tr("m")};
    addNumber(tr("x"), tr("Its position on the map"), coordinates, node.position.x, mover(&Point2::x));
    addNumber(tr("y"), tr("Its position on the map"), coordinates, node.position.y, mover(&Point2::y));
    addWaysToOtherFloors(node);
    addTags(node);
    addButton(tr("Delete"), tr("Remove the place and its lanes (Del)"), [this] { deleteSelection(session_); });
}

void PropertyForm::addWaysToOtherFloors(const Node& node) {
    const Project& project = session_.project();
    for (const Edge& edge : project.network.edges) {
        if (edge.from != node.id && edge.to != node.id) {
            continue;
        }
        const Node* other = project.network.findNode(edge.from == node.id ? edge.to : edge.from);
        if (other != nullptr && other->floor != node.floor) {
            const QString floorName = plainMenuText(toQt(project.findFloor(other->floor)->name));
            addButton(tr("Lane to %1").arg(floorName), tr("Select the lane that leads to that floor"),
                      [this, lane = keyOf(edge)] { session_.document().select({.lanes = {lane}}); });
        }
    }
}

void PropertyForm::showNodes() {
    const std::set<std::string> nodes = session_.document().selection().nodes;
    if (nodes.size() < 2) {
        return;
    }
    const auto align = [this, nodes](NodeAlignment alignment) {
        return [=, this] {
            session_.edit(tr("Align places"), [&](Project& next) { alignNodes(next.network, nodes, alignment); });
        };
    };
    addHeading(tr("Align %1 places").arg(nodes.size()));
    addButton(tr("Row"), tr("Give them the same y"), align(NodeAlignment::Row));
    addButtonBeside(tr("Column"), tr("Give them the same x"), align(NodeAlignment::Column));
    addButtonBeside(tr("Line"), tr("Put them on the line between the outermost two"), align(NodeAlignment::Line));
}

void PropertyForm::showFloor(const Floor& floor) {
    const std::string id = floor.id;
    addHeading(tr("Floor %1").arg(toQt(id)));
    addText(tr("Name"), tr("What the floor is called"), [this, id](const QString& name) {
        session_.edit(tr("Rename floor"), [&](Project& next) {
            Floor& renamed = floorCalled(next, id);
            renamed.name = name.toStdString();
            if (renamed.name.empty()) {
                renamed.name = id;
            }
        });
    })->setText(toQt(floor.name));
    addNumber(tr("Elevation"), tr("The height of this floor above the ground floor"), {-1000, 1000, 0.1, 2, tr("m")},
              floor.elevation, [this, id](double metres) {
                  const auto change = [&](Project& next) { setElevation(next, id, metres); };
                  session_.edit(tr("Change floor elevation"), change, true);
              });
    addNumber(tr("Ceiling height"), tr("Measured from this floor. Surveys by robots without a 3D lidar need it."),
              {lowestCeilingHeight, highestCeilingHeight, 0.1, 2, tr("m")}, floor.ceilingHeight,
              [this, id](double metres) {
                  const auto change = [&](Project& next) { floorCalled(next, id).ceilingHeight = metres; };
                  session_.edit(tr("Change ceiling height"), change, true);
              });
    if (floor.plan) {
        const Point2 size = floor.plan->knownBounds().size();
        addFact(tr("Size"), tr("%1 by %2").arg(formatMetres(size.x), formatMetres(size.y)));
        QCheckBox* propose = addSwitch(
            tr("Propose lanes"), tr("If this is off, building the network finds this floor's rooms but draws no lanes"),
            [this, id](bool on) {
                session_.edit(tr("Change floor"), [&](Project& next) { floorCalled(next, id).proposeLanes = on; });
            });
        propose->setChecked(floor.proposeLanes);
    }
    addButton(tr("Copy floor"), tr("Add a floor like this one on top, with its rooms, lanes and corrections"),
              [this, id] {
                  std::string copy;
                  if (session_.edit(tr("Copy floor"), [&](Project& next) { copy = copyFloor(next, id, {}); })) {
                      session_.document().showFloor(copy);
                  }
              });
    addButtonBeside(tr("Remove floor"), tr("Remove the floor with its plan, rooms, places and lanes"),
                    [this, id] { session_.edit(tr("Remove floor"), [&](Project& next) { removeFloor(next, id); }); });
}

void PropertyForm::addTags(const Node& node) {
    const std::vector<std::pair<std::string, QString>> usual{{place_tag::exit, tr("Exit")},
                                                             {place_tag::restroom, tr("Restroom")},
                                                             {place_tag::defibrillator, tr("Defibrillator")},
                                                             {place_tag::shelter, tr("Shelter")},
                                                             {place_tag::charger, tr("Charger")},
                                                             {place_tag::entrance, tr("Entrance")}};
    addWordRows(*this, tr("Other tags"), usual, node.tags, [this, id = node.id](const WordChanges& changes) {
        session_.edit(tr("Tag place"), [&](Project& next) { applyWords(nodeOf(next.network, id).tags, changes); });
    });
}

void deleteSelection(Session& session) {
    const Selection selection = session.document().selection();
    session.edit(PropertyForm::tr("Delete"), [&](Project& next) {
        removeParts(next.network, selection.nodes, selection.lanes);
        if (!selection.room.empty()) {
            deleteRoom(next, selection.room);
        }
    });
}

} // namespace thermarover::gui
