#include "thermarover/inspection_jobs/equipment.hpp"

#include "viewing_places.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/network_editing.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/project/free_name.hpp"

#include <fmt/format.h>

#include <utility>

namespace thermarover {
namespace {

void requireSound(const Project& project, const Equipment& equipment) {
    constexpr double smallest = 0.02; // Metres.
    constexpr double largest = 10;
    if (equipment.name.empty()) {
        throw InputError("a piece of equipment needs a name", "Give it one, such as Pump 2.");
    }
    const auto hasItsName = [&](const Equipment& other) {
        return other.id != equipment.id && foldedCase(other.name) == foldedCase(equipment.name);
    };
    if (std::ranges::any_of(project.equipment, hasItsName)) {
        throw InputError("two pieces of equipment are called " + inQuotes(equipment.name),
                         "Give each a name of its own.");
    }
    if (!(equipment.place.height >= 0 && equipment.place.height <= highestCeilingHeight)) {
        throw InputError(fmt::format("the height of {} is {:g} m", equipment.name, equipment.place.height),
                         "Give its height above its floor, and check the unit.");
    }
    if (!(equipment.size >= smallest && equipment.size <= largest)) {
        throw InputError(fmt::format("the size of {} is {:g} m", equipment.name, equipment.size),
                         fmt::format("Give one from {} to {} m.", smallest, largest));
    }
    const EquipmentLimits& limits = equipment.limits;
    if (limits.lowest.value_or(-infinity) >= limits.highest.value_or(infinity) || limits.greatestRise.value_or(0) < 0) {
        throw InputError("no temperature is within the limits of " + equipment.name,
                         "Put its lowest below its highest, and give a rise of zero or more.");
    }
}

/// The direction in which it has most room, which is away from the wall that it stands at.
Point2 facingOf(const Equipment& equipment, const Room& room) {
    constexpr double reach = 1; // Metres.
    constexpr int directions = 24;
    Point2 sum;
    for (int step = 0; step < directions; ++step) {
        const Point2 direction = directionAt(radians(360.0 * step / directions));
        if (insideRings(equipment.place.position + direction * reach, room.outline)) {
            sum = sum + direction;
        }
    }
    return norm(sum) > 1 ? unit(sum) : Point2{};
}

/// Takes its picture out of a round, and the task too if that was all that it took. False if it had none.
bool dropTarget(Round& round, const Network& network, const Equipment& equipment) {
    bool dropped = false;
    for (auto entry = round.captures.begin(); entry != round.captures.end();) {
        auto& [task, capture] = *entry;
        const bool hadIt =
            network.findNode(task)->floor == equipment.floor && std::erase(capture.targets, equipment.place) > 0;
        dropped = dropped || (hadIt && has(round.tasks, task));
        if (hadIt && capture.targets.empty() && capture.action == TaskAction::Picture) {
            std::erase(round.tasks, task);
            entry = round.captures.erase(entry);
        } else {
            ++entry;
        }
    }
    return dropped;
}

/// The place that was made to look at it loses its name, so that it can serve again.
void renameViewingPlace(Network& network, const std::string& before, const std::string& after) {
    for (Node& node : network.nodes) {
        if (node.name == before && has(node.tags, equipmentTag)) {
            node.name = after;
            if (after.empty()) {
                std::erase(node.tags, equipmentTag);
            }
        }
    }
}

std::string viewingPlaceOf(Project& project, const Equipment& equipment) {
    const Room* room = roomOf(project, equipment);
    if (room == nullptr) {
        return {};
    }
    return placeToSee(project, *room, equipment.place, facingOf(equipment, *room), equipment.name, equipmentTag);
}

/// Has each round that looked at `before` look at `after`, or at nothing if that is null.
void moveTargets(Project& project, const Equipment& before, const Equipment* after) {
    renameViewingPlace(project.network, before.name, {});
    std::vector<Round*> rounds{&project.round};
    for (ShelvedRound& other : project.timetable.others) {
        rounds.push_back(&other.round);
    }
    std::erase_if(rounds, [&](Round* round) { return !dropTarget(*round, project.network, before); });
    if (after == nullptr || rounds.empty()) {
        return;
    }
    const std::string task = viewingPlaceOf(project, *after);
    if (task.empty()) {
        throw InputError("no robot could look at " + after->name + " there",
                         "Put it in a room that a lane leads into, or take it out of the rounds first.");
    }
    for (Round* round : rounds) {
        addTarget(*round, task, after->place);
    }
}

} // namespace

const Equipment& equipmentCalled(const Project& project, std::string_view name) {
    const auto found = std::ranges::find_if(
        project.equipment, [&](const Equipment& each) { return foldedCase(each.name) == foldedCase(trimmed(name)); });
    if (found == project.equipment.end()) {
        throw InputError("there is no equipment " + inQuotes(name), "Give its name as the list has it.");
    }
    return *found;
}

const Room* roomOf(const Project& project, const Equipment& equipment) {
    return roomNear(project.network, equipment.floor, equipment.place.position);
}

std::string putEquipment(Project& project, Equipment equipment) {
    equipment.name = std::string(trimmed(equipment.name));
    equipment.floor = floorCalled(project, equipment.floor).id;
    equipment.place.position = roundedToMillimetre(equipment.place.position);
    requireSound(project, equipment);
    const auto known = std::ranges::find(project.equipment, equipment.id, &Equipment::id);
    if (known == project.equipment.end()) {
        equipment.id = newAssetId();
        return project.equipment.emplace_back(std::move(equipment)).id;
    }
    const Equipment before = std::exchange(*known, equipment);
    if (before.place != equipment.place || before.floor != equipment.floor) {
        moveTargets(project, before, &equipment);
    } else {
        renameViewingPlace(project.network, before.name, equipment.name);
    }
    return equipment.id;
}

void removeEquipment(Project& project, const std::string& id) {
    if (const auto known = std::ranges::find(project.equipment, id, &Equipment::id); known != project.equipment.end()) {
        moveTargets(project, *known, nullptr);
        project.equipment.erase(known);
    }
}

std::size_t addModelEquipment(Project& project) {
    const std::size_t before = project.equipment.size();
    for (const Floor& floor : project.floors) {
        if (!floor.plan) {
            continue;
        }
        for (const PlanEquipment& modelled : floor.plan->model.equipment) {
            if (std::ranges::count(project.equipment, modelled.globalId, &Equipment::globalId) > 0) {
                continue;
            }
            Equipment equipment{.kind = modelled.kind,
                                .floor = floor.id,
                                .place = {floor.plan->T_map_plan * modelled.position,
                                          std::clamp(modelled.height, 0.0, highestCeilingHeight)},
                                .globalId = modelled.globalId};
            // A model's own names are mostly those of types, such as "Radiator:600 x 1000:25731".
            equipment.name = modelled.kind;
            if (const Room* room = roomOf(project, equipment)) {
                equipment.name += " in " + room->name;
            }
            equipment.name = freeName(project.equipment, equipment.name);
            if (!modelled.name.empty()) {
                equipment.columns.emplace_back("Name in the model", modelled.name);
            }
            putEquipment(project, equipment);
        }
    }
    return project.equipment.size() - before;
}

std::string setInspected(Project& project, const Equipment& equipment, bool inspected) {
    if (!inspected) {
        dropTarget(project.round, project.network, equipment);
        return {};
    }
    std::string task = taskOf(project, equipment);
    if (task.empty()) {
        task = viewingPlaceOf(project, equipment);
    }
    if (!task.empty()) {
        addTarget(project.round, task, equipment.place);
    }
    return task;
}

Warnings addEquipmentTasks(Project& project) {
    const Project before = project;
    addModelEquipment(project);
    if (project.equipment.empty()) {
        throw InputError(
            "the building has no equipment",
            "Import a table of it, mark it on the plan, or open an IFC model that has radiators, boards or plant.");
    }
    std::vector<std::string> missed;
    for (const Equipment& equipment : project.equipment) {
        const Room* room = roomOf(project, equipment);
        if ((room == nullptr || !room->ignored) && setInspected(project, equipment, true).empty()) {
            missed.push_back(equipment.name);
        }
    }
    settleEdit(before, project);
    if (missed.empty()) {
        return {};
    }
    return {fmt::format("Left out because it stands in no room that a lane leads into: {}.", listed(missed))};
}

} // namespace thermarover
