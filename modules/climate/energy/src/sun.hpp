#pragma once

#include "thermarover/energy/weather.hpp"

#include <array>

namespace thermarover::energy {

inline constexpr double stefanBoltzmann = 5.670374e-8;
inline constexpr double freezing = 273.15;

/// East, north and up.
using Direction = std::array<double, 3>;

/// In the middle of an hour.
Direction sunAt(const Weather& weather, int hour);

/// One hour's light, by the sky of Perez et al. (1990).
class Sky {
public:
    struct Light {
        double beam = 0; ///< With what comes from round the sun.
        double diffuse = 0;
        double cosine = 0; ///< Of the beam's angle to the normal.
    };

    Sky(const Weather& weather, int hour);
    Light on(const Direction& normal) const;

private:
    Direction sun_;
    double direct_;
    double diffuse_;
    double roundSun_ = 0;
    double horizon_ = 0;
};

} // namespace thermarover::energy
