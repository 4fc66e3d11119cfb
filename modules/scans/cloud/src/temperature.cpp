#include "thermarover/cloud/temperature.hpp"

#include "thermarover/cloud/statistics.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <map>

namespace thermarover {
namespace {

using enum TemperatureUnit;

/// The letters of a field's name after "temperature" or its like; nothing if it is no such name.
std::optional<std::string> suffixOf(const std::string& field) {
    std::string letters = lowerCase(field);
    std::erase_if(letters, [](char letter) { return letter < 'a' || letter > 'z'; });
    for (const std::string_view prefix : {"scalar", "surface"}) {
        letters.erase(0, letters.starts_with(prefix) ? prefix.size() : 0);
    }
    for (const std::string_view name : {"temperature", "temperatura", "temperatur", "temp", "thermal"}) {
        if (letters.starts_with(name)) {
            letters.erase(0, name.size());
            return letters.starts_with("deg") ? letters.substr(letters.starts_with("degrees") ? 7 : 3) : letters;
        }
    }
    return letters.size() > 5 ? std::optional(letters) : std::nullopt;
}

/// From 45 on, a wall in degrees Fahrenheit cannot be told from a radiator in degrees Celsius.
std::optional<TemperatureUnit> unitOfValues(const ValueRange& range) {
    const double middle = (range.low + range.high) / 2;
    return middle > -50 && middle < 45 && !(range.low >= 0 && range.high <= 1) ? std::optional(Celsius)
           : range.low > 240 && range.high < 380                               ? std::optional(Kelvin)
           : range.low > 24000 && range.high < 38000                           ? std::optional(Centikelvin)
                                                                               : std::nullopt;
}

} // namespace

void adoptTemperature(PointCloud& cloud, std::optional<TemperatureUnit> unit, Warnings& warnings) {
    static const std::map<std::string, std::optional<TemperatureUnit>> suffixes{
        {"", std::nullopt},         {"c", Celsius}, {"celsius", Celsius}, {"f", Fahrenheit},
        {"fahrenheit", Fahrenheit}, {"k", Kelvin},  {"kelvin", Kelvin}};
    auto field = std::find_if(cloud.fields.begin(), cloud.fields.end(),
                              [](const ScalarField& each) { return each.name == temperatureField; });
    field = field != cloud.fields.end()
                ? field
                : std::find_if(cloud.fields.begin(), cloud.fields.end(), [](const ScalarField& each) {
                      return suffixes.contains(suffixOf(each.name).value_or("?"));
                  });
    if (field == cloud.fields.end()) {
        return;
    }
    unit = unit ? unit : suffixes.at(*suffixOf(field->name));
    if (!unit) {
        const ValueRange range = rangeOf(field->values, 0.25);
        const bool measured =
            std::any_of(field->values.begin(), field->values.end(), [](float value) { return std::isfinite(value); });
        unit = measured ? unitOfValues(range) : Celsius;
        if (!unit) {
            throw UnitInDoubt(
                fmt::format("the field {} is mostly from {:.4g} to {:.4g}, which leaves its unit in doubt",
                            inQuotes(field->name), range.low, range.high),
                "Say whether it is " + listed(temperatureUnitNames.all()) + ".");
        }
        if (unit != Celsius) {
            warnings.push_back(fmt::format("The field {} was taken to be in {}, and converted.", inQuotes(field->name),
                                           temperatureUnitNames(*unit)));
        }
    }
    if (unit == NoTemperature) {
        field->name += field->name == temperatureField ? "_raw" : "";
        return;
    }
    constexpr std::array<std::pair<double, double>, 4> lines{
        {{1, 0}, {1 / 1.8, -32 / 1.8}, {1, -273.15}, {0.01, -273.15}}};
    const auto [factor, shift] = lines.at(static_cast<std::size_t>(*unit));
    field->name = temperatureField;
    for (float& value : field->values) {
        value = static_cast<float>(factor * value + shift);
    }
}

} // namespace thermarover
