#include "thermarover/planning_jobs/timetables.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/network/lane_filter.hpp"

#include <utility>

namespace thermarover {
namespace {

bool isCalled(const RoundTimes& round, std::string_view name) {
    return foldedCase(round.name) == foldedCase(trimmed(name));
}

ShelvedRound& shelvedRoundCalled(Timetable& timetable, std::string_view name) {
    const auto found =
        std::ranges::find_if(timetable.others, [&](const ShelvedRound& other) { return isCalled(other.times, name); });
    if (found == timetable.others.end()) {
        std::vector<std::string> names;
        for (const RoundTimes* round : timetable.rounds()) {
            names.push_back(inQuotes(round->name));
        }
        throw InputError("there is no round " + inQuotes(name), "The project has " + listed(names) + ".");
    }
    return *found;
}

std::string checkedRoundName(const Timetable& timetable, std::string_view name) {
    if (trimmed(name).empty()) {
        throw InputError("a round needs a name", "Give it one, such as Night.");
    }
    if (std::ranges::any_of(timetable.others, [&](const ShelvedRound& other) { return isCalled(other.times, name); })) {
        throw InputError("there is a round " + inQuotes(name) + " already", "Give another name.");
    }
    return std::string(trimmed(name));
}

/// Swaps what is a round's own. The rest belongs to the fleet and the building.
void swapTasks(Round& one, Round& other) {
    restartRound(one);
    std::swap(one.tasks, other.tasks);
    std::swap(one.taskTime, other.taskTime);
    std::swap(one.taskTimes, other.taskTimes);
    std::swap(one.action, other.action);
    std::swap(one.captures, other.captures);
    std::swap(one.priorities, other.priorities);
    std::swap(one.limits, other.limits);
}

} // namespace

void chooseRound(Project& project, std::string_view name) {
    if (isCalled(project.timetable.current, name)) {
        return;
    }
    ShelvedRound& chosen = shelvedRoundCalled(project.timetable, name);
    std::swap(project.timetable.current, chosen.times);
    swapTasks(project.round, chosen.round);
    project.allocation.reset();
    project.earlierAllocation.reset();
}

void addRound(Project& project, std::string_view name) {
    if (isCalled(project.timetable.current, name)) {
        throw InputError("there is a round " + inQuotes(name) + " already", "Give another name.");
    }
    const std::string checked = checkedRoundName(project.timetable, name);
    project.timetable.others.push_back({{checked}});
    chooseRound(project, checked);
}

void renameRound(Project& project, std::string_view name) {
    project.timetable.current.name = checkedRoundName(project.timetable, name);
}

void removeRound(Project& project) {
    std::vector<ShelvedRound>& others = project.timetable.others;
    if (others.empty()) {
        throw InputError("this is the project's only round", "Clear its tasks and its starts instead.");
    }
    chooseRound(project, std::string(others.back().times.name));
    others.pop_back();
}

RoundTimes& timesOfRound(Project& project, std::string_view name) {
    if (isCalled(project.timetable.current, name)) {
        return project.timetable.current;
    }
    return shelvedRoundCalled(project.timetable, name).times;
}

void setTaskHours(Project& project, const std::string& task, const std::optional<WeeklyHours>& hours) {
    if (hours) {
        project.timetable.current.taskHours[task] = *hours;
    } else {
        project.timetable.current.taskHours.erase(task);
    }
}

void closeRoom(Project& project, const Room& room, const WeeklyHours& hours) {
    project.timetable.closures.push_back({.room = room.id, .hours = hours, .name = room.name});
}

void closeLane(Project& project, const Edge& lane, const WeeklyHours& hours) {
    project.timetable.closures.push_back(
        {.lane = keyOf(lane), .hours = hours, .name = describeLane(project.network, lane)});
}

void setTimeZone(Project& project, std::string_view name) {
    Timetable changed{.zoneName = std::string(trimmed(name))};
    if (!changed.zoneName.empty()) {
        changed.zoneName = changed.zone().name();
    }
    project.timetable.zoneName = changed.zoneName;
}

void dropUnknownNodes(Project& project) {
    const auto dropHours = [&](RoundTimes& times) {
        std::erase_if(times.taskHours,
                      [&](const auto& entry) { return project.network.findNode(entry.first) == nullptr; });
    };
    dropUnknownNodes(project.round, project.network);
    dropHours(project.timetable.current);
    for (ShelvedRound& other : project.timetable.others) {
        dropUnknownNodes(other.round, project.network);
        dropHours(other.times);
    }
}

} // namespace thermarover
