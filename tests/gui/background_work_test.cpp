#include "support/stand_ins/stand_in_bridge.hpp"
#include "window_test.hpp"

#include "thermarover/building_jobs/floors.hpp"
#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/network/editing.hpp"

#include <QAbstractButton>
#include <QTest>
#include <atomic>
#include <thread>

namespace thermarover::test {
namespace {

/// Holds background work up until the test opens it, or the work is cancelled.
class WorkGate {
public:
    void open() const { *open_ = true; }

    void pass(const Progress& progress) const {
        while (!*open_) {
            progress.report(0.5);
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
    }

private:
    std::shared_ptr<std::atomic<bool>> open_ = std::make_shared<std::atomic<bool>>(false);
};

class BackgroundWork : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        session().document().replace(ringProject(1));
        settle();
        waitsForComputations = false;
    }

    gui::Session& session() { return window.session(); }

    /// A computation whose result is a new name for the project.
    void startNaming(const WorkGate& gate) {
        session().computeInBackground("Name", [gate](const Project&, const Progress& progress) {
            gate.pass(progress);
            return [](Project& next) {
                next.name = "Computed";
                return Warnings();
            };
        });
    }

    void awaitComputations() {
        waitsForComputations = true;
        settle();
    }
};

TEST_F(BackgroundWork, ALongEditIsSettledWithoutItsCallerAsking) {
    const std::string task = project().round.tasks.front();
    ASSERT_TRUE(project().allocation);
    session().editInBackground("Remove a place", [task](Project& next, const Progress&) {
        removeParts(next.network, {task}, {});
        return Warnings();
    });
    settle();
    EXPECT_FALSE(has(project().round.tasks, task));
    EXPECT_FALSE(project().allocation);
}

TEST_F(BackgroundWork, TheUserEditsOnDuringAComputationWhoseResultIsOneStep) {
    const WorkGate gate;
    startNaming(gate);
    type("Robots", "3");
    ASSERT_TRUE(session().isComputing());
    EXPECT_EQ(project().round.robots.size(), 3U);
    const Project edited = project();

    gate.open();
    awaitComputations();
    EXPECT_EQ(project().name, "Computed");
    EXPECT_EQ(project().round.robots.size(), 3U);
    map().setFocus();
    press("Ctrl+Z");
    EXPECT_TRUE(project() == edited);
}

TEST_F(BackgroundWork, AResultWaitsForARunningJobAndBothAreKept) {
    const WorkGate jobGate;
    session().editInBackground("Change the task time", [jobGate](Project& next, const Progress& progress) {
        jobGate.pass(progress);
        next.round.taskTime = 77;
        return Warnings();
    });
    const WorkGate gate;
    gate.open();
    startNaming(gate);
    ASSERT_TRUE(QTest::qWaitFor([&] { return !session().computations().isBusy(); }, 60'000));
    EXPECT_NE(project().name, "Computed");

    jobGate.open();
    awaitComputations();
    EXPECT_EQ(project().name, "Computed");
    EXPECT_EQ(project().round.taskTime, 77);
}

TEST_F(BackgroundWork, ACancelledComputationChangesNothing) {
    const Project before = project();
    startNaming({});
    click("Cancel the computation");
    awaitComputations();
    EXPECT_TRUE(project() == before);
}

TEST_F(BackgroundWork, AResultNeverReachesTheNextProject) {
    const WorkGate gate;
    gate.open();
    startNaming(gate);
    session().document().replace({.name = "Next"});
    awaitComputations();
    EXPECT_EQ(project().name, "Next");
    EXPECT_THAT(message(), HasSubstr("its project was closed"));
}

class AirflowWhileEditing : public BackgroundWork {
protected:
    /// Starts the solver. A result arrives through the event loop, so the test's next edit always comes before it.
    void SetUp() override {
        if (!openFoamMissing().empty()) {
            GTEST_SKIP() << openFoamMissing();
        }
        BackgroundWork::SetUp();
        session().edit("Choose the room", [](Project& next) {
            next.airflow.setup.cellSize = 0.4;
            chooseAirflowRoom(next, "", "Library");
        });
        press("Ctrl+4");
        openTab("Airflow");
        control<QAbstractButton>("Compute the airflow")->click();
        ASSERT_TRUE(session().isComputing());
    }
};

TEST_F(AirflowWhileEditing, KeepsItsResultBesideTheEdits) {
    const AirflowSetup solved = project().airflow.setup;
    EXPECT_TRUE(session().edit("Edit", [](Project& next) {
        next.name = "Edited";
        next.airflow.setup.wallTemperature = 15;
    }));
    const Project edited = project();
    awaitComputations();
    EXPECT_TRUE(project().airflow.solution);
    EXPECT_EQ(project().name, "Edited");
    EXPECT_EQ(project().airflow.setup.wallTemperature, 15);
    EXPECT_TRUE(project().airflow.solvedFor == solved);

    session().document().history().undo();
    EXPECT_TRUE(project() == edited);
}

TEST_F(AirflowWhileEditing, SaysThatItsRoomHasGone) {
    EXPECT_TRUE(session().edit("Remove the floor",
                               [](Project& next) { removeFloor(next, std::string(next.floors.front().id)); }));
    const Project edited = project();
    awaitComputations();
    EXPECT_THAT(message(), HasSubstr("its room was removed"));
    EXPECT_TRUE(project() == edited);
}

TEST_F(AirflowWhileEditing, IsNotGivenToAnotherRoom) {
    EXPECT_TRUE(session().edit("Choose another room", [](Project& next) { chooseAirflowRoom(next, "", "Store"); }));
    awaitComputations();
    EXPECT_THAT(message(), HasSubstr("another room was chosen"));
    EXPECT_FALSE(project().airflow.solution);
}

} // namespace
} // namespace thermarover::test
