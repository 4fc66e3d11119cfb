#include "thermarover/ambient/logger_file.hpp"

#include "headings.hpp"
#include "time_column.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover {
namespace {

/// How much of a file is read to tell whether it is a logger's.
constexpr std::size_t probeBytes = 16384;
constexpr std::size_t wholeFile = std::string::npos;

/// A row of readings has a date, and a number in another cell.
bool isLogRow(const std::vector<std::string>& cells) {
    const auto date = std::ranges::find_if(cells, ambient::isDate);
    if (date == cells.end()) {
        return false;
    }
    return std::ranges::any_of(cells,
                               [&](const std::string& cell) { return &cell != &*date && parseTypedNumber(cell); });
}

bool hasSerialDate(const std::vector<std::string>& cells) {
    return std::ranges::any_of(cells, [](const std::string& cell) { return ambient::serialDateOf(cell).has_value(); });
}

std::optional<TextTable> serialDateTableOf(const std::filesystem::path& file, std::size_t limit) {
    try {
        TextTable table(file, hasSerialDate, limit);
        if (ambient::serialDateColumnOf(table)) {
            return table;
        }
        return std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// Whether a cell starts with a number. The separator is not known, so it may be in quotes or have its unit with it.
bool startsWithNumber(std::string_view cell) {
    const std::size_t firstDigit = cell.find_first_of("0123456789");
    return firstDigit != std::string_view::npos && firstDigit == cell.find_first_not_of("\"+-.");
}

bool isMeasurementHeading(std::string_view cell) {
    return ambient::meaningOf(cell).has_value();
}

/// Whether the file has a logger's headings and no numbers below them, as when the logger was never started.
bool hasOnlyLogHeadings(const std::filesystem::path& file) {
    std::string text;
    try {
        text = decodeText(readBytes(file, probeBytes));
    } catch (const InputError&) {
        return false;
    }
    const auto isSeparator = [](char character) { return character == '\t' || character == ';' || character == '|'; };
    std::ranges::replace_if(text, isSeparator, ',');

    bool endsInHeadings = false;
    for (const std::string_view line : splitAt(text, '\n')) {
        const auto cells = splitAt(line, ',');
        if (std::ranges::any_of(cells, startsWithNumber)) {
            endsInHeadings = false;
        } else if (std::ranges::any_of(cells, ambient::isTimeHeading) &&
                   std::ranges::any_of(cells, isMeasurementHeading)) {
            endsInHeadings = true;
        }
    }
    return endsInHeadings;
}

TextTable logTableOf(const std::filesystem::path& file, std::size_t limit) {
    try {
        return {file, isLogRow, limit};
    } catch (const InputError&) {
        if (const auto table = serialDateTableOf(file, limit)) {
            return *table;
        }
        if (limit == wholeFile && hasOnlyLogHeadings(file)) {
            throw InputError({file}, "it has a logger's headings, but no readings below them",
                             "Check that the logger was started, and export its readings again.");
        }
        throw;
    }
}

/// By the index of the column.
using Meanings = std::map<std::size_t, ambient::ColumnMeaning>;

Meanings meaningsIn(const TextTable& table, const ambient::TimeColumn& times) {
    Meanings meanings;
    for (std::size_t column = 0; column < table.headings().size(); ++column) {
        const auto meaning = ambient::meaningOf(table.headings()[column]);
        if (meaning && !times.occupies(column)) {
            meanings[column] = *meaning;
        }
    }
    return meanings;
}

/// Counts the faults of one kind, and remembers the first as an example.
class FaultTally {
public:
    void add(const TextTable& table, std::size_t row, const std::string& cell) {
        if (count_ == 0) {
            example_ = fmt::format("{} in {}", inQuotes(cell), table.sourceOf(row).place);
        }
        ++count_;
    }

    void warn(Warnings& warnings, std::string_view noun, std::string_view what) const {
        if (count_ > 0) {
            warnings.push_back(fmt::format("Left out: {} {}, such as {}.", counted(count_, noun), what, example_));
        }
    }

private:
    std::size_t count_ = 0;
    std::string example_;
};

/// The number in a cell, or nothing if it is empty. Throws InputError if it holds anything else.
std::optional<double> numberAt(const TextTable& table, std::size_t row, std::size_t column,
                               const ambient::ColumnMeaning& meaning) {
    // A spreadsheet saves a cell's unit with it, if that is part of its format.
    const std::string cell = table.text(row, column);
    const std::string_view unit = factsOf(meaning.quantity).unit;
    if (cell.ends_with(unit) && meaning.factor == 1 && meaning.offset == 0) {
        const std::string_view withoutUnit = std::string_view(cell).substr(0, cell.size() - unit.size());
        if (const auto number = parseTypedNumber(trimmed(withoutUnit))) {
            return number;
        }
    }
    return table.number(row, column);
}

/// A cell's reading in the quantity's unit. A cell that is neither empty nor a possible reading counts as unusable.
std::optional<double> readingAt(const TextTable& table, std::size_t row, std::size_t column,
                                const ambient::ColumnMeaning& meaning, FaultTally& unusable) {
    try {
        const auto number = numberAt(table, row, column, meaning);
        if (!number) {
            return std::nullopt;
        }
        const double reading = meaning.converted(*number);
        if (isPossible(meaning.quantity, reading)) {
            return reading;
        }
    } catch (const InputError&) {
        // Loggers write "NaN", "---" or "Err" while a probe is off, and the rest of the file is good.
    }
    unusable.add(table, row, table.text(row, column));
    return std::nullopt;
}

/// The room that each row names. Without a column of rooms, all names are empty.
class RoomColumn {
public:
    explicit RoomColumn(const TextTable& table) : table_(table) {
        const auto found = std::ranges::find_if(table.headings(), ambient::isRoomHeading);
        if (found != table.headings().end()) {
            column_ = found - table.headings().begin();
        }
    }

    std::string at(std::size_t row) const {
        if (!column_) {
            return {};
        }
        return table_.text(row, *column_);
    }

private:
    const TextTable& table_;
    std::optional<std::size_t> column_;
};

void countRow(LoggerFile& log, const Timestamp& stamp) {
    const std::string time = stamp.text();
    if (log.rows == 0 || time < log.firstTime) {
        log.firstTime = time;
    }
    log.lastTime = std::max(log.lastTime, time);
    ++log.rows;
}

void warnIfFahrenheit(const LoggerFile::Column& column, Warnings& warnings) {
    constexpr double hotterThanAnyRoom = 50; // In °C. In Fahrenheit it is a cold room.
    const auto isHot = [](const Sample& sample) { return sample.value > hotterThanAnyRoom; };
    if (2 * std::ranges::count_if(column.samples, isHot) > std::ssize(column.samples)) {
        warnings.push_back(
            fmt::format("{} has no unit and is read as °C. If it is in Fahrenheit, add °F to its heading.",
                        inQuotes(column.heading)));
    }
}

} // namespace

bool isLoggerFile(const std::filesystem::path& file) {
    try {
        const TextTable table = logTableOf(file, probeBytes);
        const bool isPointList =
            std::ranges::any_of(table.headings(), [](const std::string& heading) { return lowerCase(heading) == "z"; });
        return !isPointList && !meaningsIn(table, ambient::TimeColumn(table)).empty();
    } catch (const InputError&) {
        return hasOnlyLogHeadings(file);
    }
}

LoggerFile readLoggerFile(const std::filesystem::path& file, std::optional<DateOrder> order) {
    const TextTable table = logTableOf(file, wholeFile);
    const ambient::TimeColumn times(table);
    const RoomColumn rooms(table);
    const Meanings meanings = meaningsIn(table, times);

    LoggerFile log;
    if (!order) {
        const auto guess = times.guessOrder();
        order = guess.order;
        log.orderInDoubt = guess.inDoubt;
    }
    std::map<std::pair<std::size_t, std::string>, Samples> byColumnAndRoom;
    FaultTally untimed;
    FaultTally unusable;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        const auto stamp = times.at(row, *order);
        if (!stamp) {
            untimed.add(table, row, times.text(row));
            continue;
        }
        const double time = stamp->unixTime();
        bool hasReading = false;
        for (const auto& [column, meaning] : meanings) {
            if (const auto value = readingAt(table, row, column, meaning, unusable)) {
                byColumnAndRoom[{column, rooms.at(row)}].push_back({time, *value});
                hasReading = true;
            }
        }
        if (hasReading) {
            countRow(log, *stamp);
        }
    }
    if (log.rows == 0) {
        throw InputError({file}, "there are no readings of temperature, humidity, CO2, light or air speed",
                         "Give a column of dates and times, and headings such as \"Temperature (°C)\" and \"RH (%)\".");
    }

    for (auto& [key, samples] : byColumnAndRoom) {
        const auto& [column, room] = key;
        const ambient::ColumnMeaning& meaning = meanings.at(column);
        log.duplicates += tidy(samples);
        log.columns.push_back({table.headings()[column], room, meaning.quantity, std::move(samples)});
        if (!meaning.unitKnown) {
            warnIfFahrenheit(log.columns.back(), log.warnings);
        }
    }
    untimed.warn(log.warnings, "row", "without a date and time");
    unusable.warn(log.warnings, "value", "that no sensor could have read");
    if (log.orderInDoubt) {
        const std::string date = times.at(0, *order).value_or(Timestamp{}).text().substr(0, 10);
        log.warnings.push_back(fmt::format("The dates could have the day or the month first. {} is read as {}.",
                                           inQuotes(times.text(0)), date));
    }
    return log;
}

} // namespace thermarover
