#pragma once

#include <optional>
#include <span>
#include <string>

namespace thermarover {

/// The relative humidity at a surface, in per cent, from which mould can grow on it.
inline constexpr double mouldSurfaceHumidity = 80;
/// The least temperature factor (fRsi) that DIN 4108 allows, and the stricter one for dwellings in the UK.
inline constexpr double leastTemperatureFactorDin4108 = 0.7;
inline constexpr double leastTemperatureFactorUkDwellings = 0.75;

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

    /// These give nothing without the conditions that they need.
    std::optional<double> dewPoint() const;
    /// Per cent, of the air at a surface.
    std::optional<double> surfaceHumidity(double surface) const;
    /// fRsi. It needs the inside to be 5 K warmer than the outside, since its error grows as they near each other.
    std::optional<double> temperatureFactor(double surface) const;

    friend bool operator==(const SurveyConditions&, const SurveyConditions&) = default;
};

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
