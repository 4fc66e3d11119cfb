#include "sun.hpp"

#include "thermarover/core/geometry.hpp"

#include <algorithm>

namespace thermarover::energy {

/// By Spencer's series.
Direction sunAt(const Weather& weather, int hour) {
    const double year = radians(360) * (hour - 11.5) / static_cast<double>(weather.hours.size());
    const Point2 once = directionAt(year);
    const Point2 twice = directionAt(2 * year);
    const Point2 declination =
        directionAt(0.006918 - 0.399912 * once.x + 0.070257 * once.y - 0.006758 * twice.x + 0.000907 * twice.y -
                    0.002697 * std::cos(3 * year) + 0.00148 * std::sin(3 * year));
    const double lead = 0.000075 + 0.001868 * once.x - 0.032077 * once.y - 0.014615 * twice.x - 0.040849 * twice.y;
    const Point2 past = directionAt(radians(15 * (hour % 24 + 0.5 - 12 - weather.timeZone) + weather.longitude) + lead);
    const Point2 latitude = directionAt(radians(weather.latitude));
    return {-declination.x * past.y, latitude.x * declination.y - latitude.y * declination.x * past.x,
            latitude.y * declination.y + latitude.x * declination.x * past.x};
}

Sky::Sky(const Weather& weather, int hour)
    : sun_(sunAt(weather, hour)), direct_(weather.hours[hour].directNormal), diffuse_(weather.hours[hour].diffuse) {
    constexpr std::array clearnesses{1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2};
    constexpr std::array<std::array<double, 6>, 8> factors{{{-0.008, 0.588, -0.062, -0.060, 0.072, -0.022},
                                                            {0.130, 0.683, -0.151, -0.019, 0.066, -0.029},
                                                            {0.330, 0.487, -0.221, 0.055, -0.064, -0.026},
                                                            {0.568, 0.187, -0.295, 0.109, -0.152, -0.014},
                                                            {0.873, -0.392, -0.362, 0.226, -0.462, 0.001},
                                                            {1.132, -1.237, -0.412, 0.288, -0.823, 0.056},
                                                            {1.060, -1.600, -0.359, 0.264, -1.127, 0.131},
                                                            {0.678, -0.327, -0.250, 0.156, -1.377, 0.251}}};
    if (sun_[2] <= 0 || diffuse_ <= 0) {
        return;
    }
    const double zenith = std::acos(sun_[2]);
    const double slant = 1.041 * zenith * zenith * zenith;
    const double clearness = ((diffuse_ + direct_) / diffuse_ + slant) / (1 + slant);
    const double airMass = 1 / (sun_[2] + 0.15 * std::pow(93.885 - degrees(zenith), -1.253));
    const double brightness = diffuse_ * airMass / 1367;
    const auto& row =
        factors[std::upper_bound(clearnesses.begin(), clearnesses.end(), clearness) - clearnesses.begin()];
    roundSun_ = std::max(0.0, row[0] + row[1] * brightness + row[2] * zenith);
    horizon_ = row[3] + row[4] * brightness + row[5] * zenith;
}

Sky::Light Sky::on(const Direction& normal) const {
    constexpr double groundReflectance = 0.2;
    const double cosine = std::max(0.0, normal[0] * sun_[0] + normal[1] * sun_[1] + normal[2] * sun_[2]);
    const double dome = (1 - roundSun_) * (1 + normal[2]) / 2 + horizon_ * std::sqrt(1 - normal[2] * normal[2]);
    const double ground = groundReflectance * (direct_ * std::max(0.0, sun_[2]) + diffuse_) * (1 - normal[2]) / 2;
    return {cosine * (direct_ + diffuse_ * roundSun_ / std::max(0.087, sun_[2])),
            diffuse_ * std::max(0.0, dome) + ground, cosine};
}

} // namespace thermarover::energy
