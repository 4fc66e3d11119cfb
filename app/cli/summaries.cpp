#include "summaries.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover::cli {

std::string summaryOf(const Network& network) {
    const auto reached =
        std::count_if(network.rooms.begin(), network.rooms.end(), [](const Room& room) { return !room.node.empty(); });
    return fmt::format("{} and {} ({:.1f} m) reach {} of {}.\n", counted(network.nodes.size(), "node"),
                       counted(network.edges.size(), "lane"), laneLength(network), reached,
                       counted(network.rooms.size(), "room"));
}

std::string summaryOf(const Allocation& allocation, const Round& round, const Network& network) {
    std::string text = fmt::format("{:<12}{:>6}{:>12}{:>14}  {}\n", "Robot", "Tasks", "Length", "Time", "Visits");
    for (std::size_t robot = 0; robot < allocation.tours.size(); ++robot) {
        const Tour& tour = allocation.tours[robot];
        std::vector<std::string> names;
        names.reserve(tour.tasks.size());
        for (const std::string& task : tour.tasks) {
            names.push_back(displayName(*network.findNode(task)));
        }
        const char* idle = tour.path.size() > 1 ? "returns to its depot" : "stays at its depot";
        const int charges = tour.count(HaltKind::Charge);
        text += fmt::format("{:<12}{:>6}{:>10.1f} m{:>14}  {}{}\n", round.robotName(robot), tour.tasks.size(),
                            tour.length, formatDuration(tour.duration), names.empty() ? idle : listed(names, 4),
                            charges > 0 ? "; " + counted(charges, "recharging stop") : "");
    }
    const std::string bound = allocation.objective == Objective::Period
                                  ? formatDuration(std::floor(allocation.lowerBound))
                                  : fmt::format("{:.1f} m", std::floor(10 * allocation.lowerBound) / 10);
    const char* aim = std::array{"longest tour", "total", "period"}.at(static_cast<std::size_t>(allocation.objective));
    return text + fmt::format("Longest {:.1f} m, total {:.1f} m, period {}. {}\n", allocation.longest(),
                              allocation.total(), formatDuration(allocation.period()),
                              allocation.optimal ? fmt::format("The {} is proven the best.", aim)
                                                 : fmt::format("No {} can be below {}.", aim, bound));
}

} // namespace thermarover::cli
