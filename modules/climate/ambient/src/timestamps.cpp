#include "thermarover/ambient/timestamps.hpp"

#include "thermarover/core/geometry.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>
#include <ctime>

namespace thermarover {
namespace {

/// Takes a text in lower case from its front.
class TimeScanner {
public:
    explicit TimeScanner(std::string_view text) : rest_(text) {}

    bool atEnd() const { return rest_.empty(); }

    void skip(std::string_view letters) {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(letters), rest_.size()));
    }

    bool take(std::string_view word) {
        const bool there = rest_.starts_with(word);
        rest_.remove_prefix(there ? word.size() : 0);
        return there;
    }

    std::string_view takeRun(std::string_view letters) {
        const std::string_view run = rest_.substr(0, rest_.find_first_not_of(letters));
        rest_.remove_prefix(run.size());
        return run;
    }

    std::string_view takeDigits() { return takeRun("0123456789"); }

    /// From 1; zero if no name of a month is next.
    int takeMonth() {
        int number = 0;
        for (const char* name : {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"}) {
            if (++number; take(name)) {
                skip("abcdefghijklmnopqrstuvwxyz");
                return number;
            }
        }
        return 0;
    }

    std::optional<double> takeZone() {
        const bool named = take("utc") || take("gmt") || take("z");
        const double sign = take("+") ? 1 : take("-") ? -1 : 0;
        const std::string_view digits = takeDigits();
        if (sign == 0 || digits.empty()) {
            return named ? std::optional(0.0) : std::nullopt;
        }
        const double number = *parseNumber(digits);
        const double minutes = digits.size() > 2 ? std::fmod(number, 100)
                               : take(":")       ? parseNumber(takeDigits()).value_or(0)
                                                 : 0;
        return sign * (3600 * (digits.size() > 2 ? std::floor(number / 100) : number) + 60 * minutes);
    }

private:
    std::string_view rest_;
};

std::optional<double> takeDate(TimeScanner& scanner, DateOrder order) {
    std::array<int, 3> parts{};
    for (std::size_t part = 0; part < parts.size(); ++part) {
        scanner.skip(part > 0 ? "-/., " : "");
        if (const int month = scanner.takeMonth()) {
            parts[part] = month;
            order = part == 0 ? DateOrder::MonthFirst : order == DateOrder::MonthFirst ? DateOrder::DayFirst : order;
            continue;
        }
        const std::string_view digits = scanner.takeDigits();
        if (digits.empty() || digits.size() > 4 || digits.size() == 3) {
            return std::nullopt;
        }
        parts[part] = static_cast<int>(*parseNumber(digits));
        order = part == 0 && digits.size() == 4 ? DateOrder::YearFirst : order;
    }
    const int year = order == DateOrder::YearFirst ? parts[0] : parts[2];
    const int month = order == DateOrder::MonthFirst ? parts[0] : parts[1];
    const int day = order == DateOrder::DayFirst ? parts[0] : order == DateOrder::MonthFirst ? parts[1] : parts[2];
    const auto date = std::chrono::year(year < 70 ? 2000 + year : year < 100 ? 1900 + year : year) / month / day;
    if (day > 31 || month > 12 || !date.ok()) {
        return std::nullopt;
    }
    return 86400.0 * static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
}

std::optional<double> takeTimeOfDay(TimeScanner& scanner) {
    double hour = parseNumber(scanner.takeDigits()).value_or(infinity);
    const double minute =
        scanner.take(":") || scanner.take(".") ? parseNumber(scanner.takeDigits()).value_or(infinity) : infinity;
    const double second = scanner.take(":") || scanner.take(".")
                              ? parseTypedNumber(scanner.takeRun("0123456789.,")).value_or(infinity)
                              : 0;
    if (hour > 24 || minute > 59 || second >= 61) {
        return std::nullopt;
    }
    // Newer systems put a narrow no-break space before PM.
    scanner.skip(" \u202F\u00A0");
    if (const bool late = scanner.take("pm") || scanner.take("p.m.");
        late || scanner.take("am") || scanner.take("a.m.")) {
        hour = std::fmod(hour, 12) + (late ? 12 : 0);
    }
    return 3600 * hour + 60 * minute + second;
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
        const double seconds = *number > 1e11 ? *number / 1000 : *number;
        return seconds > 6e8 && seconds < 4.2e9 ? std::optional(Timestamp{seconds, 0, true}) : std::nullopt;
    }
    const std::string lower = lowerCase(trimmed(text));
    TimeScanner scanner(lower);
    const auto date = takeDate(scanner, order);
    scanner.skip("t_,. ");
    if (!date || scanner.atEnd()) {
        return date ? std::optional(Timestamp{*date}) : std::nullopt;
    }
    const auto time = takeTimeOfDay(scanner);
    scanner.skip(" ");
    const auto offset = scanner.takeZone();
    // A zone's short name, such as CET, is taken for this computer's.
    scanner.skip(" abcdefghijklmnopqrstuvwxyz");
    return time && scanner.atEnd() ? std::optional(Timestamp{*date + *time, offset, true}) : std::nullopt;
}

std::optional<double> zoneNamedIn(std::string_view text) {
    const std::string lower = lowerCase(text);
    const auto at = std::min(lower.find("utc"), lower.find("gmt"));
    if (at == std::string::npos) {
        return std::nullopt;
    }
    std::string zone = lower.substr(at);
    std::erase(zone, ' ');
    return TimeScanner(zone).takeZone();
}

std::string isoTime(double unixTime) {
    const auto whole = static_cast<std::time_t>(std::floor(unixTime));
    std::tm local{};
    localtime_r(&whole, &local);
    const long minutes = std::abs(local.tm_gmtoff) / 60;
    return fmt::format("{}{}{:02}:{:02}", Timestamp{unixTime + static_cast<double>(local.tm_gmtoff)}.text(),
                       local.tm_gmtoff < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

} // namespace thermarover
