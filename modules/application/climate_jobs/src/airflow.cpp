#include "thermarover/climate_jobs/airflow.hpp"

#include "thermarover/airflow/air_views.hpp"
#include "thermarover/airflow/room_shape.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/network/lookup.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/scan_jobs/scans.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/surface/meshing.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

/// Metres by which a vertex of the model may lie outside a cell or a finding and still belong to it.
constexpr double vertexMargin = 0.1;
/// W/(m² K^(4/3)). Free convection at a warm wall carries this times the excess temperature to the power of 4/3.
constexpr double freeConvectionCoefficient = 1.31;
/// Watts. Weaker heat sources are left out.
constexpr double weakestHeatSource = 0.01;

/// A reading must differ by more than this from a supply's value to be worth a new run.
constexpr double supplySpeedTolerance = 0.02; ///< Metres a second, in addition to the share below.
constexpr double supplySpeedShare = 0.05;
constexpr double supplyTemperatureTolerance = 0.3; ///< Kelvin.

AirGrid airGridOf(const Project& project) {
    const AirflowSetup& setup = project.airflow.setup;
    if (setup.scan.empty() && setup.room.empty()) {
        throw InputError("no room is chosen for the airflow", "Choose a scan or a room.");
    }
    const Scan* scan = project.findScan(setup.scan);
    const Room* room = project.network.findRoom(setup.room);
    if (scan != nullptr && scan->patches) {
        std::vector<Polyline> outline;
        if (room != nullptr) {
            outline = room->outline;
        }
        return roomOfPatches(scan->patches->patches, scan->T_map_scan, setup.cellSize, outline);
    }
    if (scan != nullptr || room == nullptr) {
        throw InputError("the airflow's room has changed or gone", "Choose a scan or a room.");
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
    struct SurfaceSums {
        double temperature = 0;
        double vertices = 0;
        double watts = 0;
    };
    std::vector<SurfaceSums> sums(centres.size());
    for (std::size_t vertex = 0; vertex < temperatures.size(); ++vertex) {
        const Point3 point = survey.mesh->position(vertex);
        const auto nearest = index.nearest(offsetFrom({}, T_grid_scan * point),
                                           static_cast<float>(room.grid.cellSize()[0] + vertexMargin));
        if (!nearest || !std::isfinite(temperatures[vertex])) {
            continue;
        }
        const auto hot = std::ranges::find_if(survey.findings, [&](const Finding& finding) {
            return finding.isHot() && distance(finding.centre, point) < finding.radius() + vertexMargin &&
                   finding.covers(point, survey.voxel);
        });
        double excess = 0;
        if (hot != survey.findings.end()) {
            excess = std::max(0.0, temperatures[vertex] - hot->surroundings);
        }
        auto& [sum, count, watts] = sums[nearest->point];
        sum += temperatures[vertex] - excess;
        ++count;
        watts += freeConvectionCoefficient * std::pow(excess, 4.0 / 3) *
                 std::hypot(areas[vertex][0], areas[vertex][1], areas[vertex][2]);
    }
    for (std::size_t surface = 0; surface < sums.size(); ++surface) {
        const auto [sum, count, watts] = sums[surface];
        if (count > 0) {
            room.surfaces[surface].temperature = sum / count;
        }
        if (watts > weakestHeatSource) {
            room.sources.push_back({room.surfaces[surface].face.cell, watts});
        }
    }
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

/// The latest survey, or else the latest scan.
const Scan& latestScanOf(const Project& project) {
    if (const std::vector<const Scan*> surveys = currentSurveys(project); !surveys.empty()) {
        return *surveys.back();
    }
    if (project.scans.empty()) {
        throw InputError("the project has no scan", "Name a room of the plan.");
    }
    return project.scans.back();
}

} // namespace

void chooseAirflowRoom(Project& project, const std::string& scan, const std::string& room, const Progress& progress) {
    AirflowSetup& setup = project.airflow.setup;
    std::string roomId;
    std::string scanId;
    if (!room.empty()) {
        roomId = roomCalled(project.network, room).id;
    }
    if (!scan.empty()) {
        scanId = scanCalled(project, scan).id;
    }
    if (scan.empty() && room.empty()) {
        const Scan& latest = latestScanOf(project);
        if (const Room* surveyed = roomToStudy(project, latest)) {
            roomId = surveyed->id;
        } else {
            scanId = latest.id;
        }
    }
    setup.room = roomId;
    setup.scan = scanId;
    if (!setup.scan.empty() && !project.findScan(setup.scan)->patches) {
        Scan& chosen = scanCalled(project, setup.scan);
        chosen.patches = Asset<PatchModel>::of(fitPatches(*chosen.cloud, {}, progress));
    }
    setup.vents = defaultVents(airGridOf(project));
    // Nothing is known of the vents, so the room starts out as it was measured.
    if (const auto measured = measuredAirOf(project, setup)) {
        setup.vents.front().temperature = std::round(2 * measured->celsius) / 2;
        if (setup.wallTemperature == AirflowSetup().wallTemperature) {
            setup.wallTemperature = setup.vents.front().temperature;
        }
    }
    project.airflow.solution = {};
    project.airflow.kept = {};
}

AirCase airCaseOf(const Project& project, bool withVents) {
    AirCase room(airGridOf(project), project.airflow.setup.wallTemperature);
    if (const Scan* survey = airflowSurveyOf(project, project.airflow.setup)) {
        addTemperatures(room, *survey);
    }
    if (withVents) {
        for (const Vent& vent : project.airflow.setup.vents) {
            room.addVent(vent);
        }
    }
    return room;
}

void computeAirflow(Project& project, SolverOptions options, Warnings& warnings, const Progress& progress) {
    progress.report(0, "Closing the room");
    options.start = project.airflow.solution ? &*project.airflow.solution : nullptr;
    keepAirflow(project, solveAirflow(airCaseOf(project), options, progress), warnings);
}

void keepAirflow(Project& project, AirSolution solution, Warnings& warnings) {
    if (!solution.summary.converged) {
        warnings.push_back(fmt::format(
            "The airflow has not converged in {} iterations, and its heat balance is off by {:.1f}%. The real "
            "flow may be unsteady. Another run continues from this result.",
            solution.summary.iterations, 100 * solution.summary.imbalance()));
    }
    project.airflow.solution = Asset<AirSolution>::of(std::move(solution));
    project.airflow.solvedFor = project.airflow.setup;
    if (project.airflow.solution->summary.converged) {
        std::ranges::copy(airflowVerdictOf(project).caveats, std::back_inserter(warnings));
    }
}

void keepLayout(Project& project) {
    AirflowStudy& study = project.airflow;
    if (!study.solution || !study.solution->summary.converged) {
        throw InputError("there is no converged airflow to keep", "Compute the airflow first.");
    }
    study.kept = study.solution;
    study.keptFor = study.solvedFor;
}

bool followReading(AirflowSetup& setup, const std::string& sensor, const message::Reading& reading) {
    bool changed = false;
    for (Vent& vent : setup.vents) {
        if (vent.kind != VentKind::Supply || sensor.empty() || foldedCase(vent.sensor) != foldedCase(sensor)) {
            continue;
        }
        if (reading.quantity == Quantity::AirSpeed &&
            std::abs(reading.value - vent.speed) > supplySpeedTolerance + supplySpeedShare * vent.speed) {
            vent.speed = reading.value;
            changed = true;
        }
        if (reading.quantity == Quantity::Temperature &&
            std::abs(reading.value - vent.temperature) > supplyTemperatureTolerance) {
            vent.temperature = reading.value;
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
        if (study.kept) {
            const Spread kept =
                inOccupiedZone(study.kept->grid, valuesOf(*study.kept, *airQuantityNames.find(name), study.occupant));
            json["kept"]["occupied_zone"][name] = {
                {"min", rounded(kept.least)}, {"mean", rounded(kept.mean)}, {"max", rounded(kept.most)}};
        }
    }
    const AirflowVerdict verdict = airflowVerdictOf(project);
    json.update({{"verdict", verdict.comfort},
                 {"caveats", verdict.caveats},
                 {"simulated", verdict.simulated},
                 {"measured_c", nullptr}});
    if (verdict.measuredAir) {
        json["measured_c"] = rounded(*verdict.measuredAir);
    }
    if (study.kept) {
        json["kept"].update({{"vents", jsonList(study.keptFor.vents, ventJson)}, {"comparison", verdict.comparison}});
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
        throw InputError({file}, "there is nothing to write",
                         "Choose a slice or a value that lies within the room's air.");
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
