#pragma once

#include "thermarover/ambient/quantity.hpp"

#include <vector>

namespace thermarover::ambient {

/// What a logger's column holds. Its values times `factor` plus `offset` are in the quantity's own unit.
struct ColumnMeaning {
    Quantity quantity = Quantity::Temperature;
    double factor = 1;
    double offset = 0;
    bool unitKnown = true;
    /// Of the outdoor air, a duct or the logger's own electronics, or the extreme of a period: not of the room's air.
    bool isSecondary = false;

    double converted(double value) const { return value * factor + offset; }
};

/// Reads the quantity and the unit from a heading. Gives nothing for other quantities, such as a dew point or a set
/// point.
std::optional<ColumnMeaning> meaningOf(std::string_view heading);

/// A heading that `meaningOf` reads as the same meaning, such as "temperature (°F)". Those that the user is offered.
std::string headingOf(const ColumnMeaning& meaning);
std::vector<std::string> usualHeadings();

/// Whether the heading is that of something which is worked out or set, and not measured: a dew point, a set point.
bool isDerivedHeading(std::string_view heading);

/// The columns that say what a row's readings are of.
enum class Label { Room, Floor, Sensor, Kind, Simulated, Quantity, Value, Unit };
inline constexpr EnumNames<Label, 8> labelNames{
    {"room", "floor", "sensor", "kind", "simulated", "quantity", "value", "unit"}};
std::optional<Label> labelOf(std::string_view heading);

/// Of a number that names or counts, such as a serial number or that of the row.
bool isIdHeading(std::string_view heading);
bool isTimeHeading(std::string_view heading);

} // namespace thermarover::ambient
