#pragma once

#include "thermarover/energy/zone.hpp"

namespace thermarover::test {

/// Case 600 of ASHRAE 140, or with `heavy` case 900.
inline Zone bestestZone(bool heavy) {
    const auto layer = &MaterialLayer::of;
    const MaterialLayer siding = layer("Siding", 0.009, 0.14, 530, 900);
    Construction wall{"Wall", {siding, layer("Quilt", 0.066, 0.04, 12, 840), layer("Board", 0.012, 0.16, 950, 840)}};
    Construction floor{"Floor", {{"Insulation", 0, 25.075}, layer("Timber", 0.025, 0.14, 650, 1200)}};
    if (heavy) {
        wall = {"Wall", {siding, layer("Foam", 0.0615, 0.04, 10, 1400), layer("Block", 0.1, 0.51, 1400, 1000)}};
        floor = {"Floor", {{"Insulation", 0, 25.175}, layer("Slab", 0.08, 1.13, 1400, 1000)}};
    }
    const Construction roof{"Roof",
                            {layer("Deck", 0.019, 0.14, 530, 900), layer("Quilt", 0.1118, 0.04, 12, 840),
                             layer("Board", 0.01, 0.16, 950, 840)}};
    return {.constructions = {wall, roof, floor},
            .surfaces = {{0, 21.6, 0, 90, 0},
                         {0, 16.2, 0, 90, 90},
                         {0, 9.6, 12, 90, 180},
                         {0, 16.2, 0, 90, 270},
                         {1, 48, 0, 0},
                         {2, 48, 0, 180, 0, Beyond::ShelteredAir}},
            .volume = 129.6,
            .gains = 200};
}

} // namespace thermarover::test
