#include "thermarover/building_envelope/wall_values.hpp"

#include "thermarover/building_envelope/room_walls.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/spatial/neighbours.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace thermarover {
namespace {

/// Metres. Walls are read in a band round the height at which the air's temperature is taken.
constexpr double wallBandHeight = 1.4;
constexpr double wallBandHalfWidth = 0.7;
/// Metres from a piece of wall within which a vertex of the model lies on it.
constexpr float onWallDistance = 0.2F;
constexpr std::size_t fewestWallVertices = 100;
/// Kelvin. The error of a wall's temperature against a thermometer in the air, and against the room's inner walls,
/// which the same camera saw and whose offset therefore cancels.
constexpr double errorAgainstAir = 0.5;
constexpr double errorAgainstInnerWalls = 0.2;
/// The share by which the inner surface resistance, and a state that is not quite steady, may put a U-value off.
constexpr double methodError = 0.15;
/// W/(m² K). No wall is better than the first or worse than the second, so sun or a heater has got in the way.
constexpr double bestWall = 0.08;
constexpr double worstWall = 5;

/// The temperatures that a survey has on the walls, without the windows that the plan has.
struct WallTemperatures {
    std::map<std::string, std::vector<float>> ofOuterWall; ///< By the wall's key.
    std::map<const Room*, std::vector<float>> ofInnerWalls;
};

WallTemperatures wallTemperaturesOf(const Scan& survey, const Floor& floor, std::span<const WallPiece> allPieces) {
    const Point3 origin{allPieces.front().middle.x, allPieces.front().middle.y, 0};
    const DrawnWindows windows(floor, 1);
    WallTemperatures seen;
    std::vector<Offset3> middles;
    std::vector<std::vector<float>*> lists; // For each of those; null for a window.
    for (const WallPiece& piece : allPieces) {
        if (piece.room->floor != floor.id) {
            continue;
        }
        middles.push_back(offsetFrom(origin, {piece.middle.x, piece.middle.y, 0}));
        lists.push_back(nullptr);
        if (!piece.isOuter()) {
            lists.back() = &seen.ofInnerWalls[piece.room];
        } else if (windows.heightAt(piece) == 0) {
            lists.back() = &seen.ofOuterWall[piece.wallKey()];
        }
    }
    const std::shared_ptr<const PointCloud> mesh = survey.mesh.share();
    const ScalarField* temperatures = mesh->findField(temperatureField);
    if (middles.empty() || temperatures == nullptr) {
        return seen;
    }
    const Neighbours index(middles);
    for (std::size_t vertex = 0; vertex < mesh->size(); ++vertex) {
        const auto [x, y, z] = survey.T_map_scan * mesh->position(vertex);
        if (std::abs(z - floor.elevation - wallBandHeight) >= wallBandHalfWidth ||
            !std::isfinite(temperatures->values[vertex])) {
            continue;
        }
        if (const auto nearest = index.nearest(offsetFrom(origin, {x, y, 0}), onWallDistance);
            nearest && lists[nearest->point] != nullptr) {
            lists[nearest->point]->push_back(temperatures->values[vertex]);
        }
    }
    return seen;
}

/// The median ignores radiators, findings, and windows that the plan lacks.
std::optional<double> wallMedianOf(std::vector<float> values) {
    if (values.size() < fewestWallVertices) {
        return std::nullopt;
    }
    const auto median = values.begin() + std::ssize(values) / 2;
    std::ranges::nth_element(values, median);
    return *median;
}

/// Nothing unless the conditions allow a U-value.
std::optional<double> usableDifferenceOf(const SurveyConditions& conditions) {
    if (conditions.exterior || conditions.difference().value_or(0) < leastTemperatureDifference) {
        return std::nullopt;
    }
    return conditions.difference();
}

std::optional<WallValue> valueOfWall(const Project& project, const Scan& survey, const WallPiece& piece,
                                     WallTemperatures& seen) {
    constexpr std::array compassPoints{"north", "north-east", "east", "south-east",
                                       "south", "south-west", "west", "north-west"};
    const SurveyConditions conditions = conditionsIn(project, survey, piece.room->id);
    const auto difference = usableDifferenceOf(conditions);
    const auto surface = wallMedianOf(seen.ofOuterWall[piece.wallKey()]);
    if (!difference || !surface) {
        return std::nullopt;
    }
    double reference = *conditions.inside;
    double error = errorAgainstAir;
    if (const auto innerWalls = wallMedianOf(seen.ofInnerWalls[piece.room])) {
        reference = *innerWalls;
        error = errorAgainstInnerWalls;
    }
    const double uValue = uValueOfSurface(*surface, reference, reference - *difference);
    return WallValue{.key = piece.wallKey(),
                     .name =
                         piece.room->name + ", " + compassPoints.at(compassPointOf(piece.outwards, northOf(project))),
                     .survey = survey.name,
                     .measured = uValue,
                     .uncertainty = std::hypot(error / innerSurfaceResistance / *difference, methodError * uValue),
                     .simulated = survey.simulated};
}

void addSurveysValues(WallValues& values, const Project& project, const Scan& survey,
                      std::span<const WallPiece> pieces) {
    const SurveyConditions conditions = conditionsOf(project, survey);
    if (!usableDifferenceOf(conditions)) {
        values.leftOut.push_back(fmt::format("The survey {} gives no U-values. They need a survey from inside with the "
                                             "temperatures inside and outside, at least {:g} K apart.",
                                             inQuotes(survey.name), leastTemperatureDifference));
        return;
    }
    WallTemperatures seen = wallTemperaturesOf(survey, *project.findFloor(survey.floor), pieces);
    std::vector<float> all;
    for (const auto& [key, temperatures] : seen.ofOuterWall) {
        all.insert(all.end(), temperatures.begin(), temperatures.end());
    }
    if (const auto median = wallMedianOf(all)) {
        values.bySurvey.push_back(
            {survey.name, *median, uValueOfSurface(*median, *conditions.inside, *conditions.outside),
             errorAgainstAir / innerSurfaceResistance / *conditions.difference(), survey.simulated});
    }
    std::set<std::string> done;
    std::size_t implausible = 0;
    for (const WallPiece& piece : pieces) {
        if (!piece.isOuter() || !done.insert(piece.wallKey()).second) {
            continue;
        }
        const auto wall = valueOfWall(project, survey, piece, seen);
        if (!wall) {
            continue;
        }
        const auto known = std::ranges::find(values.walls, wall->key, &WallValue::key);
        if (wall->measured < bestWall || wall->measured > worstWall) {
            ++implausible;
        } else if (known == values.walls.end()) {
            values.walls.push_back(*wall);
        } else if (std::pair(wall->simulated, wall->uncertainty) < std::pair(known->simulated, known->uncertainty)) {
            *known = *wall;
        }
    }
    if (implausible > 0) {
        values.leftOut.push_back(fmt::format("In the survey {}, the temperatures of {} give a U-value that no wall "
                                             "has, and are not used. Sun or a heater may have warmed them.",
                                             inQuotes(survey.name), counted(implausible, "wall")));
    }
}

} // namespace

WallValues wallValuesOf(const Project& project) {
    const RetrofitSettings& settings = project.retrofit.settings;
    const std::vector<WallPiece> pieces = wallPiecesOf(studiedRooms(project), RoomFinder(project.network));
    WallValues values;
    for (const Scan* survey : currentSurveys(project)) {
        if (project.findFloor(survey->floor) != nullptr && !pieces.empty()) {
            addSurveysValues(values, project, *survey, pieces);
        }
    }
    std::map<std::string, double> areas;
    for (const WallPiece& piece : pieces) {
        if (piece.isOuter()) {
            areas[piece.wallKey()] += piece.length * settings.height;
        }
    }
    double measuredArea = 0;
    double conductance = 0;
    for (WallValue& wall : values.walls) {
        wall.area = areas[wall.key];
        wall.computed = aged(settings.envelope.front(), settings.ageing).uValue();
        wall.source = settings.wallSource.value_or(UValueSource::Measured);
        wall.isChosen = settings.wallSource || settings.wallSources.contains(wall.key);
        if (settings.wallSources.contains(wall.key)) {
            wall.source = settings.wallSources.at(wall.key);
        }
        if (wall.source == UValueSource::Measured) {
            measuredArea += wall.area;
            conductance += wall.area * wall.measured;
        }
    }
    if (measuredArea > 0 && settings.wallSource != UValueSource::Computed) {
        values.ofOtherWalls = conductance / measuredArea;
    }
    return values;
}

} // namespace thermarover
