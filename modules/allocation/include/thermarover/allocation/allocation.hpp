#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/network/network.hpp"

#include <cstdint>

namespace thermarover {

enum class Objective {
    Longest, ///< The shortest longest tour, so that every task comes round as often as possible.
    Total    ///< The least distance of all robots together.
};
inline constexpr EnumNames<Objective, 2> objectiveNames{{"longest", "total"}};

inline constexpr int mostRobots = 1000;

/// What is to be done: robots leave a depot, visit each task once between them, and come back.
struct Round {
    std::string depot;
    std::vector<std::string> tasks;
    int robots = 1;
    Objective objective = Objective::Longest;
    double speed = 0.5;  ///< Metres a second.
    double taskTime = 0; ///< Seconds spent at each task.

    friend bool operator==(const Round&, const Round&) = default;
};

/// Takes out of a round the nodes that `network` does not have.
void dropUnknownNodes(Round& round, const Network& network);

struct SearchOptions {
    double timeLimit = 10; ///< Seconds. A search that ends before it gives the same answer for the same seed.
    std::uint64_t seed = 1;
};

struct Tour {
    std::vector<std::string> tasks; ///< In order of visit.
    std::vector<std::string> path;  ///< Every node passed, from depot to depot.
    double length = 0;
    double duration = 0;

    friend bool operator==(const Tour&, const Tour&) = default;
};

struct Allocation {
    std::vector<Tour> tours; ///< One for each robot; one that stays at the depot has no tasks.
    double lowerBound = 0;   ///< No allocation does better than this in the round's objective.
    bool optimal = false;    ///< Proven, not guessed.

    double total() const;
    double longest() const;
    friend bool operator==(const Allocation&, const Allocation&) = default;
};

/// Shares a round's tasks among its robots. Throws InputError for an unknown node or a senseless setting,
/// and NoSolution, naming them, for tasks that cannot be reached.
Allocation allocate(const Network& network, const Round& round, const SearchOptions& options = {},
                    const Progress& progress = {});

} // namespace thermarover
