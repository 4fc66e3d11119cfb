#pragma once

#include <cmath>

namespace thermarover::energy {

inline constexpr double stefanBoltzmann = 5.670374e-8; // W/(m² K⁴).
inline constexpr double zeroCelsius = 273.15;          // K.
inline constexpr double seaLevelPressure = 101325;     // Pa.
inline constexpr double airSpecificHeat = 1006;        // J/(kg K).
inline constexpr double airGasConstant = 287.05;       // J/(kg K).

/// Swinbank's formula for the long-wave radiation of a clear sky, in W/m², from the air temperature in °C.
inline double clearSkyInfrared(double airTemperature) {
    return 5.31e-13 * std::pow(airTemperature + zeroCelsius, 6);
}

} // namespace thermarover::energy
