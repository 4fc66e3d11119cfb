#include "csv_syntax.hpp"
#include "table_headings.hpp"

#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {
namespace {

/// Drops an apostrophe that only keeps the text from being a formula.
std::string unguarded(const std::string& cell) {
    const auto start = cell.find_first_not_of(" '");
    if (cell.starts_with('\'') && start != std::string::npos &&
        std::string_view("=+-@").find(cell[start]) != std::string_view::npos) {
        return cell.substr(1);
    }
    return cell;
}

} // namespace

std::string TextTable::text(std::size_t row, std::size_t column) const {
    const auto& cells = rows_[row].cells;
    if (!has(column) || *positions_[column] >= cells.size()) {
        return "";
    }
    return unguarded(cells[*positions_[column]]);
}

std::vector<std::pair<std::string, std::string>> TextTable::ownCells(std::size_t row) const {
    std::vector<std::pair<std::string, std::string>> cells;
    for (const auto& [cell, heading] : ownHeadings_) {
        if (cell < rows_[row].cells.size() && !rows_[row].cells[cell].empty()) {
            cells.emplace_back(unguarded(heading), unguarded(rows_[row].cells[cell]));
        }
    }
    return cells;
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

std::optional<double> TextTable::quantity(std::size_t row, std::size_t column, TableColumn::Kind kind) const {
    const auto value = number(row, column);
    if (!value || unit(column).empty()) {
        return value;
    }
    std::vector<std::string> names;
    for (const csv::Unit& known : csv::unitsOf(kind)) {
        if (known.name == unit(column)) {
            return *value * known.factor;
        }
        if (known.isOffered) {
            names.emplace_back(known.name);
        }
    }
    using enum TableColumn::Kind;
    static const std::map<TableColumn::Kind, const char*> measures{
        {Length, "length"}, {Time, "time"}, {Speed, "speed"}};
    throw InputError({file_}, fmt::format("{} is not a unit of {}", inQuotes(unit(column)), measures.at(kind)),
                     "Use one of " + listed(names) + ".");
}

std::optional<double> TextTable::metres(std::size_t row, std::size_t column) const {
    return quantity(row, column, TableColumn::Kind::Length);
}

std::optional<double> TextTable::seconds(std::size_t row, std::size_t column) const {
    return quantity(row, column, TableColumn::Kind::Time);
}

std::optional<double> TextTable::metresASecond(std::size_t row, std::size_t column) const {
    return quantity(row, column, TableColumn::Kind::Speed);
}

std::vector<std::vector<std::string>> TextTable::firstRows() const {
    std::vector<std::vector<std::string>> cells;
    for (std::size_t row = 0; row < std::min(rows_.size(), Account::previewRows); ++row) {
        cells.push_back(rows_[row].cells);
    }
    return cells;
}

Source TextTable::sourceOf(std::size_t row) const {
    return {file_, fmt::format("line {}", rows_[row].line)};
}

} // namespace thermarover
