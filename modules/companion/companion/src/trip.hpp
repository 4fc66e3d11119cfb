#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/guidance/guide.hpp"
#include "thermarover/project/project.hpp"

namespace thermarover::companion {

/// What a traveller asks for.
struct Trip {
    RouteRequest request;
    std::string profile;
    std::vector<std::string> disliked; ///< Kinds and flags of lanes. In an emergency they are only warned of.
    bool isEmergency = false;
    bool mayAsk = false; ///< The traveller has not said whether they can use stairs.

    static Trip of(const JsonValue& json);
};

/// The building as visitors may know it: places that are there for surveys have no names and no tags.
Project asVisitorsSeeIt(Project project);

/// The first of people's profiles that does, or does not, take stairs. The project's chosen one comes before the
/// others.
const Profile* profileByStairs(const Project& project, bool takesStairs);

/// Guides from `pose`. The project must outlive it.
Guide guideOf(const Project& project, const Narrator& narrator, const Trip& trip, const FloorPose& pose);

/// Whether the way ahead would be another for someone who cannot use stairs.
bool dependsOnStairs(const Project& project, const Guide& guide);

/// Of the last `stopsLeft` stops, the first that cannot be reached from `pose`, if the destination can.
std::optional<std::size_t> unreachableStopOf(const Project& project, const Narrator& narrator, Trip trip,
                                             std::size_t stopsLeft, const FloorPose& pose);

/// Where the route is next in a room, in metres from its start. Nothing if it does not get there again.
std::optional<double> nextVisitOf(const Guide& guide, const Room& room);

} // namespace thermarover::companion
