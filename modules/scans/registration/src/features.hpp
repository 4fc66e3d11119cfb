#pragma once

#include "surface.hpp"

namespace thermarover::registration {

/// Two points whose surroundings look alike.
struct Match {
    std::uint32_t source = 0;
    std::uint32_t target = 0;
    bool mutual = false; ///< Each is the other's nearest neighbour in feature space.
};

/// Matches each point of either surface to the point of the other with the most similar FPFH (Fast Point Feature
/// Histogram; Rusu and others, 2009). Unlike PCL's, this FPFH does not depend on the signs of the normals, because a
/// scan may not say where its scanner stood.
std::vector<Match> matchFeatures(const Surface& source, const Surface& target);

} // namespace thermarover::registration
