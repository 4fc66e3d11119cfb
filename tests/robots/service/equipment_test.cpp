#include "robots/mission/missions.hpp"

#include "thermarover/history/learning.hpp"
#include "thermarover/inspection_jobs/equipment.hpp"
#include "thermarover/planning_jobs/rounds.hpp"
#include "thermarover/planning_jobs/timetables.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/report/round_summary.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <QPdfDocument>

namespace thermarover::test {
namespace {

using testing::Pair;

TEST(Equipment, TwoInOneRoomAreTwoNamedTasksThatFollowTheirEdits) {
    const ScratchFolder folder;
    Project project = ringProject(1);
    project.round.tasks.clear();
    Account account;
    importEquipment(project,
                    folder.write("list.csv",
                                 "Asset;Type;X (m);Y (m);Height (cm);Max temp (°F);Max rise (°F);Serial no.;Notes\n"
                                 "Board 1;Board;9,55;2,5;150;140;18;=1+1;\nPump 2;Pump;12,4;2;40;;;007;leaks\n"),
                    account);
    EXPECT_THAT(account.warnings(), IsEmpty());
    const Equipment board = equipmentCalled(project, "board 1");
    EXPECT_EQ(board.place, (CaptureTarget{{9.55, 2.5}, 1.5}));
    EXPECT_NEAR(*board.limits.highest, 60, 1e-9);
    EXPECT_NEAR(*board.limits.greatestRise, 10, 1e-9);
    EXPECT_THAT(project.equipment[1].columns, ElementsAre(Pair("Serial no.", "007"), Pair("Notes", "leaks")));

    EXPECT_THAT(addEquipmentTasks(project), IsEmpty());
    EXPECT_THAT(equipmentTaskNames(project),
                UnorderedElementsAre(Pair(testing::_, "Board 1"), Pair(testing::_, "Pump 2")));
    addRound(project, "Other");
    Equipment moved = board;
    moved.name = "Board 9";
    moved.place.position = {15.6, 2.5};
    putEquipment(project, moved);
    removeEquipment(project, project.equipment[1].id);
    saveProject(project, folder / "saved");
    EXPECT_TRUE(loadProject(folder / "saved").timetable == project.timetable);
    EXPECT_TRUE(loadProject(folder / "saved").equipment == project.equipment);
    chooseRound(project, "round");
    ASSERT_EQ(project.round.tasks.size(), 1U);
    const Node& place = *project.network.findNode(project.round.tasks[0]);
    EXPECT_EQ(std::pair(place.name, roomAt(project.network, place.floor, place.position)->name),
              std::pair(moved.name, std::string("Office")));

    for (const char* name : {"list.xlsx", "again.csv"}) {
        equipmentTable(project).save(folder / name);
        Project other = ringProject(1);
        importEquipment(other, folder / name, account);
        other.equipment.at(0).id = moved.id;
        EXPECT_TRUE(other.equipment == project.equipment) << name;
    }
}

TEST(Equipment, ATableSaysWhatIsGuessedAndWhatIsWrong) {
    const ScratchFolder folder;
    Project project = ringProject(1);
    Account account;
    importEquipment(project, folder.write("rooms.csv", "name,room,limit\nBoiler,library,80\n"), account);
    EXPECT_EQ(roomOf(project, project.equipment.at(0))->name, "Library");
    EXPECT_THAT(account.warnings(), UnorderedElementsAre(HasSubstr("read in °C"), HasSubstr("middle of their rooms"),
                                                         HasSubstr("1 m above")));
    for (const auto& [rows, cause] :
         std::map<std::string, std::string>{{"A,3,2,1\na,4,2,1\n", "line 3: an earlier row"},
                                            {"A,3,,1\n", "both x and y"},
                                            {"A,3,2,1200\n", "check the unit"}}) {
        const auto file = folder.write("wrong.csv", "name,x,y,height\n" + rows);
        EXPECT_THAT(errorOf([&] { importEquipment(project, file, account); }), HasSubstr(cause));
    }
}

TEST(Equipment, DamagedTablesAreRefusedCleanly) {
    const Project ring = ringProject(1);
    feedDamagedCopies("name,room,x,y,height (m),highest (°C),own\nA,Kitchen,10,2,1.5,60,x\nB,Office,,,1,,y\n",
                      "list.csv", [&](const std::filesystem::path& file) {
                          Project project = ring;
                          Account account;
                          importEquipment(project, file, account);
                      });
}

TEST(Equipment, OverItsLimitIsAFindingUntilItIsMendedAndShowsInTheHistory) {
    constexpr double time = 1.8e9;
    const ScratchFolder folder;
    Project project = faultyRing(1, time);
    const auto defects = simulatedDefects(*siteOf(project), time);
    const SimulatedDefect socket =
        *std::ranges::find(defects, project.network.findNode(project.round.tasks[1])->name, &SimulatedDefect::room);
    const double air = simulatedAir(socket.room, Quantity::Temperature, time);
    const Point2 at{socket.centre[0], socket.centre[1]};
    project.round.tasks.clear();
    putEquipment(project, {.name = "Socket",
                           .floor = socket.floor,
                           .place = {at, socket.centre[2]},
                           .limits = {.greatestRise = socket.kelvin / 2}});
    putEquipment(
        project,
        {.name = "Shelf", .floor = socket.floor, .place = {at + socket.inward * 2.95, 0.5}, .limits = {.highest = 40}});
    addEquipmentTasks(project);
    const auto drive = [&](double when) {
        MissionRun run(
            project,
            {.links = {"sim:?people=0"}, .record = newRecordIn(folder / recordFolderName, true), .time = when});
        Warnings warnings;
        addRobotSurvey(project, simulateRounds(run, {}).at(0), warnings);
        settleRegister(project);
        return alertTexts(run.mission().state());
    };
    EXPECT_THAT(drive(time), HasSubstr("Socket reads"));
    ASSERT_EQ(project.scans[0].equipment.size(), 2U);
    EXPECT_NEAR(lastReadingOf(project, project.equipment[0]).second->highest, air + socket.kelvin, 0.2 * socket.kelvin);
    const auto breaches = [&] {
        auto entries = registerOf(project);
        std::erase_if(entries, [](const RegisterEntry& entry) { return entry.lastFound().finding.breach.empty(); });
        return entries;
    };
    ASSERT_EQ(breaches().size(), 1U);
    const Finding finding = breaches()[0].lastFound().finding;
    EXPECT_EQ(titleOf(finding), "Socket is too hot");
    EXPECT_EQ(severityOf(project, project.scans[0], finding), FindingSeverity::High);
    EXPECT_LT(distance(finding.centre, socket.centre), 0.2);
    drive(time + simulatedMonth);
    EXPECT_EQ(breaches().at(0).trend, Trend::Gone);

    Warnings warnings;
    const std::vector<PastRound> history = historyOf(project, folder.path(), warnings);
    ASSERT_EQ(history.size(), 2U);
    EXPECT_EQ(history[1].describe(), "2 of 2 tasks done");
    EXPECT_NE(tellingThermogramOf(captureOf(history[1].tasks[0]).value()), nullptr);
    writeRoundSummary(project, history[1], folder / "summary.pdf");
    QPdfDocument pdf(nullptr);
    pdf.load(QString::fromStdString(folder / "summary.pdf"));
    EXPECT_EQ(pdf.pageCount(), 1);
    EXPECT_THAT(pdf.getAllText(0).text().toStdString(),
                AllOf(HasSubstr("Socket is too hot"), HasSubstr("Shelf"), HasSubstr("simulated")));
    EXPECT_THAT(unmeasuredEquipmentOf(project, history[1]), IsEmpty());
    project.scans[0].equipment.pop_back();
    EXPECT_THAT(unmeasuredEquipmentOf(project, history[1]), ElementsAre(HasSubstr("Shelf: no thermogram")));
}

TEST(History, TeachesThePlanHowSlowTheRobotsAre) {
    const ScratchFolder folder;
    Project project = faultyRing(1, 1.8e9);
    // A steered robot drives at 0.5 m/s at most, and the camera sees far more.
    project.round.robots[0].speed = 1.6;
    project.round.cameraView = 30;
    MissionRun run(project, {.links = {"sim:?people=0&lidar=no"},
                             .record = newRecordIn(folder / recordFolderName, true),
                             .surveys = false});
    simulateRounds(run, {});
    const double took = run.mission().state().mission.duration;
    Warnings warnings;
    EXPECT_THAT(learnFromRounds(project, historyOf(project, folder.path(), warnings)),
                ElementsAre(HasSubstr("Robot 1 has driven"), HasSubstr("Captures")));
    EXPECT_NEAR(project.round.robots[0].pace, 0.5 / 1.6, 0.04);
    EXPECT_NEAR(project.round.captureFactor, 0.3, 0.1);
    allocateRound(project);
    EXPECT_NEAR(project.allocation->period(), took, 0.08 * took);
}

} // namespace
} // namespace thermarover::test
