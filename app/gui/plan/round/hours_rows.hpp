#pragma once

#include "gui/widgets/common/form.hpp"

#include "thermarover/timetable/weekly.hpp"

namespace thermarover::gui {

/// Adds a switch for each weekday and a field for the time, and returns what reads them.
/// That throws InputError if no day is chosen.
std::function<WeeklyStart()> addStartRows(Form& form, const WeeklyStart& start);
/// The same with a field for each end.
std::function<WeeklyHours()> addHoursRows(Form& form, const WeeklyHours& hours);

} // namespace thermarover::gui
