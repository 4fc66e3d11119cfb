#pragma once

#include "thermarover/project/project.hpp"

/// Making and changing jobs (docs/jobs.md). These throw InputError.
namespace thermarover {

/// A job that is not part of the project yet, with a title and a description.
WorkOrder draftForFinding(const Project& project, int finding);
WorkOrder draftForBarrier(const Project& project, const Barrier& barrier);
/// Returns its number. A finding or a barrier has one job at a time.
int addWorkOrder(Project& project, WorkOrder draft);

WorkOrder& workOrderNumbered(Project& project, int number);
const WorkOrder& workOrderNumbered(const Project& project, int number);

/// "2027-03-01" for a date that is typed in any usual way; empty for an empty text.
std::string dueDateOf(std::string_view typed);
/// Whether it is still to be done on a day after its due date, in the project's time zone.
bool isOverdue(const Project& project, const WorkOrder& order, double now);

/// Gives a job a state that a person may give: not `Confirmed` or `Reopened`. A finding that is marked as mended is
/// added to the round that is due next. `when` is the time of the repair, if that was before now.
/// Returns a sentence on what happens next, which may be empty.
std::string markWorkOrder(Project& project, int number, WorkState state, const std::string& note = {},
                          std::optional<double> when = {});

/// Where its finding or barrier is: a room and a floor, as far as they are known.
std::string placeOf(const Project& project, const WorkOrder& order);
/// Such as "Mended, not yet confirmed".
std::string describe(WorkState state);
/// A line for each step.
std::vector<std::string> describeHistory(const Project& project, const WorkOrder& order);

struct BarrierPlace {
    std::string floor;
    Point2 position;
};
BarrierPlace placeOf(const Network& network, const Barrier& barrier);

} // namespace thermarover
