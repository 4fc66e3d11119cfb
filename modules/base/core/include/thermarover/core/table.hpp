#pragma once

#include "thermarover/core/account.hpp"

#include <optional>
#include <variant>

namespace thermarover {

/// A column that a reader wants.
struct TableColumn {
    /// What its heading may be, in lower case. Letter case, punctuation and a unit in brackets make no difference.
    std::vector<std::string> headings;

    /// What it measures, so that the user can be offered its units. A `Known` column is one that nothing is taken from.
    /// One of the kind `Own` stands for all that the other columns leave, which `ownCells` then gives.
    enum class Kind { Other, Length, Time, Speed, Known, Own };
    Kind kind = Kind::Other;
};

/// Whether a file starts as an XLSX workbook does.
bool isWorkbook(const std::filesystem::path& file);

/// A sheet of an XLSX workbook, or a CSV file as people really save it: in any encoding, with commas, semicolons, tabs
/// or bars between the cells, with title rows above the headings and empty rows anywhere, and with decimal points or
/// commas.
class TextTable {
public:
    /// The row that has the most of `columns` among its cells is taken for the headings.
    /// If none has any and `headingsOptional` is set, the file's columns are taken to be `columns` in order.
    /// Throws InputError for a file that is no table.
    TextTable(const std::filesystem::path& file, const std::vector<TableColumn>& columns,
              bool headingsOptional = false);
    /// The same, with the user's choice of sheet and columns, and an account of the columns that are left out.
    TextTable(const std::filesystem::path& file, const std::vector<TableColumn>& columns, Account& account,
              bool headingsOptional = false);

    /// For a table whose columns are not known beforehand: all of them, in order. Its data begin at the first row that
    /// `isData` takes, and the rows just above are its headings. Only the file's first `limit` bytes are read.
    TextTable(const std::filesystem::path& file, bool (*isData)(const std::vector<std::string>& cells),
              std::size_t limit = std::string::npos);
    /// The same, with the user's choice of sheet. What the columns are is for the caller to account for.
    TextTable(const std::filesystem::path& file, bool (*isData)(const std::vector<std::string>& cells),
              Account& account, std::size_t limit = std::string::npos);

    /// Empty unless the table was read without known columns.
    const std::vector<std::string>& headings() const { return headings_; }

    std::size_t rowCount() const { return rows_.size(); }
    /// All cells of the rows that a preview shows.
    std::vector<std::vector<std::string>> firstRows() const;
    /// The lines above the headings, where files say what holds for all their rows.
    const std::string& title() const { return title_; }

    /// `column` is an index into the columns that were asked for.
    bool has(std::size_t column) const { return positions_[column].has_value(); }
    /// Trimmed; empty where the row or the table has no such cell.
    std::string text(std::size_t row, std::size_t column) const;
    /// Nothing for an empty cell. Throws InputError if it is no number, or if it could be either of two.
    std::optional<double> number(std::size_t row, std::size_t column) const;
    /// Understands yes, true, x, 1 and their opposites.
    std::optional<bool> yesOrNo(std::size_t row, std::size_t column) const;
    /// What the heading has in brackets, in lower case.
    const std::string& unit(std::size_t column) const { return units_[column]; }
    /// These convert from the unit of the heading.
    std::optional<double> metres(std::size_t row, std::size_t column) const;
    std::optional<double> seconds(std::size_t row, std::size_t column) const;
    std::optional<double> metresASecond(std::size_t row, std::size_t column) const;

    /// The headings and texts of the row's cells that are not empty, in the user's own columns.
    std::vector<std::pair<std::string, std::string>> ownCells(std::size_t row) const;

    Source sourceOf(std::size_t row) const;

    struct Row {
        std::size_t line = 0;
        std::vector<std::string> cells;
    };

private:
    void readKnownColumns(const std::vector<TableColumn>& columns, Account& account, bool headingsOptional);
    void readAllColumns(bool (*isData)(const std::vector<std::string>& cells), Account& account, std::size_t limit);
    void findOwnColumns(const std::vector<TableColumn>& columns, const std::vector<std::string>& headings,
                        const std::vector<std::string>& readAs);
    void accountForColumns(const std::vector<TableColumn>& columns, const std::vector<std::string>& headings,
                           const std::vector<std::string>& readAs, Account& account) const;
    std::optional<double> quantity(std::size_t row, std::size_t column, TableColumn::Kind kind) const;
    /// Removes the headings and what is above them, repeated headings, comments and a last row of totals.
    void keepDataRows(std::size_t headingRow, char separator, Account& account);
    void findDecimalMark(char separator);

    std::filesystem::path file_;
    std::vector<Row> rows_;
    std::vector<std::optional<std::size_t>> positions_; ///< For each column its cell in a row.
    std::map<std::size_t, std::string> ownHeadings_;    ///< By their cells in a row.
    std::vector<std::string> units_;
    std::vector<std::string> headings_;
    std::string title_;
    std::optional<char> decimalMark_;
};

/// Builds a CSV file that spreadsheets open correctly: UTF-8 with a mark, and no text that they would run as a formula.
class CsvWriter {
public:
    using Cell = std::variant<std::string, double>;

    explicit CsvWriter(const std::vector<std::string>& headings);
    void addRow(const std::vector<Cell>& cells);
    const std::string& text() const { return text_; }

private:
    std::string text_;
};

} // namespace thermarover
