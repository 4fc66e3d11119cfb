#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/timetable/weekly.hpp"

#include <fmt/format.h>

#include <array>
#include <chrono>
#include <cmath>
#include <regex>

namespace thermarover {
namespace {

constexpr std::array<std::string_view, 7> weekdayNames{"monday", "tuesday",  "wednesday", "thursday",
                                                       "friday", "saturday", "sunday"};
constexpr Weekdays workingDays{0x1F};

std::string shortNameOf(std::size_t day) {
    return capitalised(weekdayNames.at(day).substr(0, 3));
}

/// In lower case, with one kind of blank and a hyphen for each dash and for "to".
std::string tidied(std::string_view text) {
    constexpr std::size_t longest = 200;
    static const std::regex blanks("(\\s|\u00a0|\u202f)+");
    static const std::regex dashes(" ?(-|–|—|−) ?| to | until ");
    const std::string spaced = std::regex_replace(lowerCase(trimmed(text).substr(0, longest)), blanks, " ");
    return std::regex_replace(spaced, dashes, "-");
}

std::size_t weekdayCalled(std::string_view word) {
    for (std::size_t day = 0; day < weekdayNames.size(); ++day) {
        if (word.size() >= 2 && (std::string(weekdayNames[day]) + "s").starts_with(word)) {
            return day;
        }
    }
    throw InputError(inQuotes(word) + " is not a day of the week", "Write days like Mon-Fri or Sat,Sun.");
}

Weekdays parseDays(std::string text) {
    static const std::regex fillers("\\b(and|at|on|from|every|day)\\b|[,;]");
    text = std::regex_replace(text, fillers, " ");
    Weekdays days;
    for (const std::string_view word : splitWords(text)) {
        const std::vector<std::string_view> ends = splitAt(word, '-');
        if (word == "daily") {
            days = everyDay;
        } else if (word == "weekdays" || word == "weekday") {
            days |= workingDays;
        } else if (word == "weekends" || word == "weekend") {
            days |= ~workingDays;
        } else if (ends.size() > 2) {
            throw InputError(inQuotes(word) + " is not a range of days", "Write days like Mon-Fri or Sat,Sun.");
        } else {
            const std::size_t last = weekdayCalled(ends.back());
            for (std::size_t day = weekdayCalled(ends.front()); day != last; day = (day + 1) % days.size()) {
                days.set(day);
            }
            days.set(last);
        }
    }
    if (days.none()) {
        return everyDay;
    }
    return days;
}

int parseClock(std::string_view text) {
    static const std::regex pattern(R"((\d{1,2})(?:[:.h](\d\d))?(?::00)? ?(?:([ap])\.?m\.?)?)");
    const std::string whole(trimmed(text));
    std::smatch parts;
    if (std::regex_match(whole, parts, pattern)) {
        const int hour = std::stoi(parts[1]);
        const int minute = parts[2].matched ? std::stoi(parts[2]) : 0;
        if (!parts[3].matched && minute < 60 && 60 * hour + minute <= minutesADay) {
            return 60 * hour + minute;
        }
        if (parts[3].matched && minute < 60 && hour >= 1 && hour <= 12) {
            const int sinceNoonOrMidnight = 60 * (hour % 12) + minute;
            return parts[3] == "p" ? sinceNoonOrMidnight + minutesADay / 2 : sinceNoonOrMidnight;
        }
    }
    throw InputError(inQuotes(text) + " is not a time of day", "Write it like 22:30 or 10:30 pm.");
}

/// The days, and what follows them.
std::pair<Weekdays, std::string> splitDays(std::string_view text) {
    const std::string whole = tidied(text);
    const std::size_t digit = std::min(whole.find_first_of("0123456789"), whole.size());
    return {parseDays(whole.substr(0, digit)), whole.substr(digit)};
}

std::string describeDays(const Weekdays& days) {
    if (days.all()) {
        return "Daily";
    }
    std::vector<std::string> runs;
    for (std::size_t first = 0; first < days.size(); ++first) {
        if (!days[first]) {
            continue;
        }
        std::size_t last = first;
        while (last + 1 < days.size() && days[last + 1]) {
            ++last;
        }
        runs.push_back(shortNameOf(first));
        if (last > first) {
            runs.back() += "-" + shortNameOf(last);
        }
        first = last;
    }
    return fmt::format("{}", fmt::join(runs, ", "));
}

std::string describeMinute(int minute) {
    return fmt::format("{:02}:{:02}", minute / 60, minute % 60);
}

std::chrono::sys_seconds wallClockOf(double unixTime, const TimeZone& zone) {
    return std::chrono::sys_seconds(std::chrono::seconds(std::llround(std::floor(unixTime + zone.offsetAt(unixTime)))));
}

} // namespace

WeeklyStart parseStart(std::string_view text) {
    const auto [days, clock] = splitDays(text);
    const int minute = parseClock(clock);
    if (minute == minutesADay) {
        // The end of one day is the beginning of the next.
        return {days << 1 | days >> (days.size() - 1), 0};
    }
    return {days, minute};
}

WeeklyHours parseHours(std::string_view text) {
    const auto [days, clocks] = splitDays(text);
    if (clocks.empty() && !trimmed(text).empty()) {
        return {days, 0, 0};
    }
    const std::vector<std::string_view> ends = splitAt(clocks, '-');
    // In "6-10 pm" the first could be in the morning or in the evening.
    const auto namesHalfOfDay = [](std::string_view end) { return end.find('m') != std::string_view::npos; };
    if (ends.size() != 2 || namesHalfOfDay(ends[0]) != namesHalfOfDay(ends[1]) || parseClock(ends[0]) == minutesADay) {
        throw InputError(inQuotes(text) + " does not say from when until when",
                         "Write it like 22:00-06:00, or Mon-Fri 7 am-6 pm.");
    }
    return {days, parseClock(ends[0]), parseClock(ends[1]) % minutesADay};
}

std::string describe(const WeeklyStart& start) {
    return describeDays(start.days) + " " + describeMinute(start.minute);
}

std::string describe(const WeeklyHours& hours) {
    const int until = hours.until == 0 ? minutesADay : hours.until;
    return fmt::format("{} {}-{}", describeDays(hours.days), describeMinute(hours.from), describeMinute(until));
}

std::string clockText(double unixTime, const TimeZone& zone) {
    const auto clock = wallClockOf(unixTime, zone);
    const auto sinceMidnight = clock - std::chrono::floor<std::chrono::days>(clock);
    return describeMinute(static_cast<int>(sinceMidnight / std::chrono::minutes(1)));
}

std::string dateAndClockText(double unixTime, const TimeZone& zone) {
    const auto day = std::chrono::floor<std::chrono::days>(wallClockOf(unixTime, zone));
    const std::chrono::year_month_day date(day);
    return fmt::format("{} {}-{:02}-{:02} {}", shortNameOf(std::chrono::weekday(day).iso_encoding() - 1),
                       static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                       static_cast<unsigned>(date.day()), clockText(unixTime, zone));
}

} // namespace thermarover
