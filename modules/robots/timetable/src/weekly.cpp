#include "thermarover/timetable/weekly.hpp"

#include <cmath>

namespace thermarover {
namespace {

constexpr double secondsADay = 86400;
constexpr int daysAWeek = 7;

/// Days since 1970 on the zone's calendar.
std::int64_t dayOf(double unixTime, const TimeZone& zone) {
    return static_cast<std::int64_t>(std::floor((unixTime + zone.offsetAt(unixTime)) / secondsADay));
}

bool isAmong(std::int64_t day, const Weekdays& days) {
    constexpr int thursday = 3; // The first day of 1970.
    return days[((day + thursday) % daysAWeek + daysAWeek) % daysAWeek];
}

double timeOn(std::int64_t day, int minute, const TimeZone& zone) {
    const double clock = static_cast<double>(day) * secondsADay + 60.0 * minute;
    if (const std::vector<double> times = zone.unixTimesOf(clock); !times.empty()) {
        return times.front();
    }
    return clock - zone.offsetAt(clock - secondsADay);
}

TimeSpan spanOn(std::int64_t day, const WeeklyHours& hours, const TimeZone& zone) {
    std::int64_t lastDay = day;
    if (hours.until <= hours.from) {
        ++lastDay;
    }
    return {timeOn(day, hours.from, zone), timeOn(lastDay, hours.until, zone)};
}

} // namespace

std::vector<double> timesOf(const WeeklyStart& start, const TimeZone& zone, double after, double until) {
    std::vector<double> times;
    // A time that spring skips may fall into the next day.
    for (std::int64_t day = dayOf(after, zone) - 1; day <= dayOf(until, zone); ++day) {
        if (const double time = timeOn(day, start.minute, zone);
            isAmong(day, start.days) && time > after && time <= until) {
            times.push_back(time);
        }
    }
    return times;
}

std::optional<TimeSpan> nextSpanOf(const WeeklyHours& hours, const TimeZone& zone, double time) {
    const std::int64_t today = dayOf(time, zone);
    std::optional<TimeSpan> next;
    for (std::int64_t day = today - 1; day <= today + daysAWeek + 1; ++day) {
        if (!isAmong(day, hours.days)) {
            continue;
        }
        const TimeSpan span = spanOn(day, hours, zone);
        if (next && span.from > next->until) {
            break;
        }
        if (next) {
            next->until = span.until;
        } else if (span.until > time && span.until > span.from) {
            next = span;
        }
    }
    return next;
}

} // namespace thermarover
