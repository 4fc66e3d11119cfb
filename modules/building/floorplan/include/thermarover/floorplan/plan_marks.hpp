#pragma once

#include "thermarover/core/enum_names.hpp"
#include "thermarover/floorplan/floor_plan.hpp"

namespace thermarover {

/// A correction that the user has drawn on a plan. The plan itself is never changed, so a mark can be taken back.
struct PlanMark {
    enum class Kind {
        Wall,    ///< A brush stroke of wall.
        Erase,   ///< A brush stroke of free floor.
        KeepOut, ///< A polygon that robots must stay out of.
        Door     ///< A door between two jambs. Its `width` is the thickness of the wall that it is cut through.
    };

    Kind kind = Kind::Wall;
    Polyline points;  ///< Metres, in the plan's own frame.
    double width = 0; ///< Of a brush stroke.

    friend bool operator==(const PlanMark&, const PlanMark&) = default;
};

inline constexpr EnumNames<PlanMark::Kind, 4> planMarkKindNames{{"wall", "erase", "keep-out", "door"}};

/// The plan with the brush strokes and doors applied in order, and then the keep-out zones blocked. A door that is
/// walled up, or that another takes the place of, leaves the plan's model.
FloorPlan withMarks(FloorPlan plan, const std::vector<PlanMark>& marks);

} // namespace thermarover
