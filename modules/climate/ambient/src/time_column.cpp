#include "time_column.hpp"

#include "headings.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace thermarover::ambient {
namespace {

/// The first column with a written date, or else the first with a Unix time. A written date is preferred, since a
/// logger's serial number can look like a Unix time.
std::optional<std::size_t> dateColumnOf(const TextTable& table) {
    std::optional<std::size_t> unixTimeColumn;
    for (std::size_t column = 0; column < table.headings().size(); ++column) {
        const std::string cell = table.text(0, column);
        if (!isDate(cell)) {
            continue;
        }
        if (!parseTypedNumber(cell)) {
            return column;
        }
        if (!unixTimeColumn) {
            unixTimeColumn = column;
        }
    }
    return unixTimeColumn;
}

/// Reads a pattern such as "DD/MM/YYYY", "m-d-y" or "TT.MM.JJJJ" in a heading.
std::optional<DateOrder> orderStatedIn(std::string_view heading) {
    std::string pattern = lowerCase(heading);
    std::ranges::replace_if(
        pattern, [](char letter) { return letter == '.' || letter == '-'; }, '/');
    pattern.erase(std::unique(pattern.begin(), pattern.end()), pattern.end());
    for (const auto& [letters, order] : {std::pair("d/m/y", DateOrder::DayFirst),
                                         {"t/m/j", DateOrder::DayFirst},
                                         {"j/m/a", DateOrder::DayFirst},
                                         {"d/m/a", DateOrder::DayFirst},
                                         {"m/d/y", DateOrder::MonthFirst},
                                         {"y/m/d", DateOrder::YearFirst}}) {
        if (pattern.find(letters) != std::string::npos) {
            return order;
        }
    }
    return std::nullopt;
}

/// The zone that a heading or a title's line about the zone names.
std::optional<TimeZone> zoneStatedIn(std::string text) {
    if (auto zone = TimeZone::mentionedIn(text)) {
        return zone;
    }
    if (const auto offset = zoneNamedIn(text)) {
        return TimeZone::named(nameOfOffset(*offset));
    }
    std::ranges::replace_if(
        text, [](unsigned char letter) { return std::isalnum(letter) == 0; }, ' ');
    for (const std::string_view word : splitWords(text)) {
        if (word != lowerCase(word) && word != capitalised(lowerCase(word)) && offsetOfAbbreviation(word)) {
            return TimeZone::named(word);
        }
    }
    return std::nullopt;
}

/// How badly one order of day and month fits a column.
struct OrderMisfit {
    std::size_t unreadableRows = 0;
    double jumps = 0;            ///< The sum of the steps in time, forwards or backwards.
    std::optional<double> clock; ///< Of the last row that could be read.

    void add(const std::optional<Timestamp>& stamp) {
        if (!stamp) {
            ++unreadableRows;
            return;
        }
        if (clock) {
            jumps += std::abs(stamp->clock - *clock);
        }
        clock = stamp->clock;
    }

    std::pair<std::size_t, double> score() const { return {unreadableRows, jumps}; }
};

} // namespace

bool isDate(std::string_view cell) {
    return parseTimestamp(cell, DateOrder::DayFirst) || parseTimestamp(cell, DateOrder::MonthFirst);
}

std::optional<Timestamp> serialDateOf(std::string_view cell) {
    constexpr double unixEpoch = 25569; // 1 January 1970.
    constexpr double earliest = 30'000; // In 1982.
    constexpr double latest = 80'000;   // In 2119.
    const double days = parseTypedNumber(cell).value_or(0);
    if (days > earliest && days < latest) {
        return Timestamp{.clock = std::round((days - unixEpoch) * 86400)};
    }
    return std::nullopt;
}

std::optional<std::size_t> serialDateColumnOf(const TextTable& table) {
    for (std::size_t column = 0; column < table.headings().size(); ++column) {
        if (isTimeHeading(table.headings()[column]) && serialDateOf(table.text(0, column))) {
            return column;
        }
    }
    return std::nullopt;
}

TimeColumn::TimeColumn(const TextTable& table) : table_(table) {
    if (const auto column = dateColumnOf(table)) {
        column_ = *column;
    } else {
        column_ = serialDateColumnOf(table).value_or(0);
        hasSerialDates_ = true;
    }

    const auto holdsTimeOfDay = [&](std::size_t column) {
        return column < table.headings().size() && table.text(0, column).find(':') != std::string::npos &&
               isDate(table.text(0, column_) + " " + table.text(0, column));
    };
    if (holdsTimeOfDay(column_ + 1)) {
        timeOfDayColumn_ = column_ + 1;
    }
    for (std::size_t column = 0; column < table.headings().size() && !timeOfDayColumn_; ++column) {
        if (holdsTimeOfDay(column) && (column + 1 == column_ || isTimeHeading(table.headings()[column]))) {
            timeOfDayColumn_ = column;
        }
    }
}

bool TimeColumn::occupies(std::size_t column) const {
    return column == column_ || column == timeOfDayColumn_;
}

std::string TimeColumn::heading() const {
    if (timeOfDayColumn_) {
        return table_.headings()[column_] + " " + table_.headings()[*timeOfDayColumn_];
    }
    return table_.headings()[column_];
}

std::string TimeColumn::text(std::size_t row) const {
    if (timeOfDayColumn_) {
        return table_.text(row, column_) + " " + table_.text(row, *timeOfDayColumn_);
    }
    return table_.text(row, column_);
}

std::optional<Timestamp> TimeColumn::at(std::size_t row, DateOrder order) const {
    if (hasSerialDates_) {
        return serialDateOf(text(row));
    }
    return parseTimestamp(text(row), order);
}

DateOrder TimeColumn::chooseOrder(Account& account) const {
    OrderGuess guess = guessOrder();
    // A spreadsheet may have written the dates anew, and left the heading as it was.
    if (const auto stated = orderStatedIn(heading());
        stated && (guess.inDoubt || stated == DateOrder::YearFirst) && at(0, *stated)) {
        guess = {*stated};
    }
    const Choice choice{choice_key::dateOrder,
                        "Order of dates",
                        {{"dmy", "day first"}, {"mdy", "month first"}, {"ymd", "year first"}},
                        dateOrderNames(guess.order)};
    const bool startsWithYear = text(0).find_first_not_of("0123456789") > 3; // Or it is a number.
    if (startsWithYear && !guess.inDoubt && !account.hasAnswer(choice.key)) {
        return guess.order;
    }
    std::string answer;
    if (guess.inDoubt) {
        answer = account.ask(choice,
                             fmt::format("dates such as {} could have the day or the month first", inQuotes(text(0))));
    } else {
        answer = account.choose(choice);
    }
    const DateOrder order = *dateOrderNames.find(answer);
    if (!at(0, order) && at(0, guess.order)) {
        throw InputError(inQuotes(text(0)) + " is no date in that order", "Choose another order of dates.");
    }
    return order;
}

TimeZone TimeColumn::chooseZone(DateOrder order, Account& account) const {
    std::optional<Timestamp> open; // The first that has no offset.
    for (std::size_t row = 0; row < table_.rowCount() && (!open || open->offset); ++row) {
        open = at(row, order);
    }
    if (!open || open->offset) {
        return TimeZone::local();
    }
    std::optional<TimeZone> stated = TimeZone::mentionedIn(open->zone);
    if (!stated) {
        stated = zoneStatedIn(heading());
    }
    for (const std::string_view line : splitAt(table_.title(), '\n')) {
        if (!stated && lowerCase(line).find("zone") != std::string::npos) {
            stated = zoneStatedIn(std::string(line));
        }
    }
    Choice choice{choice_key::timeZone,
                  "Time zone",
                  {{"local", "That of this computer"}, {"UTC"}},
                  stated.value_or(TimeZone::local()).name(),
                  true};
    std::string name;
    if (!stated && !open->zone.empty()) {
        name = account.ask(choice,
                           fmt::format("the times are marked {}, which names no one time zone", inQuotes(open->zone)));
    } else {
        name = account.choose(choice);
    }
    const std::optional<TimeZone> zone = TimeZone::named(name);
    if (!zone) {
        throw InputError("there is no time zone " + inQuotes(name), "Give one such as Europe/Berlin or UTC+1.");
    }
    if (stated || account.hasAnswer(choice.key)) {
        account.used(fmt::format("The time zone {}.", zone->name()));
    } else {
        account.assumed(
            fmt::format("The times name no zone, so they are taken to be in this computer's, which is {} then.",
                        nameOfOffset(zone->offsetAt(open->clock))));
    }
    return *zone;
}

double LogClock::unixTimeOf(const Timestamp& stamp, const std::string& source) {
    if (stamp.offset) {
        if (!stamp.zone.empty()) {
            abbreviations_[stamp.zone] = *stamp.offset;
        }
        return stamp.unixTime();
    }
    std::vector<double> times = zone_.unixTimesOf(stamp.clock);
    if (times.empty()) {
        constexpr double day = 86400;
        ++skippedTimes_;
        times = {stamp.clock - zone_.offsetAt(stamp.clock - day)};
    }
    if (newestFirst_) {
        std::ranges::reverse(times);
    }
    const auto [latest, isFirst] = latest_.try_emplace(source);
    const bool hasPassed =
        !isFirst && (newestFirst_ ? times.front() >= latest->second : times.front() <= latest->second);
    latest->second = hasPassed ? times.back() : times.front();
    return latest->second;
}

void LogClock::accountForZones(Account& account) const {
    for (const auto& [name, offset] : abbreviations_) {
        account.guessed(fmt::format("{} is taken to mean {}.", name, nameOfOffset(offset)));
    }
    if (skippedTimes_ > 0) {
        account.warn(fmt::format("The log has {} in the hour that summer time skips. If the logger keeps one time all "
                                 "year, give that as its time zone, such as UTC+1.",
                                 counted(skippedTimes_, "row")));
    }
}

TimeColumn::OrderGuess TimeColumn::guessOrder() const {
    OrderMisfit dayFirst;
    OrderMisfit monthFirst;
    bool datesDiffer = false;
    for (std::size_t row = 0; row < table_.rowCount(); ++row) {
        dayFirst.add(at(row, DateOrder::DayFirst));
        monthFirst.add(at(row, DateOrder::MonthFirst));
        if (dayFirst.clock && monthFirst.clock && *dayFirst.clock != *monthFirst.clock) {
            datesDiffer = true;
        }
    }

    // If both orders fit, custom decides: dots go with the day first, and slashes and AM or PM with the month first.
    const std::string first = lowerCase(text(0));
    const bool isDotted = first.find('.') <= 2;
    const bool looksAmerican = first.find('/') != std::string::npos && first.ends_with('m');
    OrderGuess guess{.inDoubt = datesDiffer && dayFirst.score() == monthFirst.score() && !isDotted};
    if (monthFirst.score() < dayFirst.score() || (guess.inDoubt && looksAmerican)) {
        guess.order = DateOrder::MonthFirst;
    }
    return guess;
}

} // namespace thermarover::ambient
