#include "thermarover/building_model/plans.hpp"

#include "climbs.hpp"
#include "contents.hpp"
#include "level_drawing.hpp"
#include "lifts.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace thermarover::bim {
namespace {

/// Metres from a door's inner face to its exit, where a wheelchair can stand.
constexpr double exitDepth = 0.6;
/// Metres. A storey that is farther from the building's zero is not its ground floor.
constexpr double farthestGroundFloor = 1.5;

/// The height that the rooms have on most of their area, if the model's spaces give it.
std::optional<double> ceilingHeightOf(const Level& level) {
    std::map<double, double> areaByHeight;
    for (const LevelRoom& room : level.rooms) {
        if (room.heights.length() >= headroom && !room.lift) {
            areaByHeight[roundedToMillimetre(room.heights.length())] += room.area;
        }
    }
    if (areaByHeight.empty()) {
        return std::nullopt;
    }
    return std::ranges::max_element(areaByHeight, {}, [](const auto& entry) { return entry.second; })->first;
}

/// The level at the building's zero; for a model in heights above sea level, the lowest with a door to the outside.
std::size_t groundLevelOf(const std::vector<Level>& levels,
                          const std::vector<std::vector<const Doorway*>>& outerDoors) {
    const auto offsetOf = [](const Level& level) { return std::abs(level.storey.elevationInBuilding); };
    if (const auto nearest = std::ranges::min_element(levels, {}, offsetOf); offsetOf(*nearest) < farthestGroundFloor) {
        return nearest - levels.begin();
    }
    return std::ranges::find_if(outerDoors, [](const auto& doors) { return !doors.empty(); }) - outerDoors.begin();
}

void addExits(ModelPlans& plans, const std::vector<Level>& levels, const std::vector<std::vector<Doorway>>& doorways) {
    std::vector<std::vector<const Doorway*>> outerDoors;
    for (std::size_t level = 0; level < levels.size(); ++level) {
        outerDoors.push_back(outerDoorsOf(plans.storeys[level].plan, doorways[level]));
    }
    const std::size_t ground = groundLevelOf(levels, outerDoors);
    std::size_t exits = 0;
    std::size_t others = 0;
    for (std::size_t level = 0; level < levels.size(); ++level) {
        FloorPlan& plan = plans.storeys[level].plan;
        for (const Doorway* doorway : outerDoors[level]) {
            // On other floors, a door to the outside may lead to a balcony or a roof.
            if (level == ground || doorway->fireExit) {
                const Point2 exit = doorway->outer->innerFace - doorway->outer->outwards * exitDepth;
                plan.exits.push_back(roundedToMillimetre(plan.T_map_plan.inverse() * exit));
                ++exits;
            } else {
                ++others;
            }
        }
    }
    if (exits == 0) {
        plans.warnings.emplace_back("No door to the outside was found on the ground floor. Tag the exits by hand.");
    }
    if (others > 0) {
        plans.warnings.push_back(fmt::format(
            "Not tagged as an exit: {} to the outside above or below the ground floor.", counted(others, "door")));
    }
}

/// Gives a plan what the model knows of its level, in the plan's own frame.
void addModel(FloorPlan& plan, const Model& model, const Level& level, const std::vector<Doorway>& doorways,
              double ceiling) {
    const auto moveOntoPlan = [T_plan_map = plan.T_map_plan.inverse()](Point2& point) {
        point = roundedToMillimetre(T_plan_map * point);
    };
    for (const LevelRoom& room : level.rooms) {
        for (Polyline& ring : plan.model.rooms.emplace_back(room.room).outline) {
            std::ranges::for_each(ring, moveOntoPlan);
        }
        if (room.heights.length() >= headroom && !room.lift) {
            plan.model.rooms.back().height = roundedToMillimetre(room.heights.high - level.storey.elevation);
        }
    }
    for (const Doorway& doorway : doorways) {
        if (doorway.door) {
            std::ranges::for_each(plan.model.doors.emplace_back(*doorway.door).jambs, moveOntoPlan);
        }
    }
    for (const PlanLanding& landing : level.landings) {
        moveOntoPlan(plan.model.landings.emplace_back(landing).position);
    }
    plan.model.placement = {plan.T_map_plan, roundedToMillimetre(level.storey.elevation)};
    plan.model.equipment = equipmentOf(model, level, ceiling);
    for (PlanEquipment& equipment : plan.model.equipment) {
        moveOntoPlan(equipment.position);
    }
    plan.model.solids = solidsOf(model, level, ceiling);
    for (PlanSolid& solid : plan.model.solids) {
        for (Polyline& ring : solid.outline) {
            std::ranges::for_each(ring, moveOntoPlan);
        }
    }
}

} // namespace

ModelPlans plansOf(const Model& model, const Progress& progress) {
    if (model.storeys.empty()) {
        throw InputError("the model has no storeys", "Export it again with its building storeys (IfcBuildingStorey).");
    }
    ModelPlans plans{.warnings = model.warnings};
    progress.report(0, "Finding the rooms");
    std::vector<Level> levels = levelsOf(model, plans.warnings);
    if (levels.empty()) {
        throw InputError("the model has no spaces, and no walls and doors that enclose a room",
                         "Open the architectural model, or export it again with its rooms (IfcSpace).");
    }
    addLifts(model, levels);
    addClimbs(model, levels, plans.warnings);
    std::vector<std::vector<Doorway>> doorways(levels.size());
    for (Doorway& doorway : doorwaysOf(model, levels, plans.warnings)) {
        doorways[doorway.level].push_back(std::move(doorway));
    }

    for (std::size_t index = 0; index < levels.size(); ++index) {
        progress.step(index, levels.size()).report(0, "Drawing the floors");
        const Level& level = levels[index];
        FloorPlan plan = drawLevel(model, level, doorways[index]);
        constexpr double topStoreyHeight = 4; // metres
        const double ceiling = index + 1 < levels.size() ? levels[index + 1].surface : level.surface + topStoreyHeight;
        addModel(plan, model, level, doorways[index], ceiling);
        plans.storeys.push_back(
            {level.storey.name, roundedToMillimetre(level.storey.elevation), ceilingHeightOf(level), std::move(plan)});
    }
    addExits(plans, levels, doorways);
    return plans;
}

} // namespace thermarover::bim
