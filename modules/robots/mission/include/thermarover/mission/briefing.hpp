#pragma once

#include "thermarover/timetable/timetable.hpp"

namespace thermarover {

/// For each robot and floor, where the robot's own map lies on the plan: T_plan_map. Without one, the two are the same.
using Alignments = std::map<std::string, std::map<std::string, Pose2>>;

/// What a mission knows beyond its site.
struct Briefing {
    Timetable timetable;                          ///< Its current round is the site's.
    std::map<std::string, std::string> taskNames; ///< For the tasks that are not called after their places.
    Alignments alignments;
};

} // namespace thermarover
