#include "thermarover/thermal/conditions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace thermarover {
namespace {

/// The logarithm of the saturation pressure, but for a constant, by Magnus's formula.
double magnus(double celsius) {
    return 17.62 * celsius / (243.12 + celsius);
}

} // namespace

std::optional<double> SurveyConditions::dewPoint() const {
    if (!inside || !humidity) {
        return std::nullopt;
    }
    const double g = std::log(*humidity / 100) + magnus(*inside);
    return 243.12 * g / (17.62 - g);
}

std::optional<double> SurveyConditions::surfaceHumidity(double surface) const {
    return inside && humidity ? std::optional(std::min(100.0, *humidity * std::exp(magnus(*inside) - magnus(surface))))
                              : std::nullopt;
}

std::optional<double> SurveyConditions::temperatureFactor(double surface) const {
    return inside && outside && *inside - *outside >= 5 ? std::optional((surface - *outside) / (*inside - *outside))
                                                        : std::nullopt;
}

std::span<const ConditionText> conditionTexts() {
    using Of = SurveyConditions;
    static constexpr std::array<ConditionText, 7> all{{
        {"client", "Client", "For whom the survey is made", &Of::client},
        {"building", "Building", "Its name and address", &Of::building},
        {"construction", "Construction", "How the inspected parts are built", &Of::construction},
        {"thermographer", "Thermographer", "Who signs the report", &Of::thermographer},
        {"time", "Date and hour", "Of the survey; by default those of its first image", &Of::time},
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
