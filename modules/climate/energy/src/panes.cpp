#include "panes.hpp"

#include <cmath>

namespace thermarover::energy {
namespace {

/// Adds half the light: that of one polarisation.
void addPolarised(Panes::Shares& shares, int count, double atSurface, double throughGlass) {
    const double passed = std::pow(1 - atSurface, 2) * throughGlass / (1 - std::pow(atSurface * throughGlass, 2));
    const double reflected = atSurface * (1 + throughGlass * passed);
    // What all panes from each one on send back.
    std::array<double, mostPanes + 1> back{};
    for (int pane = count - 1; pane >= 0; --pane) {
        back[pane] = reflected + passed * passed * back[pane + 1] / (1 - reflected * back[pane + 1]);
    }
    double light = 0.5;
    for (int pane = 0; pane < count; ++pane) {
        const double onward = light * passed / (1 - reflected * back[pane + 1]);
        shares.absorbed[pane] += (1 - passed - reflected) * (light + onward * back[pane + 1]);
        light = onward;
    }
    shares.passed += light;
}

} // namespace

Panes::Panes(int count) {
    constexpr double refraction = 1.526;
    // With this a pane passes 0.834 of a beam that meets it squarely, and reflects 0.079.
    constexpr double clearness = 0.910;
    for (int step = 0; step < steps; ++step) {
        const double outside = (step + 0.5) / steps;
        const double inside = std::sqrt(1 - (1 - outside * outside) / (refraction * refraction));
        for (const double ratio : {refraction * inside / outside, refraction * outside / inside}) {
            addPolarised(beams_[step], count, std::pow((1 - ratio) / (1 + ratio), 2), std::pow(clearness, 1 / inside));
        }
        const double weight = 2 * outside / steps;
        diffuse_.passed += weight * beams_[step].passed;
        for (int pane = 0; pane < count; ++pane) {
            diffuse_.absorbed[pane] += weight * beams_[step].absorbed[pane];
        }
    }
}

} // namespace thermarover::energy
