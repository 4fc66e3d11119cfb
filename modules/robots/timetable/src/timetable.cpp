#include "thermarover/timetable/timetable.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <algorithm>

namespace thermarover {
namespace {

bool touches(const Edge& lane, const Room& room) {
    constexpr double stride = 0.25; // Metres: less than any room is wide.
    const double length = lengthOf(lane.path);
    for (int step = 0; step * stride < length + stride; ++step) {
        if (insideRings(pointAlong(lane.path, step * stride), room.outline)) {
            return true;
        }
    }
    return false;
}

} // namespace

TimeZone Timetable::zone() const {
    if (zoneName.empty()) {
        return TimeZone::local();
    }
    if (const auto named = TimeZone::named(zoneName)) {
        return *named;
    }
    throw InputError("there is no time zone " + inQuotes(zoneName), "Name it like Europe/Berlin.");
}

std::vector<const RoundTimes*> Timetable::rounds() const {
    std::vector<const RoundTimes*> all{&current};
    for (const ShelvedRound& other : others) {
        all.push_back(&other.times);
    }
    std::ranges::sort(all, {}, [](const RoundTimes* times) { return foldedCase(times->name); });
    return all;
}

std::vector<DueRound> roundsDue(const Timetable& timetable, double after, double until) {
    const TimeZone zone = timetable.zone();
    std::set<DueRound> due;
    for (const RoundTimes* round : timetable.rounds()) {
        for (const WeeklyStart& start : round->starts) {
            for (const double time : timesOf(start, zone, after, until)) {
                due.insert({time, round->name});
            }
        }
    }
    return {due.begin(), due.end()};
}

std::vector<LaneKey> lanesOf(const Closure& closure, const Network& network) {
    const Room* room = network.findRoom(closure.room);
    if (room == nullptr) {
        if (const Edge* lane = findLane(network, closure.lane)) {
            return {keyOf(*lane)};
        }
        return {};
    }
    std::set<std::string> onFloor;
    for (const Node& node : network.nodes) {
        if (node.floor == room->floor) {
            onFloor.insert(node.id);
        }
    }
    std::vector<LaneKey> lanes;
    for (const Edge& lane : network.edges) {
        const bool endsThere = room->outline.empty() && (lane.from == room->node || lane.to == room->node);
        if (endsThere || ((onFloor.contains(lane.from) || onFloor.contains(lane.to)) && touches(lane, *room))) {
            lanes.push_back(keyOf(lane));
        }
    }
    return lanes;
}

} // namespace thermarover
