#include "survey_conditions.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/project/surveys.hpp"

namespace thermarover {
namespace project {
namespace {

/// Fills in the conditions that are not known yet.
void takeAir(SurveyConditions& conditions, const std::map<Quantity, double>& air) {
    if (!conditions.inside && air.contains(Quantity::Temperature)) {
        conditions.inside = air.at(Quantity::Temperature);
    }
    if (!conditions.humidity && air.contains(Quantity::Humidity)) {
        conditions.humidity = std::clamp(air.at(Quantity::Humidity), 1.0, 100.0);
    }
}

/// The id of the room that a point of a surface belongs to, which may lie just within its wall. Empty if there is none.
std::string roomBeside(const Project& project, const std::string& floor, Point2 point) {
    for (const double reach : {0.0, 0.1, 0.3}) {
        for (const Point2 direction : {Point2{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
            if (const Room* room = roomAt(project.network, floor, point + direction * reach)) {
                return room->id;
            }
        }
    }
    return {};
}

} // namespace

SurveyConditions meanConditionsOf(const Project& project, const Scan& scan) {
    SurveyConditions conditions = scan.conditions;
    conditions.rule = project.report.rule;
    std::map<Quantity, std::vector<float>> readings;
    for (const auto* air : {&scan.air, &scan.statedAir}) {
        for (const auto& room : *air) {
            for (const auto& [quantity, value] : room.second) {
                readings[quantity].push_back(static_cast<float>(value));
            }
        }
    }
    std::map<Quantity, double> means;
    for (const auto& [quantity, values] : readings) {
        means[quantity] = std::round(10 * statisticsOf(values).mean) / 10;
    }
    takeAir(conditions, means);
    return conditions;
}

} // namespace project

SurveyConditions conditionsIn(const Project& project, const Scan& scan, const std::string& room) {
    SurveyConditions conditions = scan.conditions;
    conditions.rule = project.report.rule;
    if (scan.statedAir.contains(room)) {
        SurveyConditions stated;
        project::takeAir(stated, scan.statedAir.at(room));
        if (stated.inside) {
            conditions.inside = stated.inside;
        }
        if (stated.humidity) {
            conditions.humidity = stated.humidity;
        }
    }
    // Readings from no room at all are those of a building without a plan.
    for (const std::string& id : {room, std::string()}) {
        if (scan.air.contains(id)) {
            project::takeAir(conditions, scan.air.at(id));
        }
    }
    return conditions;
}

SurveyConditions conditionsAt(const Project& project, const Scan& scan, const Finding& finding) {
    if (!scan.air.empty() || !scan.statedAir.empty()) {
        if (const Room* room = roomOf(project, scan, finding)) {
            return conditionsIn(project, scan, room->id);
        }
    }
    return conditionsIn(project, scan, "");
}

ConditionsAt conditionsThroughout(const Project& project, const Scan& scan) {
    // Only the numbers are wanted, and they are copied for each point.
    const auto numbersIn = [&](const std::string& room) {
        const SurveyConditions all = conditionsIn(project, scan, room);
        return SurveyConditions{.inside = all.inside,
                                .outside = all.outside,
                                .humidity = all.humidity,
                                .exterior = all.exterior,
                                .rule = all.rule};
    };
    if (scan.air.empty() && scan.statedAir.empty()) {
        return [same = numbersIn("")](const Point3&) { return same; };
    }
    // Metres. It is less than a wall is thick, so that its two faces get their own rooms.
    constexpr double cell = 0.08;
    return [&, numbersIn, known = std::map<Pixel, SurveyConditions>()](const Point3& point) mutable {
        const auto [x, y, z] = scan.T_map_scan * point;
        const auto [entry, isNew] = known.try_emplace(pixelAt({x / cell, y / cell}));
        if (isNew) {
            entry->second = numbersIn(project::roomBeside(project, scan.floor, {x, y}));
        }
        return entry->second;
    };
}

std::vector<float> moistureMapOf(const Project& project, const Scan& scan, const PointCloud& cloud, MoistureMap map) {
    std::vector<float> values(cloud.size(), NAN);
    if (const ScalarField* temperatures = cloud.findField(temperatureField)) {
        const ConditionsAt conditionsAt = conditionsThroughout(project, scan);
        for (std::size_t point = 0; point < cloud.size(); ++point) {
            values[point] = valueOf(map, conditionsAt(cloud.position(point)), temperatures->values[point]);
        }
    }
    return values;
}

void applyConditions(std::vector<Finding>& findings, const Project& project, const Scan& scan, const PointCloud& mesh,
                     double voxel) {
    const SurveyConditions usual = project::meanConditionsOf(project, scan);
    if (!usual.exterior && scan.detector.detector == Detector::Contrast) {
        dropWarmBorders(findings);
        if (usual.leastSurfaceTemperature()) {
            addColdAreas(findings, mesh, voxel, conditionsThroughout(project, scan));
        }
    }
    // A wall only looks warm beside the sky.
    std::erase_if(findings, [&](const Finding& finding) {
        return isSky(finding.peak, finding.surroundings, usual) ||
               isSky(finding.surroundings, finding.surroundings, usual);
    });
    addLimitFindings(findings, project, scan);
    int number = 0;
    for (Finding& finding : findings) {
        finding.number = ++number;
    }
}

} // namespace thermarover
