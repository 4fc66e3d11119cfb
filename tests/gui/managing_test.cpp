#include "monitoring_test.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/network/lookup.hpp"
#include "thermarover/project/register_entries.hpp"

#include <QLabel>

namespace thermarover::test {
namespace {

class Managing : public Monitoring {
protected:
    void SetUp() override {
        Monitoring::SetUp();
        window.openSample();
        settle();
    }

    void runRound() {
        const std::size_t before = project().scans.size();
        press("Ctrl+2");
        click(awaited("Start the round"));
        ASSERT_TRUE(reaches(MissionPhase::Running));
        choose(awaited("Speed"), "100×");
        ASSERT_TRUE(pumpUntil([&] { return project().scans.size() > before; }));
        settle();
    }

    int rowWith(const QString& table, const std::string& text) {
        const std::vector<std::string> rows = rowsOf(table);
        return static_cast<int>(
            std::ranges::find_if(rows, [&](const std::string& row) { return row.find(text) != std::string::npos; }) -
            rows.begin());
    }

    std::string cardOf(const QString& subject) { return control(subject)->accessibleDescription().toStdString(); }
};

TEST_F(Managing, TheSampleGoesFromARoundToAJobItsRepairTheConfirmingRoundAndABudget) {
    EXPECT_THAT(cardOf("Open findings"), HasSubstr("Simulated"));
    window.session().edit("Inspect one room", [](Project& changed) {
        changed.round.tasks = {nodeCalled(changed.network, "Office 101").id};
    });
    ASSERT_NO_FATAL_FAILURE(runRound());

    press("Ctrl+6");
    clickRow("Items of the overview", rowWith("Items of the overview", "|Office 101|"));
    onDialog([&](QWidget&) {
        type("Owner", "Insulators");
        type("Due", "2020-02-01");
        type("Cost", "400");
        click("Make the job");
    });
    click("Make a job…");
    ASSERT_EQ(project().workOrders.size(), 1U);
    click("Show job 1");
    EXPECT_THAT(rowsOf("Jobs"), ElementsAre(HasSubstr("|Open|Insulators|2020-02-01, overdue|400|Office 101")));
    onFileDialog(folder / "jobs.bcf");
    click("BCF…");
    EXPECT_EQ(readBytes(folder / "jobs.bcf", 2), "PK");
    choose("State", "Mended, not yet confirmed");
    EXPECT_THAT(message(), HasSubstr("will look at its place"));

    ASSERT_NO_FATAL_FAILURE(runRound());
    press("Ctrl+6");
    EXPECT_THAT(rowsOf("Jobs"), ElementsAre(HasSubstr("|Confirmed|")));
    EXPECT_EQ(entryNumbered(project(), project().workOrders[0].finding).trend, Trend::Gone);

    openTab("At a glance");
    EXPECT_THAT(cardOf("Open jobs"), HasSubstr("1 confirmed"));
    click("What to spend on first");
    type("Budget", "20000");
    click("Recommend measures");
    EXPECT_THAT(control<QLabel>("Recommendation")->text().toStdString(),
                AllOf(HasSubstr("the best buy is"), HasSubstr("simulated")));
    onFileDialog(folder / "budget.pdf");
    click("Save as PDF…");
    EXPECT_EQ(readBytes(folder / "budget.pdf", 4), "%PDF");
}

TEST_F(Managing, EachItemOfTheOverviewLeadsToItsPlace) {
    click("Not seen lately");
    clickRow("Items of the overview", rowWith("Items of the overview", "Office 204"));
    EXPECT_EQ(project().network.findRoom(selection().room)->name, "Office 204");
    EXPECT_EQ(window.session().document().currentFloor(), &project().floors.back());

    press("Ctrl+6");
    click("Access");
    clickRow("Items of the overview", rowWith("Items of the overview", "Archive"));
    EXPECT_THAT(selection().lanes, testing::Not(IsEmpty()));
    openTab("Barriers");
    clickRow("Barriers", rowWith("Barriers", "Archive"));
    onDialog([&](QWidget&) { click("Make the job"); });
    click("Job…");

    press("Ctrl+6");
    click("Open jobs");
    clickRow("Items of the overview", 0);
    EXPECT_THAT(control<QLabel>("History of the job")->text().toStdString(), HasSubstr("The job was made"));
    type("Due", "soon");
    EXPECT_THAT(message(), HasSubstr("not a date"));
    openTab("At a glance");
    click("Whole building in 3D");
    control("Building in 3D");
}

} // namespace
} // namespace thermarover::test
