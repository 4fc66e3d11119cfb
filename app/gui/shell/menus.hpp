#pragma once

#include <QStringList>
#include <functional>

class QAction;
class QMainWindow;
class QToolBar;

namespace thermarover::gui {

class ProjectFiles;
class Session;
class Sharing;

/// Fills the window's menu bar, and the main tool bar with the commands used most.
/// `pages` are the actions that switch between the start page and the workspaces, and `helpTopics` names what is in
/// front, as HelpWindow::showTopic takes it.
void addMenus(QMainWindow& window, QToolBar& bar, Session& session, ProjectFiles& files, Sharing& sharing,
              const QList<QAction*>& pages, const std::function<QStringList()>& helpTopics);

} // namespace thermarover::gui
