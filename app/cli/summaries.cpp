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

std::string summaryOf(const Allocation& allocation, const Network& network) {
    std::string text = fmt::format("{:<6}{:>6}{:>12}{:>14}  {}\n", "Robot", "Tasks", "Length", "Time", "Visits");
    for (std::size_t robot = 0; robot < allocation.tours.size(); ++robot) {
        const Tour& tour = allocation.tours[robot];
        std::vector<std::string> names;
        names.reserve(tour.tasks.size());
        for (const std::string& task : tour.tasks) {
            names.push_back(displayName(*network.findNode(task)));
        }
        text += fmt::format("{:<6}{:>6}{:>10.1f} m{:>14}  {}\n", robot + 1, tour.tasks.size(), tour.length,
                            formatDuration(tour.duration), names.empty() ? "stays at the depot" : listed(names, 4));
    }
    return text + fmt::format("Longest {:.1f} m, total {:.1f} m; {}.\n", allocation.longest(), allocation.total(),
                              allocation.optimal ? "proven best"
                                                 : fmt::format("none can be below {:.1f} m", allocation.lowerBound));
}

} // namespace thermarover::cli
