#include "thermarover/project/project.hpp"

#include <fmt/format.h>

#include <random>

namespace thermarover {

std::string newAssetId() {
    std::random_device random;
    return fmt::format("{:08x}{:08x}", random(), random());
}

const Floor* Project::findFloor(std::string_view id) const {
    const auto found = std::find_if(floors.begin(), floors.end(), [&](const Floor& floor) { return floor.id == id; });
    return found == floors.end() ? nullptr : &*found;
}

const Scan* Project::findScan(std::string_view cloudId) const {
    const auto found =
        std::find_if(scans.begin(), scans.end(), [&](const Scan& scan) { return scan.cloud.id == cloudId; });
    return found == scans.end() ? nullptr : &*found;
}

void dropStaleTours(const Project& before, Project& after) {
    if (after.allocation == before.allocation &&
        (after.round != before.round || after.network.edges != before.network.edges)) {
        after.allocation.reset();
    }
}

} // namespace thermarover
