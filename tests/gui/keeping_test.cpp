#include "gui/shell/recovery.hpp"
#include "support/stand_ins/stand_in_page.hpp"
#include "window_test.hpp"

#include "thermarover/project/project_store.hpp"

#include <nlohmann/json.hpp>

#include <QLineEdit>
#include <QProcess>
#include <QTest>

namespace thermarover::test {
namespace {

class Keeping : public Window {
protected:
    void SetUp() override {
        // The windows of other tests are never closed, and so leave their copies.
        std::filesystem::remove_all(gui::Recovery::root());
        Window::SetUp();
    }

    static void rename(gui::MainWindow& in, const std::string& name) {
        in.session().edit("Rename", [&](Project& each) { each.name = name; });
    }

    /// Another window edits the project, keeps its copy, and goes without being closed.
    void crashWhileEditing(const std::filesystem::path& home) {
        gui::MainWindow other;
        other.session().document().replace(loadProject(home), home, lockProject(home));
        rename(other, "Edited");
        other.findChild<gui::Recovery*>()->keepNow();
        ASSERT_TRUE(QTest::qWaitFor(
            [] { return isProject(*std::filesystem::directory_iterator(gui::Recovery::root())); }, 60'000));
        EXPECT_FALSE(window.recover()) << "that is still in use";
    }

    void recover() {
        onDialog([this](QWidget&) { click("Recover"); });
        EXPECT_TRUE(window.recover());
        settle();
    }
};

TEST_F(Keeping, RecoversUnsavedChangesUntilTheyAreSaved) {
    saveProject({.name = "Saved"}, folder / "home");
    crashWhileEditing(folder / "home");
    recover();
    EXPECT_EQ(project().name, "Edited");
    EXPECT_TRUE(window.isWindowModified());
    EXPECT_EQ(loadProject(folder / "home").name, "Saved");
    window.activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
    press("Ctrl+S");
    EXPECT_EQ(loadProject(folder / "home").name, "Edited");
    EXPECT_TRUE(window.close());
    EXPECT_TRUE(std::filesystem::is_empty(gui::Recovery::root()));
}

TEST_F(Keeping, RecoversAsACopyWhatHasBeenSavedSince) {
    saveProject({.name = "Saved"}, folder / "home");
    crashWhileEditing(folder / "home");
    saveProject({.name = "Saved again"}, folder / "home");
    recover();
    EXPECT_EQ(project().name, "Edited");
    EXPECT_TRUE(window.session().document().folder().empty());
}

TEST_F(Keeping, OpensACopyOfAProjectThatAnotherProgramHas) {
    saveProject({.name = "Theirs"}, folder / "home");
    QProcess other;
    other.start("flock", {QString::fromStdString(folder / "home/.lock"), "-c", "echo held; read line"});
    ASSERT_TRUE(other.waitForReadyRead());
    drop(folder / "home");
    EXPECT_THAT(message(), HasSubstr("this is a copy"));
    EXPECT_EQ(project().name, "Theirs");
    EXPECT_TRUE(window.session().document().folder().empty());

    other.closeWriteChannel();
    other.waitForFinished();
    drop(folder / "home");
    EXPECT_EQ(QProcess::execute("flock", {"-n", QString::fromStdString(folder / "home/.lock"), "true"}), 1);
}

TEST_F(Keeping, SharesTheProjectAsItIsEditedAndNotTheNextOne) {
    openOfficeAndBuild();
    std::string link;
    onDialog([&](QWidget&) {
        EXPECT_FALSE(control("For visitors")->isEnabled());
        click("Share this project");
        link = control<QLineEdit>("For visitors")->text().toStdString();
        click("Close");
    });
    click("Share…");
    ASSERT_THAT(link, testing::StartsWith("http://127.0.0.1:"));

    StandInPage page(link, "way");
    EXPECT_EQ(page.next("building")["floors"][0]["rooms"].size(), project().network.rooms.size());
    rename(window, "Renamed");
    EXPECT_EQ(page.next("building")["name"], "Renamed");
    window.session().document().replace({.name = "Private"});
    EXPECT_TRUE(page.next("building").is_null());
}

} // namespace
} // namespace thermarover::test
