#pragma once

#include "free_space.hpp"

/// Where two scans that are rightly aligned come close, they coincide. A wrong pose lays the large planes together, and
/// leaves everything else hovering beside the other scan. Unlike free space, this tells without a scanner's position.
namespace thermarover::registration {

struct Contacts {
    int hits = 0;       ///< Points that lie on the other surface.
    int nearMisses = 0; ///< Points that lie a little off it. Those beyond its rim are neither.
};

struct SeenSurface {
    const Surface& surface;
    const FreeSpace& freeSpace;
};

/// Counts among up to `probes` of the source's points. The two faces of one wall are no near miss, if both scanners'
/// positions show that they are that.
Contacts contactsOf(const SeenSurface& source, const SeenSurface& target, const Pose& pose, std::size_t probes);

} // namespace thermarover::registration
