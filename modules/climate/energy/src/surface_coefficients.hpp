#pragma once

#include "physics.hpp"

#include <algorithm>
#include <cmath>

/// The heat transfer coefficients of surfaces, in W/(m² K). Temperatures are in degrees Celsius.
namespace thermarover::energy {

/// Walton's correlations for natural convection. `upwards` is the vertical component of the normal into the air.
inline double naturalConvection(double surfaceMinusAir, double upwards) {
    constexpr double minDifference = 0.01; // K. It keeps the coefficient above zero.
    const double cubeRoot = std::cbrt(static_cast<float>(std::max(minDifference, std::abs(surfaceMinusAir))));
    // Air is unstable above a warm surface and below a cool one.
    const bool isUnstable = surfaceMinusAir * upwards > 0;
    if (isUnstable) {
        return cubeRoot * (9.482 / (7.238 - std::abs(upwards)));
    }
    return cubeRoot * (1.810 / (1.382 + std::abs(upwards)));
}

/// Forced convection on glass by Yazdanian and Klems, as the mean of the windward and the leeward side. The wind speed
/// is that at a height of 10 m.
inline double forcedConvection(double windSpeed) {
    return (2.38 * std::pow(windSpeed, 0.89) + 2.86 * std::pow(windSpeed, 0.617)) / 2;
}

inline constexpr double glassRoughness = 1;
inline constexpr double concreteRoughness = 1.52;

/// The DOE-2 model: what the wind adds to natural convection on glass is multiplied by the surface's roughness factor.
inline double exteriorConvection(double natural, double forced, double roughness) {
    const double onGlass = std::sqrt(natural * natural + forced * forced);
    return natural + roughness * (onGlass - natural);
}

/// The long-wave radiation between two black surfaces, linearised about their mean temperature.
inline double radiativeCoefficient(double first, double second) {
    const double mean = zeroCelsius + (first + second) / 2;
    return 4 * stefanBoltzmann * mean * mean * mean;
}

} // namespace thermarover::energy
