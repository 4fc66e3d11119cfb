#include "gui/plan/round/hours_rows.hpp"

#include "thermarover/core/error.hpp"

#include <QCheckBox>
#include <QTimeEdit>

namespace thermarover::gui {
namespace {

constexpr int millisecondsAMinute = 60000;

std::function<int()> addClockRow(Form& form, const QString& label, const QString& tip, int minute) {
    auto* field = new QTimeEdit(QTime::fromMSecsSinceStartOfDay(minute * millisecondsAMinute));
    field->setDisplayFormat("HH:mm");
    form.addRow(label, tip, field);
    return [field] { return field->time().msecsSinceStartOfDay() / millisecondsAMinute; };
}

std::function<Weekdays()> addDayRows(Form& form, const Weekdays& days) {
    std::vector<QCheckBox*> switches;
    for (std::size_t day = 0; day < days.size(); ++day) {
        switches.push_back(
            form.addSwitchInPairs(day, QLocale(QLocale::English).dayName(static_cast<int>(day) + 1), [](bool) {}));
        switches.back()->setChecked(days[day]);
    }
    return [switches] {
        Weekdays chosen;
        for (std::size_t day = 0; day < chosen.size(); ++day) {
            chosen[day] = switches[day]->isChecked();
        }
        if (chosen.none()) {
            throw InputError("no day is chosen", "Choose at least one.");
        }
        return chosen;
    };
}

} // namespace

std::function<WeeklyStart()> addStartRows(Form& form, const WeeklyStart& start) {
    const auto minute = addClockRow(form, Form::tr("Starts at"),
                                    Form::tr("By the building's clock, in summer and in winter"), start.minute);
    const auto days = addDayRows(form, start.days);
    return [=] { return WeeklyStart{days(), minute()}; };
}

std::function<WeeklyHours()> addHoursRows(Form& form, const WeeklyHours& hours) {
    const auto from = addClockRow(form, Form::tr("From"), {}, hours.from);
    const auto until =
        addClockRow(form, Form::tr("Until"), Form::tr("A time at or before the first is on the next day"), hours.until);
    const auto days = addDayRows(form, hours.days);
    return [=] { return WeeklyHours{days(), from(), until()}; };
}

} // namespace thermarover::gui
