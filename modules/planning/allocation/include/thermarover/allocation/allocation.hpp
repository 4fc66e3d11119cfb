#pragma once

#include "thermarover/allocation/round.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/core/progress.hpp"
#include "thermarover/network/distance_table.hpp"

#include <cstdint>

namespace thermarover {

/// `Queue` is the wait for a lift or a single-width lane that another robot is using.
enum class HaltKind { Task, Charge, Lift, Queue };
inline constexpr EnumNames<HaltKind, 4> haltKindNames{{"task", "charge", "lift", "queue"}};

/// A time for which a robot stands still. Every task has one, even if it takes no time.
struct Halt {
    HaltKind kind = HaltKind::Task;
    int step = 0; ///< An index into the tour's path.
    double from = 0;
    double until = 0;

    friend bool operator==(const Halt&, const Halt&) = default;
};

/// One robot's part of a round. Times are seconds from its start.
struct Tour {
    std::vector<std::string> tasks; ///< In order of visit.
    std::vector<std::string> path;  ///< Every node passed, from its dock or its whereabouts to its dock.
    std::vector<double> arrivals;   ///< When it reaches each node of the path.
    std::vector<double> distances;  ///< How far it has driven by then.
    std::vector<Halt> halts;        ///< In order of time.
    double length = 0;
    double duration = 0;

    int count(HaltKind kind) const;
    friend bool operator==(const Tour&, const Tour&) = default;
};

struct Allocation {
    std::vector<Tour> tours; ///< One for each robot; one that stays at its dock has no tasks.
    Objective objective = Objective::Longest;
    double lowerBound = 0; ///< No allocation has a smaller `value`.
    bool optimal = false;  ///< Whether that has been proven.

    double total() const;
    double longest() const;
    double period() const;
    /// The seconds that all robots together wait for their turns.
    double queueing() const;
    /// The total, the longest tour or the period, whichever is the objective.
    double value() const;
    friend bool operator==(const Allocation&, const Allocation&) = default;
};

enum class AllocationMethod {
    Best,     ///< The strongest search for the round at hand.
    Exact,    ///< Goes on until it has a proof.
    Iterative ///< The thesis's method, which splits one tour among the robots.
};
inline constexpr EnumNames<AllocationMethod, 3> allocationMethodNames{{"best", "exact", "iterative"}};

/// The exact method takes fleets with up to this many tasks.
inline constexpr int mostExactFleetTasks = 18;

struct SearchOptions {
    AllocationMethod method = AllocationMethod::Best;
    double timeLimit = 10; ///< Seconds. A search that ends well before it gives the same answer for the same seed.
    std::uint64_t seed = 1;
    /// Ends the search as soon as it is known whether the objective can be this small.
    std::optional<double> goal;
    /// Called often, from any thread. Once it returns true, the search returns the best that it has.
    std::function<bool()> shouldStop;
    /// Called with the first allocation and then with better ones, from any thread. Calls never overlap, and come at
    /// most a few times a second.
    std::function<void(const Allocation&)> improved;
};

/// Shares a round's tasks among its robots (docs/allocation.md). Throws InputError for an unknown place or an invalid
/// setting. Throws NoSolution naming the task or limit that is the cause, and a limit that could be met.
Allocation allocate(const Network& network, const Round& round, const SearchOptions& options = {},
                    const Progress& progress = {});

/// The same between the places of a table, whose ids are "1" onward. Robots go from place to place directly.
Allocation allocate(const DistanceTable& table, const Round& round, const SearchOptions& options = {},
                    const Progress& progress = {});

/// Gives a task to `robot` as its task number `position`, counted from 0, or else where it adds least.
/// Throws NoSolution if that robot cannot get there. The result may break limits; see `brokenLimits`.
Allocation withTaskMoved(const Network& network, const Round& round, const Allocation& allocation,
                         const std::string& task, int robot, std::optional<int> position = {});

/// A sentence for each limit that a tour breaks.
Warnings brokenLimits(const Round& round, const Allocation& allocation);

} // namespace thermarover
