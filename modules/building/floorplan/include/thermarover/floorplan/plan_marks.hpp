#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover {

/// A correction that the user has drawn on a plan. The plan itself is never changed, so a mark can be taken back.
struct PlanMark {
    enum class Kind {
        Wall,   ///< A brush stroke of wall.
        Erase,  ///< A brush stroke of free floor.
        KeepOut ///< A polygon that robots must stay out of.
    };

    Kind kind = Kind::Wall;
    Polyline points;  ///< Metres, in the plan's own frame.
    double width = 0; ///< Of a brush stroke.

    friend bool operator==(const PlanMark&, const PlanMark&) = default;
};

inline constexpr EnumNames<PlanMark::Kind, 3> planMarkKindNames{{"wall", "erase", "keep-out"}};

/// The plan with the brush strokes applied in order, and then the keep-out zones blocked.
FloorPlan withMarks(FloorPlan plan, const std::vector<PlanMark>& marks);

} // namespace thermarover
