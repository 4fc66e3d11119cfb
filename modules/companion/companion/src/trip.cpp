#include "trip.hpp"

namespace thermarover::companion {
namespace {

Goal goalOf(const JsonValue& json) {
    return {json.textOr("node"), json.textOr("tag")};
}

} // namespace

Trip Trip::of(const JsonValue& json) {
    constexpr std::size_t mostStops = 10;
    Trip trip{{.to = goalOf(json["to"]), .fewestTurns = json.booleanOr("fewestTurns", false)},
              json.textOr("profile"),
              json.texts("avoid"),
              json.booleanOr("emergency", false),
              json.booleanOr("ask", false)};
    if (const auto stop = json.find("stop")) {
        trip.request.stops = {goalOf(*stop)};
    }
    for (const JsonValue& stop : json.items("stops")) {
        trip.request.stops.push_back(goalOf(stop));
    }
    if (trip.request.stops.size() > mostStops) {
        throw InputError("a trip can have up to ten stops", "Remove one.");
    }
    return trip;
}

Project asVisitorsSeeIt(Project project) {
    for (Node& node : project.network.nodes) {
        if (!isForSurveys(node)) {
            continue;
        }
        if (node.kind != node_kind::room) {
            node.name.clear();
        }
        for (const char* tag : place_tag::ofSurveys) {
            std::erase(node.tags, tag);
        }
    }
    return project;
}

const Profile* profileByStairs(const Project& project, bool takesStairs) {
    const auto fits = [&](const Profile& profile) {
        const bool takes = faultOf({.kind = EdgeKind::Stairs}, {profile}) == LaneFault::None;
        return !profile.isRobot && takes == takesStairs;
    };
    if (const Profile* chosen = findProfile(project.profiles, project.profile); chosen != nullptr && fits(*chosen)) {
        return chosen;
    }
    const auto found = std::ranges::find_if(project.profiles, fits);
    if (found == project.profiles.end()) {
        return nullptr;
    }
    return &*found;
}

Guide guideOf(const Project& project, const Narrator& narrator, const Trip& trip, const FloorPose& pose) {
    // Lifts are out when a building is being left, but not while someone fetches a defibrillator.
    const std::string& tag = trip.request.to.tag;
    const bool isLeaving = trip.isEmergency && (tag == place_tag::exit || tag == place_tag::shelter);
    RouteRules rules{walkingProfile(), {}, isLeaving, project.units};
    if (!trip.profile.empty()) {
        rules.profile = profileCalled(project.profiles, trip.profile);
    }
    if (!trip.isEmergency) {
        rules.profile.avoid.insert(rules.profile.avoid.end(), trip.disliked.begin(), trip.disliked.end());
    }
    RouteRequest request = trip.request;
    request.blocked = project.round.blocked;
    Guide guide(Router(project.network, rules), narrator, project.markers, request);
    guide.moveTo(pose);
    return guide;
}

bool dependsOnStairs(const Project& project, const Guide& guide) {
    const Profile* stepFree = profileByStairs(project, false);
    if (stepFree == nullptr || !guide.route()) {
        return false;
    }
    return std::ranges::any_of(guide.route()->lanes,
                               [&](const Edge& lane) { return faultOf(lane, {*stepFree}) != LaneFault::None; });
}

std::optional<std::size_t> unreachableStopOf(const Project& project, const Narrator& narrator, Trip trip,
                                             std::size_t stopsLeft, const FloorPose& pose) {
    const std::vector<Goal> stops(trip.request.stops.end() - static_cast<std::ptrdiff_t>(stopsLeft),
                                  trip.request.stops.end());
    trip.request.stops.clear();
    if (stops.empty() || !guideOf(project, narrator, trip, pose).route()) {
        return std::nullopt;
    }
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
        trip.request.stops.push_back(stops[stop]);
        if (!guideOf(project, narrator, trip, pose).route()) {
            return stop;
        }
    }
    return std::nullopt;
}

std::optional<double> nextVisitOf(const Guide& guide, const Room& room) {
    constexpr double stride = 0.25; // Metres.
    const double from = guide.guidance().along;
    for (int step = 0; from + step * stride <= guide.route()->length; ++step) {
        const FloorPose pose = poseAlong(*guide.route(), from + step * stride);
        if (pose.floor == room.floor && insideRings(pose.position, room.outline)) {
            return from + step * stride;
        }
    }
    return std::nullopt;
}

} // namespace thermarover::companion
