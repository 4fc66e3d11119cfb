#include "thermarover/cloud/temperature.hpp"

#include "thermarover/cloud/statistics.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace thermarover {
namespace {

using enum TemperatureUnit;

bool removePrefix(std::string& text, std::string_view prefix) {
    if (!text.starts_with(prefix)) {
        return false;
    }
    text.erase(0, prefix.size());
    return true;
}

/// The letters of a field's name after "temperature" or its like: "c" for "scalar_Temp (deg C)". A long name without
/// such a word is returned whole, as it may be just "celsius". A short one gives nothing: "c" alone is no temperature.
std::optional<std::string> suffixOf(const std::string& field) {
    constexpr std::size_t shortestUnitName = std::string_view("kelvin").size();
    std::string letters = lowerCase(field);
    std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
    removePrefix(letters, "scalar");
    removePrefix(letters, "surface");
    for (const std::string_view name : {"temperature", "temperatura", "temperatur", "temp", "thermal"}) {
        if (removePrefix(letters, name)) {
            if (!removePrefix(letters, "degrees")) {
                removePrefix(letters, "deg");
            }
            return letters;
        }
    }
    if (letters.size() < shortestUnitName) {
        return std::nullopt;
    }
    return letters;
}

/// The suffixes that the name of a temperature may have, each with the unit that it tells.
const std::map<std::string, std::optional<TemperatureUnit>>& unitsOfSuffixes() {
    static const std::map<std::string, std::optional<TemperatureUnit>> units{
        {"", std::nullopt},         {"c", Celsius}, {"celsius", Celsius}, {"f", Fahrenheit},
        {"fahrenheit", Fahrenheit}, {"k", Kelvin},  {"kelvin", Kelvin}};
    return units;
}

ScalarField* findTemperatureField(PointCloud& cloud) {
    for (ScalarField& field : cloud.fields) {
        if (field.name == temperatureField) {
            return &field;
        }
    }
    for (ScalarField& field : cloud.fields) {
        if (const auto suffix = suffixOf(field.name); suffix && unitsOfSuffixes().contains(*suffix)) {
            return &field;
        }
    }
    return nullptr;
}

/// The only unit in which a range of values is that of a building.
std::optional<TemperatureUnit> plausibleUnitOf(const ValueRange& range) {
    // From 45 on, a wall in degrees Fahrenheit cannot be told from a radiator in degrees Celsius.
    constexpr ValueRange celsius{-50, 45};
    constexpr ValueRange kelvin{240, 380};
    const double middle = (range.low + range.high) / 2;
    const bool normalised = range.low >= 0 && range.high <= 1;
    if (middle > celsius.low && middle < celsius.high && !normalised) {
        return Celsius;
    }
    if (range.low > kelvin.low && range.high < kelvin.high) {
        return Kelvin;
    }
    if (range.low > 100 * kelvin.low && range.high < 100 * kelvin.high) {
        return Centikelvin;
    }
    return std::nullopt;
}

/// Goes by the middle half of the values. Throws UnitInDoubt.
TemperatureUnit unitOfValues(const ScalarField& field, Warnings& warnings) {
    if (std::none_of(field.values.begin(), field.values.end(), [](float value) { return std::isfinite(value); })) {
        return Celsius;
    }
    const ValueRange range = rangeOf(field.values, 0.25);
    const auto unit = plausibleUnitOf(range);
    if (!unit) {
        throw UnitInDoubt(fmt::format("the field {} is mostly from {:.4g} to {:.4g}, which leaves its unit in doubt",
                                      inQuotes(field.name), range.low, range.high),
                          "Say whether it is " + listed(temperatureUnitNames.all()) + ".");
    }
    if (unit != Celsius) {
        warnings.push_back(fmt::format("The field {} was taken to be in {}, and converted.", inQuotes(field.name),
                                       temperatureUnitNames(*unit)));
    }
    return *unit;
}

double inCelsius(double value, TemperatureUnit unit) {
    constexpr double absoluteZero = -273.15;
    switch (unit) {
    case Fahrenheit:
        return 1 / 1.8 * value - 32 / 1.8;
    case Kelvin:
        return value + absoluteZero;
    case Centikelvin:
        return 0.01 * value + absoluteZero;
    default:
        return value + 0.0; // Adding zero turns -0 into 0.
    }
}

} // namespace

void adoptTemperature(PointCloud& cloud, std::optional<TemperatureUnit> unit, Warnings& warnings) {
    ScalarField* field = findTemperatureField(cloud);
    if (field == nullptr) {
        return;
    }
    if (!unit) {
        unit = unitsOfSuffixes().at(*suffixOf(field->name));
    }
    if (!unit) {
        unit = unitOfValues(*field, warnings);
    }
    if (unit == NoTemperature) {
        if (field->name == temperatureField) {
            field->name += "_raw";
        }
        return;
    }
    field->name = temperatureField;
    for (float& value : field->values) {
        value = static_cast<float>(inCelsius(value, *unit));
    }
}

} // namespace thermarover
