#include "thermarover/ambient/logger_file.hpp"

#include "headings.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover {
namespace {

bool isDate(std::string_view cell) {
    return parseTimestamp(cell) || parseTimestamp(cell, DateOrder::MonthFirst);
}

bool isLogRow(const std::vector<std::string>& cells) {
    const auto date = std::find_if(cells.begin(), cells.end(), isDate);
    return date != cells.end() && std::any_of(cells.begin(), cells.end(), [&](const std::string& cell) {
               return &cell != &*date && parseTypedNumber(cell);
           });
}

/// A spreadsheet's count of days, which it saves for a date whose format was lost. These are from 1982 to 2119.
std::optional<Timestamp> serialDateOf(std::string_view cell) {
    constexpr double unixEpoch = 25569;
    const double days = parseTypedNumber(cell).value_or(0);
    return days > 30'000 && days < 80'000 ? std::optional(Timestamp{std::round((days - unixEpoch) * 86400)})
                                          : std::nullopt;
}

bool isSerialRow(const std::vector<std::string>& cells) {
    return std::ranges::any_of(cells, [](const std::string& cell) { return serialDateOf(cell).has_value(); });
}

std::optional<std::size_t> serialColumnOf(const TextTable& table) {
    for (std::size_t column = 0; column < table.headings().size(); ++column) {
        if (ambient::namesTimes(table.headings()[column]) && serialDateOf(table.text(0, column))) {
            return column;
        }
    }
    return std::nullopt;
}

std::optional<TextTable> serialTableOf(const std::filesystem::path& file, std::size_t limit) {
    try {
        const TextTable table(file, isSerialRow, limit);
        return serialColumnOf(table) ? std::optional(table) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// As a logger leaves its file when it was never started.
bool hasOnlyLogHeadings(const std::filesystem::path& file) {
    std::string text;
    try {
        text = decodeText(readBytes(file, 16384));
    } catch (const InputError&) {
        return false;
    }
    std::ranges::replace_if(
        text, [](char letter) { return letter == '\t' || letter == ';' || letter == '|'; }, ',');
    // The separator is not known, so a number may be in quotes or have its unit with it.
    const auto isValue = [](std::string_view cell) {
        return cell.find_first_of("0123456789") < cell.size() &&
               cell.find_first_of("0123456789") == cell.find_first_not_of("\"+-.");
    };
    bool headed = false;
    for (const std::string_view line : splitAt(text, '\n')) {
        const auto cells = splitAt(line, ',');
        const auto any = [&](const auto& is) {
            return std::ranges::any_of(cells, [&](std::string_view cell) { return static_cast<bool>(is(cell)); });
        };
        headed = !any(isValue) && (headed || (any(ambient::namesTimes) && any(ambient::meaningOf)));
    }
    return headed;
}

TextTable logTableOf(const std::filesystem::path& file, std::size_t limit = std::string::npos) {
    try {
        return {file, isLogRow, limit};
    } catch (const InputError&) {
        if (const auto table = serialTableOf(file, limit)) {
            return *table;
        }
        if (limit == std::string::npos && hasOnlyLogHeadings(file)) {
            throw InputError({file}, "it has a logger's headings, but no readings below them",
                             "See that the logger was started, and export its readings again.");
        }
        throw;
    }
}

/// Where a table has its times: in one column, or with the time of day in the next.
class TimeColumn {
public:
    explicit TimeColumn(const TextTable& table) : table_(table) {
        // A serial number can look like Unix time, so a written date is preferred.
        std::optional<std::size_t> number;
        for (; column_ < table.headings().size(); ++column_) {
            if (const std::string cell = table.text(0, column_); isDate(cell) && !parseTypedNumber(cell)) {
                break;
            }
            number = !number && isDate(table.text(0, column_)) ? column_ : number;
        }
        serial_ = column_ == table.headings().size() && !number;
        column_ = column_ < table.headings().size() ? column_ : number.value_or(serialColumnOf(table).value_or(0));
        split_ = column_ + 1 < table.headings().size() &&
                 isDate(table.text(0, column_) + " " + table.text(0, column_ + 1)) &&
                 table.text(0, column_ + 1).find(':') != std::string::npos;
        zone_ = zoneNamedIn(table.headings()[column_] + (split_ ? table.headings()[column_ + 1] : ""));
    }

    bool has(std::size_t column) const { return column == column_ || (split_ && column == column_ + 1); }
    std::string text(std::size_t row) const {
        return table_.text(row, column_) + (split_ ? " " + table_.text(row, column_ + 1) : "");
    }

    std::optional<Timestamp> at(std::size_t row, DateOrder order) const {
        auto stamp = serial_ ? serialDateOf(text(row)) : parseTimestamp(text(row), order);
        if (stamp && !stamp->offset) {
            stamp->offset = zone_;
        }
        return stamp;
    }

    /// The order that reads the most rows, and of two that read all, the one in which time does not leap about.
    DateOrder likeliestOrder(bool& inDoubt) const {
        std::array<std::pair<std::size_t, double>, 2> misfits{};
        bool differ = false;
        std::array<std::optional<Timestamp>, 2> last;
        for (std::size_t row = 0; row < table_.rowCount(); ++row) {
            for (std::size_t order = 0; order < 2; ++order) {
                const auto stamp = at(row, static_cast<DateOrder>(order));
                misfits[order].first += stamp ? 0 : 1;
                misfits[order].second += stamp && last[order] ? std::abs(stamp->clock - last[order]->clock) : 0;
                last[order] = stamp ? stamp : last[order];
            }
            differ = differ || (last[0] && last[1] && last[0]->clock != last[1]->clock);
        }
        const std::string first = lowerCase(text(0));
        const bool slashes = first.find('/') != std::string::npos;
        inDoubt = differ && misfits[0] == misfits[1] && first.find('.') > 2;
        return misfits[1] < misfits[0] || (inDoubt && slashes && first.ends_with('m')) ? DateOrder::MonthFirst
                                                                                       : DateOrder::DayFirst;
    }

private:
    const TextTable& table_;
    std::size_t column_ = 0;
    bool split_ = false;
    bool serial_ = false;
    std::optional<double> zone_;
};

using Meanings = std::map<std::size_t, ambient::ColumnMeaning>;

Meanings meaningsIn(const TextTable& table, const TimeColumn& times) {
    Meanings meanings;
    for (std::size_t column = 0; column < table.headings().size(); ++column) {
        if (const auto meaning = ambient::meaningOf(table.headings()[column]); meaning && !times.has(column)) {
            meanings[column] = *meaning;
        }
    }
    return meanings;
}

/// Counts faults of one kind, and names the first.
struct Tally {
    void add(const TextTable& table, std::size_t row, const std::string& cell) {
        first = count++ == 0 ? fmt::format("{} in {}", inQuotes(cell), table.sourceOf(row).place) : first;
    }
    void warn(Warnings& warnings, std::string_view noun, std::string_view what) const {
        if (count > 0) {
            warnings.push_back(fmt::format("Left out: {} {}, such as {}.", counted(count, noun), what, first));
        }
    }

    std::size_t count = 0;
    std::string first;
};

std::optional<double> readingAt(const TextTable& table, std::size_t row, std::size_t column,
                                const ambient::ColumnMeaning& meaning, Tally& unusable) {
    try {
        // A spreadsheet saves a cell's unit with it, if that is part of its format.
        const std::string cell = table.text(row, column);
        const std::string_view unit = factsOf(meaning.quantity).unit;
        const bool hasUnit = cell.ends_with(unit) && meaning.factor == 1 && meaning.shift == 0;
        const auto bare = hasUnit
                              ? parseTypedNumber(trimmed(std::string_view(cell).substr(0, cell.size() - unit.size())))
                              : std::nullopt;
        const auto number = bare ? bare : table.number(row, column);
        if (!number || isPossible(meaning.quantity, *number * meaning.factor + meaning.shift)) {
            return number ? std::optional(*number * meaning.factor + meaning.shift) : std::nullopt;
        }
    } catch (const InputError&) {
        // Loggers write "NaN", "---" or "Err" while a probe is off, and the rest of the file is good.
    }
    unusable.add(table, row, table.text(row, column));
    return std::nullopt;
}

void warnOfUnit(const LoggerFile::Column& column, Warnings& warnings) {
    const auto hot = std::count_if(column.samples.begin(), column.samples.end(),
                                   [](const Sample& sample) { return sample.value > 50; });
    if (2 * hot > std::ssize(column.samples)) {
        warnings.push_back(
            fmt::format("{} has no unit and is read as °C. If it is in Fahrenheit, add °F to its heading.",
                        inQuotes(column.heading)));
    }
}

} // namespace

bool isLoggerFile(const std::filesystem::path& file) {
    try {
        const TextTable table = logTableOf(file, 16384);
        const auto& headings = table.headings();
        const bool cloud = std::any_of(headings.begin(), headings.end(),
                                       [](const std::string& heading) { return lowerCase(heading) == "z"; });
        return !cloud && !meaningsIn(table, TimeColumn(table)).empty();
    } catch (const InputError&) {
        return hasOnlyLogHeadings(file);
    }
}

LoggerFile readLoggerFile(const std::filesystem::path& file, std::optional<DateOrder> order) {
    const TextTable table = logTableOf(file);
    const TimeColumn times(table);
    const Meanings meanings = meaningsIn(table, times);
    const auto& headings = table.headings();
    const auto rooms = std::find_if(headings.begin(), headings.end(), ambient::namesRooms);

    LoggerFile log;
    order = order ? order : times.likeliestOrder(log.orderInDoubt);
    std::map<std::pair<std::size_t, std::string>, Samples> found;
    Tally untimed;
    Tally unusable;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        const auto stamp = times.at(row, *order);
        if (!stamp) {
            untimed.add(table, row, times.text(row));
            continue;
        }
        const double time = stamp->unixTime();
        bool read = false;
        for (const auto& [column, meaning] : meanings) {
            if (const auto value = readingAt(table, row, column, meaning, unusable)) {
                found[{column, rooms != headings.end() ? table.text(row, rooms - headings.begin()) : ""}].push_back(
                    {time, *value});
                read = true;
            }
        }
        if (read) {
            log.firstTime = log.rows++ == 0 ? stamp->text() : std::min(log.firstTime, stamp->text());
            log.lastTime = std::max(log.lastTime, stamp->text());
        }
    }
    if (log.rows == 0) {
        throw InputError({file}, "there are no readings of temperature, humidity, CO2, light or air speed",
                         "Give a column of dates and times, and headings such as \"Temperature (°C)\" and \"RH (%)\".");
    }

    for (auto& [key, samples] : found) {
        log.duplicates += tidy(samples);
        log.columns.push_back({headings[key.first], key.second, meanings.at(key.first).quantity, std::move(samples)});
        if (!meanings.at(key.first).unitKnown) {
            warnOfUnit(log.columns.back(), log.warnings);
        }
    }
    untimed.warn(log.warnings, "row", "without a date and time");
    unusable.warn(log.warnings, "value", "that no sensor could have read");
    if (log.orderInDoubt) {
        log.warnings.push_back(fmt::format("The dates could have the day or the month first. {} is read as {}.",
                                           inQuotes(times.text(0)),
                                           times.at(0, *order).value_or(Timestamp{}).text().substr(0, 10)));
    }
    return log;
}

} // namespace thermarover
