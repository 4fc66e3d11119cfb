#include "thermarover/ambient/timestamps.hpp"

#include "thermarover/ambient/time_zone.hpp"
#include "thermarover/core/geometry.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <ctime>

namespace thermarover {
namespace {

/// Consumes a lower-case text from left to right.
class TimeScanner {
public:
    explicit TimeScanner(std::string_view text) : rest_(text) {}

    bool atEnd() const { return rest_.empty(); }

    void skip(std::string_view letters) {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(letters), rest_.size()));
    }

    bool take(std::string_view word) {
        if (!rest_.starts_with(word)) {
            return false;
        }
        rest_.remove_prefix(word.size());
        return true;
    }

    std::string_view takeRun(std::string_view letters) {
        const std::string_view run = rest_.substr(0, rest_.find_first_not_of(letters));
        rest_.remove_prefix(run.size());
        return run;
    }

    std::string_view takeDigits() { return takeRun("0123456789"); }

    /// Takes the name of a month, and returns its number from 1 to 12.
    std::optional<int> takeMonthName() {
        constexpr std::array names{"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"};
        for (int index = 0; index < std::ssize(names); ++index) {
            if (take(names[index])) {
                skip("abcdefghijklmnopqrstuvwxyz");
                return index + 1;
            }
        }
        return std::nullopt;
    }

private:
    std::string_view rest_;
};

/// Takes a zone such as "z", "utc+2", "-0500" or "+05:30", and returns its offset from UTC in seconds.
std::optional<double> takeZone(TimeScanner& scanner) {
    const bool namesUtc = scanner.take("utc") || scanner.take("gmt") || scanner.take("z");
    double sign = 0;
    if (scanner.take("+")) {
        sign = 1;
    } else if (scanner.take("-")) {
        sign = -1;
    }
    const std::string_view digits = scanner.takeDigits();
    if (sign == 0 || digits.empty()) {
        if (namesUtc) {
            return 0.0;
        }
        return std::nullopt;
    }

    const double number = *parseNumber(digits);
    double hours = number;
    double minutes = 0;
    if (digits.size() > 2) {
        hours = std::floor(number / 100);
        minutes = std::fmod(number, 100);
    } else if (scanner.take(":")) {
        minutes = parseNumber(scanner.takeDigits()).value_or(0);
    }
    return sign * (3600 * hours + 60 * minutes);
}

/// Two-digit years are taken to lie between 1970 and 2069.
int fullYearOf(int year) {
    if (year < 70) {
        return 2000 + year;
    }
    if (year < 100) {
        return 1900 + year;
    }
    return year;
}

/// The seconds from 1970 to the start of a date, if there is such a date.
std::optional<double> midnightOf(int year, int month, int day) {
    // std::chrono keeps a month and a day in one byte each, so it cannot reject large ones itself.
    const auto date = std::chrono::year(fullYearOf(year)) / month / day;
    if (day > 31 || month > 12 || !date.ok()) {
        return std::nullopt;
    }
    return 86400.0 * static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
}

/// Takes three parts, and returns the seconds since 1970. The name of a month, or a leading year of four digits,
/// overrides `order`.
std::optional<double> takeDate(TimeScanner& scanner, DateOrder order) {
    std::array<int, 3> parts{};
    for (std::size_t part = 0; part < parts.size(); ++part) {
        if (part > 0) {
            scanner.skip("-/., ");
        }
        if (const auto month = scanner.takeMonthName()) {
            parts[part] = *month;
            if (part == 0) {
                order = DateOrder::MonthFirst;
            } else if (order == DateOrder::MonthFirst) {
                order = DateOrder::DayFirst;
            }
            continue;
        }
        const std::string_view digits = scanner.takeDigits();
        if (digits.empty() || digits.size() > 4 || digits.size() == 3) {
            return std::nullopt;
        }
        parts[part] = static_cast<int>(*parseNumber(digits));
        if (part == 0 && digits.size() == 4) {
            order = DateOrder::YearFirst;
        }
    }
    switch (order) {
    case DateOrder::DayFirst:
        return midnightOf(parts[2], parts[1], parts[0]);
    case DateOrder::MonthFirst:
        return midnightOf(parts[2], parts[0], parts[1]);
    case DateOrder::YearFirst:
        break;
    }
    return midnightOf(parts[0], parts[1], parts[2]);
}

/// Takes a time on the 12-hour or the 24-hour clock, and returns the seconds since midnight.
std::optional<double> takeTimeOfDay(TimeScanner& scanner) {
    const auto takeSeparator = [&] { return scanner.take(":") || scanner.take("."); };
    // A part that is missing becomes infinite, and so fails the test of its range.
    double hour = parseNumber(scanner.takeDigits()).value_or(infinity);
    if (!takeSeparator()) {
        return std::nullopt;
    }
    const double minute = parseNumber(scanner.takeDigits()).value_or(infinity);
    double second = 0;
    if (takeSeparator()) {
        second = parseTypedNumber(scanner.takeRun("0123456789.,")).value_or(infinity);
    }
    if (hour > 24 || minute > 59 || second >= 61) {
        return std::nullopt;
    }
    // Newer systems put a narrow no-break space before PM.
    scanner.skip(" \u202F\u00A0");
    if (scanner.take("pm") || scanner.take("p.m.")) {
        hour = std::fmod(hour, 12) + 12;
    } else if (scanner.take("am") || scanner.take("a.m.")) {
        hour = std::fmod(hour, 12);
    }
    return 3600 * hour + 60 * minute + second;
}

/// Reads Unix seconds or milliseconds. A number that would lie outside the years 1989 to 2103 is taken for no time.
std::optional<Timestamp> timestampOfUnixTime(double number) {
    constexpr double earliest = 6e8;
    constexpr double latest = 4.2e9;
    constexpr double millisecondsFrom = 1e11;
    double seconds = number;
    if (number > millisecondsFrom) {
        seconds /= 1000;
    }
    if (seconds > earliest && seconds < latest) {
        return Timestamp{.clock = seconds, .offset = 0, .hasTime = true};
    }
    return std::nullopt;
}

std::tm calendarOf(double clock) {
    const auto whole = static_cast<std::time_t>(std::floor(clock));
    std::tm calendar{};
    gmtime_r(&whole, &calendar);
    return calendar;
}

} // namespace

double Timestamp::unixTime() const {
    if (offset) {
        return clock - *offset;
    }
    std::tm calendar = calendarOf(clock);
    calendar.tm_isdst = -1;
    return static_cast<double>(std::mktime(&calendar)) + (clock - std::floor(clock));
}

std::string Timestamp::text() const {
    const std::tm at = calendarOf(clock);
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}", at.tm_year + 1900, at.tm_mon + 1, at.tm_mday, at.tm_hour,
                       at.tm_min, at.tm_sec);
}

std::optional<Timestamp> parseTimestamp(std::string_view text, DateOrder order) {
    if (const auto number = parseTypedNumber(text)) {
        return timestampOfUnixTime(*number);
    }
    const std::string lower = lowerCase(trimmed(text));
    TimeScanner scanner(lower);
    const auto date = takeDate(scanner, order);
    if (!date) {
        return std::nullopt;
    }
    scanner.skip("t_,. ");
    if (scanner.atEnd()) {
        return Timestamp{.clock = *date};
    }
    const auto time = takeTimeOfDay(scanner);
    scanner.skip(" ");
    std::optional<double> offset = takeZone(scanner);
    scanner.skip(" ([");
    std::string zone(scanner.takeRun("abcdefghijklmnopqrstuvwxyz/_-"));
    scanner.skip(" )]abcdefghijklmnopqrstuvwxyz");
    if (!time || !scanner.atEnd()) {
        return std::nullopt;
    }
    // "Uhr" and "h" only say that it is a time.
    if (offset || zone == "uhr" || zone == "h" || zone == "hrs") {
        zone.clear();
    } else {
        offset = offsetOfAbbreviation(zone);
    }
    std::ranges::transform(zone, zone.begin(), [](unsigned char letter) { return std::toupper(letter); });
    return Timestamp{.clock = *date + *time, .offset = offset, .hasTime = true, .zone = zone};
}

std::optional<double> zoneNamedIn(std::string_view text) {
    const std::string lower = lowerCase(text);
    const auto at = std::min(lower.find("utc"), lower.find("gmt"));
    if (at == std::string::npos) {
        return std::nullopt;
    }
    std::string zone = lower.substr(at);
    std::erase(zone, ' ');
    TimeScanner scanner(zone);
    return takeZone(scanner);
}

std::string isoTime(double unixTime) {
    const auto whole = static_cast<std::time_t>(std::floor(unixTime));
    std::tm local{};
    localtime_r(&whole, &local);
    const long minutes = std::abs(local.tm_gmtoff) / 60;
    const char sign = local.tm_gmtoff < 0 ? '-' : '+';
    const Timestamp onLocalClock{.clock = unixTime + static_cast<double>(local.tm_gmtoff)};
    return fmt::format("{}{}{:02}:{:02}", onLocalClock.text(), sign, minutes / 60, minutes % 60);
}

} // namespace thermarover
