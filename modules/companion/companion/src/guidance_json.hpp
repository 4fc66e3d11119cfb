#pragma once

#include "trip.hpp"

namespace thermarover::companion {

Json poseToJson(const Network& network, const FloorPose& pose);

/// It is the same for routes that run alike.
std::string idOf(const Route& route);

/// With what there is to say at each later step, so that the page can go on without the network.
Json guidanceToJson(const Project& project, const Trip& trip, const Guide& guide, const Narrator& narrator);

} // namespace thermarover::companion
