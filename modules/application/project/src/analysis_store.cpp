#include "analysis_store.hpp"

#include "retrofit_store.hpp"

#include "thermarover/cloud/pose_json.hpp"
#include "thermarover/extension/format_registry.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::project {
namespace {

Json setupToJson(const AirflowSetup& setup) {
    const auto ventToJson = [](const Vent& vent) {
        return Json{
            {"kind", ventKindNames(vent.kind)}, {"position", vent.position}, {"size", vent.size}, {"speed", vent.speed},
            {"temperature", vent.temperature},  {"sensor", vent.sensor}};
    };
    return {{"scan", setup.scan},
            {"room", setup.room},
            {"cell_size", setup.cellSize},
            {"height", setup.height},
            {"wall_temperature", setup.wallTemperature},
            {"vents", jsonList(setup.vents, ventToJson)}};
}

AirflowSetup setupFromJson(const JsonValue& json) {
    AirflowSetup setup{json["scan"].text(), json["room"].text(), json["cell_size"].number(0.01, 2),
                       json["height"].number(1, 100), json["wall_temperature"].number(-100, 400)};
    for (const JsonValue& vent : json.items("vents")) {
        setup.vents.push_back({vent["kind"].choice(ventKindNames), point3FromJson(vent["position"]),
                               vent["size"].number(0.01, 100), vent["speed"].number(0, 100),
                               vent["temperature"].number(-100, 400), vent["sensor"].text()});
    }
    return setup;
}

Json solutionToJson(const Asset<AirSolution>& solution, AssetWriter& assets, const Progress& progress) {
    const AirSummary& summary = solution->summary;
    const auto writeCells = [&](const std::filesystem::path& file) {
        FormatRegistry::installed().writeCloud(solution->cells, file, progress);
    };
    return {{"cells", {{"file", assets.store(solution.id, ".ply", writeCells)}}},
            {"count", solution->grid.count()},
            {"size", solution->grid.size()},
            {"T_map_grid", toJson(solution->grid.T_map_grid)},
            {"iterations", summary.iterations},
            {"converged", summary.converged},
            {"from_walls", summary.fromWalls},
            {"to_walls", summary.toWalls},
            {"from_sources", summary.fromSources},
            {"carried_out", summary.carriedOut},
            {"radiant", summary.radiant}};
}

std::shared_ptr<const void> loadSolution(const JsonValue& json, const std::filesystem::path& folder) {
    PointCloud cells = FormatRegistry::installed().readCloud(assetPath(json["cells"]["file"], folder));
    const Point3 count = point3FromJson(json["count"], 1, 1e6);
    AirGrid grid({static_cast<int>(count[0]), static_cast<int>(count[1]), static_cast<int>(count[2])},
                 point3FromJson(json["size"], 0.01, 1e5), poseFromJson(json["T_map_grid"]));
    // The cells are in the grid's order.
    std::size_t next = 0;
    grid.setAir([&](const Index3& cell) {
        if (next == cells.size() || grid.cellAt(cells.position(next)) != cell) {
            return false;
        }
        ++next;
        return true;
    });
    using namespace air_field;
    const std::array fields{velocity[0], velocity[1], velocity[2], temperature, pressure, kineticEnergy, dissipation};
    if (next != cells.size() ||
        std::ranges::any_of(fields, [&](const char* name) { return cells.findField(name) == nullptr; })) {
        json.fail("the airflow's cells do not fit its grid", "Open an earlier copy of the project.");
    }
    const AirSummary summary{json["iterations"].integer(0, 1'000'000'000),
                             json["converged"].boolean(),
                             json["from_walls"].number(),
                             json["to_walls"].number(),
                             json["from_sources"].number(),
                             json["carried_out"].number(),
                             json["radiant"].number()};
    return std::make_shared<const AirSolution>(AirSolution{std::move(grid), std::move(cells), summary});
}

} // namespace

void writeAnalyses(const Project& project, Json& json, AssetWriter& assets, const Progress& progress) {
    const AirflowStudy& airflow = project.airflow;
    json["airflow"] = {{"setup", setupToJson(airflow.setup)},
                       {"activity", airflow.occupant.activity},
                       {"clothing", airflow.occupant.clothing},
                       {"humidity", airflow.occupant.humidity},
                       {"solution", nullptr},
                       {"solved_for", setupToJson(airflow.solvedFor)}};
    json["airflow"]["solution"] = assets.keep(airflow.solution.data.cell(), {loadSolution, false},
                                              [&] { return solutionToJson(airflow.solution, assets, progress); });
    json["airflow"]["kept"] = assets.keep(airflow.kept.data.cell(), {loadSolution, false},
                                          [&] { return solutionToJson(airflow.kept, assets, progress); });
    json["airflow"]["kept_for"] = setupToJson(airflow.keptFor);
    json["retrofit"] = retrofitToJson(project.retrofit.settings);
    json["retrofit"]["weather"] = writeWeather(project.retrofit.weather, assets);
}

void readAnalyses(const JsonValue& json, const AssetReader& assets, Project& project) {
    if (const auto airflow = json.find("airflow")) {
        AirflowStudy& study = project.airflow;
        study.setup = setupFromJson((*airflow)["setup"]);
        study.occupant = {(*airflow)["activity"].number(0.5, 10), (*airflow)["clothing"].number(0, 5),
                          (*airflow)["humidity"].number(0, 100)};
        if (const auto solution = airflow->find("solution")) {
            study.solution = assets.open<AirSolution>(*solution, {(*solution)["cells"]["file"]}, {loadSolution, false});
        }
        study.solvedFor = setupFromJson((*airflow)["solved_for"]);
        if (const auto kept = airflow->find("kept")) {
            study.kept = assets.open<AirSolution>(*kept, {(*kept)["cells"]["file"]}, {loadSolution, false});
            study.keptFor = setupFromJson((*airflow)["kept_for"]);
        }
    }
    if (const auto retrofit = json.find("retrofit")) {
        project.retrofit.settings = retrofitFromJson(*retrofit);
        if (const auto weather = retrofit->find("weather")) {
            project.retrofit.weather = openWeatherAsset(*weather, assets);
        }
    }
}

} // namespace thermarover::project
