#pragma once

#include "thermarover/routing/rules.hpp"

/// What the rules make of one lane.
namespace thermarover::routing {

/// Seconds allowed for each lift ride's wait and for each turn.
inline constexpr double liftWait = 30;
inline constexpr double turnTime = 2;

bool isDoor(const Edge& lane);

/// Why a lane may not be used, to follow its description. Empty if it may.
std::string objectionTo(const Edge& lane, const RouteRules& rules);

/// Which measure is missing that the profile has a limit for. Empty if none is.
std::string doubtAbout(const Edge& lane, bool changesFloor, const Profile& profile);

/// Seconds, without the wait for a lift.
double timeAlong(const Edge& lane, const Profile& profile);

/// Throws InputError if a negative attribute or weight makes it negative.
double costOf(const Edge& lane, const RouteRules& rules);

} // namespace thermarover::routing
