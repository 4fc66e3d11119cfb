#pragma once

#include <chrono>
#include <optional>

namespace thermarover::energy {

inline constexpr int commonYearHours = 365 * 24;
inline constexpr int leapYearHours = 366 * 24;
/// The first hour of 29 February.
inline constexpr int leapDayStart = (31 + 28) * 24;

/// The number of days before a date in a leap year, if there is such a date.
inline std::optional<int> dayOfLeapYear(int month, int day) {
    constexpr std::chrono::year leapYear(2000);
    const std::chrono::year_month_day date = leapYear / month / day;
    if (!date.ok()) {
        return std::nullopt;
    }
    return static_cast<int>((std::chrono::sys_days(date) - std::chrono::sys_days(leapYear / 1 / 1)).count());
}

} // namespace thermarover::energy
