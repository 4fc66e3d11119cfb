#pragma once

#include "thermarover/ambient/quantity.hpp"

namespace thermarover::ambient {

/// What a logger's column holds. Its values times `factor` plus `shift` are in the quantity's own unit.
struct ColumnMeaning {
    Quantity quantity = Quantity::Temperature;
    double factor = 1;
    double shift = 0;
    bool unitKnown = true;
};

/// Nothing for a column of anything else, such as a dew point or a set point.
std::optional<ColumnMeaning> meaningOf(std::string_view heading);

bool namesRooms(std::string_view heading);
bool namesTimes(std::string_view heading);

} // namespace thermarover::ambient
