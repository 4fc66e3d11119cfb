#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/routing/profile.hpp"

namespace thermarover {

/// The most that any number of a profile may be.
inline constexpr double largestProfileValue = 100;
inline constexpr double slowestTraveller = 0.01; ///< Metres a second.

Json toJson(const Profile& profile);
Profile profileFromJson(const JsonValue& json);

} // namespace thermarover
