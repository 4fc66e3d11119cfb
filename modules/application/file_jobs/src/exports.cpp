#include "thermarover/file_jobs/exports.hpp"

#include "thermarover/allocation/allocation_json.hpp"
#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/csv_tables/climate_tables.hpp"
#include "thermarover/csv_tables/tables.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/network/network_file.hpp"
#include "thermarover/report/plan_sheets.hpp"
#include "thermarover/report/thermal_sheets.hpp"
#include "thermarover/robot_files/robot_files.hpp"
#include "thermarover/work_orders/handing_over.hpp"

#include <nlohmann/json.hpp>

namespace thermarover {
namespace {

struct ExportJob {
    const Project& project;
    std::vector<const Floor*> floors;
    std::filesystem::path file;
    Exported& exported;
    Progress progress;
};

struct Exporter {
    ExportFormat format;
    std::function<void(const ExportJob&)> write;
};

auto writingText(std::string (*text)(const Project&)) {
    return [text](const ExportJob& job) { writeFile(job.file, text(job.project)); };
}

auto savingTable(Spreadsheet (*table)(const Project&)) {
    return [table](const ExportJob& job) { table(job.project).save(job.file); };
}

void writeFloorAsRosMap(const ExportJob& job) {
    const auto plan = markedPlan(*job.floors.front());
    if (!plan) {
        throw InputError(job.floors.front()->name + " has lanes but no plan",
                         "Export from a project that has its plan.");
    }
    writeRosMap(*plan, job.file);
}

std::filesystem::path withSuffix(std::filesystem::path file, std::string suffix) {
    std::replace(suffix.begin(), suffix.end(), '/', '-');
    return file.replace_filename(file.stem().string() + "-" + suffix + file.extension().string());
}

/// The first fleet's graph goes into the file itself, and each other's beside it with the graph's number.
void writeRmfGraphs(const ExportJob& job) {
    const std::vector<int> graphs = fleetGraphsOf(job.project.network);
    for (const int graph : graphs) {
        std::filesystem::path file = job.file;
        if (graph != graphs.front()) {
            file = job.exported.files.emplace_back(withSuffix(file, std::to_string(graph)));
        }
        writeFile(file, rmfNavGraph(job.project, graph, job.exported.warnings));
    }
}

void writeAudit(const ExportJob& job) {
    const Project& project = job.project;
    const Profile& profile = profileCalled(project.profiles, project.profile);
    writeAuditSheets(project, auditAccess(project.network, profile, project.units, job.progress), job.file);
}

const std::vector<Exporter>& exporters() {
    using enum ExportFormat::Needs;
    static const std::vector<Exporter> all{
        {{"plan-pdf", "Plan as PDF", "plan.pdf", Floors},
         [](const ExportJob& job) { writePlanPdf(job.project, job.floors, job.file); }},
        {{"plan-png", "Plan as PNG", "plan.png", Floors, true},
         [](const ExportJob& job) { writePlanPng(job.project, *job.floors.front(), job.file); }},
        {{"ros-map", "ROS map", "map.yaml", Floors, true}, writeFloorAsRosMap},
        {{"network", "Network file", "network.json", Network},
         [](const ExportJob& job) { writeNetworkFile(job.project.network, job.file); }},
        {{"nav2", "Nav2 route graph", "graph.geojson", Network, true},
         [](const ExportJob& job) {
             writeFile(job.file, nav2RouteGraph(job.project, job.floors.front()->id, job.exported.warnings));
         }},
        {{"rmf", "Open-RMF nav graph", "nav_graph.yaml", Network}, writeRmfGraphs},
        {{"places-csv", "Places as a table", "places.csv", Network}, savingTable(placesTable)},
        {{"lanes-csv", "Lanes as a table", "lanes.csv", Network}, savingTable(lanesTable)},
        {{"rooms-csv", "Rooms as a table", "rooms.csv", Network}, savingTable(roomsTable)},
        {{"doors-csv", "Doors as a table", "doors.csv", Network}, savingTable(doorsTable)},
        {{"marker-sheets", "Markers to print", "markers.pdf", Markers},
         [](const ExportJob& job) { writeMarkerSheets(job.project, job.file, job.progress); }},
        {{"markers-csv", "Markers as a table", "markers.csv", Markers}, savingTable(markersTable)},
        {{"apriltag-ros1", "apriltag_ros for ROS 1", "tags.yaml", Markers}, writingText(apriltagRos1Tags)},
        {{"apriltag-ros2", "apriltag_ros for ROS 2", "apriltag.yaml", Markers}, writingText(apriltagRos2Parameters)},
        {{"fleet-csv", "Robots as a table", "robots.csv", Tours}, savingTable(fleetTable)},
        {{"tours-pdf", "Tours to print", "tours.pdf", Tours},
         [](const ExportJob& job) { writeTourSheets(job.project, job.file, job.progress); }},
        {{"tours-csv", "Tours as a table", "tours.csv", Tours}, savingTable(toursTable)},
        {{"tours-json", "Tours as JSON", "tours.json", Tours},
         [](const ExportJob& job) {
             writeFile(job.file, formatJson(toJson(*job.project.allocation, job.project.round)));
         }},
        {{"audit-pdf", "Accessibility screening", "accessibility.pdf", Profile}, writeAudit},
        {{"findings-csv", "Findings as a table", "findings.csv", Survey},
         [](const ExportJob& job) { findingsTable(job.project, currentSurveys(job.project)).save(job.file); }},
        {{"register-csv", "Register of findings as a table", "register.csv", Survey}, savingTable(registerTable)},
        {{"thermal-pdf", "Thermography report", "thermography.pdf", Survey},
         [](const ExportJob& job) {
             job.exported.warnings =
                 writeThermalSheets(job.project, currentSurveys(job.project), job.file, job.progress);
         }},
        {{"ambient-csv", "Ambient readings as a table", "readings.csv", Readings},
         [](const ExportJob& job) { ambientTable(job.project).save(job.file); }},
        {{"ambient-pdf", "Ambient report", "ambient.pdf", Readings},
         [](const ExportJob& job) { writeAmbientReport(job.project, {}, {}, job.file); }},
        {{"airflow-pdf", "Airflow report", "airflow.pdf", Airflow},
         [](const ExportJob& job) { writeAirflowSheets(job.project, airflowVerdictOf(job.project), job.file); }},
        {{"jobs-bcf", "Jobs as BCF", "jobs.bcf", Jobs},
         [](const ExportJob& job) { writeBcf(job.project, allWorkOrders(job.project), job.file, job.progress); }},
        {{"jobs-csv", "Jobs as a table", "jobs.csv", Jobs},
         [](const ExportJob& job) { workTable(job.project, allWorkOrders(job.project)).save(job.file); }},
    };
    return all;
}

/// What the user must do before there is something to export.
const char* remedyFor(ExportFormat::Needs needs) {
    switch (needs) {
    case ExportFormat::Needs::Floors:
        return "Open a floor plan first.";
    case ExportFormat::Needs::Network:
        return "Build the network first.";
    case ExportFormat::Needs::Markers:
        return "Place the markers first.";
    case ExportFormat::Needs::Tours:
        return "Allocate tours first.";
    case ExportFormat::Needs::Profile:
        return "Build the network and choose a profile first.";
    case ExportFormat::Needs::Survey:
        return "Find a scan's findings first.";
    case ExportFormat::Needs::Readings:
        return "Run a mission or add a logger's file first.";
    case ExportFormat::Needs::Airflow:
        return "Compute a room's airflow first.";
    case ExportFormat::Needs::Jobs:
        return "Make a job of a finding or a barrier first.";
    }
    return "";
}

} // namespace

bool ExportFormat::isAvailable(const Project& project) const {
    switch (needs) {
    case Needs::Floors:
        return !project.floors.empty();
    case Needs::Network:
        return !project.network.nodes.empty();
    case Needs::Markers:
        return !project.markers.markers.empty();
    case Needs::Tours:
        return project.allocation.has_value();
    case Needs::Profile:
        return !project.network.nodes.empty() && !project.profile.empty();
    case Needs::Survey:
        return !currentSurveys(project).empty();
    case Needs::Readings:
        return !project.ambient.empty();
    case Needs::Airflow:
        return static_cast<bool>(project.airflow.solution);
    case Needs::Jobs:
        return !project.workOrders.empty();
    }
    return false;
}

std::vector<ExportFormat> exportFormats() {
    std::vector<ExportFormat> formats;
    for (const Exporter& exporter : exporters()) {
        formats.push_back(exporter.format);
    }
    return formats;
}

Exported exportProject(const Project& project, std::string_view format, const std::filesystem::path& file,
                       const std::string& floor, const Progress& progress) {
    const auto exporter = std::find_if(exporters().begin(), exporters().end(),
                                       [&](const Exporter& other) { return other.format.name == format; });
    if (exporter == exporters().end()) {
        throw InputError("there is no format " + inQuotes(format), "See the help of the command \"export\".");
    }
    if (!exporter->format.isAvailable(project)) {
        throw InputError("there is nothing to export as " + exporter->format.name, remedyFor(exporter->format.needs));
    }
    std::vector<const Floor*> floors;
    for (const Floor& each : project.floors) {
        if (floor.empty() || &each == &floorCalled(project, floor)) {
            floors.push_back(&each);
        }
    }
    Exported exported;
    if (!exporter->format.filePerFloor || floors.size() == 1) {
        exporter->write({project, floors, exported.files.emplace_back(file), exported, progress});
        return exported;
    }
    for (const Floor* each : floors) {
        exporter->write({project, {each}, exported.files.emplace_back(withSuffix(file, each->id)), exported, progress});
    }
    return exported;
}

} // namespace thermarover
