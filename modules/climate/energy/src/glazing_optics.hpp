#pragma once

#include <array>

namespace thermarover::energy {

inline constexpr int maxPanes = 3;

/// The solar transmittance and absorptances of a window of clear panes, by Fresnel's equations.
class GlazingOptics {
public:
    struct Properties {
        double transmittance = 0;
        std::array<double, maxPanes> absorptance{}; ///< Of each pane, from the side that the light comes from.
    };

    explicit GlazingOptics(int panes);

    /// For a beam, by the cosine of its angle of incidence.
    const Properties& forBeam(double cosine) const { return beams_[static_cast<int>(cosine * (tableSize - 1e-9))]; }
    /// For light that comes evenly from a hemisphere.
    const Properties& forDiffuse() const { return diffuse_; }

private:
    static constexpr int tableSize = 200;
    std::array<Properties, tableSize> beams_;
    Properties diffuse_;
};

} // namespace thermarover::energy
