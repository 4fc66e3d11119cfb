#include "gui/shell/menus.hpp"

#include "gui/session/exporting.hpp"
#include "gui/shell/help_window.hpp"
#include "gui/shell/main_window.hpp"
#include "gui/shell/maintenance.hpp"
#include "gui/shell/project_files.hpp"
#include "gui/shell/share_dialog.hpp"
#include "gui/shell/sharing.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include <QActionGroup>
#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QToolBar>
#include <QToolButton>

namespace thermarover::gui {
namespace {

void addFileMenu(QMenu& menu, QToolBar& bar, Session& session, ProjectFiles& files, Sharing& sharing) {
    QAction* fresh = menu.addAction(MainWindow::tr("&New project"), QKeySequence::New, &files, &ProjectFiles::startNew);
    QAction* open = menu.addAction(icon("open"), MainWindow::tr("&Open…"), QKeySequence::Open, &files,
                                   &ProjectFiles::chooseAndOpen);
    QMenu* recent = menu.addMenu(MainWindow::tr("Open &recent"));
    QAction* sample = menu.addAction(MainWindow::tr("Open the sample &building"), &files, &ProjectFiles::openSample);
    menu.addSeparator();
    QAction* save =
        menu.addAction(icon("save"), MainWindow::tr("&Save"), QKeySequence::Save, &files, [&files] { files.save(); });
    menu.addAction(MainWindow::tr("Save &as…"), QKeySequence("Ctrl+Shift+S"), &files, [&files] { files.saveAs(); });
    menu.addAction(MainWindow::tr("&Maintain…"), &files, [&session, &bar] { maintainProject(session, bar.window()); });
    QMenu* exports = makeExportMenu(session, bar.window());
    menu.addMenu(exports);
    QAction* share = menu.addAction(icon("share"), MainWindow::tr("S&hare…"), &sharing,
                                    [&sharing, &bar] { runShareDialog(sharing, bar.window()); });
    share->setToolTip(MainWindow::tr("Share with phones and headsets"));
    menu.addSeparator();
    menu.addAction(MainWindow::tr("&Quit"), QKeySequence("Ctrl+Q"), bar.window(), &QWidget::close);
    bar.addActions({open, save, exports->menuAction(), share});
    static_cast<QToolButton*>(bar.widgetForAction(exports->menuAction()))->setPopupMode(QToolButton::InstantPopup);

    QObject::connect(&menu, &QMenu::aboutToShow, recent, [recent, &files] {
        recent->clear();
        for (const QString& path : ProjectFiles::recentPaths()) {
            recent->addAction(plainMenuText(path), &files, [&files, path] { files.open({path}); });
        }
        recent->setEnabled(!recent->isEmpty());
    });
    for (QAction* action : {fresh, sample}) {
        QObject::connect(&session.jobs(), &JobRunner::busyChanged, action, &QAction::setDisabled);
    }
}

void addEditMenu(QMenu& menu, QToolBar& bar, Session& session) {
    QUndoStack& history = session.document().history();
    QAction* undo = menu.addAction(icon("undo"), {}, QKeySequence::Undo, &history, &QUndoStack::undo);
    QAction* redo = menu.addAction(icon("redo"), {}, &history, &QUndoStack::redo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    const auto refresh = [undo, redo, &history, &session] {
        undo->setText(MainWindow::tr("&Undo"));
        redo->setText(MainWindow::tr("&Redo"));
        if (history.canUndo()) {
            undo->setText(MainWindow::tr("&Undo: %1").arg(history.undoText()));
        }
        if (history.canRedo()) {
            redo->setText(MainWindow::tr("&Redo: %1").arg(history.redoText()));
        }
        undo->setEnabled(history.canUndo() && !session.jobs().isBusy());
        redo->setEnabled(history.canRedo() && !session.jobs().isBusy());
    };
    refresh();
    QObject::connect(&history, &QUndoStack::indexChanged, &menu, refresh);
    QObject::connect(&session.jobs(), &JobRunner::busyChanged, &menu, refresh);
    bar.addActions({undo, redo});
}

void addAppearanceMenu(QMenu& menu) {
    static constexpr const char* key = "appearance";
    const QStringList names{MainWindow::tr("Follow the &system"), MainWindow::tr("&Light"), MainWindow::tr("&Dark")};
    const int saved = std::clamp(QSettings().value(key).toInt(), 0, 2);
    auto* group = new QActionGroup(&menu);
    for (int choice = 0; choice < names.size(); ++choice) {
        QAction* action = group->addAction(menu.addAction(names[choice], &menu, [choice] {
            QSettings().setValue(key, choice);
            applyAppearance(static_cast<Appearance>(choice));
        }));
        action->setCheckable(true);
        action->setChecked(choice == saved);
    }
    applyAppearance(static_cast<Appearance>(saved));
}

void addHelpMenu(QMenu& menu, QMainWindow& window, const std::function<QStringList()>& topics) {
    menu.addAction(MainWindow::tr("&Help for this page"), QKeySequence::HelpContents, &window,
                   [&window, topics] { HelpWindow::of(window).showTopic(topics()); });
    menu.addAction(MainWindow::tr("&Search the manual…"), QKeySequence("Shift+F1"), &window,
                   [&window] { HelpWindow::of(window).showSearch(); });
    menu.addSeparator();
    menu.addAction(MainWindow::tr("&About Thermarover"), &window, [&window] {
        QMessageBox::about(&window, MainWindow::tr("About Thermarover"),
                           MainWindow::tr("Thermarover %1\n\nBuilding inspection with robots.\nFree software under the "
                                          "GNU GPL, version 3 or later.")
                               .arg(QApplication::applicationVersion()));
    });
}

} // namespace

void addMenus(QMainWindow& window, QToolBar& bar, Session& session, ProjectFiles& files, Sharing& sharing,
              const QList<QAction*>& pages, const std::function<QStringList()>& helpTopics) {
    QMenuBar& menus = *window.menuBar();
    addFileMenu(*menus.addMenu(MainWindow::tr("&File")), bar, session, files, sharing);
    addEditMenu(*menus.addMenu(MainWindow::tr("&Edit")), bar, session);
    QMenu* view = menus.addMenu(MainWindow::tr("&View"));
    view->addActions(pages);
    view->addSeparator();
    addAppearanceMenu(*view->addMenu(MainWindow::tr("&Appearance")));
    addHelpMenu(*menus.addMenu(MainWindow::tr("&Help")), window, helpTopics);
}

} // namespace thermarover::gui
