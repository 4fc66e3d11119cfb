#include "thermarover/project/project.hpp"

#include "thermarover/cloud/temperature.hpp"

#include <fmt/format.h>

#include <random>

namespace thermarover {
namespace {

/// Null if there is none.
template <typename Item, typename Predicate>
const Item* firstMatching(const std::vector<Item>& items, Predicate matches) {
    for (const Item& item : items) {
        if (matches(item)) {
            return &item;
        }
    }
    return nullptr;
}

} // namespace

std::string newAssetId() {
    std::random_device random;
    return fmt::format("{:08x}{:08x}", random(), random());
}

AssetFacts<PointCloud> AssetFacts<PointCloud>::of(const PointCloud& cloud) {
    return {cloud.size(), cloud.findField(temperatureField) != nullptr};
}

Round usualRound() {
    const Robot wheeled{.avoid = {edgeKindNames(EdgeKind::Stairs), edgeKindNames(EdgeKind::Escalator)},
                        .slope = wheeledRobotSlope,
                        .threshold = wheeledRobotThreshold};
    return {.robots = std::vector(3, wheeled), .objective = Objective::Period};
}

const Floor* Project::findFloor(std::string_view id) const {
    return firstMatching(floors, [&](const Floor& floor) { return floor.id == id; });
}

const Scan* Project::findScan(std::string_view id) const {
    return firstMatching(scans, [&](const Scan& scan) { return scan.id == id; });
}

const Shot* Project::findShot(std::string_view id) const {
    return firstMatching(shots, [&](const Shot& shot) { return shot.image.id == id; });
}

const Calibration* Project::findCalibration(int width, int height) const {
    return firstMatching(calibrations,
                         [&](const Calibration& each) { return each.width == width && each.height == height; });
}

std::shared_ptr<const FloorPlan> markedPlan(const Floor& floor) {
    if (!floor.plan) {
        return nullptr;
    }
    if (floor.marks.empty()) {
        return floor.plan.share();
    }
    return std::make_shared<const FloorPlan>(withMarks(*floor.plan, floor.marks));
}

std::shared_ptr<const FloorPlan> mendedPlan(const Floor& floor) {
    Floor withoutZones = floor;
    std::erase_if(withoutZones.marks, [](const PlanMark& mark) { return mark.kind == PlanMark::Kind::KeepOut; });
    return markedPlan(withoutZones);
}

Box2 boundsOf(const Project& project, const Floor& floor) {
    Box2 box;
    if (floor.plan) {
        box = floor.plan->knownBounds();
    }
    for (const Node& node : project.network.nodes) {
        if (node.floor == floor.id) {
            box.include(node.position);
        }
    }
    return box;
}

} // namespace thermarover
