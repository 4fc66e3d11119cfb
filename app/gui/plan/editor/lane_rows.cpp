#include "gui/plan/editor/property_form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"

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
        form.addNumber(label, PropertyForm::tr("Turn it all the way down to leave it out"), range, [=](double value) {
            change([&](Edge& edge) {
                edge.attributes[name] = value / factor;
                if (value <= range.least) {
                    edge.attributes.erase(name);
                }
            });
        });
    field->setSpecialValueText(PropertyForm::tr("Not given"));
    showValue(field, lane.attributes.contains(name) ? lane.attributes.at(name) * factor : range.least);
}

void addOwnAttributeRow(Form& form, const LaneChanger& change, const Edge& lane) {
    QStringList shown;
    std::vector<std::string> own;
    for (const auto& [name, value] : lane.attributes) {
        if (std::find(lane_attribute::all.begin(), lane_attribute::all.end(), name) == lane_attribute::all.end()) {
            own.push_back(name);
            shown.append(QString("%1=%2").arg(toQt(name)).arg(value));
        }
    }
    QLineEdit* field = form.addText(
        PropertyForm::tr("Own values"),
        PropertyForm::tr("Measured or judged values of your own, with semicolons between them"),
        [=](const QString& text) {
            change([&](Edge& edge) {
                std::erase_if(edge.attributes, [&](const auto& attribute) { return has(own, attribute.first); });
                for (const QString& entry : text.split(';', Qt::SkipEmptyParts)) {
                    const auto value = parseTypedNumber(entry.section('=', 1).toStdString());
                    const auto names = tagsOf(entry.section('=', 0, 0).toStdString());
                    if (!value || names.size() != 1 || std::abs(*value) > 1e9) {
                        throw InputError(inQuotes(entry.trimmed().toStdString()) + " is not a name with a number",
                                         "Write it like noise=3.");
                    }
                    edge.attributes[names.front()] = *value;
                }
            });
        });
    field->setPlaceholderText(PropertyForm::tr("noise=3; crowding=2"));
    field->setText(shown.join("; "));
}

} // namespace

void addLaneRows(Form& form, Session& session, const std::vector<const Edge*>& lanes) {
    const LaneChanger change = [&session,
                                keys = session.document().selection().lanes](const std::function<void(Edge&)>& apply) {
        std::set<LaneKey> changed;
        const bool done = session.edit(PropertyForm::tr("Change lane"), [&](Project& next) {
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
    form.addHeading(lanes.size() == 1 ? PropertyForm::tr("Lane of %1").arg(formatMetres(lane.length, 2))
                                      : PropertyForm::tr("%1 lanes").arg(lanes.size()));
    const QStringList kinds{PropertyForm::tr("Corridor"), PropertyForm::tr("Door"), PropertyForm::tr("Ramp"),
                            PropertyForm::tr("Stairs"),   PropertyForm::tr("Lift"), PropertyForm::tr("Escalator")};
    form.addChoice(PropertyForm::tr("Kind"), PropertyForm::tr("What kind of way this is"), kinds,
                   [=](int kind) { change([&](Edge& edge) { edge.kind = static_cast<EdgeKind>(kind); }); })
        ->setCurrentIndex(static_cast<int>(lane.kind));
    QDoubleSpinBox* width =
        form.addNumber(PropertyForm::tr("Least width"), PropertyForm::tr("Measured on the plan, unless you enter it"),
                       {0, 100, 0.05, 2, PropertyForm::tr("m")}, [=](double metres) {
                           change([&](Edge& edge) { edge.width = metres > 0 ? std::optional(metres) : std::nullopt; });
                       });
    width->setSpecialValueText(PropertyForm::tr("Not known"));
    showValue(width, lane.width.value_or(0));
    form.addSwitch(PropertyForm::tr("One way"), PropertyForm::tr("Only in the direction of the arrow"),
                   [=](bool on) { change([&](Edge& edge) { edge.oneWay = on; }); })
        ->setChecked(lane.oneWay);
    form.addButtonBeside(PropertyForm::tr("Reverse"), PropertyForm::tr("Turn the arrow round"),
                         [=] { change(reverseLane); })
        ->setEnabled(lane.oneWay);

    std::vector<std::pair<std::string, QString>> flags{{lane_flag::manualDoor, PropertyForm::tr("Manual door")},
                                                       {lane_flag::automaticDoor, PropertyForm::tr("Automatic door")}};
    if (lane.kind == EdgeKind::Elevator) {
        flags.emplace_back(lane_flag::evacuation, PropertyForm::tr("Evacuation lift"));
    }
    addWordRows(form, PropertyForm::tr("Own flags"), flags, lane.flags,
                [=](const std::map<std::string, bool>& changes) {
                    change([&](Edge& edge) { applyWords(edge.flags, changes); });
                });
    addAttributeRow(form, change, lane, lane_attribute::slope, PropertyForm::tr("Slope"), {0, 100, 0.5, 1, "%"}, 100);
    addAttributeRow(form, change, lane, lane_attribute::threshold, PropertyForm::tr("Threshold"),
                    {0, 1000, 1, 0, PropertyForm::tr("mm")}, 1000);
    addAttributeRow(form, change, lane, lane_attribute::speedLimit, PropertyForm::tr("Speed limit"),
                    {0.01, 20, 0.1, 2, PropertyForm::tr("m/s")});
    addAttributeRow(form, change, lane, lane_attribute::difficulty, PropertyForm::tr("Difficulty"),
                    {1, 5, 1, 0, PropertyForm::tr("of 5")});
    addOwnAttributeRow(form, change, lane);
}

} // namespace thermarover::gui
