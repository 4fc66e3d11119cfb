#pragma once

#include "thermarover/core/error.hpp"
#include "thermarover/network/editing.hpp"
#include "thermarover/routing/profile.hpp"

namespace thermarover {

/// The two terms of a route's cost that are no attribute, kind or flag of a lane.
namespace cost_term {
inline constexpr const char* length = "length";
inline constexpr const char* time = "time";
} // namespace cost_term

/// What decides whether a lane may be used and what it costs. No search ever bends these.
struct RouteRules {
    Profile profile = walkingProfile();
    /// A lane costs the sum of these times its length, time or attribute of that name; a kind or flag counts as one.
    /// With none it costs its length.
    std::map<std::string, double> weights;
    bool emergency = false; ///< Leaves out the lifts that are not marked for evacuation.
    Units units = Units::Metric;

    friend bool operator==(const RouteRules&, const RouteRules&) = default;
};

/// Why the rules forbid a lane.
enum class LaneFault { None, Steps, Avoided, NotForEvacuation, TooNarrow, TooSteep, Threshold };
LaneFault faultOf(const Edge& lane, const RouteRules& rules);

/// Something that stands in the way, or that may because a measure of it is not known.
struct Barrier {
    std::vector<LaneKey> lanes; ///< A lane, or several in a row with the same fault. Empty for a place.
    std::string node;           ///< A place without the space to turn round.
    std::string objection;      ///< To follow its description: "has steps".

    friend bool operator==(const Barrier&, const Barrier&) = default;
};

/// "the door between Corridor and Archive is 700 mm wide where 815 mm is needed".
std::string describeBarrier(const Network& network, const Barrier& barrier);

/// There is no route that keeps the rules.
class NoRoute : public NoSolution {
public:
    NoRoute(const std::string& cause, const std::string& remedy, std::vector<Barrier> barriers);

    /// The barriers on the few least obstructed ways. Empty if no lanes lead there at all.
    const std::vector<Barrier>& barriers() const { return barriers_; }

private:
    std::vector<Barrier> barriers_;
};

/// A sentence for each weight whose name no lane has, which is most likely a typing mistake.
Warnings unusedWeights(const Network& network, const RouteRules& rules);

} // namespace thermarover
