#include "thermarover/project/project.hpp"

#include <fmt/format.h>

#include <random>

namespace thermarover {

std::string newAssetId() {
    std::random_device random;
    return fmt::format("{:08x}{:08x}", random(), random());
}

Round usualRound() {
    const Robot wheeled{.avoid = {edgeKindNames(EdgeKind::Stairs), edgeKindNames(EdgeKind::Escalator)}};
    return {.robots = std::vector(3, wheeled), .objective = Objective::Period};
}

const Floor* Project::findFloor(std::string_view id) const {
    const auto found = std::find_if(floors.begin(), floors.end(), [&](const Floor& floor) { return floor.id == id; });
    return found == floors.end() ? nullptr : &*found;
}

const Scan* Project::findScan(std::string_view id) const {
    const auto found = std::find_if(scans.begin(), scans.end(), [&](const Scan& scan) { return scan.id == id; });
    return found == scans.end() ? nullptr : &*found;
}

const Shot* Project::findShot(std::string_view id) const {
    const auto found = std::find_if(shots.begin(), shots.end(), [&](const Shot& shot) { return shot.image.id == id; });
    return found == shots.end() ? nullptr : &*found;
}

const Calibration* Project::findCalibration(int width, int height) const {
    const auto found = std::find_if(calibrations.begin(), calibrations.end(), [&](const Calibration& each) {
        return each.width == width && each.height == height;
    });
    return found == calibrations.end() ? nullptr : &*found;
}

std::shared_ptr<const FloorPlan> markedPlan(const Floor& floor) {
    return floor.plan && !floor.marks.empty() ? std::make_shared<const FloorPlan>(withMarks(*floor.plan, floor.marks))
                                              : floor.plan.data;
}

Box2 boundsOf(const Project& project, const Floor& floor) {
    Box2 box = floor.plan ? floor.plan->knownBounds() : Box2{};
    for (const Node& node : project.network.nodes) {
        if (node.floor == floor.id) {
            box.include(node.position);
        }
    }
    return box;
}

} // namespace thermarover
