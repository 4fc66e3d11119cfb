#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/link/messages.hpp"
#include "thermarover/openfoam/openfoam.hpp"
#include "thermarover/project/project.hpp"
#include "thermarover/report/airflow_sheets.hpp"

/// From a project's scan or plan to the airflow in a room (docs/airflow.md).
namespace thermarover {

/// Chooses the room to study: a scan, a room of the plan or both, by name or id. With neither it is the latest survey.
/// Fits the scan's patches if it has none, and puts in the usual vents.
void chooseAirflowRoom(Project& project, const std::string& scan, const std::string& room,
                       const Progress& progress = {});

/// The closed room with its temperatures, heat sources and vents. Throws InputError if none is chosen.
AirCase airCaseOf(const Project& project, bool withVents = true);

/// Starts from the last solution, if that has the same cells. Warns if the result has not converged.
void computeAirflow(Project& project, SolverOptions options, Warnings& warnings, const Progress& progress = {});
/// Keeps a result that was computed for the present setup.
void keepAirflow(Project& project, AirSolution solution, Warnings& warnings);

/// Keeps the present result, to compare the next layout of the vents with. Throws InputError without a converged one.
void keepLayout(Project& project);

/// The survey that gives a room its temperatures, or null: the chosen scan if it has a model, or for a room of the
/// plan the last survey that has seen it.
const Scan* airflowSurveyOf(const Project& project, const AirflowSetup& setup);

struct MeasuredAir {
    double celsius = 0;
    bool simulated = false;
};
/// By that survey, or else by the room's last day of readings.
std::optional<MeasuredAir> measuredAirOf(const Project& project, const AirflowSetup& setup);

/// Gives a reading to the supplies that follow its sensor. Returns whether one has changed by enough for a new run.
bool followReading(AirflowSetup& setup, const std::string& sensor, const message::Reading& reading);

/// These need a solution.
AirflowVerdict airflowVerdictOf(const Project& project);
Json airflowToJson(const Project& project);
/// The value of each AirQuantity at a point of the map; nothing outside the air.
std::optional<std::array<double, 5>> probeAirflow(const AirflowStudy& study, const Point3& probe);
/// Writes a view, or the cells with all their quantities, in the map frame.
void writeAirView(const AirGrid& grid, const PointCloud& view, const std::filesystem::path& file);
PointCloud airCellsOf(const AirflowStudy& study);

} // namespace thermarover
