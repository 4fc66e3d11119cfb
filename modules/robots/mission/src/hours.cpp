#include "hours.hpp"

#include "thermarover/network/graph.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover::mission {
namespace {

/// Seconds before a room or a lane closes at which robots begin to keep out, so that they have left it by then.
constexpr double timeToLeave = 180;

} // namespace

Hours::Hours(const Site& site, const Timetable& timetable)
    : site_(site), timetable_(timetable), zone_(timetable.zone()) {
    for (const Closure& closure : timetable.closures) {
        closures_.push_back({&closure, lanesOf(closure, site.network)});
    }
}

std::vector<std::string> Hours::lapsed() const {
    std::vector<std::string> names;
    for (const auto& [closure, lanes] : closures_) {
        if (lanes.empty() && site_.network.findRoom(closure->room) == nullptr) {
            names.push_back(closure->name);
        }
    }
    return names;
}

Curfew Hours::at(double time) const {
    std::multimap<double, const Closed*, std::greater<>> byEnd;
    for (const Closed& closed : closures_) {
        if (const auto span = nextSpanOf(closed.closure->hours, zone_, time);
            span && span->from - timeToLeave <= time) {
            byEnd.emplace(span->until, &closed);
        }
    }
    Curfew curfew;
    // From the last to open on, so that each task is put down to the closure that it waits for longest.
    for (const auto& [until, closed] : byEnd) {
        curfew.lanes.insert(curfew.lanes.end(), closed->lanes.begin(), closed->lanes.end());
        for (const std::string& task : tasksBehind(curfew.lanes)) {
            if (!tasksBehind({}).contains(task)) {
                curfew.tasks.try_emplace(task, until,
                                         fmt::format("{} is closed to robots until {}", closed->closure->name,
                                                     dateAndClockText(until, zone_)));
            }
        }
    }
    for (const auto& [task, hours] : timetable_.current.taskHours) {
        const auto span = nextSpanOf(hours, zone_, time);
        if (span && span->from > time && span->from > curfew.tasks[task].until) {
            curfew.tasks[task] = {span->from, "it may be done only " + describe(hours)};
        }
    }
    return curfew;
}

const std::set<std::string>& Hours::tasksBehind(const std::vector<LaneKey>& lanes) const {
    const auto [known, isNew] = behind_.try_emplace(lanes, site_.round.tasks.begin(), site_.round.tasks.end());
    std::set<std::tuple<std::string, double, std::vector<std::string>>> kinds;
    for (const Robot& robot : site_.round.robots) {
        const std::string& dock = site_.round.depotOf(robot);
        if (!isNew || dock.empty() || !kinds.emplace(dock, robot.width, robot.avoid).second) {
            continue;
        }
        const LaneFilter filter = robot.filter(lanes);
        const Graph graph(site_.network,
                          [&](const Edge& lane) { return filter.allows(lane) ? lane.length : infinity; });
        const PathTree ways = graph.pathsFrom(*graph.findNode(dock));
        std::erase_if(known->second,
                      [&](const std::string& task) { return std::isfinite(ways.cost[*graph.findNode(task)]); });
    }
    return known->second;
}

} // namespace thermarover::mission
