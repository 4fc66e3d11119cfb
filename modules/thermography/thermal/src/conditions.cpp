#include "thermarover/thermal/conditions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace thermarover {
namespace {

/// The coefficients of the Magnus formula over water. The second is in degrees Celsius.
constexpr double magnusA = 17.62;
constexpr double magnusB = 243.12;
/// Kelvin from inside to outside. With less, the error of a temperature factor is too large.
constexpr double leastDifferenceForFactor = 5;

/// The logarithm of the saturation pressure, but for a constant, by Magnus's formula.
double magnus(double celsius) {
    return magnusA * celsius / (magnusB + celsius);
}

/// The temperature at which air of this temperature and relative humidity is saturated.
double saturatedAt(double celsius, double humidity) {
    const double gamma = std::log(humidity / 100) + magnus(celsius);
    return magnusB * gamma / (magnusA - gamma);
}

constexpr std::array<std::pair<const char*, double>, 4> rules{
    {{"DIN 4108-2", leastTemperatureFactorDin4108},
     {"BRE IP 1/06 for dwellings", leastTemperatureFactorUkDwellings},
     {"BRE IP 1/06 for offices and shops", 0.5},
     {"NEN 2778 for dwellings", 0.65}}};

} // namespace

double leastFactorOf(NationalRule rule) {
    return rules.at(static_cast<std::size_t>(rule)).second;
}

const char* titleOf(NationalRule rule) {
    return rules.at(static_cast<std::size_t>(rule)).first;
}

float valueOf(MoistureMap map, const SurveyConditions& conditions, float celsius) {
    if (std::isnan(celsius)) {
        return celsius;
    }
    if (map == MoistureMap::SurfaceHumidity) {
        return static_cast<float>(conditions.surfaceHumidity(celsius).value_or(NAN));
    }
    return static_cast<float>(conditions.temperatureFactor(celsius).value_or(NAN));
}

std::optional<double> SurveyConditions::difference() const {
    if (!inside || !outside) {
        return std::nullopt;
    }
    return *inside - *outside;
}

std::optional<double> SurveyConditions::leastSurfaceTemperature() const {
    std::optional<double> least;
    if (dewPoint()) {
        least = saturatedAt(*inside, 100 * *humidity / mouldSurfaceHumidity);
    }
    if (temperatureFactor(0)) {
        const double byRule = std::lerp(*outside, *inside, leastFactorOf(rule));
        least = std::max(least.value_or(byRule), byRule);
    }
    return least;
}

std::optional<double> SurveyConditions::dewPoint() const {
    if (!inside || !humidity || exterior) {
        return std::nullopt;
    }
    return saturatedAt(*inside, *humidity);
}

std::optional<double> SurveyConditions::surfaceHumidity(double surface) const {
    if (!inside || !humidity || exterior) {
        return std::nullopt;
    }
    return std::min(100.0, *humidity * std::exp(magnus(*inside) - magnus(surface)));
}

std::optional<double> SurveyConditions::temperatureFactor(double surface) const {
    if (!inside || !outside || exterior || *inside - *outside < leastDifferenceForFactor) {
        return std::nullopt;
    }
    return (surface - *outside) / (*inside - *outside);
}

std::span<const ConditionText> conditionTexts() {
    using Of = SurveyConditions;
    static constexpr std::array<ConditionText, 7> all{{
        {"client", "Client", "For whom the survey is made", &Of::client},
        {"building", "Building", "The building's name and address", &Of::building},
        {"construction", "Construction", "How the inspected parts are built", &Of::construction},
        {"thermographer", "Thermographer", "Who signs the report", &Of::thermographer},
        {"time", "Date and time", "When the survey was made; by default, when its first image was taken", &Of::time},
        {"camera", "Camera", "Make, model and serial number; by default those in its images", &Of::camera},
        {"weather", "Weather", "Range of the temperatures over 24 h, sun over 12 h, rain and wind", &Of::weather},
    }};
    return all;
}

std::span<const ConditionNumber> conditionNumbers() {
    using Of = SurveyConditions;
    static constexpr std::array<ConditionNumber, 4> all{{
        {"inside", "Air inside", "", -60, 80, &Of::inside},
        {"outside", "Air outside", "", -80, 70, &Of::outside},
        {"humidity", "Humidity inside", "%", 1, 100, &Of::humidity},
        {"pressure", "Pressure difference", "Pa", -500, 500, &Of::pressure},
    }};
    return all;
}

} // namespace thermarover
