#pragma once

#include "thermarover/core/table.hpp"

#include <string_view>

/// How rows, cells and numbers are written in CSV files.
namespace thermarover::csv {

struct SplitText {
    std::vector<TextTable::Row> rows;
    char separator = ',';
    std::size_t unclosedQuoteLine = 0; ///< Zero if every quote is closed.
};

/// Follows RFC 4180, but is lenient about spaces before a quote. Cells are trimmed, and empty rows are dropped.
SplitText splitRows(std::string_view text, char separator);

/// The decimal mark of a number, if it is evident. It is in "0,234", "1,23" and "1.234,5", but "1,234" may be a
/// little over one or over a thousand.
std::optional<char> evidentDecimalMark(std::string_view number);

/// A number without the marks between its thousands; nothing if they do not stand every three digits.
std::optional<std::string> ungrouped(std::string number, char decimalMark);

} // namespace thermarover::csv
