#include "thermarover/climate_jobs/airflow.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/airflow/room_shape.hpp"
#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/scan_jobs/scans.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/surface/meshing.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

AirGrid airGridOf(const Project& project) {
    const AirflowSetup& setup = project.airflow.setup;
    const Scan* scan = project.findScan(setup.scan);
    const Room* room = project.network.findRoom(setup.room);
    if (scan != nullptr ? !scan->patches : room == nullptr) {
        throw InputError(setup.scan.empty() && setup.room.empty() ? "no room is chosen for the airflow"
                                                                  : "the airflow's room has changed or gone",
                         "Choose a scan or a room.");
    }
    if (scan != nullptr) {
        return roomOfPatches(scan->patches->patches, scan->T_map_scan, setup.cellSize,
                             room != nullptr ? room->outline : std::vector<Polyline>());
    }
    const Floor& floor = *project.findFloor(room->floor);
    return roomOfOutline(room->outline, floor.elevation, setup.height, setup.cellSize,
                         [&](Point2 point) { return !floor.plan || floor.plan->isFree(point); });
}

/// Each vertex of the model counts for the surface nearest to it. What a hot finding has above its surroundings goes
/// into the air there as heat, since a radiator or a socket may be smaller than a cell.
void addTemperatures(AirCase& room, const Scan& survey) {
    const Pose3 T_grid_scan = room.grid.T_map_grid.inverse() * survey.T_map_scan;
    const std::vector<float>& temperatures = survey.mesh->findField(temperatureField)->values;
    const std::vector<Offset3> areas = vertexAreas(*survey.mesh);
    std::vector<Offset3> centres;
    for (const AirCase::Surface& surface : room.surfaces) {
        centres.push_back(offsetFrom({}, room.grid.centreOf(surface.face)));
    }
    const Neighbours index(centres);
    std::vector<std::array<double, 3>> sums(centres.size());
    for (std::size_t vertex = 0; vertex < temperatures.size(); ++vertex) {
        const Point3 point = survey.mesh->position(vertex);
        const auto nearest =
            index.nearest(offsetFrom({}, T_grid_scan * point), static_cast<float>(room.grid.cellSize()[0] + 0.1));
        if (!nearest || !std::isfinite(temperatures[vertex])) {
            continue;
        }
        const auto hot = std::ranges::find_if(survey.findings, [&](const Finding& finding) {
            return finding.isHot() && distance(finding.centre, point) < finding.radius() + 0.1 &&
                   finding.covers(point, survey.voxel);
        });
        const double excess =
            hot != survey.findings.end() ? std::max(0.0, temperatures[vertex] - hot->surroundings) : 0;
        auto& [sum, count, watts] = sums[nearest->point];
        sum += temperatures[vertex] - excess;
        ++count;
        // Free convection at a warm wall.
        watts += 1.31 * std::pow(excess, 4.0 / 3) * std::hypot(areas[vertex][0], areas[vertex][1], areas[vertex][2]);
    }
    for (std::size_t surface = 0; surface < sums.size(); ++surface) {
        const auto [sum, count, watts] = sums[surface];
        room.surfaces[surface].temperature = count > 0 ? sum / count : room.surfaces[surface].temperature;
        if (watts > 0.01) {
            room.sources.push_back({room.surfaces[surface].face.cell, watts});
        }
    }
}

/// The chosen scan if it has a model; for a room of the plan, the last survey that has some of it.
const Scan* surveyFor(const Project& project, const AirGrid& grid) {
    if (const Scan* scan = project.findScan(project.airflow.setup.scan)) {
        return scan->mesh ? scan : nullptr;
    }
    const Scan* found = nullptr;
    for (const Scan* survey : currentSurveys(project)) {
        const auto [x, y, z] = grid.size();
        const bool has = boundsOf(*survey->mesh)
                             .contains(survey->T_map_scan.inverse() * grid.T_map_grid * Point3{x / 2, y / 2, z / 2});
        found = has && !survey->floor.empty() ? survey : found;
    }
    return found;
}

/// A robot's survey has many rooms: the one with its strongest finding, or else any. Null for another scan.
const Room* roomToStudy(const Project& project, const Scan& scan) {
    const std::vector<RoomCoverage> rooms = coverageIn(project, scan);
    if (scan.survey.empty() || rooms.empty()) {
        return nullptr;
    }
    const Room* chosen = project.network.findRoom(rooms.front().room);
    double strongest = 0;
    for (const Finding& finding : scan.findings) {
        if (const Room* room = roomOf(project, scan, finding);
            room != nullptr && std::abs(finding.contrast()) > strongest) {
            strongest = std::abs(finding.contrast());
            chosen = room;
        }
    }
    return chosen;
}

} // namespace

void chooseAirflowRoom(Project& project, const std::string& scan, const std::string& room, const Progress& progress) {
    AirflowSetup& setup = project.airflow.setup;
    const std::vector<const Scan*> surveys = currentSurveys(project);
    if (scan.empty() && room.empty() && surveys.empty() && project.scans.empty()) {
        throw InputError("the project has no scan", "Name a room of the plan.");
    }
    setup.room = room.empty() ? "" : roomCalled(project.network, room).id;
    setup.scan = !scan.empty()     ? scanCalled(project, scan).id
                 : !room.empty()   ? ""
                 : surveys.empty() ? project.scans.back().id
                                   : surveys.back()->id;
    if (scan.empty() && !setup.scan.empty()) {
        if (const Room* surveyed = roomToStudy(project, *project.findScan(setup.scan))) {
            setup.room = surveyed->id;
            setup.scan.clear();
        }
    }
    if (!setup.scan.empty() && !project.findScan(setup.scan)->patches) {
        Scan& chosen = scanCalled(project, setup.scan);
        chosen.patches = Asset<PatchModel>::of(fitPatches(*chosen.cloud, {}, progress));
    }
    setup.vents = usualVents(airGridOf(project));
    project.airflow.solution = {};
}

AirCase airCaseOf(const Project& project, bool withVents) {
    AirCase room(airGridOf(project), project.airflow.setup.wallTemperature);
    if (const Scan* survey = surveyFor(project, room.grid)) {
        addTemperatures(room, *survey);
    }
    for (const Vent& vent : withVents ? project.airflow.setup.vents : std::vector<Vent>()) {
        room.addVent(vent);
    }
    return room;
}

void computeAirflow(Project& project, SolverOptions options, Warnings& warnings, const Progress& progress) {
    progress.report(0, "Closing the room");
    options.start = project.airflow.solution.data.get();
    keepAirflow(project, solveAirflow(airCaseOf(project), options, progress), warnings);
}

void keepAirflow(Project& project, AirSolution solution, Warnings& warnings) {
    if (!solution.summary.converged) {
        warnings.push_back(fmt::format(
            "The airflow has not converged in {} iterations, and its heat balance is off by {:.1f}%. The real "
            "flow may be unsteady. Another run goes on from here.",
            solution.summary.iterations, 100 * solution.summary.imbalance()));
    }
    project.airflow.solution = Asset<AirSolution>::of(std::move(solution));
    project.airflow.solvedFor = project.airflow.setup;
}

bool followReading(AirflowSetup& setup, const std::string& sensor, const message::Reading& reading) {
    bool changed = false;
    for (Vent& vent : setup.vents) {
        const bool isSpeed = reading.quantity == Quantity::AirSpeed;
        double& value = isSpeed ? vent.speed : vent.temperature;
        if (vent.kind == VentKind::Supply && !sensor.empty() && foldedCase(vent.sensor) == foldedCase(sensor) &&
            (isSpeed || reading.quantity == Quantity::Temperature) &&
            std::abs(reading.value - value) > (isSpeed ? 0.02 + 0.05 * value : 0.3)) {
            value = reading.value;
            changed = true;
        }
    }
    return changed;
}

Json airflowToJson(const Project& project) {
    const AirflowStudy& study = project.airflow;
    const AirSolution& solution = *study.solution;
    const AirSummary& summary = solution.summary;
    const auto rounded = [](double value) { return roundedToMillimetre(value); };
    const auto ventJson = [&](const Vent& vent) {
        Json json{
            {"kind", ventKindNames(vent.kind)}, {"position", jsonList(vent.position, rounded)}, {"size", vent.size}};
        if (vent.kind == VentKind::Supply) {
            json.update({{"speed", vent.speed}, {"temperature", vent.temperature}, {"sensor", vent.sensor}});
        }
        return json;
    };
    Json json{{"converged", summary.converged},
              {"iterations", summary.iterations},
              {"cells", solution.cells.size()},
              {"volume", rounded(solution.grid.cellVolume() * static_cast<double>(solution.cells.size()))},
              {"vents", jsonList(study.solvedFor.vents, ventJson)},
              {"heat",
               {{"from_walls", rounded(summary.fromWalls)},
                {"to_walls", rounded(summary.toWalls)},
                {"from_sources", rounded(summary.fromSources)},
                {"carried_out", rounded(summary.carriedOut)},
                {"imbalance", rounded(summary.imbalance())}}}};
    for (const std::string& name : airQuantityNames.all()) {
        const Spread spread =
            inOccupiedZone(solution.grid, valuesOf(solution, *airQuantityNames.find(name), study.occupant));
        json["occupied_zone"][name] = {
            {"min", rounded(spread.least)}, {"mean", rounded(spread.mean)}, {"max", rounded(spread.most)}};
    }
    return json;
}

std::optional<std::array<double, 5>> probeAirflow(const AirflowStudy& study, const Point3& probe) {
    const AirGrid& grid = study.solution->grid;
    std::array<double, 5> values{};
    for (std::size_t quantity = 0; quantity < values.size(); ++quantity) {
        const auto value = valueAt(grid, valuesOf(*study.solution, static_cast<AirQuantity>(quantity), study.occupant),
                                   grid.T_map_grid.inverse() * probe);
        if (!value) {
            return std::nullopt;
        }
        values[quantity] = *value;
    }
    return values;
}

void writeAirView(const AirGrid& grid, const PointCloud& view, const std::filesystem::path& file) {
    if (view.size() == 0) {
        throw InputError({file}, "there is nothing to write", "Choose a place or a level that the room's air has.");
    }
    const std::pair part(&view, grid.T_map_grid);
    PointCloud moved = joined({&part, 1});
    moved.faces = view.faces;
    FormatRegistry::installed().writeCloud(moved, file);
}

PointCloud airCellsOf(const AirflowStudy& study) {
    PointCloud cells{.offsets = study.solution->cells.offsets, .fields = {{"ux"}, {"uy"}, {"uz"}}};
    const std::vector<ScalarField>& own = study.solution->cells.fields;
    for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        const Point3 velocity =
            study.solution->grid.T_map_grid.rotate({own[0].values[cell], own[1].values[cell], own[2].values[cell]});
        for (std::size_t axis = 0; axis < 3; ++axis) {
            cells.fields[axis].values.push_back(static_cast<float>(velocity[axis]));
        }
    }
    for (const std::string& name : airQuantityNames.all()) {
        cells.fields.push_back({name, valuesOf(*study.solution, *airQuantityNames.find(name), study.occupant)});
    }
    return cells;
}

} // namespace thermarover
