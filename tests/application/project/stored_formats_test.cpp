// What users have stored must open whole in every later version. The folders in tests/data are never written again.
#include "support/common/files.hpp"

#include "thermarover/project/damage.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/record/record.hpp"

namespace thermarover::test {
namespace {

template <int Version>
class StoredFormat : public testing::Test {
protected:
    StoredFormat() {
        std::filesystem::copy(fixture("format-" + std::to_string(Version)), folder / "stored",
                              std::filesystem::copy_options::recursive);
        project = loadProject(folder / "stored");
    }

    const ScratchFolder folder;
    Project project;
};

using FormatOne = StoredFormat<1>;
/// Its record has version 3, and is cut down to two messages of each kind.
using FormatTwo = StoredFormat<2>;

TEST_F(FormatOne, KeepsTheBuildingAndItsRound) {
    EXPECT_EQ(project.floors.at(0).plan->shades.width(), 150);
    EXPECT_EQ(project.floors.at(0).marks.at(0).kind, PlanMark::Kind::KeepOut);
    EXPECT_EQ(project.network.nodes.at(1).name, "Hall 廊下");
    EXPECT_THAT(project.network.nodes.at(1).tags, ElementsAre("exit"));
    EXPECT_EQ(project.network.edges.at(0).width, 1.0);
    EXPECT_EQ(project.network.rooms.at(0).area, 12.0);
    EXPECT_EQ(project.markers.markers.size(), 2U);
    EXPECT_THAT(project.round.tasks, ElementsAre("n1"));
    EXPECT_NEAR(project.allocation.value().longest(), 6.6, 0.01);
}

TEST_F(FormatOne, KeepsTheSurveyAndTheAnalyses) {
    const Scan& scan = project.scans.at(0);
    EXPECT_EQ(scan.cloud->size(), 4554U);
    EXPECT_EQ(scan.floor, "L1");
    EXPECT_EQ(scan.patches->patches.size(), 6U);
    EXPECT_FALSE(scan.mesh->faces.empty());
    EXPECT_EQ(scan.findings.at(0).note, "Check the gutter");
    EXPECT_EQ(scan.findings.at(0).status, FindingStatus::Accepted);
    EXPECT_EQ(project.shots.at(0).scan, scan.id);
    EXPECT_EQ(project.ambient.at(0).samples->at(0), (Sample{1767261600, 21.5}));
    EXPECT_EQ(project.airflow.solution->cells.size(), 288U);
    EXPECT_EQ(project.airflow.solution->summary.iterations, 116);
    EXPECT_NE(project.retrofit.settings, RetrofitSettings());
}

TEST_F(FormatOne, HasItsFindingsInTheRegisterAndItsTasksCaptureNothing) {
    ASSERT_EQ(registerOf(project).size(), project.scans.at(0).findings.size());
    EXPECT_EQ(entryNumbered(project, 1).lastFound().finding.note, "Check the gutter");
    EXPECT_EQ(entryNumbered(project, 1).lastFound().finding.status, FindingStatus::Accepted);
    EXPECT_EQ(project.round.captureAt("n1").action, TaskAction::None);
}

TEST_F(FormatOne, KeepsEveryMessageOfItsRecord) {
    const Record record(project.records.at(0));
    const Messages messages = record.between(0, infinity);

    EXPECT_EQ(messages.size(), 97U);
    EXPECT_TRUE(std::ranges::none_of(messages, [](const Message& each) { return each.as<message::Bad>() != nullptr; }));
    EXPECT_FALSE(record.series().empty());
}

TEST_F(FormatOne, IsTheSameWhenSavedAgain) {
    saveProject(project, folder / "stored");

    Project again = loadProject(folder / "stored");
    // Series are equal only if they share their samples.
    EXPECT_EQ(*std::exchange(again.ambient.at(0).samples, project.ambient.at(0).samples), *project.ambient[0].samples);
    EXPECT_TRUE(again == project);
}

TEST_F(FormatTwo, KeepsEveryFileAndWhatTheUserEntered) {
    EXPECT_GT(verifyAssets(project), 15U);
    EXPECT_THAT(damageIn(project), IsEmpty());
    EXPECT_EQ(project.timetable.current.name, "Night");
    EXPECT_EQ(project.equipment.at(0).name, "Pump 1");
    EXPECT_EQ(project.equipment.at(0).limits.highest, 60);
    const WorkOrder& job = project.workOrders.at(0);
    EXPECT_EQ(std::tie(job.owner, job.due, job.cost, job.finding), std::tuple("Roofers", "2027-03-31", 450, 1));
    EXPECT_EQ(project.shots.size(), 8U);
    EXPECT_FALSE(project.scans.at(1).mesh->faces.empty());
    EXPECT_EQ(project.findingRegister.surveys.size(), 2U);
    EXPECT_EQ(project.scans.at(0).views.at(0).view.cut.values, (ValueWindow{"temperature", 10, 30}));
    EXPECT_NEAR(project.scans.at(0).measurements.at(0).size(), 4, 1e-9);
}

TEST_F(FormatTwo, KeepsEveryMessageOfItsRecord) {
    const Messages messages = Record(project.records.at(0)).between(0, infinity);

    EXPECT_EQ(messages.size(), 28U);
    EXPECT_TRUE(std::ranges::none_of(messages, [](const Message& each) { return each.as<message::Bad>() != nullptr; }));
}

} // namespace
} // namespace thermarover::test
