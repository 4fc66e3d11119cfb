#include "thermarover/link/site.hpp"

#include <algorithm>

namespace thermarover {

std::vector<Marker> Site::markersOn(const std::string& floor) const {
    std::vector<Marker> found;
    std::copy_if(markers.begin(), markers.end(), std::back_inserter(found),
                 [&](const Marker& marker) { return marker.floor == floor; });
    return found;
}

Robot Site::robotCalled(const std::string& name) const {
    Robot found = round.robots.empty() ? Robot{} : round.robots.back();
    for (std::size_t robot = 0; robot < round.robots.size(); ++robot) {
        found = round.robotName(robot) == name ? round.robots[robot] : found;
    }
    found.name = name;
    found.at.reset();
    return found;
}

} // namespace thermarover
