#pragma once

#include "sun.hpp"

#include "thermarover/energy/zone.hpp"

namespace thermarover::energy {

/// The shares of the light from each source that get past a window's shading. The shading itself reflects nothing.
class Shade {
public:
    Shade() = default;
    Shade(const Shading& shading, const Direction& normal);

    double ofBeam(const Direction& sun) const;
    double ofSky() const { return ofSky_; }
    double ofGround() const { return ofGround_; }

private:
    /// For a direction by its components along the wall, out of it and up.
    double litShare(double along, double out, double up) const;

    Shading shading_;
    Direction normal_{};
    bool casts_ = false;
    double ofSky_ = 1;
    double ofGround_ = 1;
};

} // namespace thermarover::energy
