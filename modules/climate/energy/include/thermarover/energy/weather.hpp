#pragma once

#include "thermarover/core/account.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace thermarover {

/// A year of weather, hour by hour, in local standard time.
struct Weather {
    /// The temperature is that at the end of the hour. Radiation is the mean over the hour, in W/m².
    struct Hour {
        double air = 0;           ///< The dry-bulb temperature, in °C.
        double pressure = 101325; ///< Pa.
        double skyInfrared = 0;   ///< The sky's long-wave radiation on a horizontal surface.
        double directNormal = 0;  ///< The direct normal irradiance (DNI).
        double diffuse = 0;       ///< The diffuse horizontal irradiance (DHI).
        double wind = 0;          ///< m/s.
    };

    std::string place;
    double latitude = 0;     ///< Degrees north.
    double longitude = 0;    ///< Degrees east.
    double timeZone = 0;     ///< Hours ahead of UTC.
    std::vector<Hour> hours; ///< 8,760, or 8,784 with a leap day.

    /// The index of the hour with the same date and time of day as a Unix time. In a year without a leap day,
    /// 29 February counts as the day before.
    int hourAt(double time) const;
};

/// Reads the text of an EPW file. Values that are missing are filled in, with a warning. Throws InputError.
Weather weatherOfEpw(std::string_view text, Account& account);

/// A smooth, made-up year of a temperate climate at 50° north, for trying things out.
Weather madeUpWeather();

} // namespace thermarover
