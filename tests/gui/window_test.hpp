#pragma once

#include "gui/shell/main_window.hpp"
#include "gui/widgets/common/map_view.hpp"
#include "support/common/buildings.hpp"
#include "support/common/files.hpp"

#include <QTest>

namespace thermarover::test {

/// Drives the real window with mouse and key events, and finds controls as a screen reader would: by their names.
/// Each step waits for the jobs that it starts.
class Window : public testing::Test {
protected:
    void SetUp() override;
    /// A test that fails leaves a picture of the window in the working folder.
    void TearDown() override;

    const Project& project() { return window.session().project(); }
    const gui::Selection& selection() { return window.session().document().selection(); }

    /// The visible control of that accessible name or text, in the dialog that is open or else in the window.
    template <typename Widget = QWidget>
    Widget* control(const QString& name) {
        Widget* wanted = nullptr;
        const auto isThere = [&] {
            for (QWidget* widget : controlsCalled(name)) {
                if (wanted == nullptr) {
                    wanted = dynamic_cast<Widget*>(widget);
                }
            }
            return wanted != nullptr;
        };
        // A form that has just been refilled shows its rows only after the next events.
        if (isThere() || QTest::qWaitFor(isThere, 5000)) {
            return wanted;
        }
        throw std::runtime_error("no visible control of the right kind is called " + name.toStdString());
    }
    gui::MapView& map();
    std::string message();
    /// The cells of a table, a row a string.
    std::vector<std::string> rowsOf(const QString& table);

    void click(const QString& name);
    void press(const QString& keys);
    void type(const QString& name, const QString& text);
    void choose(const QString& name, const QString& choice);
    /// Of the menu that has popped up.
    void chooseFromMenu(const QString& text);
    void openTab(const QString& title);
    void clickRow(const QString& table, int row);
    void clickAt(Point2 point, Qt::KeyboardModifiers modifiers = {});
    void drag(Point2 from, Point2 to, Qt::KeyboardModifiers modifiers = {});
    void drop(const std::filesystem::path& file);
    void settle();

    /// Has `answer` called when the next dialog is up.
    void onDialog(const std::function<void(QWidget&)>& answer);
    void onFileDialog(const std::filesystem::path& answer);

    /// The office of support/buildings.hpp as a ROS map.
    std::filesystem::path officeMap();
    void openOfficeAndBuild();

    const ScratchFolder folder;
    gui::MainWindow window;
    /// Switched off by tests that act while a computation is running.
    bool waitsForComputations = true;

private:
    QWidgetList controlsCalled(const QString& name);

    bool answering_ = false; ///< A job may be waiting for the dialog that is being answered.
};

} // namespace thermarover::test
