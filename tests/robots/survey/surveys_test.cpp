#include "robots/mission/missions.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/exploration/exploration.hpp"
#include "thermarover/inspection_jobs/follow_up.hpp"
#include "thermarover/inspection_jobs/inspection.hpp"
#include "thermarover/mission/steered_link.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/record/record.hpp"
#include "thermarover/simulated_fleet/simulated_fleet.hpp"

#include <QPdfDocument>

namespace thermarover::test {
namespace {

constexpr double january = 1'768'300'000;

class Rounds : public testing::Test {
protected:
    /// Returns the alerts about findings.
    std::vector<std::string> drive(double time, const std::string& link = "sim:?people=0",
                                   const std::filesystem::path& record = {}) {
        MissionRun run(project, {.links = {link}, .record = record, .time = time});
        for (const RobotSurvey& survey : simulateRounds(run, {})) {
            addRobotSurvey(project, survey, warnings);
        }
        EXPECT_EQ(run.mission().state().count(TaskState::Done), project.round.tasks.size())
            << alertTexts(run.mission().state());
        std::vector<std::string> news;
        for (const Message& each : run.mission().state().alerts) {
            if (each.as<message::Alert>()->kind == AlertKind::Finding) {
                news.push_back(each.as<message::Alert>()->text);
            }
        }
        return news;
    }

    void expectPlantedDefects(double time) {
        const Scan& scan = project.scans.back();
        std::vector<SimulatedDefect> defects = simulatedDefects(*siteOf(project), time);
        std::erase_if(defects, [](const SimulatedDefect& defect) { return defect.room == "Dock"; });
        EXPECT_EQ(scan.findings.size(), defects.size());
        for (const SimulatedDefect& defect : defects) {
            const auto found = std::ranges::find_if(
                scan.findings, [&](const Finding& finding) { return distance(finding.centre, defect.centre) < 0.2; });
            ASSERT_NE(found, scan.findings.end()) << defect.room;
            EXPECT_NEAR(found->contrast(), defect.kelvin, 0.15 * std::abs(defect.kelvin));
            EXPECT_EQ(roomOf(project, scan, *found)->name, defect.room);
            EXPECT_NE(sourceOf(project, scan, *found), nullptr);
        }
    }

    int numberOf(bool hot) const {
        return std::ranges::find(project.scans.front().findings, hot, &Finding::isHot)->entry;
    }

    const ScratchFolder folder;
    Project project = faultyRing(2, january);
    Warnings warnings;
};

TEST_F(Rounds, FindWhatIsPlantedAndFollowItFromMonthToMonth) {
    EXPECT_THAT(drive(january),
                UnorderedElementsAre(HasSubstr("A new cold spot in Room"), HasSubstr("A new hot spot in Room")));
    ASSERT_NO_FATAL_FAILURE(expectPlantedDefects(january));
    const int damp = numberOf(false);
    const int socket = numberOf(true);
    reviewEntry(project, damp, [](Review& review) { review.note = "Look at the gutter"; });

    EXPECT_THAT(drive(january + simulatedMonth),
                ElementsAre(HasSubstr("Finding " + std::to_string(damp) + " has grown")));
    expectPlantedDefects(january + simulatedMonth);
    EXPECT_EQ(entryNumbered(project, damp).trend, Trend::Grown);
    EXPECT_EQ(entryNumbered(project, damp).history.back().finding.note, "Look at the gutter");
    EXPECT_EQ(entryNumbered(project, socket).trend, Trend::Gone);
    EXPECT_THAT(warnings, IsEmpty());

    const Scan& scan = project.scans.back();
    EXPECT_EQ(coverageIn(project, scan).size(), 4U) << "neither the dock nor the corridor";
    EXPECT_GT(coverageIn(project, scan).front().walls, 0.4);
    EXPECT_NEAR(conditionsAt(project, scan, scan.findings.at(0)).inside.value(),
                simulatedAir(roomOf(project, scan, scan.findings[0])->name, Quantity::Temperature, scan.time), 0.5);

    QPdfDocument report;
    report.load(QString::fromStdString(writeSurveyReport(project, {{scan.id}}, folder.path())));
    QString words;
    for (int page = 0; page < report.pageCount(); ++page) {
        words += report.getAllText(page).text() + ' ';
    }
    EXPECT_THAT(words.simplified().toStdString(), AllOf(HasSubstr("Simulated survey"), HasSubstr("Not surveyed:"),
                                                        HasSubstr("Then: 2026-01"), HasSubstr("Look at the gutter")));

    Project mixed = project;
    mixed.scans.front().simulated = false;
    EXPECT_THAT(currentSurveys(mixed), ElementsAre(&mixed.scans.front())) << "a later rehearsal does not replace it";

    saveProject(project, folder / "project");
    const Project read = loadProject(folder / "project");
    EXPECT_TRUE(read.scans == project.scans && read.findingRegister == project.findingRegister &&
                read.round == project.round);
}

TEST_F(Rounds, UseThePlanWithoutALidarAndCanBeSurveyedFromTheirRecord) {
    const Project before = project;
    drive(january, "sim:?people=0&lidar=no", folder / "round.sqlite");
    expectPlantedDefects(january);
    EXPECT_THAT(addRecordSurveys(project, folder / "round.sqlite", warnings), IsEmpty());
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("has this survey already")));
    project = before;
    EXPECT_EQ(addRecordSurveys(project, folder / "round.sqlite", warnings).size(), 1U);
    expectPlantedDefects(january);
}

TEST_F(Rounds, SayNothingOfARoomThatTheyLeaveOutAndTakeAPictureOfAFinding) {
    drive(january);
    ASSERT_NO_FATAL_FAILURE(expectPlantedDefects(january));
    project.round.tasks.clear();
    const std::string task = makeFindingTask(project, project.scans[0].id, numberOf(false));
    project.round.captures.at(task).action = TaskAction::Picture;
    const std::size_t images = project.shots.size();
    EXPECT_THAT(drive(january + 3600), IsEmpty());
    EXPECT_EQ(project.shots.size(), images + 1);
    EXPECT_EQ(entryNumbered(project, numberOf(false)).trend, Trend::Same);
    EXPECT_EQ(entryNumbered(project, numberOf(true)).trend, Trend::Unseen);
}

TEST_F(Rounds, HaveEachCaptureOnTheDiskBeforeItsTaskIsDone) {
    MissionRun run(project, {.record = folder / "round.sqlite", .surveys = false});
    run.setSpeed(infinity);
    ASSERT_TRUE(runUntil(run, [&](const FleetState&) { return run.mission().areAllReady(); }));
    run.start({});
    message::Capture taken;
    while (run.mission().state().count(TaskState::Done) == 0 && !hasEnded(run.mission().state())) {
        for (const Message& each : run.advance()) {
            if (const auto* capture = each.as<message::Capture>()) {
                taken = *capture;
            }
        }
    }
    message::Capture stored;
    Record(folder / "round.sqlite").forEachCapture([&](const Message& each) { stored = *each.as<message::Capture>(); });
    ASSERT_EQ(stored.views.size(), static_cast<std::size_t>(panoramaHeadings(72)));
    EXPECT_TRUE(*stored.views[0].thermogram->celsius == *taken.views[0].thermogram->celsius);
    EXPECT_EQ(stored.readings, taken.readings);
}

TEST_F(Rounds, OfReadingsMakeNoSurvey) {
    setAction(project.round, TaskAction::Reading);
    drive(january, "sim:?people=0", folder / "round.sqlite");
    EXPECT_THAT(project.scans, IsEmpty());
    EXPECT_THAT(errorOf([&] { addRecordSurveys(project, folder / "round.sqlite", warnings); }),
                HasSubstr("no thermal captures"));
}

TEST(ExploringRobot, TakesGoalsAndTurnsRoundAtEachPosition) {
    const auto site = siteOf(ringProject(1), true);
    const auto link = steeredByMarkers(simulateFleet(site, {.people = 0}), site);
    const auto hasFew = [](const ExplorationState& state) { return state.knowledge->scans.size() < 3; };
    const Exploration exploration = explore(*link, {.robotRadius = 0.3, .plan3d = false}, hasFew);
    ASSERT_EQ(exploration.captures.size(), 3U);
    EXPECT_GT(exploration.state.distance, 2);
    const RobotSurvey survey = surveyCaptures({}, exploration.captures, {});
    EXPECT_GT(survey.models.begin()->second->mesh.size(), 10'000U);
}

TEST(BagSurvey, NamesTheSensorThatIsMissing) {
    Project project;
    Warnings warnings;
    EXPECT_THAT(errorOf([&] { addBagSurvey(project, fixture("robot.bag"), {}, warnings); }),
                AllOf(HasSubstr("robot.bag"), HasSubstr("thermal camera")));
    EXPECT_THAT(project.scans, IsEmpty());
}

} // namespace
} // namespace thermarover::test
