#include "thermarover/ambient/logger_file.hpp"

#include "log_layout.hpp"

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

std::optional<TextTable> serialDateTableOf(const std::filesystem::path& file, Account& account, std::size_t limit) {
    try {
        TextTable table(file, hasSerialDate, account, limit);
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

TextTable logTableOf(const std::filesystem::path& file, Account& account, std::size_t limit) {
    try {
        return {file, isLogRow, account, limit};
    } catch (const InputError&) {
        if (const auto table = serialDateTableOf(file, account, limit)) {
            return *table;
        }
        if (limit == wholeFile && hasOnlyLogHeadings(file)) {
            throw InputError({file}, "it has a logger's headings, but no readings below them",
                             "Check that the logger was started, and export its readings again.");
        }
        throw;
    }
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

    void warn(Account& account, std::string_view noun, std::string_view what) const {
        if (count_ > 0) {
            account.leftOut(fmt::format("Left out: {} {}, such as {}.", counted(count_, noun), what, example_));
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

void countRow(LoggerFile& log, const Timestamp& stamp) {
    const std::string time = stamp.text();
    if (log.rows == 0 || time < log.firstTime) {
        log.firstTime = time;
    }
    log.lastTime = std::max(log.lastTime, time);
    ++log.rows;
}

/// For a column that names no unit: temperatures may be in Fahrenheit, and humidity may be a fraction.
void settleUnit(LoggerFile::Column& column, Account& account) {
    constexpr double hotterThanAnyRoom = 50; // In °C. In Fahrenheit it is a cold room.
    const auto countAbove = [&](double limit) {
        return std::ranges::count_if(column.samples, [&](const Sample& sample) { return sample.value > limit; });
    };
    ambient::ColumnMeaning meaning{column.quantity};
    if (column.quantity == Quantity::Temperature) {
        const Choice choice{choice_key::temperatureUnit,
                            "Unit of temperature",
                            {{"celsius", "degrees Celsius"}, {"fahrenheit", "degrees Fahrenheit"}, {"kelvin"}},
                            "celsius"};
        std::string unit;
        if (2 * countAbove(hotterThanAnyRoom) > std::ssize(column.samples)) {
            unit = account.ask(choice, fmt::format("{} has no unit, and is too warm for a room unless it is in "
                                                   "Fahrenheit or kelvin",
                                                   inQuotes(column.heading)));
        } else if (account.hasAnswer(choice.key)) {
            unit = account.choose(choice);
        } else {
            unit = choice.value;
            account.assumed(inQuotes(column.heading) + " has no unit, and is taken to be in °C.");
        }
        meaning = *ambient::meaningOf("temperature " + unit);
    } else if (column.quantity == Quantity::Humidity && countAbove(1) == 0) {
        meaning.factor = 100;
        account.guessed(inQuotes(column.heading) + " is never above 1, and is taken for a fraction.");
    }
    for (Sample& sample : column.samples) {
        sample.value = meaning.converted(sample.value);
    }
}

/// Gathers the readings of the rows into a column for each sensor, room and quantity.
class ColumnGatherer {
public:
    Samples& samplesOf(const ambient::LogLayout& layout, std::size_t row, const ambient::LogLayout::Cell& cell) {
        using ambient::Label;
        const auto [entry, isNew] =
            columns_.try_emplace({cell.column, layout.label(Label::Room, row), layout.label(Label::Floor, row),
                                  layout.label(Label::Sensor, row), cell.heading});
        if (isNew) {
            entry->second = {{.heading = cell.heading,
                              .room = layout.label(Label::Room, row),
                              .quantity = cell.meaning.quantity,
                              .sensor = layout.label(Label::Sensor, row),
                              .floor = layout.label(Label::Floor, row),
                              .kind = sensorKindNames.find(layout.label(Label::Kind, row)),
                              .simulated = lowerCase(layout.label(Label::Simulated, row)) == "yes"},
                             cell.meaning.unitKnown};
        }
        return entry->second.first.samples;
    }

    void moveInto(LoggerFile& log, Account& account) {
        std::size_t contradictions = 0;
        for (auto& [key, entry] : columns_) {
            auto& [column, unitKnown] = entry;
            const std::size_t read = column.samples.size();
            std::ranges::sort(column.samples, {}, [](const Sample& each) { return std::pair(each.time, each.value); });
            const auto different = std::unique(column.samples.begin(), column.samples.end()) - column.samples.begin();
            column.samples.resize(different);
            contradictions += tidy(column.samples);
            log.duplicates += read - column.samples.size();
            if (!unitKnown) {
                settleUnit(column, account);
            }
            log.columns.push_back(std::move(column));
        }
        if (contradictions > 0) {
            account.guessed(fmt::format("The mean is taken where one time has several values, as it does for {}. If "
                                        "they are of several sensors, say which column names them. If they are of the "
                                        "hour that autumn repeats, give the time zone.",
                                        counted(contradictions, "reading")));
        }
    }

private:
    /// With whether its unit is known.
    std::map<std::tuple<std::size_t, std::string, std::string, std::string, std::string>,
             std::pair<LoggerFile::Column, bool>>
        columns_;
};

bool startsWithNewest(const TextTable& table, const ambient::TimeColumn& times, DateOrder order) {
    std::optional<Timestamp> last;
    for (std::size_t row = table.rowCount(); row > 0 && !last; --row) {
        last = times.at(row - 1, order);
    }
    const std::optional<Timestamp> first = times.at(0, order);
    constexpr double repeatedHour = 3600;
    return first && last && first->clock > last->clock + repeatedHour;
}

LoggerFile readLog(const std::filesystem::path& file, Account& account) {
    using ambient::Label;
    const TextTable table = logTableOf(file, account, wholeFile);
    const ambient::TimeColumn times(table);
    ambient::LogLayout layout(table, times, account);
    const DateOrder order = times.chooseOrder(account);
    ambient::LogClock clock(times.chooseZone(order, account), startsWithNewest(table, times, order));

    LoggerFile log;
    ColumnGatherer columns;
    FaultTally untimed;
    FaultTally unusable;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        const auto stamp = times.at(row, order);
        if (!stamp) {
            untimed.add(table, row, times.text(row));
            continue;
        }
        const double time =
            clock.unixTimeOf(*stamp, layout.label(Label::Room, row) + '\n' + layout.label(Label::Sensor, row) + '\n' +
                                         layout.label(Label::Quantity, row));
        bool hasReading = false;
        for (const ambient::LogLayout::Cell& cell : layout.readingsIn(row, account)) {
            if (const auto value = readingAt(table, row, cell.column, cell.meaning, unusable)) {
                columns.samplesOf(layout, row, cell).push_back({time, *value});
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
    account.used(fmt::format("{} from {} to {}.", counted(log.rows, "row"), log.firstTime.substr(0, 10),
                             log.lastTime.substr(0, 10)));
    columns.moveInto(log, account);
    clock.accountForZones(account);
    untimed.warn(account, "row", "without a date and time");
    unusable.warn(account, "value", "that no sensor could have read");
    return log;
}

} // namespace

bool isLoggerFile(const std::filesystem::path& file) {
    try {
        Account unread;
        const TextTable table = logTableOf(file, unread, probeBytes);
        const bool isPointList =
            std::ranges::any_of(table.headings(), [](const std::string& heading) { return lowerCase(heading) == "z"; });
        // A list of points may have a number that looks like a Unix time, but no written date.
        const ambient::TimeColumn times(table);
        return !isPointList &&
               (!ambient::LogLayout(table, times, unread).isEmpty() || times.text(0).find(':') != std::string::npos);
    } catch (const InputError&) {
        return hasOnlyLogHeadings(file);
    }
}

LoggerFile readLoggerFile(const std::filesystem::path& file, Account& account) {
    return blamingFile(file, [&] { return readLog(file, account); });
}

} // namespace thermarover
