#pragma once

#include "gui/session/workspace.hpp"

#include <QMainWindow>

class QToolBar;
class QStackedWidget;

namespace thermarover::gui {

class ProjectFiles;
class Recovery;
class Sharing;

/// Puts the start page, the project tree and the workspaces together.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Session& session() { return session_; }
    void openFiles(const QStringList& paths);
    void openSample();
    /// Offers the changes that a crash has left, and says whether they are being opened.
    bool recover();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* makeWorkArea();
    void addToolBarAndMenus();
    void addPageAction(QToolBar& bar, const QIcon& symbol, const QString& title);
    void followSession();
    void revealSelection();
    /// Page 0 is the start page; the workspaces follow.
    void showPage(int page);
    void showTitle();
    QStringList helpTopics() const;

    Session session_;
    std::vector<std::unique_ptr<Workspace>> workspaces_;
    ProjectFiles* files_ = nullptr;
    Recovery* recovery_;
    Sharing* sharing_ = nullptr;
    QWidget* motionSign_ = nullptr;
    QStackedWidget* pages_;
    // Each of these three holds one part of every workspace.
    QStackedWidget* centres_ = nullptr;
    QStackedWidget* properties_ = nullptr;
    QStackedWidget* details_ = nullptr;
    QList<QAction*> pageActions_;
    bool mayClose_ = false;
};

} // namespace thermarover::gui
