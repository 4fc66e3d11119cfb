#pragma once

#include "thermarover/ambient/time_zone.hpp"

#include <bitset>

/// Times that come round every day or week on a clock on the wall (docs/schedules.md). Clock times are minutes after
/// midnight. One that spring skips counts as an hour later, and one that autumn repeats counts only the first time.
namespace thermarover {

/// Monday is the first.
using Weekdays = std::bitset<7>;
inline constexpr Weekdays everyDay{0x7F};
inline constexpr int minutesADay = 1440;

struct WeeklyStart {
    Weekdays days = everyDay;
    int minute = 0;

    friend bool operator==(const WeeklyStart&, const WeeklyStart&) = default;
};

/// Hours that end at or before their beginning end on the next day.
struct WeeklyHours {
    Weekdays days = everyDay; ///< On which they begin.
    int from = 0;
    int until = 0;

    friend bool operator==(const WeeklyHours&, const WeeklyHours&) = default;
};

struct TimeSpan {
    double from = 0;
    double until = 0;
};

/// The Unix times after `after` and up to `until`, in order.
std::vector<double> timesOf(const WeeklyStart& start, const TimeZone& zone, double after, double until);

/// The first span that ends after `time`, joined with those that follow it without a gap. Nothing if it has no days.
std::optional<TimeSpan> nextSpanOf(const WeeklyHours& hours, const TimeZone& zone, double time);

/// These take "22:30", "Mon-Fri 10:30 pm", "Sat,Sun 6:00-18:00" and the like. They throw InputError.
WeeklyStart parseStart(std::string_view text);
WeeklyHours parseHours(std::string_view text);

/// These give texts that can be parsed again.
std::string describe(const WeeklyStart& start);
std::string describe(const WeeklyHours& hours);

/// "22:30"
std::string clockText(double unixTime, const TimeZone& zone);
/// "Mon 2027-03-01 22:30"
std::string dateAndClockText(double unixTime, const TimeZone& zone);

} // namespace thermarover
