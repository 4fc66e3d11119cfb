#include "glazing_optics.hpp"

#include <cmath>

namespace thermarover::energy {
namespace {

constexpr double refractiveIndex = 1.526;
/// What the glass of one pane lets through between its surfaces. With it, a pane transmits 0.834 of a beam at normal
/// incidence and reflects 0.079.
constexpr double normalBulkTransmittance = 0.910;

/// Adds half the light, which is that of one polarisation, with all reflections within and between the panes.
void addPolarisation(GlazingOptics::Properties& window, int panes, double surfaceReflectance,
                     double bulkTransmittance) {
    const double transmittance = std::pow(1 - surfaceReflectance, 2) * bulkTransmittance /
                                 (1 - std::pow(surfaceReflectance * bulkTransmittance, 2));
    const double reflectance = surfaceReflectance * (1 + bulkTransmittance * transmittance);

    // The reflectance of each pane together with all that are behind it.
    std::array<double, maxPanes + 1> stackReflectance{};
    for (int pane = panes - 1; pane >= 0; --pane) {
        const double behind = stackReflectance[pane + 1];
        stackReflectance[pane] = reflectance + transmittance * transmittance * behind / (1 - reflectance * behind);
    }
    double incident = 0.5;
    for (int pane = 0; pane < panes; ++pane) {
        const double behind = stackReflectance[pane + 1];
        const double onward = incident * transmittance / (1 - reflectance * behind);
        window.absorptance[pane] += (1 - transmittance - reflectance) * (incident + onward * behind);
        incident = onward;
    }
    window.transmittance += incident;
}

} // namespace

GlazingOptics::GlazingOptics(int panes) {
    for (int index = 0; index < tableSize; ++index) {
        const double cosIncidence = (index + 0.5) / tableSize;
        // Snell's law, then Fresnel's equations for the s and the p polarisation.
        const double cosRefraction =
            std::sqrt(1 - (1 - cosIncidence * cosIncidence) / (refractiveIndex * refractiveIndex));
        const double bulkTransmittance = std::pow(normalBulkTransmittance, 1 / cosRefraction);
        Properties& beam = beams_[index];
        for (const double ratio :
             {refractiveIndex * cosRefraction / cosIncidence, refractiveIndex * cosIncidence / cosRefraction}) {
            addPolarisation(beam, panes, std::pow((1 - ratio) / (1 + ratio), 2), bulkTransmittance);
        }

        // Diffuse light is the cosine-weighted mean over the hemisphere.
        const double weight = 2 * cosIncidence / tableSize;
        diffuse_.transmittance += weight * beam.transmittance;
        for (int pane = 0; pane < panes; ++pane) {
            diffuse_.absorptance[pane] += weight * beam.absorptance[pane];
        }
    }
}

} // namespace thermarover::energy
