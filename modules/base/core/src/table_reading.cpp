#include "thermarover/core/files.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace thermarover {
namespace {

struct SplitTable {
    std::vector<TextTable::Row> rows;
    std::size_t unclosedQuoteLine = 0;
};

/// RFC 4180, and lenient about spaces before a quote. Rows without content are dropped.
SplitTable splitRows(std::string_view text, char separator) {
    SplitTable table;
    std::size_t line = 1;
    TextTable::Row row{line, {""}};
    for (std::size_t i = 0; i <= text.size(); ++i) {
        const char letter = i < text.size() ? text[i] : '\n';
        if (letter == '"' && trimmed(row.cells.back()).empty()) {
            for (++i; i < text.size() && (text[i] != '"' || text.substr(i, 2) == "\"\""); i += text[i] == '"' ? 2 : 1) {
                row.cells.back() += text[i];
                line += text[i] == '\n' ? 1 : 0;
            }
            table.unclosedQuoteLine = i >= text.size() ? row.line : 0;
        } else if (letter == separator) {
            row.cells.emplace_back();
        } else if (letter != '\n') {
            row.cells.back() += letter;
        } else {
            for (std::string& cell : row.cells) {
                cell = std::string(trimmed(cell));
            }
            if (std::any_of(row.cells.begin(), row.cells.end(),
                            [](const std::string& cell) { return !cell.empty(); })) {
                table.rows.push_back(row);
            }
            row = {++line, {""}};
        }
    }
    return table;
}

/// The heading's letters and digits, and its unit.
std::pair<std::string, std::string> headingAndUnit(std::string_view cell) {
    std::string lower = lowerCase(cell);
    // East Asian keyboards type wide brackets.
    for (const auto& [wide, narrow] :
         {std::pair<std::string_view, const char*>("（", "("), {"）", ")"}, {"［", "["}, {"］", "]"}}) {
        if (const auto at = lower.find(wide); at != std::string::npos) {
            lower.replace(at, wide.size(), narrow);
        }
    }
    const auto bracket = std::min(lower.find_first_of("(["), lower.size());
    std::string name = lower.substr(0, bracket);
    std::erase_if(name, [](char letter) { return (letter & 0x80) == 0 && std::isalnum(letter) == 0; });
    const std::string rest = lower.substr(std::min(bracket + 1, lower.size()));
    return {name, std::string(trimmed(rest.substr(0, rest.find_first_of(")]"))))};
}

std::optional<std::size_t> placeOf(const TableColumn& column, const TextTable::Row& row) {
    for (const std::string& heading : column.headings) {
        for (std::size_t cell = 0; cell < row.cells.size(); ++cell) {
            if (headingAndUnit(row.cells[cell]).first == headingAndUnit(heading).first) {
                return cell;
            }
        }
    }
    return std::nullopt;
}

struct HeadingRow {
    std::ptrdiff_t matches = 0;
    std::size_t row = 0;
};

HeadingRow findHeadings(const std::vector<TextTable::Row>& rows, const std::vector<TableColumn>& columns) {
    constexpr std::size_t mostTitleRows = 30;
    HeadingRow best;
    for (std::size_t row = 0; row < std::min(rows.size(), mostTitleRows); ++row) {
        const auto matches = std::count_if(columns.begin(), columns.end(), [&](const TableColumn& column) {
            return placeOf(column, rows[row]).has_value();
        });
        best = matches > best.matches ? HeadingRow{matches, row} : best;
    }
    return best;
}

/// The separator that finds the most headings; among equals, one that every row has.
std::pair<SplitTable, char> splitBest(std::string_view text, const std::vector<TableColumn>& columns) {
    std::string separators = "\t;,|";
    if (text.size() > 5 && lowerCase(text.substr(0, 4)) == "sep=") {
        separators = text.substr(4, 1);
    }
    std::pair<std::ptrdiff_t, bool> bestMerit{-1, false};
    std::pair<SplitTable, char> best;
    for (const char separator : separators) {
        SplitTable table = splitRows(text, separator);
        table.rows.erase(table.rows.begin(),
                         table.rows.begin() + (separators.size() == 1 && !table.rows.empty() ? 1 : 0));
        const HeadingRow headings = findHeadings(table.rows, columns);
        const bool everywhere =
            std::all_of(table.rows.begin() + static_cast<std::ptrdiff_t>(headings.row), table.rows.end(),
                        [](const TextTable::Row& row) { return row.cells.size() > 1; });
        if (const std::pair merit{headings.matches, everywhere}; merit > bestMerit) {
            bestMerit = merit;
            best = {std::move(table), separator};
        }
    }
    return best;
}

/// "1,234" may be a little over one or over a thousand; "0,234", "1,23" and "1.234,5" leave no doubt.
std::optional<char> evidentDecimalMark(std::string_view number) {
    const auto last = number.find_last_of(".,");
    if (last == std::string_view::npos || number.find_first_not_of("0123456789.,+-eE") != std::string_view::npos) {
        return std::nullopt;
    }
    const auto first = number.find_first_of(".,");
    if (first != last) {
        return number[first] != number[last] ? std::optional(number[last]) : std::nullopt;
    }
    const std::string_view whole =
        number.substr(0, last).substr(number.front() == '-' || number.front() == '+' ? 1 : 0);
    const bool couldGroup = number.size() - last == 4 && number.find_first_of("eE") == std::string_view::npos &&
                            !whole.empty() && whole.size() <= 3 && whole.front() != '0';
    return couldGroup ? std::nullopt : std::optional(number[last]);
}

/// Without the marks between thousands; nothing if they do not stand every three digits.
std::optional<std::string> ungrouped(std::string number, char decimalMark) {
    for (const std::string_view mark : {decimalMark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F"}) {
        for (auto at = number.find(mark); at != std::string::npos; at = number.find(mark)) {
            number.erase(at, mark.size());
            if (at == 0 || std::min(number.find_first_not_of("0123456789", at), number.size()) != at + 3) {
                return std::nullopt;
            }
        }
    }
    return number;
}

void refuseSpreadsheet(const std::filesystem::path& file) {
    if (const std::string start = readBytes(file, 4); start == "PK\x03\x04" || start == "\xD0\xCF\x11\xE0") {
        throw InputError({file}, "this is a spreadsheet's own format", "Save it as CSV.");
    }
}

/// The last row above the data that is as wide, with the rows of names and units that belong to it.
std::vector<std::string> headingsAbove(std::span<const TextTable::Row> rows, const TextTable::Row& data) {
    constexpr std::size_t mostRows = 3;
    const auto filled = [](const TextTable::Row& row) {
        return std::count_if(row.cells.begin(), row.cells.end(), [](const auto& cell) { return !cell.empty(); });
    };
    std::vector<std::string> headings;
    std::size_t taken = 0;
    for (auto row = rows.rbegin(); row != rows.rend() && taken < mostRows; ++row) {
        // A title, which a spreadsheet pads to the table's width.
        if (filled(*row) < 2 && !row->cells.front().empty()) {
            continue;
        }
        if (taken > 0 && (row->cells.size() != headings.size() || std::prev(row)->line != row->line + 1)) {
            break;
        }
        headings.resize(row->cells.size());
        for (std::size_t cell = 0; cell < headings.size(); ++cell) {
            headings[cell] = std::string(trimmed(row->cells[cell] + " " + headings[cell]));
        }
        ++taken;
    }
    // R numbers the rows in a column that has no heading.
    if (headings.size() + 1 == data.cells.size() && !data.cells.back().empty() &&
        data.cells.front().find_first_not_of("0123456789") == std::string::npos) {
        headings.insert(headings.begin(), "");
    }
    return headings;
}

} // namespace

TextTable::TextTable(const std::filesystem::path& file, bool (*isData)(const std::vector<std::string>& cells),
                     std::size_t limit)
    : file_(file) {
    refuseSpreadsheet(file);
    std::string text = decodeText(readBytes(file, limit));
    const auto takes = [&](const Row& row) { return isData(row.cells); };
    std::pair<std::ptrdiff_t, char> best{0, ','};
    for (const char separator : std::string_view("\t;,|")) {
        const auto rows = splitRows(std::string_view(text).substr(0, 65536), separator).rows;
        const auto count = std::count_if(rows.begin(), rows.end(), takes);
        best = count > best.first ? std::pair(count, separator) : best;
    }
    SplitTable table = splitRows(text, best.second);
    if (table.unclosedQuoteLine > 0 && limit == std::string::npos) {
        throw InputError({file, fmt::format("line {}", table.unclosedQuoteLine)}, "a quote is never closed",
                         "Close it; the file may also be cut short.");
    }
    const auto first = std::find_if(table.rows.begin(), table.rows.end(), takes);
    if (first != table.rows.end()) {
        headings_ = headingsAbove({table.rows.begin(), first}, *first);
    }
    if (headings_.empty()) {
        throw InputError({file}, "there is no row of headings with rows of data below it",
                         "Save the table as CSV, with its headings.");
    }
    rows_.assign(std::make_move_iterator(first), std::make_move_iterator(table.rows.end()));
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        const auto& cells = rows_[row].cells;
        if (takes(rows_[row]) &&
            std::any_of(cells.begin() + std::min(std::ssize(headings_), std::ssize(cells)), cells.end(),
                        [](const auto& cell) { return parseNumber(cell).has_value(); })) {
            throw InputError(sourceOf(row), "there are more numbers than headings",
                             fmt::format("Put quotes round text or numbers that hold a '{}'.", best.second));
        }
    }
    units_.resize(headings_.size());
    for (std::size_t column = 0; column < headings_.size(); ++column) {
        places_.emplace_back(column);
    }
    findDecimalMark();
    decimalMark_ = decimalMark_ || best.second != ',' ? decimalMark_ : '.';
}

TextTable::TextTable(const std::filesystem::path& file, const std::vector<TableColumn>& columns, bool headingsOptional)
    : file_(file), places_(columns.size()), units_(columns.size()) {
    refuseSpreadsheet(file);
    auto [table, separator] = splitBest(readText(file), columns);
    if (table.unclosedQuoteLine > 0) {
        throw InputError({file, fmt::format("line {}", table.unclosedQuoteLine)}, "a quote is never closed",
                         "Close it; the file may also be cut short.");
    }
    const HeadingRow headings = findHeadings(table.rows, columns);
    if (headings.matches == 0 && !headingsOptional) {
        std::vector<std::string> names(columns.size());
        std::transform(columns.begin(), columns.end(), names.begin(),
                       [](const TableColumn& column) { return inQuotes(column.headings.front()); });
        throw InputError({file}, "no row holds the headings",
                         fmt::format("Add a first row with headings such as {}.", listed(names)));
    }
    rows_ = std::move(table.rows);
    for (std::size_t column = 0; column < columns.size(); ++column) {
        places_[column] = headings.matches == 0 ? column : placeOf(columns[column], rows_[headings.row]);
        units_[column] = headings.matches > 0 && has(column)
                             ? headingAndUnit(rows_[headings.row].cells[*places_[column]]).second
                             : "";
    }
    if (headings.matches > 0) {
        const std::vector<std::string> heading = rows_[headings.row].cells;
        rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(headings.row) + 1);
        std::erase_if(rows_,
                      [&](const Row& row) { return row.cells == heading || row.cells.front().starts_with("# "); });
        if (rows_.size() > 1 &&
            (lowerCase(rows_.back().cells.front()) == "total" || lowerCase(rows_.back().cells.front()) == "sum")) {
            rows_.pop_back();
        }
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const auto& cells = rows_[row].cells;
            if (std::any_of(cells.begin() + std::min(std::ssize(heading), std::ssize(cells)), cells.end(),
                            [](const auto& cell) { return !cell.empty(); })) {
                throw InputError(sourceOf(row), "there are more cells than headings",
                                 fmt::format("Put quotes round text or numbers that hold a '{}'.", separator));
            }
        }
    }
    findDecimalMark();
    decimalMark_ = decimalMark_ || separator != ',' ? decimalMark_ : '.';
}

void TextTable::findDecimalMark() {
    for (std::size_t row = 0; row < rows_.size() && !decimalMark_; ++row) {
        for (std::size_t column = 0; column < places_.size() && !decimalMark_; ++column) {
            decimalMark_ = evidentDecimalMark(text(row, column));
        }
    }
}

std::string TextTable::text(std::size_t row, std::size_t column) const {
    const auto& cells = rows_[row].cells;
    const std::string cell = has(column) && *places_[column] < cells.size() ? cells[*places_[column]] : "";
    // The apostrophe by which text is kept from being a formula.
    const auto start = cell.find_first_not_of(" '");
    const bool guarded = cell.starts_with('\'') && start != std::string::npos &&
                         std::string_view("=+-@").find(cell[start]) != std::string_view::npos;
    return guarded ? cell.substr(1) : cell;
}

std::optional<double> TextTable::number(std::size_t row, std::size_t column) const {
    const std::string cell = text(row, column);
    if (cell.empty()) {
        return std::nullopt;
    }
    const auto mark = evidentDecimalMark(cell) ? evidentDecimalMark(cell) : decimalMark_;
    if (!mark && cell.find(',') != std::string::npos && parseTypedNumber(cell)) {
        throw InputError(sourceOf(row), fmt::format("the comma in {} could mark decimals or thousands", inQuotes(cell)),
                         "Write the number with a decimal point.");
    }
    const auto plain = ungrouped(cell, mark.value_or('.'));
    const auto value = plain ? parseTypedNumber(*plain) : std::nullopt;
    if (!value) {
        throw InputError(sourceOf(row), inQuotes(cell) + " is not a number", "Correct it.");
    }
    return value;
}

std::optional<bool> TextTable::yesOrNo(std::size_t row, std::size_t column) const {
    static const std::map<std::string, bool> words{{"yes", true},   {"y", true},    {"true", true},   {"1", true},
                                                   {"x", true},     {"ja", true},   {"wahr", true},   {"oui", true},
                                                   {"no", false},   {"n", false},   {"false", false}, {"0", false},
                                                   {"nein", false}, {"non", false}, {"falsch", false}};
    const std::string cell = lowerCase(text(row, column));
    if (!cell.empty() && !words.contains(cell)) {
        throw InputError(sourceOf(row), inQuotes(text(row, column)) + " is neither yes nor no", "Correct it.");
    }
    return cell.empty() ? std::nullopt : std::optional(words.at(cell));
}

std::optional<double> TextTable::quantity(std::size_t row, std::size_t column, std::string_view kind,
                                          const Units& units, std::size_t advised) const {
    const auto value = number(row, column);
    if (!value || unit(column).empty()) {
        return value;
    }
    std::vector<std::string> names;
    for (const auto& [name, factor] : units) {
        if (names.emplace_back(name) == unit(column)) {
            return *value * factor;
        }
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
