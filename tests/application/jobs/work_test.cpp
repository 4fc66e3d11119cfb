#include "application/jobs/bcf_peer.hpp"
#include "application/jobs/projects.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"
#include "support/stand_ins/stand_in_servers.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/network/editing.hpp"
#include "thermarover/overview/overview.hpp"
#include "thermarover/planning_jobs/timetables.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/sample_project/sample_project.hpp"
#include "thermarover/work_orders/handing_over.hpp"
#include "thermarover/work_orders/work_orders.hpp"

#include <future>

namespace thermarover::test {
namespace {

/// A ring whose damp patch was found a week ago, and has job 1.
class Work : public testing::Test {
protected:
    void SetUp() override {
        project.round.tasks.resize(1);
        drive(project, weekAgo);
        WorkOrder draft = draftForFinding(project, 1);
        draft.title = "=Damp <wall> & \"Küche\"\x01";
        draft.owner = "Caretaker";
        draft.due = dueDateOf("31.1.2020");
        draft.cost = 450;
        addWorkOrder(project, draft);
        job().history.front().time = weekAgo;
    }

    /// The simulated building is that of `world`, in which the repair may not have been made.
    void drive(const Project& world, double time) {
        MissionRun run(world, {.links = {"sim:?people=0"}, .time = time});
        Warnings warnings;
        for (const RobotSurvey& survey : simulateRounds(run, {})) {
            addRobotSurvey(project, survey, warnings);
        }
    }

    WorkOrder& job() { return workOrderNumbered(project, 1); }

    /// Returns what the reader has warned of.
    Warnings takeBack(const std::string& status, double time) {
        runBcfPeer({folder / "jobs.bcf", folder / "back.bcf", status, isoTime(time)});
        Account account;
        takeReturnedBcf(project, folder / "back.bcf", account);
        return account.warnings();
    }

    const ScratchFolder folder;
    const double now = std::floor(unixTime());
    const double weekAgo = now - 7 * 86400;
    Project project = faultyRing(1, weekAgo);
};

TEST_F(Work, TheNextRoundLooksAgainAndReopensOrConfirms) {
    EXPECT_THAT(errorOf([&] { addWorkOrder(project, draftForFinding(project, 1)); }), HasSubstr("job 1 already"));
    EXPECT_THAT(errorOf([&] { markWorkOrder(project, 1, WorkState::Confirmed); }), HasSubstr("survey"));
    EXPECT_TRUE(isOverdue(project, job(), now));
    project.round.tasks.clear();
    EXPECT_THAT(markWorkOrder(project, 1, WorkState::Mended), HasSubstr("will look"));
    EXPECT_EQ(job().state, WorkState::Mended) << "nothing has been seen yet";
    ASSERT_EQ(project.round.tasks.size(), 1U);

    Project botched = project;
    botched.workOrders.clear();
    drive(botched, now + 3600);
    EXPECT_EQ(job().state, WorkState::Reopened);

    markWorkOrder(project, 1, WorkState::Mended, "Second try");
    EXPECT_EQ(job().state, WorkState::Mended) << "the survey before this repair says nothing of it";
    drive(project, now + 7200);
    EXPECT_EQ(job().state, WorkState::Confirmed);
    EXPECT_THAT(project.round.tasks, IsEmpty());
    EXPECT_THAT(describeHistory(project, job()).back(), HasSubstr("simulated survey"));
    saveProject(project, folder / "saved");
    EXPECT_EQ(loadProject(folder / "saved").workOrders, project.workOrders);

    drive(botched, now + 10800);
    EXPECT_EQ(job().state, WorkState::Reopened) << "a fault that comes back";
}

TEST_F(Work, ARoundThatDoesNotSeeThePlaceConfirmsNothingAndTheNextDueIsSentThere) {
    const Project elsewhere = faultyRing(1, weekAgo);
    addRound(project, "Night");
    project.timetable.current.starts = {parseStart("22:00")};
    chooseRound(project, "Round");
    EXPECT_THAT(markWorkOrder(project, 1, WorkState::Mended), HasSubstr("Night"));
    EXPECT_EQ(project.timetable.others.at(0).round.tasks.size(), 1U);
    project.round.tasks = {elsewhere.round.tasks.at(2)};
    drive(project, now + 3600);
    EXPECT_EQ(job().state, WorkState::Mended);
}

TEST_F(Work, BcfIsValidAndAnotherProgramReadsIt) {
    markWorkOrder(project, 1, WorkState::InProgress, "Scaffold is up");
    writeBcf(project, allWorkOrders(project), folder / "jobs.bcf");
    const JsonValue topic = JsonValue::parse(runBcfPeer({folder / "jobs.bcf"})).items().at(0);
    EXPECT_EQ(topic["guid"].text(), job().guid);
    EXPECT_EQ(topic["title"].text(), "=Damp <wall> & \"Küche\"");
    EXPECT_EQ(topic["topic_status"].text(), "In Progress");
    EXPECT_EQ(topic["assigned_to"].text(), "Caretaker");
    EXPECT_THAT(topic["comments"].items().at(0)["comment"].text(), HasSubstr("Scaffold"));
    EXPECT_GT(topic["snapshot_bytes"].number(), 10'000);
    const Point3 eye = bcfVectorOf(topic["view"]["perspective_camera"]["camera_view_point"]);
    EXPECT_EQ(roomAt(project.network, job().floor, {eye[0], eye[1]})->node, project.round.tasks[0]);

    SKIP_WITHOUT_SHARED_DATA();
    const auto pathOf = [](const std::filesystem::path& path) { return QString::fromStdString(path); };
    ASSERT_EQ(QProcess::execute("unzip", {"-q", pathOf(folder / "jobs.bcf"), "-d", pathOf(folder.path())}), 0);
    for (const auto& [schema, file] : std::map<std::string, std::string>{{"version", "bcf.version"},
                                                                         {"project", "project.bcfp"},
                                                                         {"markup", job().guid + "/markup.bcf"},
                                                                         {"visinfo", job().guid + "/viewpoint.bcfv"}}) {
        QProcess xmllint;
        xmllint.setStandardInputFile(pathOf(folder / file));
        xmllint.start("xmllint",
                      {"--noout", "--nonet", "--schema", pathOf(sharedData("plans/bcf/2.1/" + schema + ".xsd")), "-"});
        xmllint.waitForFinished(-1);
        EXPECT_EQ(xmllint.readAllStandardError().toStdString(), "- validates\n") << file;
    }
}

TEST_F(Work, StatesComeBackFromBcfButNeverConfirmOrUndoWhatWasSeenSince) {
    writeBcf(project, allWorkOrders(project), folder / "jobs.bcf");
    EXPECT_THAT(takeBack("Waiting for parts", now - 86400), ElementsAre(HasSubstr("not known")));
    EXPECT_EQ(job().state, WorkState::Open);
    EXPECT_THAT(takeBack("Closed", now - 3600), IsEmpty());
    EXPECT_EQ(job().state, WorkState::Mended);
    EXPECT_EQ(job().owner, "Roofers");
    EXPECT_EQ(job().due, "2020-01-31");
    EXPECT_EQ(std::ranges::count(job().history, "Site office: Gutter replaced", &WorkEvent::text), 1);

    Project botched = project;
    botched.workOrders.clear();
    drive(botched, now - 1800);
    ASSERT_EQ(job().state, WorkState::Reopened);
    EXPECT_THAT(takeBack("Closed", now - 3600), ElementsAre(HasSubstr("older")));
    EXPECT_EQ(job().state, WorkState::Reopened);

    Project other;
    Account account;
    EXPECT_THAT(errorOf([&] { takeReturnedBcf(other, folder / "back.bcf", account); }),
                HasSubstr("none of its topics"));
}

TEST_F(Work, DamagedBcfIsRefusedCleanly) {
    writeBcf(project, allWorkOrders(project), folder / "jobs.bcf");
    takeBack("In Progress", now - 60);
    feedDamagedCopies(readBytes(folder / "back.bcf"), "back.bcf", [&](const std::filesystem::path& file) {
        Project changed = project;
        Account account;
        takeReturnedBcf(changed, file, account);
    });
}

TEST_F(Work, GoesToAWorkbookAndToAWebhook) {
    workTable(project, allWorkOrders(project)).save(folder / "jobs.xlsx");
    EXPECT_EQ(readBytes(folder / "jobs.xlsx", 2), "PK");
    EXPECT_THAT(workTable(project, allWorkOrders(project)).csv(),
                AllOf(HasSubstr("'=Damp"), HasSubstr("Caretaker,2020-01-31,yes,450")));
    qputenv("XDG_CONFIG_HOME", (folder / "settings").c_str());
    const StandInWebhook hook;
    putRecipient(project, "Helpdesk", hook.origin() + "/jobs", {}, false);
    auto sent = std::async([&] { deliver(noticeOfWork(project, allWorkOrders(project)), project.recipients[0]); });
    ASSERT_TRUE(pumpUntil([&] { return sent.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }));
    sent.get();
    const JsonValue taken = JsonValue::parse(hook.taken.at(0).second)["jobs"].items().at(0);
    EXPECT_EQ(taken["title"].text(), job().title);
    EXPECT_EQ(taken["cost"].number(), 450);
}

TEST_F(Work, TheOverviewSaysWhatIsOpenOverdueAndNotSeen) {
    project.timetable.current.starts = {parseStart("22:00")};
    const Overview today = overviewOf(project, {}, now);
    EXPECT_EQ(today.on(Subject::Findings).headline, "1 open finding");
    EXPECT_THAT(today.on(Subject::Findings).summary, HasSubstr("Simulated"));
    EXPECT_EQ(today.on(Subject::News).items.at(0).finding, 1);
    EXPECT_EQ(today.on(Subject::Jobs).summary, "1 overdue.");
    EXPECT_THAT(today.on(Subject::Rounds).summary, HasSubstr(" 22:00."));
    EXPECT_EQ(overviewOf(project, {}, now + 30 * 86400).on(Subject::Unseen).items.size(),
              today.on(Subject::Unseen).items.size() + 1);
}

TEST(Overviews, GiveNoAllClearForWhatNobodyHasLookedAt) {
    for (const Project& project : {Project(), officeProject()}) {
        for (const OverviewSection& section : overviewOf(project, {}, unixTime()).sections) {
            EXPECT_EQ(section.concern, section.subject == Subject::Jobs ? Concern::None : Concern::Unknown)
                << section.headline;
        }
    }
}

TEST(DueDates, AreReadInTheUsualFormsAndNeverGuessed) {
    for (const char* typed : {"2027-03-04", " 4.3.2027", "4 March 2027", "2027/03/04"}) {
        EXPECT_EQ(dueDateOf(typed), "2027-03-04") << typed;
    }
    EXPECT_EQ(dueDateOf("3/31/2027"), "2027-03-31");
    EXPECT_THAT(errorOf([] { dueDateOf("3/4/2027"); }), HasSubstr("either of two"));
    EXPECT_THAT(errorOf([] { dueDateOf("2027-02-30"); }), HasSubstr("not a date"));
}

TEST(BarrierJobs, AreJudgedByTheMeasuresThatAreEntered) {
    Project project = makeSampleProject({.timeLimit = 0.05});
    const std::vector<OverviewItem> barriers = overviewOf(project, {}, 0).on(Subject::Barriers).items;
    const Barrier door = *std::ranges::find_if(barriers, [](const OverviewItem& item) {
                              return item.title.find("Archive") != std::string::npos;
                          })->barrier;
    const int number = addWorkOrder(project, draftForBarrier(project, door));
    EXPECT_THAT(markWorkOrder(project, number, WorkState::Mended), HasSubstr("Enter the new measures"));
    const auto stateAtWidth = [&](double metres) {
        edit(project, [&](Project& changed) { laneOf(changed.network, door.lanes.at(0)).width = metres; });
        return workOrderNumbered(project, number).state;
    };
    EXPECT_EQ(stateAtWidth(0.76), WorkState::Reopened);
    EXPECT_EQ(stateAtWidth(0.95), WorkState::Confirmed);
}

} // namespace
} // namespace thermarover::test
