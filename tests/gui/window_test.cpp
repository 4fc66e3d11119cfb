#include "window_test.hpp"

#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/imaging/image_file.hpp"

#include <QAbstractButton>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QScrollArea>
#include <QSettings>
#include <QTabBar>
#include <QTreeWidget>

namespace thermarover::test {
namespace {

/// Qt calls a dialog active as soon as its parent is, but its fields get the focus only when the dialog itself has it.
void activate(QWidget& dialog) {
    EXPECT_TRUE(QTest::qWaitFor([&] {
        dialog.activateWindow();
        return QApplication::activeWindow() == &dialog;
    }));
}

} // namespace

void Window::SetUp() {
    QSettings().setValue(gui::skipCleanReviewsKey, true);
    window.resize(1366, 740);
    window.show();
    ASSERT_TRUE(QTest::qWaitForWindowExposed(&window));
    settle();
}

void Window::TearDown() {
    if (HasFailure()) {
        window.grab().save(QString("%1.png").arg(testing::UnitTest::GetInstance()->current_test_info()->name()));
    }
}

QWidgetList Window::controlsCalled(const QString& name) {
    const QWidget* top = QApplication::activeModalWidget();
    if (top == nullptr) {
        top = &window;
    }
    QWidgetList found;
    for (QWidget* widget : top->findChildren<QWidget*>()) {
        const auto* button = qobject_cast<QAbstractButton*>(widget);
        if (widget->isVisible() &&
            (widget->accessibleName() == name || (button != nullptr && button->text().remove('&') == name))) {
            found.append(widget);
        }
    }
    return found;
}

gui::MapView& Window::map() {
    if (!controlsCalled("Robots on the plan").isEmpty()) {
        return *control<gui::MapView>("Robots on the plan");
    }
    return *control<gui::MapView>("Floor plan");
}

std::string Window::message() {
    for (const QLabel* label : window.findChildren<QLabel*>()) {
        if (label->accessibleName() == "Message" && label->isVisible()) {
            return label->text().toStdString();
        }
    }
    return {};
}

std::vector<std::string> Window::rowsOf(const QString& table) {
    std::vector<std::string> rows;
    for (QTreeWidgetItemIterator row(control<QTreeWidget>(table)); *row != nullptr; ++row) {
        QStringList cells;
        for (int column = 0; column < (*row)->columnCount(); ++column) {
            cells.append((*row)->text(column));
        }
        rows.push_back(cells.join('|').toStdString());
    }
    return rows;
}

void Window::click(const QString& name) {
    QWidget* widget = control(name);
    EXPECT_TRUE(widget->isEnabled()) << name.toStdString();
    // A check box takes clicks only on its box and label, which may end before its middle.
    QPoint position;
    if (widget->inherits("QCheckBox")) {
        position = {8, widget->height() / 2};
    }
    QTest::mouseClick(widget, Qt::LeftButton, {}, position);
    settle();
}

void Window::press(const QString& keys) {
    QWidget* receiver = QApplication::focusWidget();
    if (receiver == nullptr) {
        receiver = &window;
    }
    QTest::keySequence(receiver, QKeySequence(keys));
    settle();
}

void Window::type(const QString& name, const QString& text) {
    QWidget* field = control(name);
    field->setFocus();
    QTest::keySequence(field, QKeySequence::SelectAll);
    QTest::keyClicks(field, text);
    QWidget* receiver = QApplication::activePopupWidget();
    if (receiver == nullptr) {
        receiver = field;
    }
    QTest::keyClick(receiver, Qt::Key_Tab);
    settle();
}

void Window::choose(const QString& name, const QString& choice) {
    auto* box = control<QComboBox>(name);
    const int wanted = box->findText(choice);
    ASSERT_GE(wanted, 0) << choice.toStdString();
    box->showPopup();
    box->view()->setCurrentIndex(box->model()->index(wanted, 0));
    QTest::keyClick(box->view(), Qt::Key_Return);
    settle();
}

void Window::chooseFromMenu(const QString& text) {
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    ASSERT_NE(menu, nullptr);
    const QList<QAction*> actions = menu->actions();
    const auto action = std::ranges::find(actions, text, &QAction::text);
    ASSERT_NE(action, actions.end()) << text.toStdString();
    QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(*action).center());
    settle();
}

void Window::openTab(const QString& title) {
    for (QTabBar* bar : window.findChildren<QTabBar*>()) {
        if (!bar->isVisible()) {
            continue;
        }
        for (int tab = 0; tab < bar->count(); ++tab) {
            if (bar->tabText(tab) == title) {
                QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(tab).center());
            }
        }
    }
    settle();
}

void Window::clickRow(const QString& table, int row) {
    auto* tree = control<QTreeWidget>(table);
    QTreeWidgetItemIterator item(tree);
    item += row;
    tree->scrollToItem(*item);
    QTest::mouseClick(tree->viewport(), Qt::LeftButton, {}, tree->visualItemRect(*item).center());
    settle();
}

void Window::clickAt(Point2 point, Qt::KeyboardModifiers modifiers) {
    QTest::mouseClick(&map(), Qt::LeftButton, modifiers, map().window().toScreen(point).toPoint());
    settle();
}

void Window::drag(Point2 from, Point2 to, Qt::KeyboardModifiers modifiers) {
    const QPointF start = map().window().toScreen(from);
    const QPointF end = map().window().toScreen(to);
    QTest::mousePress(&map(), Qt::LeftButton, modifiers, start.toPoint());
    for (const QPointF place : {(start + end) / 2, end}) {
        QMouseEvent move(QEvent::MouseMove, place, map().mapToGlobal(place), Qt::NoButton, Qt::LeftButton, modifiers);
        QApplication::sendEvent(&map(), &move);
    }
    QTest::mouseRelease(&map(), Qt::LeftButton, modifiers, end.toPoint());
    settle();
}

void Window::drop(const std::filesystem::path& file) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(gui::toQt(file))});
    QDragEnterEvent enter({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent dropped({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &dropped);
    settle();
}

void Window::settle() {
    QApplication::processEvents();
    if (!answering_) {
        const auto isIdle = [&] {
            const bool computing = waitsForComputations && window.session().isComputing();
            return !window.session().jobs().isBusy() && !window.session().glances().isBusy() && !computing;
        };
        ASSERT_TRUE(QTest::qWaitFor(isIdle, 300'000));
        // Shortcuts need an active window, and Xvfb has no window manager to hand the focus back after a dialog.
        window.activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
        // Forms are refilled on one turn of the event loop, and their new rows show on the next.
        QApplication::processEvents();
        QApplication::processEvents();
    }
}

void Window::onDialog(const std::function<void(QWidget&)>& answer) {
    auto* watch = new QTimer(&window);
    QObject::connect(watch, &QTimer::timeout, watch, [this, watch, answer] {
        if (QWidget* dialog = QApplication::activeModalWidget()) {
            watch->stop();
            activate(*dialog);
            answering_ = true;
            try {
                answer(*dialog);
            } catch (const std::runtime_error& error) {
                ADD_FAILURE() << error.what();
                dialog->grab().save("dialog.png");
                dialog->close();
            }
            answering_ = false;
        }
    });
    watch->start(10);
}

void Window::onFileDialog(const std::filesystem::path& answer) {
    onDialog([answer](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->setText(gui::toQt(answer));
        QTest::keyClick(name, Qt::Key_Return);
    });
}

std::filesystem::path Window::officeMap() {
    writePng(officePlan().shades, folder / "office.png");
    return folder.write("office.yaml", "image: office.png\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: "
                                       "0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n");
}

void Window::openOfficeAndBuild() {
    drop(officeMap());
    click("Build network");
}

} // namespace thermarover::test
