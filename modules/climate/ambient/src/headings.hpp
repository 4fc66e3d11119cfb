#pragma once

#include "thermarover/ambient/quantity.hpp"

namespace thermarover::ambient {

/// What a logger's column holds. Its values times `factor` plus `offset` are in the quantity's own unit.
struct ColumnMeaning {
    Quantity quantity = Quantity::Temperature;
    double factor = 1;
    double offset = 0;
    bool unitKnown = true;

    double converted(double value) const { return value * factor + offset; }
};

/// Reads the quantity and the unit from a heading. Gives nothing for other quantities, such as a dew point or a set
/// point.
std::optional<ColumnMeaning> meaningOf(std::string_view heading);

bool isRoomHeading(std::string_view heading);
bool isTimeHeading(std::string_view heading);

} // namespace thermarover::ambient
