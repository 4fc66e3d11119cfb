#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/core/enum_names.hpp"
#include "thermarover/core/error.hpp"

namespace thermarover {

/// The field that holds degrees Celsius.
inline constexpr const char* temperatureField = "temperature";

enum class TemperatureUnit { Celsius, Fahrenheit, Kelvin, Centikelvin, NoTemperature };
inline constexpr EnumNames<TemperatureUnit, 5> temperatureUnitNames{
    {"celsius", "fahrenheit", "kelvin", "centikelvin", "none"}};

/// A field is named like a temperature, but neither its name nor its values tell the unit.
class UnitInDoubt : public InputError {
public:
    using InputError::InputError;
};

/// Finds the field that has one of the usual names of temperature, and makes the field "temperature" of it. The unit is
/// the one given, or that of the name, or the only one in which the values are those of a building. Throws UnitInDoubt,
/// and changes nothing, if there is none. Says so in `warnings` if it went by the values and converted them.
void adoptTemperature(PointCloud& cloud, std::optional<TemperatureUnit> unit, Warnings& warnings);

} // namespace thermarover
