#include "sun.hpp"

#include "thermarover/core/geometry.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover::energy {
namespace {

constexpr double solarConstant = 1367; // W/m².
constexpr double groundAlbedo = 0.2;
constexpr double minCosZenith = 0.087; // cos 85°. It bounds the circumsolar part when the sun is low.

struct PerezCoefficients {
    double f11, f12, f13, f21, f22, f23;
};

/// The coefficients for one of the eight bins of the sky's clearness ε, from overcast to clear.
const PerezCoefficients& perezCoefficientsFor(double clearness) {
    static constexpr std::array binLimits{1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2};
    static constexpr std::array<PerezCoefficients, 8> bins{{{-0.008, 0.588, -0.062, -0.060, 0.072, -0.022},
                                                            {0.130, 0.683, -0.151, -0.019, 0.066, -0.029},
                                                            {0.330, 0.487, -0.221, 0.055, -0.064, -0.026},
                                                            {0.568, 0.187, -0.295, 0.109, -0.152, -0.014},
                                                            {0.873, -0.392, -0.362, 0.226, -0.462, 0.001},
                                                            {1.132, -1.237, -0.412, 0.288, -0.823, 0.056},
                                                            {1.060, -1.600, -0.359, 0.264, -1.127, 0.131},
                                                            {0.678, -0.327, -0.250, 0.156, -1.377, 0.251}}};
    return bins[std::upper_bound(binLimits.begin(), binLimits.end(), clearness) - binLimits.begin()];
}

/// Spencer's Fourier series of the sun's declination, in radians.
double declinationAt(double dayAngle) {
    return 0.006918 - 0.399912 * std::cos(dayAngle) + 0.070257 * std::sin(dayAngle) -
           0.006758 * std::cos(2 * dayAngle) + 0.000907 * std::sin(2 * dayAngle) - 0.002697 * std::cos(3 * dayAngle) +
           0.00148 * std::sin(3 * dayAngle);
}

/// Spencer's Fourier series of the equation of time, in radians of hour angle.
double equationOfTimeAt(double dayAngle) {
    return 0.000075 + 0.001868 * std::cos(dayAngle) - 0.032077 * std::sin(dayAngle) -
           0.014615 * std::cos(2 * dayAngle) - 0.040849 * std::sin(2 * dayAngle);
}

} // namespace

Direction sunAt(const Weather& weather, int hour) {
    // The day angle is zero at noon on the first of January.
    const double dayAngle = radians(360) * (hour - 11.5) / static_cast<double>(weather.hours.size());
    const double hoursPastNoonUtc = hour % 24 + 0.5 - 12 - weather.timeZone;
    const double hourAngle = radians(15 * hoursPastNoonUtc + weather.longitude) + equationOfTimeAt(dayAngle);
    const double declination = declinationAt(dayAngle);
    const double latitude = radians(weather.latitude);

    const double east = -std::cos(declination) * std::sin(hourAngle);
    const double north =
        std::cos(latitude) * std::sin(declination) - std::sin(latitude) * std::cos(declination) * std::cos(hourAngle);
    const double up =
        std::sin(latitude) * std::sin(declination) + std::cos(latitude) * std::cos(declination) * std::cos(hourAngle);
    return {east, north, up};
}

Sky::Sky(const Weather& weather, int hour)
    : sun_(sunAt(weather, hour)),
      directNormal_(weather.hours[hour].directNormal),
      diffuseHorizontal_(weather.hours[hour].diffuse) {
    const double cosZenith = sun_[2];
    if (cosZenith <= 0 || diffuseHorizontal_ <= 0) {
        return;
    }
    const double zenith = std::acos(cosZenith);
    const double zenithTerm = 1.041 * zenith * zenith * zenith;
    const double clearness =
        ((diffuseHorizontal_ + directNormal_) / diffuseHorizontal_ + zenithTerm) / (1 + zenithTerm);
    // Kasten's formula of the relative optical air mass.
    const double airMass = 1 / (cosZenith + 0.15 * std::pow(93.885 - degrees(zenith), -1.253));
    const double brightness = diffuseHorizontal_ * airMass / solarConstant;
    const PerezCoefficients& bin = perezCoefficientsFor(clearness);
    circumsolar_ = std::max(0.0, bin.f11 + bin.f12 * brightness + bin.f13 * zenith);
    horizon_ = bin.f21 + bin.f22 * brightness + bin.f23 * zenith;
}

Sky::Irradiance Sky::on(const Direction& normal) const {
    const double cosZenith = sun_[2];
    const double cosTilt = normal[2];
    const double sinTilt = std::sqrt(1 - cosTilt * cosTilt);
    const double cosIncidence = std::max(0.0, normal[0] * sun_[0] + normal[1] * sun_[1] + normal[2] * sun_[2]);

    const double circumsolarNormal = diffuseHorizontal_ * circumsolar_ / std::max(minCosZenith, cosZenith);
    const double skyFactor = (1 - circumsolar_) * (1 + cosTilt) / 2 + horizon_ * sinTilt;
    const double globalHorizontal = directNormal_ * std::max(0.0, cosZenith) + diffuseHorizontal_;
    const double fromGround = groundAlbedo * globalHorizontal * (1 - cosTilt) / 2;
    return {.beam = cosIncidence * (directNormal_ + circumsolarNormal),
            .fromSky = diffuseHorizontal_ * std::max(0.0, skyFactor),
            .fromGround = fromGround,
            .cosIncidence = cosIncidence};
}

} // namespace thermarover::energy
