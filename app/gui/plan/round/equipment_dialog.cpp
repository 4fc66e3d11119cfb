#include "gui/plan/round/equipment_dialog.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/inspection_jobs/equipment.hpp"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace thermarover::gui {
namespace {

/// An empty field stands for no limit. Returns what reads it, which throws InputError.
std::function<std::optional<double>()> addLimitRow(Form& form, const QString& label, const QString& tip,
                                                   const std::optional<double>& limit, double zeroShown,
                                                   double shownPerKelvin) {
    QLineEdit* field = form.addText(label, tip, [](const QString&) {});
    field->setPlaceholderText(Form::tr("No limit"));
    if (limit) {
        field->setText(QString::number(zeroShown + *limit * shownPerKelvin));
    }
    return [=]() -> std::optional<double> {
        const std::string typed = field->text().trimmed().toStdString();
        if (typed.empty()) {
            return std::nullopt;
        }
        if (const auto number = parseTypedNumber(typed)) {
            return (*number - zeroShown) / shownPerKelvin;
        }
        throw InputError(inQuotes(typed) + " is not a number", "Type the limit without its unit.");
    };
}

std::vector<std::pair<std::string, std::string>> columnsIn(const QString& text) {
    std::vector<std::pair<std::string, std::string>> columns;
    for (const QString& line : text.split('\n', Qt::SkipEmptyParts)) {
        if (line.contains(':')) {
            columns.emplace_back(line.section(':', 0, 0).trimmed().toStdString(),
                                 line.section(':', 1).trimmed().toStdString());
        } else if (!line.trimmed().isEmpty()) {
            throw InputError(inQuotes(line.toStdString()) + " has no heading",
                             "Write each of your own columns like Serial number: 4711.");
        }
    }
    return columns;
}

} // namespace

void editEquipment(Session& session, QWidget* parent, Equipment equipment) {
    const ThermalDisplay display = session.project().thermalDisplay;
    const auto ignore = [](const auto&) {};
    auto* form = new Form;
    QLineEdit* name = form->addText(Form::tr("Name"), Form::tr("Its task and its findings go by this name"), ignore);
    name->setText(toQt(equipment.name));
    QLineEdit* kind = form->addText(Form::tr("Kind"), Form::tr("Such as Pump or Distribution board"), ignore);
    kind->setText(toQt(equipment.kind));
    const auto addLength = [&](const QString& label, const QString& tip, double least, double most, double& value) {
        form->addNumber(label, tip, {least, most, 0.1, 2, Form::tr("m")}, value,
                        [&value](double metres) { value = metres; });
    };
    addLength(Form::tr("X"), {}, -1e7, 1e7, equipment.place.position.x);
    addLength(Form::tr("Y"), {}, -1e7, 1e7, equipment.place.position.y);
    addLength(Form::tr("Height"), Form::tr("Of its middle, above the floor"), 0, highestCeilingHeight,
              equipment.place.height);
    addLength(Form::tr("Size"), Form::tr("It is measured within a circle that is this wide"), 0.02, 10, equipment.size);
    const double perKelvin = display.shownDifference(1);
    const auto highest =
        addLimitRow(*form, Form::tr("Highest (%1)").arg(display.unit()), Form::tr("A warmer reading becomes a finding"),
                    equipment.limits.highest, display.shown(0), perKelvin);
    const auto lowest =
        addLimitRow(*form, Form::tr("Lowest (%1)").arg(display.unit()), Form::tr("A colder reading becomes a finding"),
                    equipment.limits.lowest, display.shown(0), perKelvin);
    const auto rise = addLimitRow(*form, Form::tr("Greatest rise (%1)").arg(display.differenceUnit()),
                                  Form::tr("Over the room's air, or over its surroundings if the robot reads no air"),
                                  equipment.limits.greatestRise, 0, perKelvin);
    QPlainTextEdit* columns =
        form->addLongText(Form::tr("Own columns"), Form::tr("A line for each, such as Serial number: 4711"), ignore);
    for (const auto& [heading, text] : equipment.columns) {
        columns->appendPlainText((toQt(heading) + ": " + toQt(text)).simplified());
    }
    const QString columnsBefore = columns->toPlainText();
    QCheckBox* inspected =
        form->addSwitch(Form::tr("Inspect it in this round"),
                        Form::tr("A robot takes a picture of it from a place in front of it"), ignore);
    inspected->setChecked(equipment.id.empty() || !taskOf(session.project(), equipment).empty());
    const QString title = equipment.id.empty() ? Form::tr("Add equipment") : Form::tr("Change equipment");
    runCheckedFormDialog(parent, title, form, Form::tr("OK"), [&] {
        equipment.name = name->text().toStdString();
        equipment.kind = kind->text().trimmed().toStdString();
        equipment.limits = {highest(), lowest(), rise()};
        if (columns->toPlainText() != columnsBefore) {
            equipment.columns = columnsIn(columns->toPlainText());
        }
        session.editOrThrow(title, [&](Project& project) {
            putEquipment(project, equipment);
            if (setInspected(project, equipmentCalled(project, equipment.name), inspected->isChecked()).empty() &&
                inspected->isChecked()) {
                throw InputError("it stands in no room that a lane leads into",
                                 "Move it, or do not inspect it in this round.");
            }
        });
    });
}

} // namespace thermarover::gui
