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

} // namespace

std::optional<double> SurveyConditions::dewPoint() const {
    if (!inside || !humidity) {
        return std::nullopt;
    }
    const double gamma = std::log(*humidity / 100) + magnus(*inside);
    return magnusB * gamma / (magnusA - gamma);
}

std::optional<double> SurveyConditions::surfaceHumidity(double surface) const {
    if (!inside || !humidity) {
        return std::nullopt;
    }
    return std::min(100.0, *humidity * std::exp(magnus(*inside) - magnus(surface)));
}

std::optional<double> SurveyConditions::temperatureFactor(double surface) const {
    if (!inside || !outside || *inside - *outside < leastDifferenceForFactor) {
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
