#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/cloud/statistics.hpp"
#include "thermarover/core/enum_names.hpp"

namespace thermarover {

/// Viridis grows evenly lighter, so its order shows without colour vision too. Difference is for values of either sign.
enum class Palette { Iron, Rainbow, Grey, Viridis, Difference };
inline constexpr EnumNames<Palette, 5> paletteNames{{"iron", "rainbow", "grey", "viridis", "difference"}};

/// Turns values into colours.
struct ColourScale {
    double low = 0;
    double high = 1;
    Palette palette = Palette::Viridis;
    std::optional<ValueRange> isotherm; ///< These values get a colour that the palette does not have.

    /// Values beyond the ends get the ends' colours. NaN gets another that the palette does not have.
    Rgb operator()(double value) const;
};

/// How temperatures are shown, in the window and in reports. They are always kept in degrees Celsius.
struct ThermalDisplay {
    Palette palette = Palette::Iron;
    bool fahrenheit = false;

    double shown(double celsius) const {
        if (!fahrenheit) {
            return celsius;
        }
        return 1.8 * celsius + 32;
    }

    ColourScale shown(const ColourScale& scale) const {
        ColourScale converted{shown(scale.low), shown(scale.high), scale.palette, std::nullopt};
        if (scale.isotherm) {
            converted.isotherm = ValueRange{shown(scale.isotherm->low), shown(scale.isotherm->high)};
        }
        return converted;
    }

    double shownDifference(double kelvin) const {
        if (!fahrenheit) {
            return kelvin;
        }
        return 1.8 * kelvin;
    }

    double celsiusOf(double shownValue) const {
        if (!fahrenheit) {
            return shownValue;
        }
        return (shownValue - 32) / 1.8;
    }

    const char* unit() const { return fahrenheit ? "°F" : "°C"; }
    const char* differenceUnit() const { return fahrenheit ? "°F" : "K"; }

    friend bool operator==(const ThermalDisplay&, const ThermalDisplay&) = default;
};

} // namespace thermarover
