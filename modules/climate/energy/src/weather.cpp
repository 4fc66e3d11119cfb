#include "thermarover/energy/weather.hpp"

#include "calendar.hpp"
#include "physics.hpp"
#include "sun.hpp"

#include "thermarover/core/geometry.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace thermarover {

int Weather::hourAt(double time) const {
    const std::chrono::sys_seconds local(std::chrono::seconds(std::llround(time + 3600 * timeZone)));
    const auto midnight = std::chrono::floor<std::chrono::days>(local);
    const std::chrono::year_month_day date(midnight);
    const auto month = static_cast<int>(static_cast<unsigned>(date.month()));
    const auto day = static_cast<int>(static_cast<unsigned>(date.day()));

    int hour = 24 * energy::dayOfLeapYear(month, day).value() + static_cast<int>((local - midnight).count() / 3600);
    if (hours.size() < energy::leapYearHours && hour >= energy::leapDayStart) {
        hour -= 24;
    }
    return hour;
}

Weather madeUpWeather() {
    constexpr double turn = radians(360);
    Weather weather{
        .place = "Made-up weather", .latitude = 50, .hours = std::vector<Weather::Hour>(energy::commonYearHours)};
    for (int index = 0; index < std::ssize(weather.hours); ++index) {
        const double day = index / 24.0;
        const double clearness = 0.35 + 0.3 * std::sin(turn * day / 6.3);
        const double seasonal = 9.5 - 8.5 * std::cos(turn * (day - 20) / 365);
        const double nightlyDrop = (1 + 5 * clearness) * std::cos(turn * (day - 0.15));
        const double warmSpell = 3 * std::sin(turn * day / 17);
        const double air = seasonal - nightlyDrop + warmSpell;
        const double sinElevation = std::max(0.0, energy::sunAt(weather, index)[2]);
        weather.hours[index] = {.air = air,
                                .pressure = energy::seaLevelPressure,
                                .skyInfrared = energy::clearSkyInfrared(air) * (1.2 - 0.2 * clearness),
                                .directNormal = 900 * clearness * std::sqrt(sinElevation),
                                .diffuse = 330 * (1 - clearness) * sinElevation,
                                .wind = 3.5};
    }
    return weather;
}

} // namespace thermarover
