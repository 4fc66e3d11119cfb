#include "thermarover/link/site.hpp"

#include <algorithm>

namespace thermarover {

std::vector<Marker> Site::markersOn(const std::string& floor) const {
    std::vector<Marker> found;
    std::copy_if(markers.begin(), markers.end(), std::back_inserter(found),
                 [&](const Marker& marker) { return marker.floor == floor; });
    return found;
}

bool Site::sharesDock(const std::string& name) const {
    const std::string dock = round.depotOf(robotCalled(name));
    return std::ranges::count_if(round.robots, [&](const Robot& robot) { return round.depotOf(robot) == dock; }) > 1;
}

Robot Site::robotCalled(const std::string& name) const {
    Robot found{};
    if (!round.robots.empty()) {
        found = round.robots.back();
    }
    for (std::size_t robot = 0; robot < round.robots.size(); ++robot) {
        if (round.robotName(robot) == name) {
            found = round.robots[robot];
        }
    }
    found.name = name;
    found.at.reset();
    return found;
}

} // namespace thermarover
