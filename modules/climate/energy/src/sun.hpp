#pragma once

#include "thermarover/energy/weather.hpp"

#include <array>

namespace thermarover::energy {

/// A unit vector, with its components to the east, to the north and up.
using Direction = std::array<double, 3>;

/// The direction of the sun in the middle of an hour of the weather's year.
Direction sunAt(const Weather& weather, int hour);

/// One hour's solar radiation on tilted surfaces, by the anisotropic sky model of Perez et al. (1990).
class Sky {
public:
    /// In W/m².
    struct Irradiance {
        double beam = 0; ///< Includes the circumsolar part of the sky.
        double fromSky = 0;
        double fromGround = 0;
        double cosIncidence = 0;
    };

    Sky(const Weather& weather, int hour);
    const Direction& sun() const { return sun_; }
    Irradiance on(const Direction& normal) const;

private:
    Direction sun_;
    double directNormal_;
    double diffuseHorizontal_;
    double circumsolar_ = 0; ///< The brightening coefficient F1.
    double horizon_ = 0;     ///< The brightening coefficient F2.
};

} // namespace thermarover::energy
