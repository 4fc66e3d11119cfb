#pragma once

#include "surface.hpp"

namespace thermarover::registration {

/// Two points whose surroundings look alike.
struct Match {
    std::uint32_t source = 0;
    std::uint32_t target = 0;
    bool mutual = false; ///< Each is the other's likest.
};

/// Pairs each point of either surface with the likest of the other, by Fast Point Feature Histograms (Rusu and others,
/// 2009). PCL's are not used because they need normals that face the scanner, and a scan may not say where that stood.
std::vector<Match> matchFeatures(const Surface& source, const Surface& target);

} // namespace thermarover::registration
