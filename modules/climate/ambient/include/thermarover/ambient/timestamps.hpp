#pragma once

#include "thermarover/core/enum_names.hpp"

#include <vector>

namespace thermarover {

enum class DateOrder { DayFirst, MonthFirst, YearFirst };
inline constexpr EnumNames<DateOrder, 3> dateOrderNames{{"dmy", "mdy", "ymd"}};

/// A date and time as a file has it.
struct Timestamp {
    double clock = 0;             ///< Seconds since 1970 on the clock that wrote it.
    std::optional<double> offset; ///< The seconds by which that clock is ahead of UTC.
    bool hasTime = false;         ///< False for a date without a time of day.
    std::string zone;             ///< As it was named in words, such as "CEST" or "EUROPE/BERLIN"; or empty.

    /// Without an offset, the clock is taken to be in this computer's zone.
    double unixTime() const;

    /// A text such as "2016-06-21T12:50:13"
    std::string text() const;
};

/// Understands ISO 8601, numbers between slashes, dots or hyphens, English month names, the 12-hour and 24-hour
/// clocks, zones, and Unix seconds or milliseconds. `order` counts only where the text leaves it open.
std::optional<Timestamp> parseTimestamp(std::string_view text, DateOrder order = DateOrder::DayFirst);

/// The offset in a text such as "Date Time, GMT-04:00" or "Time (UTC)".
std::optional<double> zoneNamedIn(std::string_view text);

/// A text such as "2026-03-01T14:05:00+01:00", in this computer's zone.
std::string isoTime(double unixTime);

} // namespace thermarover
