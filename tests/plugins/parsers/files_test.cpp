#include "support/common/files.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/building_jobs/place_tables.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/core/table.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/openfoam/openfoam.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/project/damage.hpp"
#include "thermarover/project/project_store.hpp"

namespace thermarover::test {
namespace {

/// Damages one file of a stored project.
void damageInProject(const std::string& ending) {
    const ScratchFolder folder;
    std::filesystem::copy(fixture("format-1"), folder.path(), std::filesystem::copy_options::recursive);
    const std::filesystem::path part =
        *std::find_if(std::filesystem::recursive_directory_iterator(folder.path()), {},
                      [&](const auto& entry) { return entry.path().extension() == ending; });
    feedDamagedCopies(readBytes(part), "project" + ending, [&](const std::filesystem::path& file) {
        std::filesystem::copy_file(file, part, std::filesystem::copy_options::overwrite_existing);
        const Project project = loadProject(folder.path());
        verifyAssets(project);
        for (const Damage& damage : damageIn(project)) {
            throw InputError({file}, damage.cause, "Restore it.");
        }
    });
}

TEST(DamagedFiles, Project) {
    damageInProject(".json");
}

TEST(DamagedFiles, Patches) {
    damageInProject(".patches");
}

TEST(DamagedFiles, RouteGraph) {
    feedDamagedCopies(R"({"type": "FeatureCollection", "features": [
        {"properties": {"id": 0, "metadata": {"name": "Dock"}}, "geometry": {"type": "Point", "coordinates": [0, 0]}},
        {"properties": {"id": 1}, "geometry": {"type": "Point", "coordinates": [4, 3]}},
        {"properties": {"id": 2, "startid": 0, "endid": 1, "metadata": {"speed_limit": 50}},
         "geometry": {"type": "MultiLineString", "coordinates": [[[0, 0], [4, 3]]]}}]})",
                      "graph.geojson", [](const auto& file) { openPlan(file); });
}

TEST(DamagedFiles, Svg) {
    feedDamagedCopies(readBytes(fixture("house.svg")), "house.svg",
                      [](const auto& file) { openPlan(file, {.resolution = 0.002}); });
}

TEST(DamagedFiles, TablesOfPlacesAndRobots) {
    const Project project = ringProject(1);
    feedDamagedCopies("name;x (cm);y (cm);tags;task;task time\nMeter;150;100;exit, own;yes;30\nDock;;;;no;\n",
                      "places.csv", [&](const auto& file) {
                          Project changed = project;
                          Account account;
                          importPlaces(changed, file, true, account);
                      });
    feedDamagedCopies("name,depot,speed (km/h),avoid,range\nA,Dock,3.6,stairs,900\nB,,1,,\n", "fleet.csv",
                      [&](const auto& file) {
                          Account account;
                          readFleet(project.network, file, {}, account);
                      });
}

TEST(DamagedFiles, Workbook) {
    feedDamagedCopies(readBytes(fixture("logger.xlsx")), "log.xlsx", [](const auto& file) {
        const TextTable table(file, {{{"time"}}, {{"temperature"}}});
    });
}

TEST(DamagedFiles, OpenRmfNavGraph) {
    feedDamagedCopies(readBytes(fixture("cases/rmf-nav-graph-back/nav.yaml")), "nav.yaml",
                      [](const auto& file) { openPlan(file); });
}

TEST(DamagedFiles, DrawingsWithWallsOfEveryKind) {
    for (const char* name : {"dxf-mline-walls", "dxf-face-walls", "dxf-wide-polyline"}) {
        feedDamagedCopies(readBytes(fixture("cases") / name / "plan.dxf"), "plan.dxf",
                          [](const auto& file) { openPlan(file, {.resolution = 0.0002}); });
    }
}

TEST(DamagedFiles, Survey) {
    const ScratchFolder folder;
    folder.write("room.xyz", "0 2 0\n0.1 2 0\n0 2 0.1\n0.1 2 0.1\n");
    folder.write("a.csv", "20,21,22\n23,24,25\n");
    feedDamagedCopies(
        R"({"cloud": "room.xyz", "camera": {"fx": 3, "fy": 3, "cx": 1, "cy": 0.5, "distortion": [-0.1, 0, 0, 0, 0]},
        "emissivity": 0.9, "conditions": {"inside": 21, "outside": 2, "humidity": 50},
        "images": [{"file": "a.csv", "T_cloud_camera": [[1, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0], [0, 0, 0, 1]]}]})",
        "survey.json", [&](const auto& file) {
            std::filesystem::copy_file(file, folder / "survey.json", std::filesystem::copy_options::overwrite_existing);
            Project project;
            Account account;
            addSurvey(project, folder / "survey.json", account);
        });
}

TEST(DamagedFiles, OpenFoamField) {
    AirGrid grid({2, 1, 1}, {2, 1, 1});
    grid.setAir([](const Index3&) { return true; });
    const AirCase room(grid, 20);
    const ScratchFolder folder;
    createFolder(folder / "9");
    for (const char* field : {"T", "p_rgh", "k", "epsilon"}) {
        folder.write(std::string("9/") + field, "internalField uniform 1;");
    }
    feedDamagedCopies(
        "FoamFile { format ascii; }\ninternalField nonuniform List<vector> 2 ((1 2 3) (4 5 6));\nboundaryField {}", "U",
        [&](const auto& file) {
            std::filesystem::copy_file(file, folder / "9/U", std::filesystem::copy_options::overwrite_existing);
            readFoamResult(room, folder.path());
        });
}

} // namespace
} // namespace thermarover::test
