#include "shade.hpp"

#include "thermarover/core/geometry.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover::energy {

Shade::Shade(const Shading& shading, const Direction& normal)
    : shading_(shading), normal_(normal), casts_(shading.overhang > 0 || shading.fins > 0 || shading.horizon > 0) {
    if (!casts_) {
        return;
    }
    // Diffuse light comes evenly from the sky or the ground before the wall, which are summed in steps of 5 degrees.
    constexpr int steps = 18;
    double sky = 0;
    double ground = 0;
    double whole = 0;
    for (int row = 0; row < steps; ++row) {
        const double elevation = radians(90) * (row + 0.5) / steps;
        for (int column = 0; column < steps; ++column) {
            const double bearing = radians(90) * (column + 0.5) / steps;
            const double along = std::cos(elevation) * std::sin(bearing);
            const double out = std::cos(elevation) * std::cos(bearing);
            const double weight = out * std::cos(elevation);
            sky += weight * litShare(along, out, std::sin(elevation));
            ground += weight * litShare(along, out, -std::sin(elevation));
            whole += weight;
        }
    }
    ofSky_ = sky / whole;
    ofGround_ = ground / whole;
}

double Shade::ofBeam(const Direction& sun) const {
    const double out = sun[0] * normal_[0] + sun[1] * normal_[1];
    if (!casts_ || out <= 0) {
        return 1;
    }
    return litShare(std::abs(sun[0] * normal_[1] - sun[1] * normal_[0]), out, std::max(sun[2], 1e-6));
}

double Shade::litShare(double along, double out, double up) const {
    if (up > 0 && up < std::sin(radians(shading_.horizon))) {
        return 0;
    }
    // The window is cut into rows. Places in a row are measured from the side that the light comes from.
    constexpr int rows = 16;
    const double width = shading_.windowWidth;
    double lit = 0;
    for (int row = 0; row < rows; ++row) {
        double finShadowEnd = shading_.fins * along / out;
        double overhangShadow = 0;
        if (up > 0) {
            const double belowOverhang = shading_.overhangGap + shading_.windowHeight * (row + 0.5) / rows;
            const double shift = belowOverhang * along / up;
            finShadowEnd = std::min(finShadowEnd, shift);
            if (belowOverhang * out / up < shading_.overhang) {
                overhangShadow = width - std::min(width, std::max(finShadowEnd, shift - shading_.overhangBeyond));
            }
        }
        lit += 1 - (std::min(finShadowEnd, width) + overhangShadow) / width;
    }
    return lit / rows;
}

} // namespace thermarover::energy
