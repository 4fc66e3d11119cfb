#pragma once

#include "thermarover/routing/rules.hpp"

/// What users call a job: the mending of a finding or a barrier (docs/jobs.md).
namespace thermarover {

/// Only evidence makes a job `Confirmed` or `Reopened`. One that is `Closed` was ended by a person, without any.
enum class WorkState { Open, InProgress, Mended, Confirmed, Reopened, Closed };
inline constexpr EnumNames<WorkState, 6> workStateNames{
    {"open", "in-progress", "mended", "confirmed", "reopened", "closed"}};

/// A step in a job's history.
struct WorkEvent {
    double time = 0;
    WorkState state = WorkState::Open; ///< From then on.
    std::string text;
    std::string source; ///< The id of the scan or of the BCF comment that it comes from, or empty.

    friend bool operator==(const WorkEvent&, const WorkEvent&) = default;
};

struct WorkOrder {
    int number = 0;
    std::string guid; ///< By which other systems know it.
    std::string title;
    std::string description;
    std::string owner;
    std::string due; ///< Such as "2027-03-01", or empty.
    std::optional<double> cost;
    WorkState state = WorkState::Open;
    std::vector<WorkEvent> history; ///< From its making on.

    int finding = 0; ///< Its number in the register. Zero for the job of a barrier.
    Barrier barrier;
    std::string profile; ///< Whom the barrier keeps out.
    bool simulated = false;
    std::string floor; ///< Empty if its finding lies on none.
    Point2 position;

    /// A survey judges the repair if it is later than `mendedAt`, or has no date and follows `lastReading`.
    double mendedAt = 0;
    double lastReading = 0;
    std::string task; ///< The place that was added to a round to look at the repair, until it is confirmed.

    /// Whether somebody still has to work on it.
    bool isToDo() const {
        return state == WorkState::Open || state == WorkState::InProgress || state == WorkState::Reopened;
    }
    bool isEnded() const { return state == WorkState::Confirmed || state == WorkState::Closed; }
    /// Enters a state, with a line in the history.
    void enter(WorkEvent event);

    friend bool operator==(const WorkOrder&, const WorkOrder&) = default;
};

struct Project;

/// The job of a finding that has not ended, or else its last. Null if it has none.
const WorkOrder* workOrderOf(const Project& project, int finding);
/// The same for a barrier, which counts as the same if they share a lane or a place.
const WorkOrder* workOrderOf(const Project& project, const Barrier& barrier);

/// Confirms or reopens the jobs of findings by the surveys since their repair. `settleRegister` calls this.
void judgeMendedFindings(Project& project);
/// The same for barriers, by their measures in the network. Only those whose measures differ from `before` are
/// reopened. `settleEdit` calls this.
void judgeMendedBarriers(Project& project, const Network& before);

/// Takes the place that a job added out of the rounds.
void dropTaskOf(Project& project, WorkOrder& order);

} // namespace thermarover
