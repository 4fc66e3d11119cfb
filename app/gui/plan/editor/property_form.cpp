#include "gui/plan/editor/property_form.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/building_jobs/floors.hpp"

#include <QApplication>
#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QScrollBar>

namespace thermarover::gui {

PropertyForm::PropertyForm(Session& session) : session_(session) {
    // Later, so that the focus has moved on to the next field before the fields are made anew.
    connect(&session.document(), &Document::changed, this, &PropertyForm::rebuild, Qt::QueuedConnection);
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
    } else if (const Floor* floor = selection.spot ? nullptr : session_.project().findFloor(selection.floor)) {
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
        session_.edit(tr("Rename room"), [&](Project& next) {
            Room* renamed = next.network.findRoom(id);
            if (renamed != nullptr && !name.isEmpty()) {
                renamed->name = name.toStdString();
                if (Node* node = next.network.findNode(renamed->node);
                    node != nullptr && node->kind == node_kind::room) {
                    node->name = renamed->name;
                }
            }
        });
    })->setText(toQt(room.name));
    addFact(tr("Area"), formatArea(room.area));
    QStringList widths;
    for (const Door& door : network.doors) {
        if (has(door.rooms, room.id)) {
            widths.append(formatMetres(door.width(), 2));
        }
    }
    addFact(tr("Doors"), widths.size() > 3  ? QString::number(widths.size())
                         : widths.isEmpty() ? tr("None found")
                                            : widths.join(", "));
    if (const Node* node = network.findNode(room.node)) {
        addTags(*node);
    } else {
        addNote(tr("No lane leads into this room. Open its door with the eraser and build again, or draw a lane."));
    }
}

void PropertyForm::showNode(const Node& node) {
    addHeading(tr("Node %1").arg(toQt(node.id)));
    addText(tr("Name"), tr("What the place is called"), [this, id = node.id](const QString& name) {
        session_.edit(tr("Name place"), [&](Project& next) { renameNode(next.network, id, name.toStdString()); });
    })->setText(toQt(node.name));
    for (const auto& [label, member] : {std::pair(tr("x"), &Point2::x), std::pair(tr("y"), &Point2::y)}) {
        showValue(addNumber(label, tr("Its place on the map"), {-1e8, 1e8, 0.05, 3, tr("m")},
                            [this, id = node.id, axis = member](double value) {
                                session_.edit(tr("Move nodes"), [&](Project& next) {
                                    Point2 position = nodeOf(next.network, id).position;
                                    position.*axis = value;
                                    moveNodes(next.network, {{id, position}});
                                });
                            }),
                  node.position.*member);
    }
    const Project& project = session_.project();
    for (const Edge& edge : project.network.edges) {
        const Node* other = edge.from == node.id ? project.network.findNode(edge.to)
                            : edge.to == node.id ? project.network.findNode(edge.from)
                                                 : nullptr;
        if (other != nullptr && other->floor != node.floor) {
            addButton(tr("Way to %1").arg(plainMenuText(toQt(project.findFloor(other->floor)->name))),
                      tr("Show the lane to that floor"),
                      [this, lane = keyOf(edge)] { session_.document().select({.lanes = {lane}}); });
        }
    }
    addTags(node);
    addButton(tr("Delete"), tr("Remove the node and its lanes (Del)"), [this] { deleteSelection(session_); });
}

void PropertyForm::showNodes() {
    const std::set<std::string> nodes = session_.document().selection().nodes;
    if (nodes.size() < 2) {
        return;
    }
    const auto align = [this, nodes](NodeAlignment alignment) {
        return [=, this] {
            session_.edit(tr("Align nodes"), [&](Project& next) { alignNodes(next.network, nodes, alignment); });
        };
    };
    addHeading(tr("Align %1 nodes").arg(nodes.size()));
    addButton(tr("Row"), tr("Give them the same y"), align(NodeAlignment::Row));
    addButtonBeside(tr("Column"), tr("Give them the same x"), align(NodeAlignment::Column));
    addButtonBeside(tr("Line"), tr("Put them on the line between the outermost two"), align(NodeAlignment::Line));
}

void PropertyForm::showFloor(const Floor& floor) {
    const std::string id = floor.id;
    addHeading(tr("Floor %1").arg(toQt(id)));
    addText(tr("Name"), tr("What the floor is called"), [this, id](const QString& name) {
        session_.edit(tr("Rename floor"),
                      [&](Project& next) { floorCalled(next, id).name = name.isEmpty() ? id : name.toStdString(); });
    })->setText(toQt(floor.name));
    showValue(addNumber(tr("Height"), tr("Above the ground floor"), {-1000, 1000, 0.1, 2, tr("m")},
                        [this, id](double metres) {
                            session_.edit(
                                tr("Change floor height"), [&](Project& next) { setElevation(next, id, metres); },
                                true);
                        }),
              floor.elevation);
    showValue(addNumber(tr("Ceiling"), tr("Its height above this floor, for surveys by robots without a 3D lidar"),
                        {lowestCeilingHeight, highestCeilingHeight, 0.1, 2, tr("m")},
                        [this, id](double metres) {
                            session_.edit(
                                tr("Change ceiling height"),
                                [&](Project& next) { floorCalled(next, id).ceilingHeight = metres; }, true);
                        }),
              floor.ceilingHeight);
    if (floor.plan) {
        const Point2 size = floor.plan->knownBounds().size();
        addFact(tr("Size"), tr("%1 by %2").arg(formatMetres(size.x), formatMetres(size.y)));
        addSwitch(tr("Propose lanes"), tr("Off: building the network only finds this floor's rooms"),
                  [this, id](bool on) {
                      session_.edit(tr("Change floor"),
                                    [&](Project& next) { floorCalled(next, id).proposeLanes = on; });
                  })
            ->setChecked(floor.proposeLanes);
    }
    addButton(tr("Remove floor"), tr("With all that is on it"),
              [this, id] { session_.edit(tr("Remove floor"), [&](Project& next) { removeFloor(next, id); }); });
}

void PropertyForm::addTags(const Node& node) {
    const std::vector<std::pair<std::string, QString>> usual{{place_tag::exit, tr("Exit")},
                                                             {place_tag::restroom, tr("Restroom")},
                                                             {place_tag::defibrillator, tr("Defibrillator")},
                                                             {place_tag::shelter, tr("Shelter")},
                                                             {place_tag::charger, tr("Charger")},
                                                             {place_tag::entrance, tr("Entrance")}};
    addWordRows(
        *this, tr("Other tags"), usual, node.tags, [this, id = node.id](const std::map<std::string, bool>& changes) {
            session_.edit(tr("Tag place"), [&](Project& next) { applyWords(nodeOf(next.network, id).tags, changes); });
        });
}

void deleteSelection(Session& session) {
    const Selection selection = session.document().selection();
    session.edit(PropertyForm::tr("Delete"),
                 [&](Project& next) { removeParts(next.network, selection.nodes, selection.lanes); });
}

void addWordRows(Form& form, const QString& othersLabel, const std::vector<std::pair<std::string, QString>>& usual,
                 const std::vector<std::string>& words,
                 const std::function<void(const std::map<std::string, bool>&)>& set) {
    std::vector<std::string> others = words;
    bool beside = false;
    for (const auto& entry : usual) {
        const auto switched = [set, word = entry.first](bool on) { set({{word, on}}); };
        (beside ? form.addSwitchBeside(entry.second, {}, switched) : form.addSwitch(entry.second, {}, switched))
            ->setChecked(has(words, entry.first));
        beside = !beside;
        std::erase(others, entry.first);
    }

    form.addText(othersLabel, PropertyForm::tr("Your own, with commas between them"),
                 [set, others](const QString& text) {
                     std::map<std::string, bool> changes;
                     for (const std::string& word : others) {
                         changes[word] = false;
                     }
                     for (const std::string& word : tagsOf(text.toStdString())) {
                         changes[word] = true;
                     }
                     set(changes);
                 })
        ->setText(joined(others));
}

void applyWords(std::vector<std::string>& words, const std::map<std::string, bool>& changes) {
    for (const auto& [word, wanted] : changes) {
        if (!wanted) {
            std::erase(words, word);
        } else if (!has(words, word)) {
            words.push_back(word);
        }
    }
}

} // namespace thermarover::gui
