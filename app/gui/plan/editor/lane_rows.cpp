#include "gui/plan/editor/lane_rows.hpp"

#include "gui/plan/editor/word_rows.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/controllers.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QPushButton>

namespace thermarover::gui {
namespace {

using LaneChanger = std::function<void(const std::function<void(Edge&)>&)>;

/// The least value of the field stands for "not given". `factor` takes a stored value to the shown one.
void addAttributeRow(Form& form, const LaneChanger& change, const Edge& lane, const std::string& name,
                     const QString& label, NumberRange range, double factor = 1) {
    range.least -= std::pow(10, -range.decimals);
    QDoubleSpinBox* field =
        form.addNumber(label, Form::tr("Set it to its lowest value to leave it out"), range, [=](double value) {
            change([&](Edge& edge) {
                if (value <= range.least) {
                    edge.attributes.erase(name);
                } else {
                    edge.attributes[name] = value / factor;
                }
            });
        });
    field->setSpecialValueText(Form::tr("Not given"));
    if (lane.attributes.contains(name)) {
        showValue(field, lane.attributes.at(name) * factor);
    } else {
        showValue(field, range.least);
    }
}

/// Reads "noise=3; crowding=2" into the lane's attributes. Throws InputError.
void readCustomAttributes(const QString& text, Edge& lane) {
    constexpr double largestValue = 1e9;
    for (const QString& entry : text.split(';', Qt::SkipEmptyParts)) {
        const auto names = tagsOf(entry.section('=', 0, 0).toStdString());
        const auto value = parseTypedNumber(entry.section('=', 1).toStdString());
        if (!value || names.size() != 1 || std::abs(*value) > largestValue) {
            throw InputError(inQuotes(entry.trimmed().toStdString()) + " is not a name with a number",
                             "Write it like noise=3.");
        }
        lane.attributes[names.front()] = *value;
    }
}

void addCustomAttributeRow(Form& form, const LaneChanger& change, const Edge& lane) {
    QStringList shown;
    std::vector<std::string> own;
    for (const auto& [name, value] : lane.attributes) {
        if (std::find(lane_attribute::all.begin(), lane_attribute::all.end(), name) == lane_attribute::all.end()) {
            own.push_back(name);
            shown.append(QString("%1=%2").arg(toQt(name)).arg(value));
        }
    }
    QLineEdit* field = form.addText(
        Form::tr("Custom values"), Form::tr("Measured or estimated values of your own, separated by semicolons"),
        [=](const QString& text) {
            change([&](Edge& edge) {
                std::erase_if(edge.attributes, [&](const auto& attribute) { return has(own, attribute.first); });
                readCustomAttributes(text, edge);
            });
        });
    field->setPlaceholderText(Form::tr("noise=3; crowding=2"));
    field->setText(shown.join("; "));
}

void addControllerRow(Form& form, Session& session, const Edge& lane) {
    const std::string name = controllerNameOf(session.project().network, lane);
    if (name.empty() && lane.kind != EdgeKind::Door && lane.kind != EdgeKind::Elevator) {
        return;
    }
    const auto rename = [&session, key = keyOf(lane)](const QString& text) {
        session.edit(Form::tr("Name a controller"), [&](Project& next) {
            setControllerName(next.network, laneOf(next.network, key), text.toStdString());
        });
    };
    form.addText(Form::tr("Controller"),
                 Form::tr("The name by which robots have this lift called, or this door opened"), rename)
        ->setText(toQt(name));
}

} // namespace

void addLaneRows(Form& form, Session& session, const std::vector<const Edge*>& lanes) {
    const LaneChanger change = [&session,
                                keys = session.document().selection().lanes](const std::function<void(Edge&)>& apply) {
        std::set<LaneKey> changed;
        const bool done = session.edit(Form::tr("Change lane"), [&](Project& next) {
            for (Edge& edge : next.network.edges) {
                if (keys.contains(keyOf(edge))) {
                    apply(edge);
                    changed.insert(keyOf(edge));
                }
            }
        });
        if (done && changed != keys) {
            session.document().select({.lanes = changed});
        }
    };
    const Edge& lane = *lanes.front();
    if (lanes.size() == 1) {
        form.addHeading(Form::tr("Lane, %1 long").arg(formatMetres(lane.length, 2)));
    } else {
        form.addHeading(Form::tr("%1 lanes").arg(lanes.size()));
    }
    const QStringList kinds{Form::tr("Corridor"), Form::tr("Door"), Form::tr("Ramp"),
                            Form::tr("Stairs"),   Form::tr("Lift"), Form::tr("Escalator")};
    form.addChoice(Form::tr("Kind"), Form::tr("What kind of way this is"), kinds, static_cast<int>(lane.kind),
                   [=](int kind) { change([&](Edge& edge) { edge.kind = static_cast<EdgeKind>(kind); }); });
    QDoubleSpinBox* width =
        form.addNumber(Form::tr("Clear width"),
                       Form::tr("The width at its narrowest point. It is measured on the plan unless you enter it."),
                       {0, 100, 0.05, 2, Form::tr("m")}, [=](double metres) {
                           change([&](Edge& edge) {
                               edge.width.reset();
                               if (metres > 0) {
                                   edge.width = metres;
                               }
                           });
                       });
    width->setSpecialValueText(Form::tr("Not known"));
    showValue(width, lane.width.value_or(0));
    form.addSwitch(Form::tr("One way"), Form::tr("The lane may be used only in the direction of the arrow"),
                   [=](bool on) { change([&](Edge& edge) { edge.oneWay = on; }); })
        ->setChecked(lane.oneWay);
    form.addButtonBeside(Form::tr("Reverse"), Form::tr("Turn the arrow round"), [=] { change(reverseLane); })
        ->setEnabled(lane.oneWay);

    std::vector<std::pair<std::string, QString>> flags{{lane_flag::manualDoor, Form::tr("Manual door")},
                                                       {lane_flag::automaticDoor, Form::tr("Automatic door")},
                                                       {lane_flag::measuredOnSite, Form::tr("Measured on site")}};
    if (lane.kind == EdgeKind::Elevator) {
        flags.emplace_back(lane_flag::evacuation, Form::tr("Evacuation lift"));
    }
    addWordRows(form, Form::tr("Other flags"), flags, lane.flags,
                [=](const WordChanges& changes) { change([&](Edge& edge) { applyWords(edge.flags, changes); }); });
    addAttributeRow(form, change, lane, lane_attribute::slope, Form::tr("Slope"), {0, 100, 0.5, 1, "%"}, 100);
    addAttributeRow(form, change, lane, lane_attribute::threshold, Form::tr("Threshold"),
                    {0, 1000, 1, 0, Form::tr("mm")}, 1000);
    addAttributeRow(form, change, lane, lane_attribute::speedLimit, Form::tr("Speed limit"),
                    {0.01, 20, 0.1, 2, Form::tr("m/s")});
    addAttributeRow(form, change, lane, lane_attribute::difficulty, Form::tr("Difficulty"),
                    {1, 5, 1, 0, Form::tr("of 5")});
    addCustomAttributeRow(form, change, lane);
    if (lanes.size() == 1) {
        addControllerRow(form, session, lane);
    }
}

} // namespace thermarover::gui
