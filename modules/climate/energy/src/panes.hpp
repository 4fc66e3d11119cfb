#pragma once

#include <array>

namespace thermarover::energy {

inline constexpr int mostPanes = 3;

/// What becomes of light on a window of clear panes, by Fresnel's equations.
class Panes {
public:
    struct Shares {
        double passed = 0;
        std::array<double, mostPanes> absorbed{}; ///< From the side of the light.
    };

    explicit Panes(int count);
    const Shares& ofBeam(double cosine) const { return beams_[static_cast<int>(cosine * (steps - 1e-9))]; }
    const Shares& ofDiffuse() const { return diffuse_; }

private:
    static constexpr int steps = 200;
    std::array<Shares, steps> beams_;
    Shares diffuse_;
};

} // namespace thermarover::energy
