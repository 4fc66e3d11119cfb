// What users have stored must open whole in every later version. The folders in tests/data are never written again.
#include "support/common/files.hpp"

#include "thermarover/project/project_store.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/record/record.hpp"

namespace thermarover::test {
namespace {

class FormatOne : public testing::Test {
protected:
    FormatOne() {
        std::filesystem::copy(fixture("format-1"), folder / "stored", std::filesystem::copy_options::recursive);
        project = loadProject(folder / "stored");
    }

    const ScratchFolder folder;
    Project project;
};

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

} // namespace
} // namespace thermarover::test
