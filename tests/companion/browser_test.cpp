// Each test saves a project, and has a script of browser/ use it through `thermarover-cli serve` in Chromium.

#include "support/common/files.hpp"
#include "support/common/scans.hpp"

#include "thermarover/imaging/image_file.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/network/doorways.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/sample_project/sample_project.hpp"

#include <QProcess>
#include <QStandardPaths>

namespace thermarover::test {
namespace {

/// Air that is 16 °C at the floor and 2 K warmer each metre, and circles the room.
AirSolution layeredAir() {
    AirSolution air{{{32, 24, 12}, {8, 6, 3}}, {}, {.converged = true}};
    air.grid.setAir([](const Index3&) { return true; });
    for (const char* name : {"ux", "uy", "uz", "temperature", "pressure", "k", "epsilon"}) {
        air.cells.fields.push_back({name});
    }
    for (const Index3& cell : air.grid.air()) {
        const auto [x, y, z] = air.grid.positionOf(cell);
        air.cells.offsets.push_back(offsetFrom({}, {x, y, z}));
        const std::array values{(3 - y) / 12, (x - 4) / 20, 0.0, 16 + 2 * z, 0.0, 1e-3, 1e-4};
        for (std::size_t field = 0; field < values.size(); ++field) {
            air.cells.fields[field].values.push_back(static_cast<float>(values[field]));
        }
    }
    return air;
}

/// The furnished room at (100, 50) of the map, with a hot spot on its north wall and two markers on its ceiling.
Project surveyedRoom() {
    const Pose3 T_map_room{.translation = {100, 50, 0}};
    Project project{.name = "Test room", .floors = {{.id = "L1", .name = "Ground floor"}}};
    project.scans.push_back({.name = "Room",
                             .cloud = Asset<PointCloud>::of(thermalRoom({{{{3, 5.9, 1.2}, {3.6, 6.1, 1.8}}, 8}})),
                             .T_map_scan = T_map_room,
                             .floor = "L1"});
    Warnings warnings;
    inspectScan(project, "Room", {}, warnings);
    project.markerOptions.ceilingHeight = 3;
    project.markers.markers = {{.id = 1, .floor = "L1", .position = {102, 53}, .anchor = {102, 53}},
                               {.id = 2, .floor = "L1", .position = {107, 52}, .anchor = {107, 52}}};
    AirSolution air = layeredAir();
    air.grid.T_map_grid = T_map_room;
    project.airflow.solution = Asset<AirSolution>::of(std::move(air));
    project.airflow.setup.scan = project.scans.front().id;
    project.airflow.solvedFor = project.airflow.setup;
    return project;
}

class Browser : public testing::Test {
protected:
    void run(const QString& script, const Project& project) {
        const QString chromium = QStandardPaths::findExecutable("chromium");
        if (chromium.isEmpty()) {
            GTEST_SKIP() << "Chromium is not installed; packaging/test does that";
        }
        saveProject(project, folder / "project");
        qputenv("XDG_DATA_HOME", folder.path().c_str());
        EXPECT_EQ(QProcess::execute("node", {SCRIPT_FOLDER "/" + script, CLI_PROGRAM,
                                             QString::fromStdString(folder.path()), chromium}),
                  0);
    }

    const ScratchFolder folder;
};

TEST_F(Browser, APhoneWalksARouteWithAWrongTurnAndADetour) {
    const Project project = makeSampleProject({.timeLimit = 0.05});
    for (const Marker& marker : project.markers.markers) {
        writePng(tagPattern(project.markerOptions.family, marker.id).cells,
                 folder / (std::to_string(marker.id) + ".png"));
    }
    run("walk.js", project);
}

TEST_F(Browser, AnEmergencyLeadsSomewhereAndATripOutlastsRealLife) {
    Project project = makeSampleProject({.timeLimit = 0.05});
    // A place from which a robot looks at a finding, on the lane through the kitchen's door.
    const Edge door = *std::ranges::find_if(project.network.edges, [&](const Edge& lane) {
        const Door* its = doorOf(project.network, lane);
        return its != nullptr && describeDoor(project.network, *its).find("Kitchen") != std::string::npos;
    });
    Node& lookout =
        nodeOf(project.network, splitLane(project.network, keyOf(door), (door.path.front() + door.path.back()) / 2));
    lookout.name = "Finding 2 of Kitchen 2026";
    lookout.tags = {"finding"};
    project.profiles.push_back({.name = "Spot", .isRobot = true});
    project.profiles.push_back({.name = "Pushing a robot"});
    run("trip.js", project);
}

TEST_F(Browser, AnInspectorSeesTheSurveyAndOtherProgramsReadItsModel) {
    run("survey.js", surveyedRoom());
}

TEST_F(Browser, AnInspectorReadsAFindingAndIsGuidedToIt) {
    Project project = makeSampleProject({.timeLimit = 0.05});
    addSampleSurveys(project);
    run("finding.js", project);
}

TEST_F(Browser, AHeadsetAlignsTheModelAndProbesIt) {
    run("headset.js", surveyedRoom());
}

} // namespace
} // namespace thermarover::test
