#pragma once

#include "rmf_level.hpp"

#include "thermarover/extension/formats.hpp"
#include "thermarover/network/editing.hpp"

namespace thermarover {

/// The flags of a vertex, and the tags that they become.
inline constexpr std::array<std::pair<const char*, const char*>, 4> rmfVertexFlags{
    {{"is_charger", place_tag::charger},
     {"is_parking_spot", "parking"},
     {"is_holding_point", "holding-point"},
     {"is_passthrough_point", "passthrough"}}};

/// A lane as either kind of file has it.
struct RmfLane {
    LaneKey key;
    bool oneWay = true;
    double speedLimit = 0;   ///< Zero for none.
    std::string orientation; ///< Empty, "forward" or "backward".
    std::string mutex;
    std::optional<int> graph;
};

/// Does nothing with an empty name.
void nameDevice(DeviceNames& devices, const char* kind, const std::string& name);

/// Adds a lane, or joins it to the one that is there between its ends.
void addRmfLane(const RmfLane& lane, PlanFile& file);

/// Adds a level's lanes, the vertices that they use, and its doors.
void addRmfLanes(const RmfLevel& level, PlanFile& file);

/// Joins the levels that each lift serves, at the vertices in its cabin, and draws the cabin on their plans.
void addRmfLifts(const YamlValue& lifts, const std::vector<RmfLevel>& levels, const RmfLevel& reference,
                 PlanFile& file);

} // namespace thermarover
