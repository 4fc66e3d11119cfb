#include "csv_syntax.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace thermarover {
namespace {

using RowTest = bool (*)(const std::vector<std::string>& cells);

constexpr std::string_view usualSeparators = "\t;,|";

struct Heading {
    std::string name; ///< Its letters and digits, in lower case.
    std::string unit; ///< What it has in brackets.
};

Heading parseHeading(std::string_view cell) {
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

std::optional<std::size_t> positionOf(const TableColumn& column, const TextTable::Row& row) {
    for (const std::string& heading : column.headings) {
        for (std::size_t cell = 0; cell < row.cells.size(); ++cell) {
            if (parseHeading(row.cells[cell]).name == parseHeading(heading).name) {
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
            return positionOf(column, rows[row]).has_value();
        });
        if (matches > best.matches) {
            best = {matches, row};
        }
    }
    return best;
}

/// Splits at the separator that finds the most headings; among equals, at one that every row has.
csv::SplitText splitForColumns(std::string_view text, const std::vector<TableColumn>& columns) {
    // Excel's first line "sep=;" names the separator.
    if (text.size() > 5 && lowerCase(text.substr(0, 4)) == "sep=") {
        csv::SplitText split = csv::splitRows(text, text[4]);
        if (!split.rows.empty()) {
            split.rows.erase(split.rows.begin());
        }
        return split;
    }
    std::pair<std::ptrdiff_t, bool> bestMerit{-1, false};
    csv::SplitText best;
    for (const char separator : usualSeparators) {
        csv::SplitText split = csv::splitRows(text, separator);
        const HeadingRow headings = findHeadings(split.rows, columns);
        const bool everywhere =
            std::all_of(split.rows.begin() + static_cast<std::ptrdiff_t>(headings.row), split.rows.end(),
                        [](const TextTable::Row& row) { return row.cells.size() > 1; });
        if (const std::pair merit{headings.matches, everywhere}; merit > bestMerit) {
            bestMerit = merit;
            best = std::move(split);
        }
    }
    return best;
}

/// The separator that gives the most rows of data at the start of the text.
char separatorOfData(std::string_view text, RowTest isData) {
    constexpr std::size_t bytesTried = 65536;
    char best = ',';
    std::ptrdiff_t mostRows = 0;
    for (const char separator : usualSeparators) {
        const auto rows = csv::splitRows(text.substr(0, bytesTried), separator).rows;
        const auto count = std::ranges::count_if(rows, isData, &TextTable::Row::cells);
        if (count > mostRows) {
            mostRows = count;
            best = separator;
        }
    }
    return best;
}

void requireClosedQuotes(const csv::SplitText& split, const std::filesystem::path& file) {
    if (split.unclosedQuoteLine > 0) {
        throw InputError({file, fmt::format("line {}", split.unclosedQuoteLine)}, "a quote is never closed",
                         "Close it; the file may also be cut short.");
    }
}

std::span<const std::string> cellsBeyond(const TextTable::Row& row, std::size_t width) {
    return std::span(row.cells).subspan(std::min(width, row.cells.size()));
}

std::string adviceToQuote(char separator) {
    return fmt::format("Put quotes round text or numbers that hold a '{}'.", separator);
}

bool isTotalRow(const TextTable::Row& row) {
    const std::string label = lowerCase(row.cells.front());
    return label == "total" || label == "sum";
}

/// Tells XLSX and ODS files by the mark of a ZIP archive, and XLS files by that of an OLE file.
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

TextTable::TextTable(const std::filesystem::path& file, RowTest isData, std::size_t limit) : file_(file) {
    refuseSpreadsheet(file);
    const std::string text = decodeText(readBytes(file, limit));
    csv::SplitText split = csv::splitRows(text, separatorOfData(text, isData));
    // A limit may have cut the text within quotes.
    if (limit == std::string::npos) {
        requireClosedQuotes(split, file);
    }
    const auto first = std::ranges::find_if(split.rows, isData, &Row::cells);
    if (first != split.rows.end()) {
        headings_ = headingsAbove({split.rows.begin(), first}, *first);
    }
    if (headings_.empty()) {
        throw InputError({file}, "there is no row of headings with rows of data below it",
                         "Save the table as CSV, with its headings.");
    }
    rows_.assign(std::make_move_iterator(first), std::make_move_iterator(split.rows.end()));
    const auto isNumber = [](const std::string& cell) { return parseNumber(cell).has_value(); };
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (isData(rows_[row].cells) && std::ranges::any_of(cellsBeyond(rows_[row], headings_.size()), isNumber)) {
            throw InputError(sourceOf(row), "there are more numbers than headings", adviceToQuote(split.separator));
        }
    }
    units_.resize(headings_.size());
    for (std::size_t column = 0; column < headings_.size(); ++column) {
        positions_.emplace_back(column);
    }
    findDecimalMark(split.separator);
}

TextTable::TextTable(const std::filesystem::path& file, const std::vector<TableColumn>& columns, bool headingsOptional)
    : file_(file), positions_(columns.size()), units_(columns.size()) {
    refuseSpreadsheet(file);
    csv::SplitText split = splitForColumns(readText(file), columns);
    requireClosedQuotes(split, file);
    rows_ = std::move(split.rows);
    const HeadingRow headings = findHeadings(rows_, columns);
    if (headings.matches > 0) {
        const Row& headingRow = rows_[headings.row];
        for (std::size_t column = 0; column < columns.size(); ++column) {
            positions_[column] = positionOf(columns[column], headingRow);
            if (has(column)) {
                units_[column] = parseHeading(headingRow.cells[*positions_[column]]).unit;
            }
        }
        keepDataRows(headings.row, split.separator);
    } else if (headingsOptional) {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            positions_[column] = column;
        }
    } else {
        std::vector<std::string> names;
        for (const TableColumn& column : columns) {
            names.push_back(inQuotes(column.headings.front()));
        }
        throw InputError({file}, "no row holds the headings",
                         fmt::format("Add a first row with headings such as {}.", listed(names)));
    }
    findDecimalMark(split.separator);
}

void TextTable::keepDataRows(std::size_t headingRow, char separator) {
    const std::vector<std::string> headingCells = rows_[headingRow].cells;
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(headingRow) + 1);
    std::erase_if(rows_,
                  [&](const Row& row) { return row.cells == headingCells || row.cells.front().starts_with("# "); });
    if (rows_.size() > 1 && isTotalRow(rows_.back())) {
        rows_.pop_back();
    }
    const auto isFilled = [](const std::string& cell) { return !cell.empty(); };
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (std::ranges::any_of(cellsBeyond(rows_[row], headingCells.size()), isFilled)) {
            throw InputError(sourceOf(row), "there are more cells than headings", adviceToQuote(separator));
        }
    }
}

/// The first number whose mark is evident decides. Without one, a file with commas between its cells has points.
void TextTable::findDecimalMark(char separator) {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        for (std::size_t column = 0; column < positions_.size(); ++column) {
            decimalMark_ = csv::evidentDecimalMark(text(row, column));
            if (decimalMark_) {
                return;
            }
        }
    }
    if (separator == ',') {
        decimalMark_ = '.';
    }
}

} // namespace thermarover
