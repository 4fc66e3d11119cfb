#include "csv_syntax.hpp"
#include "table_headings.hpp"
#include "workbook.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <span>

namespace thermarover {
namespace {

using RowTest = bool (*)(const std::vector<std::string>& cells);

constexpr std::string_view usualSeparators = "\t;,|";

/// Stands for the separator of a table that came from a workbook.
constexpr char noSeparator = '\0';

/// The headings as the user wants them read.
std::vector<std::string> chosenHeadings(std::vector<std::string> cells, Account& account) {
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        cells[cell] = account.headingFor(cell, cells[cell]).value_or(cells[cell]);
    }
    return cells;
}

struct HeadingRow {
    std::ptrdiff_t matches = 0;
    std::size_t row = 0;
};

HeadingRow findHeadings(const std::vector<TextTable::Row>& rows, const std::vector<TableColumn>& columns,
                        const Account& account) {
    constexpr std::size_t mostTitleRows = 30;
    // A column that the user has chosen by its heading shows where the headings are. One chosen by its number does not.
    const auto isChosen = [&](const std::string& cell) {
        return !parseNumber(cell) && account.hasAnswer(choice_key::column(cell));
    };
    HeadingRow best;
    for (std::size_t row = 0; row < std::min(rows.size(), mostTitleRows); ++row) {
        const auto isThere = [&](const TableColumn& column) {
            return csv::positionOf(column, rows[row].cells).has_value();
        };
        const auto matches = std::ranges::count_if(columns, isThere) + std::ranges::count_if(rows[row].cells, isChosen);
        if (matches > best.matches) {
            best = {matches, row};
        }
    }
    return best;
}

/// Splits at the separator that finds the most headings; among equals, at one that every row has.
csv::SplitText splitForColumns(std::string_view text, const std::vector<TableColumn>& columns, const Account& account) {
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
        const HeadingRow headings = findHeadings(split.rows, columns, account);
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

/// An XLS file and a workbook with a password both start with the mark of an OLE file.
void refuseOleFile(const std::filesystem::path& file) {
    if (readBytes(file, 4) == "\xD0\xCF\x11\xE0") {
        throw InputError({file}, "this is a workbook in Excel's old format, or one with a password",
                         "Save it as XLSX without a password, or as CSV.");
    }
}

/// The rows of the sheet that the user has chosen, or else of the first visible one of the greatest merit.
csv::SplitText chosenSheet(const std::filesystem::path& file, std::size_t mostRows, Account& account,
                           const std::function<std::ptrdiff_t(const std::vector<TextTable::Row>&)>& meritOf) {
    std::vector<xlsx::Worksheet> sheets = xlsx::readWorkbook(file, mostRows);
    std::erase_if(sheets, [](const xlsx::Worksheet& sheet) { return sheet.rows.empty(); });
    if (sheets.empty()) {
        throw InputError({file}, "the workbook is empty", "Choose another file.");
    }
    const auto rank = [&](const xlsx::Worksheet& sheet) { return std::pair(!sheet.hidden, meritOf(sheet.rows)); };
    Choice choice{choice_key::worksheet, "Sheet", {}, std::ranges::max_element(sheets, {}, rank)->name};
    for (const xlsx::Worksheet& sheet : sheets) {
        choice.options.push_back({sheet.name});
    }
    const std::string name = account.choose(choice);
    csv::SplitText split{.separator = noSeparator};
    for (xlsx::Worksheet& sheet : sheets) {
        if (sheet.name == name) {
            split.rows = std::move(sheet.rows);
            account.used(fmt::format("The sheet {}.", inQuotes(name)));
        } else if (sheet.hidden || meritOf(sheet.rows) == 0 || account.hasAnswer(choice_key::worksheet)) {
            account.passedOver(fmt::format("The sheet {} is not read.", inQuotes(sheet.name)));
        } else {
            account.leftOut(fmt::format("The sheet {} has such a table too, and is left out.", inQuotes(sheet.name)));
        }
    }
    return split;
}

std::string titleIn(std::span<const TextTable::Row> rows) {
    std::string title;
    for (const TextTable::Row& row : rows) {
        title += fmt::format("{}\n", fmt::join(row.cells, " "));
    }
    return title;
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

/// Without its brackets. Empty for the dash that stands for no unit.
std::string unitIn(std::string cell) {
    std::erase_if(cell, [](char letter) { return std::string_view("()[]-").find(letter) != std::string_view::npos; });
    return lowerCase(trimmed(cell));
}

/// A room may be called "M", so a row that fills only its first cell is not one of units.
bool isRowOfUnits(const TextTable::Row& row) {
    const auto isUnitOrNothing = [](const std::string& cell) {
        const std::string name = unitIn(cell);
        using Kind = TableColumn::Kind;
        return name.empty() || std::ranges::any_of(std::array{Kind::Length, Kind::Time, Kind::Speed}, [&](Kind kind) {
                   return std::ranges::count(csv::unitsOf(kind), name, &csv::Unit::name) > 0;
               });
    };
    const auto isFilled = [](const std::string& cell) { return !cell.empty(); };
    return row.cells.size() > 1 && std::any_of(row.cells.begin() + 1, row.cells.end(), isFilled) &&
           std::ranges::all_of(row.cells, isUnitOrNothing);
}

std::vector<std::string> withUnits(std::vector<std::string> headings, const TextTable::Row& units) {
    for (std::size_t cell = 0; cell < std::min(headings.size(), units.cells.size()); ++cell) {
        if (const std::string unit = unitIn(units.cells[cell]); !unit.empty()) {
            headings[cell] += " (" + unit + ")";
        }
    }
    return headings;
}

} // namespace

bool isWorkbook(const std::filesystem::path& file) {
    return readBytes(file, 4) == "PK\x03\x04";
}

TextTable::TextTable(const std::filesystem::path& file, RowTest isData, std::size_t limit) : file_(file) {
    Account unread;
    readAllColumns(isData, unread, limit);
}

TextTable::TextTable(const std::filesystem::path& file, RowTest isData, Account& account, std::size_t limit)
    : file_(file) {
    readAllColumns(isData, account, limit);
}

TextTable::TextTable(const std::filesystem::path& file, const std::vector<TableColumn>& columns, bool headingsOptional)
    : file_(file) {
    Account unread;
    readKnownColumns(columns, unread, headingsOptional);
}

TextTable::TextTable(const std::filesystem::path& file, const std::vector<TableColumn>& columns, Account& account,
                     bool headingsOptional)
    : file_(file) {
    readKnownColumns(columns, account, headingsOptional);
}

void TextTable::readAllColumns(RowTest isData, Account& account, std::size_t limit) {
    account.begin(file_);
    refuseOleFile(file_);
    csv::SplitText split;
    if (isWorkbook(file_)) {
        constexpr std::size_t bytesARow = 50;
        split = chosenSheet(file_, limit / bytesARow, account, [&](const std::vector<Row>& rows) {
            return std::ranges::any_of(rows, isData, &Row::cells) ? 1 : 0;
        });
    } else {
        const std::string text = decodeText(readBytes(file_, limit));
        split = csv::splitRows(text, separatorOfData(text, isData));
    }
    // A limit may have cut the text within quotes.
    if (limit == std::string::npos) {
        requireClosedQuotes(split, file_);
    }
    const auto first = std::ranges::find_if(split.rows, isData, &Row::cells);
    if (first != split.rows.end()) {
        headings_ = headingsAbove({split.rows.begin(), first}, *first);
        title_ = titleIn({split.rows.begin(), first});
    }
    if (headings_.empty()) {
        throw InputError({file_}, "there is no row of headings with rows of data below it",
                         "Save the table as XLSX or CSV, with its headings.");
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

void TextTable::readKnownColumns(const std::vector<TableColumn>& columns, Account& account, bool headingsOptional) {
    account.begin(file_);
    refuseOleFile(file_);
    csv::SplitText split;
    if (isWorkbook(file_)) {
        split = chosenSheet(file_, std::string::npos, account,
                            [&](const std::vector<Row>& rows) { return findHeadings(rows, columns, account).matches; });
    } else {
        split = splitForColumns(readText(file_), columns, account);
    }
    requireClosedQuotes(split, file_);
    rows_ = std::move(split.rows);
    if (rows_.empty()) {
        throw InputError({file_}, "the table is empty", "Choose another file.");
    }

    const HeadingRow found = findHeadings(rows_, columns, account);
    const auto isNumber = [](const std::string& cell) { return parseTypedNumber(cell).has_value(); };
    // Words over numbers are headings, even if none of them is known.
    const bool hasUnknownHeadings = rows_.size() > 1 && std::ranges::none_of(rows_[0].cells, isNumber) &&
                                    rows_[0].cells.size() > 1 && std::ranges::any_of(rows_[1].cells, isNumber);
    std::vector<std::string> headings(rows_[found.row].cells.size());
    std::vector<std::string> readAs = headings;
    if (found.matches > 0 || hasUnknownHeadings || !headingsOptional) {
        headings = rows_[found.row].cells;
        if (found.row + 2 < rows_.size() && isRowOfUnits(rows_[found.row + 1])) {
            headings = withUnits(headings, rows_[found.row + 1]);
            rows_.erase(rows_.begin() + static_cast<std::ptrdiff_t>(found.row) + 1);
        }
        readAs = chosenHeadings(headings, account);
        title_ = titleIn(std::span(rows_).first(found.row));
        keepDataRows(found.row, split.separator, account);
    } else {
        const std::size_t width =
            std::ranges::max(rows_, {}, [](const Row& row) { return row.cells.size(); }).cells.size();
        headings.resize(width);
        readAs.resize(width);
        for (std::size_t cell = 0; cell < std::min(width, columns.size()); ++cell) {
            readAs[cell] = columns[cell].headings.front();
        }
        readAs = chosenHeadings(readAs, account);
        account.assumed("The table has no headings, so its columns are taken in their usual order.");
    }

    std::vector<std::string> names;
    for (const TableColumn& column : columns) {
        names.push_back(inQuotes(column.headings.front()));
        const auto position = positions_.emplace_back(csv::positionOf(column, readAs));
        units_.push_back(position ? csv::parseHeading(readAs[*position], column.kind).unit : "");
    }
    findOwnColumns(columns, headings, readAs);
    accountForColumns(columns, headings, readAs, account);
    if (std::ranges::none_of(positions_, [](const auto& position) { return position.has_value(); })) {
        throw InputError({file_}, "no row holds the headings",
                         fmt::format("Add a first row with headings such as {}.", listed(names)));
    }
    findDecimalMark(split.separator);
}

void TextTable::keepDataRows(std::size_t headingRow, char separator, Account& account) {
    const std::vector<std::string> headingCells = rows_[headingRow].cells;
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(headingRow) + 1);
    const std::size_t others = std::erase_if(
        rows_, [&](const Row& row) { return row.cells == headingCells || row.cells.front().starts_with("# "); });
    if (headingRow + others > 0) {
        account.passedOver(counted(headingRow + others, "row") + " of titles, comments or repeated headings.");
    }
    if (rows_.size() > 1 && isTotalRow(rows_.back())) {
        account.passedOver(fmt::format("Line {}, which holds totals.", rows_.back().line));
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
    if (separator == noSeparator) {
        decimalMark_ = '.';
        return;
    }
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
