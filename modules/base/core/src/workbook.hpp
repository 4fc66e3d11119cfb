#pragma once

#include "thermarover/core/table.hpp"

/// Reading the cells of XLSX workbooks (ECMA-376, part 1).
namespace thermarover::xlsx {

struct Worksheet {
    std::string name;
    bool hidden = false;
    /// Those that are not empty. Dates are in ISO 8601, numbers have decimal points, and formulas give their values.
    std::vector<TextTable::Row> rows;
};

/// Throws InputError if the file is damaged, or an archive of another kind.
std::vector<Worksheet> readWorkbook(const std::filesystem::path& file, std::size_t mostRows);

} // namespace thermarover::xlsx
