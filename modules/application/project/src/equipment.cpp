#include "thermarover/project/equipment.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/project/project.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

bool isTooHot(const EquipmentLimits& limits, const EquipmentReading& reading) {
    return reading.highest > limits.highest.value_or(infinity) ||
           reading.rise() > limits.greatestRise.value_or(infinity);
}

/// A square of the equipment's size on the model.
Finding findingAt(const Equipment& equipment, const EquipmentReading& reading) {
    Finding finding;
    finding.centre = reading.centre;
    finding.normal = reading.normal;
    finding.area = equipment.size * equipment.size;
    // Where all round it is as far beyond the limit, the limit is what it stands out from.
    if (const EquipmentLimits& limits = equipment.limits; isTooHot(limits, reading)) {
        finding.peak = reading.highest;
        finding.surroundings =
            std::min({reading.surroundings, limits.highest.value_or(infinity), reading.air.value_or(infinity)});
    } else {
        finding.peak = reading.lowest;
        finding.surroundings = std::max(reading.surroundings, limits.lowest.value_or(-infinity));
    }
    const auto& [x, y, z] = reading.normal;
    const Point2 level = perpendicular(unit({x, y}));
    const Point3 up{-z * level.y, z * level.x, x * level.y - y * level.x};
    for (const Point2 corner : {Point2{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}) {
        const Point2 half = corner * (equipment.size / 2);
        finding.outline.push_back({reading.centre[0] + half.x * level.x + half.y * up[0],
                                   reading.centre[1] + half.x * level.y + half.y * up[1],
                                   reading.centre[2] + half.y * up[2]});
    }
    return finding;
}

} // namespace

std::string describeBreach(const EquipmentLimits& limits, const EquipmentReading& reading,
                           const ThermalDisplay& display) {
    const auto temperature = [&](double celsius) {
        return fmt::format("{:.1f} {}", display.shown(celsius), display.unit());
    };
    const auto difference = [&](double kelvin) {
        return fmt::format("{:.1f} {}", display.shownDifference(kelvin), display.differenceUnit());
    };
    if (reading.highest > limits.highest.value_or(infinity)) {
        return temperature(reading.highest) + ", over its limit of " + temperature(*limits.highest);
    }
    if (reading.rise() > limits.greatestRise.value_or(infinity)) {
        return fmt::format("{} above {}, over its limit of {}", difference(reading.rise()),
                           reading.air ? "the room's air" : "its surroundings", difference(*limits.greatestRise));
    }
    if (reading.lowest < limits.lowest.value_or(-infinity)) {
        return temperature(reading.lowest) + ", under its limit of " + temperature(*limits.lowest);
    }
    return {};
}

void addLimitFindings(std::vector<Finding>& findings, const Project& project, const Scan& scan) {
    for (const EquipmentReading& reading : scan.equipment) {
        const auto equipment = std::ranges::find(project.equipment, reading.equipment, &Equipment::id);
        if (equipment == project.equipment.end()) {
            continue;
        }
        const std::string breach = describeBreach(equipment->limits, reading, project.thermalDisplay);
        if (breach.empty()) {
            continue;
        }
        const Finding own = findingAt(*equipment, reading);
        auto found = std::ranges::find_if(findings, [&](const Finding& detected) {
            return detected.equipment.empty() && detected.isHot() == own.isHot() &&
                   (own.covers(detected.centre, equipment->size / 4) || detected.covers(own.centre));
        });
        if (found == findings.end()) {
            found = findings.insert(findings.end(), own);
        }
        found->equipment = equipment->name;
        found->breach = breach;
    }
}

std::pair<const Scan*, const EquipmentReading*> lastReadingOf(const Project& project, const Equipment& equipment) {
    std::pair<const Scan*, const EquipmentReading*> last;
    for (const Scan& scan : project.scans) {
        const auto reading = std::ranges::find(scan.equipment, equipment.id, &EquipmentReading::equipment);
        const bool isBetter = last.first == nullptr || std::pair(!scan.simulated, scan.time) >=
                                                           std::pair(!last.first->simulated, last.first->time);
        if (reading != scan.equipment.end() && isBetter) {
            last = {&scan, &*reading};
        }
    }
    return last;
}

std::string taskOf(const Project& project, const Equipment& equipment) {
    for (const auto& [task, capture] : project.round.captures) {
        if (std::ranges::count(capture.targets, equipment.place) > 0 && has(project.round.tasks, task) &&
            project.network.findNode(task)->floor == equipment.floor) {
            return task;
        }
    }
    return {};
}

std::map<std::string, std::string> equipmentTaskNames(const Project& project) {
    std::map<std::string, std::vector<std::string>> byTask;
    for (const Equipment& equipment : project.equipment) {
        const std::string task = taskOf(project, equipment);
        if (task.empty()) {
            continue;
        }
        // A panorama is of its whole room.
        if (!byTask.contains(task) && project.round.captureAt(task).action == TaskAction::Panorama) {
            byTask[task].push_back(describePlace(project.network, *project.network.findNode(task)));
        }
        byTask[task].push_back(equipment.name);
    }
    std::map<std::string, std::string> names;
    for (const auto& [task, things] : byTask) {
        names[task] = listed(things);
    }
    return names;
}

} // namespace thermarover
