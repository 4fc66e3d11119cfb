#include "thermarover/project/work_order.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/link/link.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/routing/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace thermarover {
namespace project {
namespace {

bool isOnLanes(const Edge& lane, const Barrier& barrier) {
    return std::ranges::any_of(barrier.lanes, [&](const LaneKey& key) {
        return std::minmax(key.first, key.second) == std::minmax(lane.from, lane.to);
    });
}

bool areSameBarrier(const Barrier& one, const Barrier& other) {
    if (!one.node.empty() && one.node == other.node) {
        return true;
    }
    return std::ranges::any_of(one.lanes, [&](const LaneKey& key) {
        return isOnLanes({key.first, key.second}, other);
    });
}

std::vector<Edge> lanesOfBarrier(const Network& network, const Barrier& barrier) {
    std::vector<Edge> lanes;
    std::ranges::copy_if(network.edges, std::back_inserter(lanes),
                         [&](const Edge& lane) { return isOnLanes(lane, barrier); });
    return lanes;
}

template <typename Test>
const WorkOrder* lastWorkOrder(const Project& project, const Test& isIts) {
    const WorkOrder* found = nullptr;
    for (const WorkOrder& order : project.workOrders) {
        if (isIts(order) && (found == nullptr || found->isEnded())) {
            found = &order;
        }
    }
    return found;
}

/// The last reading since the repair, or null.
const FindingReading* readingSinceRepair(const WorkOrder& order, const RegisterEntry& entry) {
    const FindingReading& last = entry.history.back();
    const double since = last.dated ? order.mendedAt : order.lastReading;
    if (last.time <= since) {
        return nullptr;
    }
    return &last;
}

void judgeByReading(Project& project, WorkOrder& order, const FindingReading& reading) {
    const double time = reading.dated ? reading.time : unixTime();
    const char* kind = reading.scan->simulated ? "simulated survey" : "survey";
    if (reading.found) {
        order.enter({time, WorkState::Reopened,
                     fmt::format("The {} {} finds it again, with {:.2f} m² and a difference of {:+.1f} K.", kind,
                                 inQuotes(reading.scan->name), reading.finding.area, reading.finding.contrast()),
                     reading.scan->id});
    } else if (order.state == WorkState::Mended) {
        order.enter({time, WorkState::Confirmed,
                     fmt::format("The {} {} has seen the place, and it is sound.", kind, inQuotes(reading.scan->name)),
                     reading.scan->id});
        dropTaskOf(project, order);
    }
}

enum class BarrierVerdict { Gone, Stands, Unknown };

BarrierVerdict verdictOn(const Project& project, const WorkOrder& order) {
    const Barrier& barrier = order.barrier;
    const Profile* profile = findProfile(project.profiles, order.profile);
    const std::vector<Edge> lanes = lanesOfBarrier(project.network, barrier);
    const bool hasPlace = barrier.node.empty() || project.network.findNode(barrier.node) != nullptr;
    if (profile == nullptr || lanes.size() < barrier.lanes.size() || !hasPlace) {
        return BarrierVerdict::Unknown;
    }
    if (std::ranges::any_of(lanes, [&](const Edge& lane) { return faultOf(lane, {*profile}) != LaneFault::None; })) {
        return BarrierVerdict::Stands;
    }
    Audit audit;
    try {
        audit = auditAccess(project.network, *profile);
    } catch (const InputError&) {
        return BarrierVerdict::Unknown;
    }
    const auto isIt = [&](const Barrier& other) { return areSameBarrier(barrier, other); };
    if (std::ranges::any_of(audit.barriers, isIt) || std::ranges::any_of(audit.tightSpots, isIt)) {
        return BarrierVerdict::Stands;
    }
    if (std::ranges::any_of(audit.unverified, isIt)) {
        return BarrierVerdict::Unknown;
    }
    return BarrierVerdict::Gone;
}

} // namespace
} // namespace project

void WorkOrder::enter(WorkEvent event) {
    // BCF has whole seconds, and the history stays in order whatever the clocks say.
    event.time = std::floor(event.time);
    if (!history.empty()) {
        event.time = std::max(event.time, history.back().time);
    }
    state = event.state;
    history.push_back(std::move(event));
}

const WorkOrder* workOrderOf(const Project& project, int finding) {
    return project::lastWorkOrder(project,
                                  [&](const WorkOrder& order) { return finding > 0 && order.finding == finding; });
}

const WorkOrder* workOrderOf(const Project& project, const Barrier& barrier) {
    return project::lastWorkOrder(
        project, [&](const WorkOrder& order) { return project::areSameBarrier(order.barrier, barrier); });
}

void judgeMendedFindings(Project& project) {
    const auto isWatched = [&](const WorkOrder& order) {
        return (order.state == WorkState::Mended || order.state == WorkState::Confirmed) &&
               workOrderOf(project, order.finding) == &order;
    };
    if (std::ranges::none_of(project.workOrders, isWatched)) {
        return;
    }
    const std::vector<RegisterEntry> entries = registerOf(project);
    for (WorkOrder& order : project.workOrders) {
        const auto entry = std::ranges::find(entries, order.finding, &RegisterEntry::number);
        if (isWatched(order) && entry != entries.end()) {
            if (const FindingReading* reading = project::readingSinceRepair(order, *entry)) {
                project::judgeByReading(project, order, *reading);
            }
        }
    }
}

void judgeMendedBarriers(Project& project, const Network& before) {
    using namespace project;
    for (WorkOrder& order : project.workOrders) {
        const bool isWatched = order.state == WorkState::Mended || order.state == WorkState::Reopened ||
                               order.state == WorkState::Confirmed;
        if (order.finding > 0 || !isWatched) {
            continue;
        }
        const bool wasMeasured =
            lanesOfBarrier(before, order.barrier) != lanesOfBarrier(project.network, order.barrier);
        if (order.state == WorkState::Confirmed && !wasMeasured) {
            continue;
        }
        const BarrierVerdict verdict = verdictOn(project, order);
        if (verdict == BarrierVerdict::Gone && order.state != WorkState::Confirmed) {
            order.enter({unixTime(), WorkState::Confirmed,
                         "Its measures now meet the profile " + inQuotes(order.profile) + "."});
        } else if (verdict == BarrierVerdict::Stands && wasMeasured && order.state != WorkState::Reopened) {
            order.enter({unixTime(), WorkState::Reopened,
                         "Its new measures do not meet the profile " + inQuotes(order.profile) + "."});
        }
    }
}

void dropTaskOf(Project& project, WorkOrder& order) {
    const std::string task = std::exchange(order.task, {});
    if (task.empty()) {
        return;
    }
    const auto dropFrom = [&](Round& round) {
        round.captures.erase(task);
        return std::erase(round.tasks, task) > 0;
    };
    if (dropFrom(project.round)) {
        project.allocation.reset();
        project.earlierAllocation.reset();
    }
    for (ShelvedRound& other : project.timetable.others) {
        dropFrom(other.round);
    }
}

} // namespace thermarover
