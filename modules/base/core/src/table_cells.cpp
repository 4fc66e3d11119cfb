#include "csv_syntax.hpp"

#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {

std::string TextTable::text(std::size_t row, std::size_t column) const {
    const auto& cells = rows_[row].cells;
    if (!has(column) || *positions_[column] >= cells.size()) {
        return "";
    }
    const std::string& cell = cells[*positions_[column]];
    // An apostrophe that only keeps the text from being a formula is dropped.
    const auto start = cell.find_first_not_of(" '");
    const bool guarded = cell.starts_with('\'') && start != std::string::npos &&
                         std::string_view("=+-@").find(cell[start]) != std::string_view::npos;
    if (guarded) {
        return cell.substr(1);
    }
    return cell;
}

std::optional<double> TextTable::number(std::size_t row, std::size_t column) const {
    const std::string cell = text(row, column);
    if (cell.empty()) {
        return std::nullopt;
    }
    std::optional<char> mark = csv::evidentDecimalMark(cell);
    if (!mark) {
        mark = decimalMark_;
    }
    if (!mark && cell.find(',') != std::string::npos && parseTypedNumber(cell)) {
        throw InputError(sourceOf(row), fmt::format("the comma in {} could mark decimals or thousands", inQuotes(cell)),
                         "Write the number with a decimal point.");
    }
    if (const auto plain = csv::ungrouped(cell, mark.value_or('.'))) {
        if (const auto value = parseTypedNumber(*plain)) {
            return value;
        }
    }
    throw InputError(sourceOf(row), inQuotes(cell) + " is not a number", "Correct it.");
}

std::optional<bool> TextTable::yesOrNo(std::size_t row, std::size_t column) const {
    static const std::map<std::string, bool> words{{"yes", true},   {"y", true},    {"true", true},   {"1", true},
                                                   {"x", true},     {"ja", true},   {"wahr", true},   {"oui", true},
                                                   {"no", false},   {"n", false},   {"false", false}, {"0", false},
                                                   {"nein", false}, {"non", false}, {"falsch", false}};
    const std::string cell = lowerCase(text(row, column));
    if (cell.empty()) {
        return std::nullopt;
    }
    if (!words.contains(cell)) {
        throw InputError(sourceOf(row), inQuotes(text(row, column)) + " is neither yes nor no", "Correct it.");
    }
    return words.at(cell);
}

std::optional<double> TextTable::quantity(std::size_t row, std::size_t column, std::string_view kind,
                                          const Units& units, std::size_t advised) const {
    const auto value = number(row, column);
    if (!value || unit(column).empty()) {
        return value;
    }
    std::vector<std::string> names;
    for (const auto& [name, factor] : units) {
        if (name == unit(column)) {
            return *value * factor;
        }
        names.push_back(name);
    }
    names.resize(advised);
    throw InputError({file_}, fmt::format("{} is not a unit of {}", inQuotes(unit(column)), kind),
                     "Use one of " + listed(names) + ".");
}

std::optional<double> TextTable::metres(std::size_t row, std::size_t column) const {
    static const Units units{{"m", 1},       {"cm", 0.01},  {"mm", 0.001}, {"km", 1000},    {"ft", 0.3048},
                             {"in", 0.0254}, {"metres", 1}, {"meters", 1}, {"feet", 0.3048}};
    return quantity(row, column, "length", units, 6);
}

std::optional<double> TextTable::seconds(std::size_t row, std::size_t column) const {
    static const Units units{{"s", 1},       {"min", 60},     {"h", 3600},    {"sec", 1},
                             {"seconds", 1}, {"minutes", 60}, {"hours", 3600}};
    return quantity(row, column, "time", units, 3);
}

std::optional<double> TextTable::metresASecond(std::size_t row, std::size_t column) const {
    static const Units units{{"m/s", 1}, {"m/min", 1 / 60.0}, {"km/h", 1 / 3.6}, {"ft/s", 0.3048}, {"mph", 0.44704}};
    return quantity(row, column, "speed", units, 5);
}

Source TextTable::sourceOf(std::size_t row) const {
    return {file_, fmt::format("line {}", rows_[row].line)};
}

} // namespace thermarover
