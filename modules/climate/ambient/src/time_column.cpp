#include "time_column.hpp"

#include "headings.hpp"

#include "thermarover/core/text.hpp"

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

    const std::size_t next = column_ + 1;
    if (next < table.headings().size()) {
        const std::string timeOfDay = table.text(0, next);
        hasTimeOfDayColumn_ =
            timeOfDay.find(':') != std::string::npos && isDate(table.text(0, column_) + " " + timeOfDay);
    }
    std::string heading = table.headings()[column_];
    if (hasTimeOfDayColumn_) {
        heading += table.headings()[next];
    }
    zoneOffset_ = zoneNamedIn(heading);
}

bool TimeColumn::occupies(std::size_t column) const {
    return column == column_ || (hasTimeOfDayColumn_ && column == column_ + 1);
}

std::string TimeColumn::text(std::size_t row) const {
    if (hasTimeOfDayColumn_) {
        return table_.text(row, column_) + " " + table_.text(row, column_ + 1);
    }
    return table_.text(row, column_);
}

std::optional<Timestamp> TimeColumn::at(std::size_t row, DateOrder order) const {
    std::optional<Timestamp> stamp;
    if (hasSerialDates_) {
        stamp = serialDateOf(text(row));
    } else {
        stamp = parseTimestamp(text(row), order);
    }
    if (stamp && !stamp->offset) {
        stamp->offset = zoneOffset_;
    }
    return stamp;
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
