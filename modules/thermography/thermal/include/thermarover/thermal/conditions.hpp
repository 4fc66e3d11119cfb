#pragma once

#include "thermarover/core/enum_names.hpp"

#include <optional>
#include <span>
#include <string>

namespace thermarover {

/// The relative humidity at a surface, in per cent, from which mould can grow on it.
inline constexpr double mouldSurfaceHumidity = 80;
/// The least temperature factor (fRsi) that DIN 4108 allows, and the stricter one for dwellings in the UK.
inline constexpr double leastTemperatureFactorDin4108 = 0.7;
inline constexpr double leastTemperatureFactorUkDwellings = 0.75;

/// A country's least temperature factor. A project judges all its findings by one.
enum class NationalRule { Germany, UkDwellings, UkOffices, Netherlands };
inline constexpr EnumNames<NationalRule, 4> nationalRuleNames{
    {"din-4108", "uk-dwellings", "uk-offices", "nl-dwellings"}};
double leastFactorOf(NationalRule rule);
/// Such as "DIN 4108-2".
const char* titleOf(NationalRule rule);

/// What a report that follows EN 13187 says of a survey. What is empty or absent was not recorded.
struct SurveyConditions {
    std::string client;
    std::string building;
    std::string construction;
    std::string thermographer;
    std::string time;
    std::string camera;
    std::string weather;

    std::optional<double> inside;
    std::optional<double> outside;
    std::optional<double> humidity; ///< Of the air inside, per cent.
    std::optional<double> pressure; ///< Inside less outside, pascals.

    bool exterior = false; ///< The survey was made from outside.
    /// The project's, which is not stored with each survey.
    NationalRule rule = NationalRule::Germany;

    /// Inside less outside, which drives the heat through the envelope.
    std::optional<double> difference() const;
    /// The temperature below which a surface risks mould, or fails the rule: whichever is higher.
    std::optional<double> leastSurfaceTemperature() const;

    /// These give nothing without the conditions that they need, or for a survey from outside.
    std::optional<double> dewPoint() const;
    /// Per cent, of the air at a surface.
    std::optional<double> surfaceHumidity(double surface) const;
    /// fRsi. It needs the inside to be 5 K warmer than the outside, since its error grows as they near each other.
    std::optional<double> temperatureFactor(double surface) const;

    friend bool operator==(const SurveyConditions&, const SurveyConditions&) = default;
};

/// What can be mapped from a surface's temperature and the conditions.
enum class MoistureMap { SurfaceHumidity, TemperatureFactor };
inline constexpr EnumNames<MoistureMap, 2> moistureMapNames{{"surface_humidity", "temperature_factor"}};
/// NaN without a temperature, or without the conditions for it.
float valueOf(MoistureMap map, const SurveyConditions& conditions, float celsius);

/// The one list of those members, for files, forms and reports.
struct ConditionText {
    const char* key;
    const char* title;
    const char* hint;
    std::string SurveyConditions::*member;
};

struct ConditionNumber {
    const char* key;
    const char* title;
    const char* unit; ///< Empty for a temperature.
    double least;
    double most;
    std::optional<double> SurveyConditions::*member;
};

std::span<const ConditionText> conditionTexts();
std::span<const ConditionNumber> conditionNumbers();

} // namespace thermarover
