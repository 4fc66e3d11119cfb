#pragma once

#include "thermarover/csv_tables/spreadsheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

/// How values are spelled in the cells of the tables. What is absent is an empty cell.
namespace thermarover::cells {

inline Spreadsheet::Cell number(std::optional<double> value) {
    if (!value) {
        return "";
    }
    return *value;
}

/// Rounded to three decimals.
inline Spreadsheet::Cell rounded(std::optional<double> value) {
    if (!value) {
        return "";
    }
    return std::round(1000 * *value) / 1000;
}

template <typename Map>
Spreadsheet::Cell valueAt(const Map& values, const std::string& key) {
    const auto found = values.find(key);
    if (found == values.end()) {
        return "";
    }
    return found->second;
}

template <typename Named>
std::string nameOf(const Named* item) {
    if (item == nullptr) {
        return "";
    }
    return item->name;
}

template <typename Words>
std::string list(const Words& words) {
    return fmt::to_string(fmt::join(words, "; "));
}

inline std::string yesOrNo(bool value) {
    return value ? "yes" : "no";
}

} // namespace thermarover::cells
