#include "thermarover/guidance/guide.hpp"

#include "locating.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace thermarover {
namespace {

/// A lane that ends less than this many metres ahead is already behind the traveller.
constexpr double laneEndTolerance = 1e-6;

std::string verdictWords(const Guidance& guidance) {
    switch (guidance.verdict) {
    case Verdict::Confirmed:
        return "You are on the right way.";
    case Verdict::WrongTurn:
        return "Wrong turn.";
    case Verdict::Detour:
        return "The way ahead is closed. Here is a detour.";
    default:
        return {};
    }
}

std::string aheadWords(const Guidance& guidance, Units units) {
    const std::string distance = formatDistance(guidance.next->along - guidance.along, units);
    const bool isArrival = guidance.next->manoeuvre == Manoeuvre::Arrive;
    const std::string& text = guidance.next->text;
    const std::string lowered = lowerCase(text.substr(0, 1)) + text.substr(1);
    if (!guidance.now.empty()) {
        // The instruction for this place has already said how far to go.
        if (guidance.caution && !isArrival) {
            return fmt::format("Then {}.", lowered);
        }
        return {};
    }
    if (!guidance.caution) {
        return fmt::format("Go on for {}.", distance);
    }
    if (isArrival) {
        return fmt::format("Your destination is {} ahead.", distance);
    }
    return fmt::format("In {}, {}.", distance, lowered);
}

} // namespace

Guide::Guide(Router router, Narrator narrator, const MarkerMap& markers, RouteRequest request,
             std::optional<Route> chosen)
    : router_(std::move(router)),
      narrator_(std::move(narrator)),
      graph_(router_.network()),
      request_(std::move(request)) {
    for (const std::vector<Marker>* list : {&markers.markers, &markers.retired}) {
        for (const Marker& marker : *list) {
            markers_.emplace(marker.id, marker);
        }
    }
    if (!chosen && request_.from.empty()) {
        guidance_.message = "Point the camera at a marker, or choose where you are.";
        return;
    }
    if (chosen) {
        follow(std::move(*chosen));
    } else {
        follow(router_.find(request_));
    }
    located_ = true;
    guidance_.pose = poseAlong(*route_, 0);
    describe(guidance_);
}

const Guidance& Guide::see(const Sighting& sighting) {
    const auto found = markers_.find(sighting.marker);
    if (found == markers_.end()) {
        guidance_.verdict = Verdict::UnknownMarker;
        guidance_.missed.clear();
        guidance_.message = fmt::format("Marker {} is not one of this building.", sighting.marker);
        return guidance_;
    }
    const Marker& marker = found->second;
    if (sighting.T_marker_traveller) {
        const Pose2 T_map_traveller = Pose2{marker.position, marker.facing} * *sighting.T_marker_traveller;
        locate({marker.floor, T_map_traveller.position, T_map_traveller.yaw}, true);
    } else {
        locate({marker.floor, marker.anchor}, false);
    }
    std::erase(guidance_.missed, sighting.marker);
    return guidance_;
}

const Guidance& Guide::moveTo(const FloorPose& pose) {
    locate(pose, true);
    return guidance_;
}

const Guidance& Guide::moveAlong(double along) {
    guidance_ = guidanceAt(along);
    confirmed_ = std::max(0.0, guidance_.along - nearness);
    return guidance_;
}

Guidance Guide::guidanceAt(double along) const {
    along = std::clamp(along, 0.0, route_->length);
    Guidance there{.pose = poseAlong(*route_, along), .along = along};
    describe(there);
    return there;
}

std::size_t Guide::stopsLeftAt(double along) const {
    if (!route_) {
        return request_.stops.size();
    }
    return std::ranges::count_if(route_->stops, [&](int stop) { return route_->distanceTo(stop) > along + nearness; });
}

const Guidance& Guide::setBlocked(std::vector<LaneKey> blocked) {
    request_.blocked = std::move(blocked);
    if (!located_) {
        return guidance_;
    }
    if (!route_) {
        reroute(Verdict::None);
    } else if (isClosedAhead()) {
        reroute(Verdict::Detour);
    }
    return guidance_;
}

bool Guide::isClosedAhead() const {
    double end = 0;
    for (const Edge& lane : route_->lanes) {
        end += lane.length;
        if (end > guidance_.along + laneEndTolerance && isBlocked(lane, request_.blocked)) {
            return true;
        }
    }
    return false;
}

void Guide::locate(const FloorPose& pose, bool measured) {
    if (!route_) {
        leaveRouteAt(pose);
        reroute(Verdict::None);
        return;
    }
    for (const double along : guidance::passesOf(*route_, pose.floor, pose.position, nearness, measured)) {
        if (along >= guidance_.along - nearness && !skipsStop(along)) {
            guidance_.pose = pose;
            if (!pose.heading) {
                guidance_.pose.heading = poseAlong(*route_, along).heading;
            }
            advanceTo(std::max(along, guidance_.along));
            return;
        }
    }
    leaveRouteAt(pose);
    reroute(Verdict::WrongTurn);
}

/// A stop that lies on the way has been passed, whether seen or not. One at the end of a side trip has to be seen.
bool Guide::skipsStop(double along) const {
    return std::any_of(route_->stops.begin(), route_->stops.end(), [&](int stop) {
        const double at = route_->distanceTo(stop);
        return at > guidance_.along + nearness && at < along - nearness &&
               route_->path[stop - 1].id == route_->path[stop + 1].id;
    });
}

void Guide::advanceTo(double along) {
    guidance_.missed.clear();
    for (auto at = onRoute_.upper_bound(guidance_.along + nearness);
         at != onRoute_.end() && at->first < along - nearness; ++at) {
        guidance_.missed.push_back(at->second);
    }
    const bool turned = std::any_of(instructions_.begin(), instructions_.end(), [&](const Instruction& step) {
        return step.manoeuvre != Manoeuvre::Start && step.along >= confirmed_ && step.along < along - nearness;
    });
    confirmed_ = std::max(confirmed_, along - nearness);
    guidance_.along = along;
    guidance_.verdict = turned ? Verdict::Confirmed : Verdict::None;
    describe(guidance_);
}

void Guide::leaveRouteAt(FloorPose pose) {
    if (located_) {
        const Polyline way = guidance::likelyWay(router_.network(), graph_, guidance_.pose, pose, nearness);
        if (way.size() > 1) {
            const Point2 last = way.back() - way[way.size() - 2];
            pose.heading = pose.heading.value_or(std::atan2(last.y, last.x));
            earlierWay_.push_back({pose.floor, way});
        }
    }
    located_ = true;
    guidance_.pose = std::move(pose);
}

void Guide::reroute(Verdict verdict) {
    if (route_) {
        const std::vector<FloorSegment> travelled = floorSegmentsOf(*route_, 0, guidance_.along);
        earlierWay_.insert(earlierWay_.end(), travelled.begin(), travelled.end());
        const auto done = std::count_if(route_->stops.begin(), route_->stops.end(), [&](int stop) {
            return route_->distanceTo(stop) <= guidance_.along + nearness;
        });
        request_.stops.erase(request_.stops.begin(), request_.stops.begin() + done);
    }
    guidance_ = {.pose = guidance_.pose, .verdict = verdict};
    try {
        follow(routeFrom(guidance_.pose));
    } catch (const NoRoute& refusal) {
        route_.reset();
        instructions_.clear();
        onRoute_.clear();
        guidance_.verdict = Verdict::NoRoute;
        guidance_.barriers = refusal.barriers();
        guidance_.message = narrator_.explain(refusal, router_.rules());
        return;
    }
    describe(guidance_);
    if (const auto& doubts = route_->unverified; !doubts.empty()) {
        guidance_.message += " Take care: " + narrator_.describe(doubts.back(), router_.rules()) + ".";
    }
}

Route Guide::routeFrom(const FloorPose& pose) const {
    const guidance::Spot spot = guidance::spotAt(router_.network(), graph_, pose, nearness);
    RouteRequest request = request_;
    request.heading = pose.heading;
    if (spot.node < 0) {
        return router_.findFrom(spot.inLane, request);
    }
    request.from = router_.network().nodes[spot.node].id;
    try {
        return router_.find(request);
    } catch (const NoRoute& refusal) {
        // Whoever is in a dead end already has to back out of it, and is told so.
        if (refusal.barriers().size() != 1 || refusal.barriers().front().node != request.from) {
            throw;
        }
        request.heading.reset();
        Route route = router_.find(request);
        route.heading = pose.heading;
        route.unverified.push_back(refusal.barriers().front());
        return route;
    }
}

void Guide::follow(Route route) {
    route_ = std::move(route);
    instructions_ = narrator_.instructionsFor(*route_);
    confirmed_ = 0;
    onRoute_.clear();
    for (const auto& [id, marker] : markers_) {
        for (const double along : guidance::passesOf(*route_, marker.floor, marker.anchor, nearness)) {
            onRoute_.emplace(along, id);
        }
    }
}

void Guide::describe(Guidance& guidance) const {
    const Units units = router_.rules().units;
    guidance.now.clear();
    guidance.next.reset();
    for (const Instruction& step : instructions_) {
        if (step.along > guidance.along + nearness) {
            guidance.next = step;
            break;
        }
        if (step.along >= guidance.along - nearness) {
            guidance.now.push_back(step);
        }
    }
    if (!guidance.next) {
        guidance.verdict = Verdict::Arrived;
    }
    const auto marker = onRoute_.upper_bound(guidance.along + nearness);
    guidance.caution = guidance.next && (marker == onRoute_.end() || marker->first >= guidance.next->along - nearness);

    std::vector<std::string> parts{verdictWords(guidance)};
    for (const Instruction& step : guidance.now) {
        parts.push_back(step.sentence(units));
    }
    if (guidance.next) {
        parts.push_back(aheadWords(guidance, units));
    }
    std::erase(parts, "");
    guidance.message = fmt::to_string(fmt::join(parts, " "));
}

} // namespace thermarover
