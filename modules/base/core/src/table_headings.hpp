#pragma once

#include "thermarover/core/table.hpp"

#include <span>

/// What the headings of tables say: names and units.
namespace thermarover::csv {

struct Heading {
    std::string name; ///< Its letters and digits, in lower case.
    std::string unit; ///< What it has in brackets, or a known unit that is its last word.
};

Heading parseHeading(std::string_view cell, TableColumn::Kind kind = TableColumn::Kind::Other);

/// The index of the cell that has one of the column's headings.
std::optional<std::size_t> positionOf(const TableColumn& column, const std::vector<std::string>& cells);

struct Unit {
    std::string_view name;
    double factor = 1;     ///< To metres and seconds.
    bool isOffered = true; ///< False for another spelling.
};

/// The product's own unit comes first. Empty for a kind that has no units.
std::span<const Unit> unitsOf(TableColumn::Kind kind);

} // namespace thermarover::csv
