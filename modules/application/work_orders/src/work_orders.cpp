#include "thermarover/work_orders/work_orders.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/inspection_jobs/follow_up.hpp"
#include "thermarover/link/link.hpp"
#include "thermarover/planning_jobs/timetables.hpp"
#include "thermarover/project/floor_names.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"

#include <fmt/format.h>

#include <QUuid>
#include <algorithm>
#include <utility>

namespace thermarover {
namespace {

std::optional<RegisterEntry> entryOfOrder(const Project& project, const WorkOrder& order) {
    for (RegisterEntry& entry : registerOf(project)) {
        if (entry.number == order.finding) {
            return std::move(entry);
        }
    }
    return std::nullopt;
}

/// Has the round that is due next, or else the project's, take a picture of the repair.
std::string sendRobotTo(Project& project, int number, const RegisterEntry& entry) {
    constexpr double week = 7 * 86400;
    const std::string inHand = project.timetable.current.name;
    const std::vector<DueRound> due = roundsDue(project.timetable, unixTime(), unixTime() + week);
    const std::string round = due.empty() ? inHand : due.front().name;
    if (project.round.depot.empty() || entry.lastFound().scan->conditions.exterior) {
        return "The next survey that sees its place will confirm or reopen the job.";
    }
    Project changed = project;
    chooseRound(changed, round);
    const std::vector<std::string> tasksBefore = changed.round.tasks;
    std::string task;
    try {
        task = makeFindingTask(changed, entry.lastFound().scan->id, entry.lastFound().finding.number);
    } catch (const InputError& error) {
        return fmt::format(
            "No robot can be sent, because {}. The next survey that sees its place will confirm or reopen the job.",
            error.cause());
    }
    chooseRound(changed, inHand);
    // A room's own place may be needed for other findings, and stays.
    if (!has(tasksBefore, task) && isForSurveys(*changed.network.findNode(task))) {
        workOrderNumbered(changed, number).task = task;
    }
    project = std::move(changed);
    return fmt::format("The round {} will look at its place, and confirm or reopen the job.", inQuotes(round));
}

std::string markFindingMended(Project& project, WorkOrder& order, std::optional<double> when) {
    const int number = order.number;
    const auto entry = entryOfOrder(project, order);
    if (!entry) {
        return "Its finding is no longer in the register, so no survey can confirm it. Close the job when you have "
               "checked it.";
    }
    order.lastReading = entry->history.back().time;
    // A simulation's clock may be ahead, and what has been seen already says nothing of a repair that is made now.
    order.mendedAt = when.value_or(std::max(unixTime(), order.lastReading));
    judgeMendedFindings(project);
    if (order.state != WorkState::Mended) {
        return order.history.back().text;
    }
    return sendRobotTo(project, number, *entry);
}

} // namespace

WorkOrder draftForFinding(const Project& project, int finding) {
    const RegisterEntry entry = entryNumbered(project, finding);
    const Scan& scan = *entry.lastFound().scan;
    const Finding& found = entry.lastFound().finding;
    const Point3 centre = scan.T_map_scan * found.centre;
    const ThermalDisplay& display = project.thermalDisplay;
    WorkOrder order{.title = titleOf(found) + " in " + whereIs(project, entry),
                    .finding = finding,
                    .simulated = scan.simulated,
                    .position = {centre[0], centre[1]}};
    if (const Floor* floor = floorOf(project, scan, found)) {
        order.floor = floor->id;
    }
    order.description = fmt::format(
        "{}: {:.1f} {}, in surroundings of {:.1f} {}, over {:.2f} m². {}", describePlace(project, scan, found),
        display.shown(found.peak), display.unit(), display.shown(found.surroundings), display.unit(), found.area,
        found.action.empty() ? adviceOn(categoryOf(project, scan, found).category) : found.action);
    if (!found.note.empty()) {
        order.description += "\n" + found.note;
    }
    return order;
}

BarrierPlace placeOf(const Network& network, const Barrier& barrier) {
    if (const Node* node = network.findNode(barrier.node)) {
        return {node->floor, node->position};
    }
    if (!barrier.lanes.empty()) {
        const auto& [from, to] = barrier.lanes[barrier.lanes.size() / 2];
        for (const Edge& lane : network.edges) {
            if (std::minmax(lane.from, lane.to) == std::minmax(from, to)) {
                return {network.findNode(lane.from)->floor, pointAlong(lane.path, lengthOf(lane.path) / 2)};
            }
        }
    }
    return {};
}

WorkOrder draftForBarrier(const Project& project, const Barrier& barrier) {
    const std::string& profile = profileCalled(project.profiles, project.profile).name;
    const BarrierPlace place = placeOf(project.network, barrier);
    return {.title = capitalised(describeBarrier(project.network, barrier)),
            .description = fmt::format("The audit for the profile {} has found this barrier.", inQuotes(profile)),
            .barrier = barrier,
            .profile = profile,
            .floor = place.floor,
            .position = place.position};
}

int addWorkOrder(Project& project, WorkOrder draft) {
    const WorkOrder* other =
        draft.finding > 0 ? workOrderOf(project, draft.finding) : workOrderOf(project, draft.barrier);
    if (other != nullptr && !other->isEnded()) {
        throw InputError(fmt::format("it has job {} already", other->number), "Change that job, or close it first.");
    }
    if (trimmed(draft.title).empty()) {
        throw InputError("a job needs a title", "Say in a few words what is to be done.");
    }
    draft.number = project.workOrders.empty() ? 1 : project.workOrders.back().number + 1;
    draft.guid = QUuid::createUuid().toString(QUuid::WithoutBraces).toStdString();
    draft.enter({unixTime(), WorkState::Open, "The job was made."});
    return project.workOrders.emplace_back(std::move(draft)).number;
}

const WorkOrder& workOrderNumbered(const Project& project, int number) {
    const auto order = std::ranges::find(project.workOrders, number, &WorkOrder::number);
    if (order == project.workOrders.end()) {
        throw InputError(fmt::format("there is no job {}", number), "List the jobs to see their numbers.");
    }
    return *order;
}

WorkOrder& workOrderNumbered(Project& project, int number) {
    return project.workOrders[&workOrderNumbered(std::as_const(project), number) - project.workOrders.data()];
}

std::string dueDateOf(std::string_view typed) {
    if (trimmed(typed).empty()) {
        return {};
    }
    const auto dayFirst = parseTimestamp(trimmed(typed), DateOrder::DayFirst);
    const auto monthFirst = parseTimestamp(trimmed(typed), DateOrder::MonthFirst);
    // Dots are only ever written with the day first.
    const bool isAmbiguous =
        dayFirst && monthFirst && dayFirst->clock != monthFirst->clock && typed.find('.') == std::string_view::npos;
    if (isAmbiguous || (!dayFirst && !monthFirst)) {
        throw InputError(inQuotes(typed) + (isAmbiguous ? " may be either of two dates" : " is not a date"),
                         "Write it like 2027-03-31.");
    }
    return (dayFirst ? dayFirst : monthFirst)->text().substr(0, std::size("2027-03-31") - 1);
}

bool isOverdue(const Project& project, const WorkOrder& order, double now) {
    const std::string today =
        Timestamp{now + project.timetable.zone().offsetAt(now)}.text().substr(0, order.due.size());
    return order.isToDo() && order.due < today;
}

std::string markWorkOrder(Project& project, int number, WorkState state, const std::string& note,
                          std::optional<double> when) {
    if (state == WorkState::Confirmed || state == WorkState::Reopened) {
        throw InputError("only a survey or a measurement can confirm or reopen a job",
                         "Mark it as mended, closed or open.");
    }
    WorkOrder& order = workOrderNumbered(project, number);
    const bool changes = order.state != state;
    if (changes || !note.empty()) {
        order.enter({when.value_or(unixTime()), state, note});
    }
    if (state != WorkState::Mended) {
        dropTaskOf(project, order);
        return {};
    }
    if (!changes) {
        return {};
    }
    if (order.finding > 0) {
        return markFindingMended(project, order, when);
    }
    judgeMendedBarriers(project, project.network);
    if (order.state == WorkState::Confirmed) {
        return order.history.back().text;
    }
    return "Enter the new measures of its lanes in the plan. They will confirm or reopen the job.";
}

std::string placeOf(const Project& project, const WorkOrder& order) {
    const Floor* floor = project.findFloor(order.floor);
    if (floor == nullptr) {
        return {};
    }
    const Room* room = roomNear(project.network, order.floor, order.position);
    if (const auto entry = order.finding > 0 ? entryOfOrder(project, order) : std::nullopt) {
        room = roomOf(project, *entry->lastFound().scan, entry->lastFound().finding);
    }
    if (room == nullptr) {
        return floor->name;
    }
    return room->name + ", " + floor->name;
}

std::string describe(WorkState state) {
    constexpr std::array words{"Open",      "In progress", "Mended, not yet confirmed",
                               "Confirmed", "Reopened",    "Closed without a check"};
    return words.at(static_cast<std::size_t>(state));
}

std::vector<std::string> describeHistory(const Project& project, const WorkOrder& order) {
    const TimeZone zone = project.timetable.zone();
    std::vector<std::string> lines;
    lines.reserve(order.history.size());
    for (const WorkEvent& event : order.history) {
        lines.emplace_back(
            trimmed(fmt::format("{}: {}. {}", dateAndClockText(event.time, zone), describe(event.state), event.text)));
    }
    return lines;
}

} // namespace thermarover
