#pragma once

#include "thermarover/ambient/time_zone.hpp"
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

/// The times of a logger's table. They are in one column, or have the date in one and the time of day in another.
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

    /// The order that the heading states, or the one in which most rows can be read and time jumps least. Where that
    /// does not decide it, the user is asked.
    DateOrder chooseOrder(Account& account) const;
    /// The zone of the times that have no offset of their own: the user's, the file's, or else this computer's.
    TimeZone chooseZone(DateOrder order, Account& account) const;

private:
    OrderGuess guessOrder() const;
    std::string heading() const;

    const TextTable& table_;
    std::size_t column_ = 0;
    std::optional<std::size_t> timeOfDayColumn_;
    bool hasSerialDates_ = false;
};

/// Turns the times of one log into Unix times, row by row. It tells the two passes of autumn's repeated hour apart by
/// their order.
class LogClock {
public:
    LogClock(TimeZone zone, bool newestFirst) : zone_(std::move(zone)), newestFirst_(newestFirst) {}

    /// `source` is the same for the rows of one sensor.
    double unixTimeOf(const Timestamp& stamp, const std::string& source);
    void accountForZones(Account& account) const;

private:
    TimeZone zone_;
    bool newestFirst_;
    std::map<std::string, double> latest_;        ///< By source.
    std::map<std::string, double> abbreviations_; ///< Those that rows have, with their offsets.
    std::size_t skippedTimes_ = 0;
};

} // namespace thermarover::ambient
