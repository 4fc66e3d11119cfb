#pragma once

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/table.hpp"

#include <optional>
#include <string>

namespace thermarover::ambient {

/// Whether a cell is a date with the day first or with the month first, or a Unix time.
bool isDate(std::string_view cell);

/// Reads a serial date: the count of days that a spreadsheet saves for a date whose format was lost.
std::optional<Timestamp> serialDateOf(std::string_view cell);

/// The first column that has the heading of a time and starts with a serial date.
std::optional<std::size_t> serialDateColumnOf(const TextTable& table);

/// The times of a logger's table. They are in one column, or have the date in one and the time of day in the next.
class TimeColumn {
public:
    struct OrderGuess {
        DateOrder order = DateOrder::DayFirst;
        bool inDoubt = false; ///< The other order fits just as well, and gives other dates.
    };

    /// Finds the column by the table's first row.
    explicit TimeColumn(const TextTable& table);

    bool occupies(std::size_t column) const;
    std::string text(std::size_t row) const;
    std::optional<Timestamp> at(std::size_t row, DateOrder order) const;

    /// Chooses the order in which most rows can be read, and if that is a tie, the one in which time jumps least.
    OrderGuess guessOrder() const;

private:
    const TextTable& table_;
    std::size_t column_ = 0;
    bool hasTimeOfDayColumn_ = false;
    bool hasSerialDates_ = false;
    std::optional<double> zoneOffset_; ///< From the heading.
};

} // namespace thermarover::ambient
