#pragma once

#include "thermarover/markers/marker_map.hpp"
#include "thermarover/network/graph.hpp"
#include "thermarover/routing/instructions.hpp"
#include "thermarover/routing/router.hpp"

namespace thermarover {

struct Sighting {
    int marker = 0;
    /// Where the traveller is and looks, in a frame at the marker whose x axis is the marker's `facing`.
    /// Without it the traveller is taken to be at the marker, heading the way they came.
    std::optional<Pose2> T_marker_traveller;
};

enum class Verdict {
    None,
    Confirmed, ///< The last turn was the right one.
    WrongTurn, ///< The traveller left the route, and there is a new one.
    Detour,    ///< A lane ahead closed, and there is a new route.
    Arrived,
    NoRoute,
    UnknownMarker ///< Nothing else has changed.
};
inline constexpr EnumNames<Verdict, 7> verdictNames{
    {"none", "confirmed", "wrong-turn", "detour", "arrived", "no-route", "unknown-marker"}};

/// All that there is to show or say at one moment.
struct Guidance {
    FloorPose pose;
    double along = 0; ///< Metres from the start of the present route.
    Verdict verdict = Verdict::None;
    std::vector<Instruction> now;    ///< What is to be done here.
    std::optional<Instruction> next; ///< The first beyond here.
    bool caution = false;            ///< No other marker comes before `next`.
    std::vector<int> missed;         ///< Markers that were passed unseen since the last sighting.
    std::vector<Barrier> barriers;   ///< Why there is no route.
    std::string message;
};

/// Leads someone along a route from marker to marker (thesis 4.3.3.2), for people and robots alike.
class Guide {
public:
    /// Follows `chosen`, which must answer the request, or else the best route. With no start in the request it waits
    /// for the first sighting.
    Guide(Router router, Narrator narrator, const MarkerMap& markers, RouteRequest request,
          std::optional<Route> chosen = {});

    const Guidance& see(const Sighting& sighting);
    /// For a position that is known otherwise, such as a place that the traveller has chosen.
    const Guidance& moveTo(const FloorPose& pose);
    /// For someone who goes through the instructions by hand, forwards or back. There must be a route.
    const Guidance& moveAlong(double along);
    /// What `moveAlong` would give.
    Guidance guidanceAt(double along) const;
    /// The stops that have not been made after so many metres of the route, or all that are left if there is none.
    std::size_t stopsLeftAt(double along) const;
    /// Takes the lanes that are closed from now on, and finds a detour if one of them lies ahead.
    const Guidance& setBlocked(std::vector<LaneKey> blocked);

    const Guidance& guidance() const { return guidance_; }
    const Router& router() const { return router_; }
    const std::map<int, Marker>& markers() const { return markers_; }

    /// Absent while there is none.
    const std::optional<Route>& route() const { return route_; }
    const std::vector<Instruction>& instructions() const { return instructions_; }
    /// The markers that hang along the route, by their distance from its start.
    const std::multimap<double, int>& markersOnRoute() const { return onRoute_; }
    /// What was travelled before the present route began.
    const std::vector<FloorSegment>& earlierWay() const { return earlierWay_; }

    /// Within this many metres a marker counts as being at a place, or on a lane.
    static constexpr double nearness = 0.55;

private:
    void locate(const FloorPose& pose, bool measured);
    bool skipsStop(double along) const;
    bool isClosedAhead() const;
    void advanceTo(double along);
    void leaveRouteAt(FloorPose pose);
    void reroute(Verdict verdict);
    Route routeFrom(const FloorPose& pose) const;
    void follow(Route route);
    void describe(Guidance& guidance) const;

    Router router_;
    Narrator narrator_;
    Graph graph_;
    std::map<int, Marker> markers_;
    RouteRequest request_; ///< With the stops that were still to come when the route began.
    std::optional<Route> route_;
    std::vector<Instruction> instructions_;
    std::multimap<double, int> onRoute_;
    std::vector<FloorSegment> earlierWay_;
    double confirmed_ = 0; ///< The turns before this distance have been confirmed.
    bool located_ = false;
    Guidance guidance_;
};

} // namespace thermarover
