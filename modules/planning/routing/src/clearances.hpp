#pragma once

#include "thermarover/routing/audit.hpp"

/// What an audit measures in the rooms' outlines, and not on the lanes.
namespace thermarover::routing {

/// Adds the doors, lift cars and restrooms that have too little space, and marks such restrooms as cramped.
void findTightSpots(Audit& audit, const Network& network, Units units);

} // namespace thermarover::routing
