#pragma once

#include "thermarover/overview/overview.hpp"

#include <algorithm>

namespace thermarover::overview {

inline constexpr double secondsOfDay = 86400;
/// Days after which a room has not been seen lately.
inline constexpr int latelyDays = 30;

OverviewSection roundsOf(const Project& project, const std::filesystem::path& folder, double now);
OverviewSection unseenRoomsOf(const Project& project, double now);
OverviewSection barriersOf(const Project& project);
OverviewSection comfortOf(const Project& project, double now);

/// Puts the items of most concern first, and gives the section that of the first.
inline void putWorstFirst(OverviewSection& section) {
    std::ranges::stable_sort(section.items, std::greater(), &OverviewItem::concern);
    if (!section.items.empty()) {
        section.concern = std::max(section.concern, section.items.front().concern);
    }
}

/// Such as "2027-03-01".
inline std::string dayOf(const Project& project, double time) {
    return dateAndClockText(time, project.timetable.zone()).substr(4, 10);
}

/// Such as " Job 3: open." Empty for null.
std::string describeJob(const WorkOrder* order);

} // namespace thermarover::overview
