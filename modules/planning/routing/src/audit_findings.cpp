#include "thermarover/core/text.hpp"
#include "thermarover/network/doorways.hpp"
#include "thermarover/routing/audit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

namespace thermarover {
namespace {

/// A detour of fewer metres than this is not reported.
constexpr double leastReportedDetour = 0.5;

std::string whyInaccessible(const RoomAccess& room) {
    if (!room.shortest) {
        return "No lane leads there from an entrance";
    }
    if (room.wayIn && room.oneWayTrap) {
        return "One-way lanes leave no way to an exit";
    }
    if (room.wayIn) {
        return "No way to an exit";
    }
    if (room.wayOut) {
        return "Cannot be reached";
    }
    return "Cannot be reached, and no way to an exit";
}

} // namespace

AccessGrade gradeOf(const RoomAccess& room) {
    if (!room.shortest) {
        return AccessGrade::NoLanes;
    }
    if (!room.isAccessible()) {
        return AccessGrade::CutOff;
    }
    if (!room.escapes) {
        return AccessGrade::NoEscape;
    }
    if (room.cramped) {
        return AccessGrade::Cramped;
    }
    if (room.unverified) {
        return AccessGrade::Unverified;
    }
    return AccessGrade::Accessible;
}

std::string describeAccess(const RoomAccess& room) {
    if (!room.isAccessible()) {
        return whyInaccessible(room);
    }
    std::vector<std::string> faults;
    if (!room.escapes && room.reachesShelter) {
        faults.emplace_back("only a shelter in an emergency");
    } else if (!room.escapes) {
        faults.emplace_back("no way out in an emergency");
    }
    if (room.cramped) {
        faults.emplace_back("no space to turn round");
    }
    if (room.unverified) {
        faults.emplace_back("unverified");
    }
    if (faults.empty()) {
        return "Accessible";
    }
    return capitalised(fmt::to_string(fmt::join(faults, "; ")));
}

std::vector<Barrier> measuresOnSite(const Network& network, Units units) {
    std::vector<Barrier> measured;
    std::set<const Door*> doors;
    for (const Edge& lane : network.edges) {
        if (!has(lane.flags, lane_flag::measuredOnSite)) {
            continue;
        }
        if (const Door* door = doorOf(network, lane); door != nullptr && !doors.insert(door).second) {
            continue;
        }
        std::vector<std::string> measures;
        if (lane.width) {
            measures.push_back("a clear width of " + formatSize(*lane.width, units));
        }
        if (const auto step = lane.attributes.find(lane_attribute::threshold); step != lane.attributes.end()) {
            measures.push_back("a threshold of " + formatSize(step->second, units));
        }
        if (const auto slope = lane.attributes.find(lane_attribute::slope); slope != lane.attributes.end()) {
            measures.push_back(fmt::format("a slope of {:.3g}%", 100 * std::abs(slope->second)));
        }
        if (!measures.empty()) {
            measured.push_back({.lanes = {keyOf(lane)}, .objection = "has " + listed(measures)});
        }
    }
    return measured;
}

std::vector<int> roomsByConcern(const Audit& audit) {
    std::vector<int> order(audit.rooms.size());
    std::iota(order.begin(), order.end(), 0);
    const auto concern = [&](int room) { return std::pair(gradeOf(audit.rooms[room]), -audit.rooms[room].detour()); };
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return concern(a) < concern(b); });
    return order;
}

std::vector<std::string> findingsOf(const Audit& audit, const Network& network, Units units,
                                    const FloorNames& floorNames, std::size_t mostRoomsNamed) {
    const auto nameOf = [&](const RoomAccess& room) {
        const bool isShared = std::ranges::any_of(
            audit.rooms, [&](const RoomAccess& other) { return other.name == room.name && other.floor != room.floor; });
        if (!isShared) {
            return room.name;
        }
        if (const auto floor = floorNames.find(room.floor); floor != floorNames.end()) {
            return fmt::format("{} ({})", room.name, floor->second.name);
        }
        return fmt::format("{} ({})", room.name, room.floor);
    };
    const auto namesWhere = [&](const std::function<bool(const RoomAccess&)>& holds) {
        std::vector<std::string> names;
        for (const RoomAccess& room : audit.rooms) {
            if (holds(room)) {
                names.push_back(nameOf(room));
            }
        }
        return names;
    };
    std::vector<std::string> findings{fmt::format("{} of {} can be reached and left.",
                                                  namesWhere(&RoomAccess::isAccessible).size(),
                                                  counted(audit.rooms.size(), "room"))};
    findings.insert(findings.end(), audit.lacks.begin(), audit.lacks.end());
    const auto add = [&](const char* what, const std::function<bool(const RoomAccess&)>& holds) {
        if (const auto names = namesWhere(holds); !names.empty()) {
            findings.push_back(fmt::format("{}: {}.", what, listed(names, mostRoomsNamed)));
        }
    };
    add("Not reached from an entrance", [](const RoomAccess& room) { return room.shortest && !room.wayIn; });
    add("Reached, but with no way to an exit",
        [](const RoomAccess& room) { return room.wayIn && !room.wayOut && !room.oneWayTrap; });
    add("One-way lanes leave no way to an exit from",
        [](const RoomAccess& room) { return room.wayIn && room.oneWayTrap; });
    add("Not judged, because no lane leads there from an entrance",
        [](const RoomAccess& room) { return !room.shortest; });
    if (!audit.barriers.empty() && !audit.barriers.front().opens.empty()) {
        findings.push_back(fmt::format("Mend first, to open {}: {}.",
                                       counted(audit.barriers.front().opens.size(), "room"),
                                       describeBarrier(network, audit.barriers.front())));
    }
    add("In an emergency, without lifts, only a shelter is reached from",
        [](const RoomAccess& room) { return gradeOf(room) == AccessGrade::NoEscape && room.reachesShelter; });
    add("In an emergency, without lifts, neither exit nor shelter is reached from",
        [](const RoomAccess& room) { return gradeOf(room) == AccessGrade::NoEscape && !room.reachesShelter; });
    add("No space to turn round", [](const RoomAccess& room) { return room.isAccessible() && room.cramped; });
    if (!audit.tightSpots.empty()) {
        findings.push_back(fmt::format("There is too little space at {} among the doors, lifts and restrooms.",
                                       counted(audit.tightSpots.size(), "place")));
    }
    add("Unverified, for want of a width or slope", &RoomAccess::unverified);
    const auto worst = std::max_element(audit.rooms.begin(), audit.rooms.end(),
                                        [](const auto& a, const auto& b) { return a.detour() < b.detour(); });
    if (worst != audit.rooms.end() && worst->detour() >= leastReportedDetour) {
        findings.push_back(fmt::format("The longest detour is to {}: {} more, and {} in all.", nameOf(*worst),
                                       formatDistance(worst->detour(), units), formatDistance(*worst->wayIn, units)));
    }
    return findings;
}

} // namespace thermarover
