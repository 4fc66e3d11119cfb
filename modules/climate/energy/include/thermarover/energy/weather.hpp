#pragma once

#include "thermarover/core/error.hpp"

#include <optional>
#include <string_view>

namespace thermarover {

/// A year, hour by hour, in local standard time.
struct Weather {
    /// Temperatures are those at its end, and radiation, in W/m², is its mean.
    struct Hour {
        double air = 0;
        double pressure = 101325;
        double skyInfrared = 0;
        double directNormal = 0;
        double diffuse = 0;
        double wind = 0;
    };

    std::string place;
    double latitude = 0;
    double longitude = 0;
    double timeZone = 0;
    std::vector<Hour> hours; ///< 8,760, or 8,784 with a leap day.

    /// The hour that has the same date and time of day as a Unix time. A leap day that it lacks is the day before.
    int hourAt(double time) const;
};

/// Reads the text of an EPW file. Values that are missing are filled in, with a warning. Throws InputError.
Weather weatherOfEpw(std::string_view text, Warnings& warnings);

/// A smooth, made-up year of a temperate place at 50° north, for trying things out.
Weather madeUpWeather();

} // namespace thermarover
