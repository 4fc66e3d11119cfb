#pragma once

#include "thermarover/core/table.hpp"

namespace thermarover {

/// Rows of text and numbers under headings, to be saved as CSV or as XLSX.
class Spreadsheet {
public:
    using Cell = CsvWriter::Cell;

    explicit Spreadsheet(std::vector<std::string> headings) : headings_(std::move(headings)) {}
    void addRow(std::vector<Cell> cells) { rows_.push_back(std::move(cells)); }

    std::string csv() const;

    /// As a workbook if the name ends in .xlsx, and else as CSV. In neither does text become a formula.
    /// Throws InputError if it cannot be written, or has more rows than a workbook holds.
    void save(const std::filesystem::path& file) const;

private:
    std::string xlsx() const;

    std::vector<std::string> headings_;
    std::vector<std::vector<Cell>> rows_;
};

} // namespace thermarover
