#include "gui/session/reviewed_import.hpp"
#include "window_test.hpp"

#include "thermarover/project/damage.hpp"
#include "thermarover/project/project_store.hpp"

#include <QPushButton>
#include <QSettings>
#include <QTextBrowser>

namespace thermarover::test {
namespace {

class Importing : public Window {
protected:
    std::string account() { return control<QTextBrowser>("What was read")->toPlainText().toStdString(); }

    void importWhenRead() {
        ASSERT_TRUE(QTest::qWaitFor([&] { return control<QPushButton>("Import")->isEnabled(); }, 60'000));
        click("Import");
    }
};

TEST_F(Importing, ALoggersColumnsDatesAndZoneAreCorrectedInThePreview) {
    openOfficeAndBuild();
    onDialog([this](QWidget&) {
        EXPECT_FALSE(control<QPushButton>("Import")->isEnabled()) << "the order of the dates is an open question";
        EXPECT_THAT(account(), HasSubstr("\"<b>Probe</b>\" is not known"));
        choose("Read <b>Probe</b> as", "Temperature (°F)");
        choose("Order of dates", "Month first");
        ASSERT_TRUE(QTest::qWaitFor([&] { return control<QPushButton>("Import")->isEnabled(); }, 60'000));
        QCoreApplication::processEvents(); // The zone is asked for once the dates are known.
        choose("Time zone", "America/Chicago");
        importWhenRead();
    });
    drop(folder.write("hall.csv", "Time,<b>Probe</b>,RH (%)\n01/05/2026 10:00,68,40\n"));
    ASSERT_EQ(project().ambient.size(), 2U);
    EXPECT_EQ(project().ambient[0].samples->at(0).time, 1'767'628'800);
    EXPECT_NEAR(project().ambient[0].samples->at(0).value, 20, 1e-9);
}

TEST_F(Importing, AScanIsShownFirstAndCancelChangesNothing) {
    QSettings().setValue(gui::skipCleanReviewsKey, false);
    const auto file = folder.write("room.xyz", "0 0 1\n20 0 8\n20 10 0\n0 10 8\n");
    onDialog([this](QWidget&) {
        EXPECT_THAT(account(), HasSubstr("4 points"));
        click("Cancel");
    });
    drop(file);
    EXPECT_THAT(project().scans, IsEmpty());
    onDialog([this](QWidget&) {
        choose("Unit of length", "Feet");
        importWhenRead();
    });
    drop(file);
    EXPECT_NEAR(boundsOf(*project().scans.at(0).cloud).max[0], 6.096, 1e-6);
}

TEST_F(Importing, AProjectWithAMissingThermogramOpensAndOffersToRemoveIt) {
    Project saved;
    for (const char* name : {"Kept", "Lost"}) {
        saved.shots.push_back({name, Asset<CameraImage>::of({.values = Grid<float>(4, 3, 20)})});
    }
    saveProject(saved, folder / "p");
    std::filesystem::remove(folder / "p/assets" / (saved.shots[1].image.id + ".floats"));
    onDialog([this](QWidget&) { click("Remove what is damaged"); });
    drop(folder / "p");
    ASSERT_EQ(project().shots.size(), 1U);
    EXPECT_EQ(project().shots[0].name, "Kept");
    press("Ctrl+Z");
    EXPECT_EQ(damageIn(project()).size(), 1U);
}

} // namespace
} // namespace thermarover::test
