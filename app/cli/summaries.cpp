#include "summaries.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover::cli {
namespace {

/// The first few tasks of a tour, and its recharging stops.
std::string visitsOf(const Tour& tour, const Network& network) {
    constexpr std::size_t mostNamed = 4;
    std::vector<std::string> names;
    for (const std::string& task : tour.tasks) {
        names.push_back(displayName(*network.findNode(task)));
    }
    std::string text;
    if (!names.empty()) {
        text = listed(names, mostNamed);
    } else if (tour.path.size() > 1) {
        text = "returns to its dock";
    } else {
        text = "stays at its dock";
    }
    if (const int charges = tour.count(HaltKind::Charge); charges > 0) {
        text += "; " + counted(charges, "recharging stop");
    }
    return text;
}

const char* quantityMinimisedBy(Objective objective) {
    switch (objective) {
    case Objective::Total:
        return "total length";
    case Objective::Period:
        return "period";
    default:
        return "longest tour";
    }
}

/// How good the tours are known to be. The bound is rounded down, so that it remains a bound.
std::string optimalityOf(const Allocation& allocation) {
    const char* quantity = quantityMinimisedBy(allocation.objective);
    if (allocation.optimal) {
        return fmt::format("The {} is proven optimal.", quantity);
    }
    if (allocation.objective == Objective::Period) {
        return fmt::format("Lower bound of the {}: {}.", quantity, formatDuration(std::floor(allocation.lowerBound)));
    }
    return fmt::format("Lower bound of the {}: {:.1f} m.", quantity, std::floor(10 * allocation.lowerBound) / 10);
}

} // namespace

std::string summaryOf(const Network& network) {
    const auto reached =
        std::count_if(network.rooms.begin(), network.rooms.end(), [](const Room& room) { return !room.node.empty(); });
    return fmt::format("{} and {} ({:.1f} m) reach {} of {}.\n", counted(network.nodes.size(), "place"),
                       counted(network.edges.size(), "lane"), laneLength(network), reached,
                       counted(network.rooms.size(), "room"));
}

std::string summaryOf(const Allocation& allocation, const Round& round, const Network& network) {
    std::string text = fmt::format("{:<12}{:>6}{:>12}{:>14}  {}\n", "Robot", "Tasks", "Length", "Time", "Visits");
    for (std::size_t robot = 0; robot < allocation.tours.size(); ++robot) {
        const Tour& tour = allocation.tours[robot];
        text += fmt::format("{:<12}{:>6}{:>10.1f} m{:>14}  {}\n", round.robotName(robot), tour.tasks.size(),
                            tour.length, formatDuration(tour.duration), visitsOf(tour, network));
    }
    if (allocation.queueing() >= 1) {
        text += fmt::format("Together the robots wait {} for their turns at lifts and single-width lanes.\n",
                            formatDuration(allocation.queueing()));
    }
    return text + fmt::format("Longest tour {:.1f} m, total {:.1f} m, period {}. {}\n", allocation.longest(),
                              allocation.total(), formatDuration(allocation.period()), optimalityOf(allocation));
}

} // namespace thermarover::cli
