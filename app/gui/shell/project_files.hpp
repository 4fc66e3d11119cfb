#pragma once

#include "gui/session/workspace.hpp"

namespace thermarover::gui {

/// Opening, saving and closing: what the File menu, the start page and dropped files do.
class ProjectFiles : public QObject {
    Q_OBJECT

public:
    /// Dialogs appear over `window`. Files that are no projects go to the workspace that takes them.
    ProjectFiles(Session& session, std::vector<Workspace*> workspaces, QWidget* window);

    void startNew();
    void openSample();
    void chooseAndOpen();
    void open(const QStringList& paths);

    /// `saved` is called once the project is on disk.
    void save(const std::function<void()>& saved = {});
    void saveAs(const std::function<void()>& saved = {});

    /// Calls `proceed` when nothing would be lost: at once, or after the user has saved or given up the changes.
    void whenSafeToLeave(const std::function<void()>& proceed);

    /// Projects and files that were opened lately and still exist, the latest first.
    static QStringList recentPaths();

    /// Has every workspace end its work. False if the user would rather go on.
    bool finishWork();

Q_SIGNALS:
    void recentPathsChanged();

private:
    void openProject(const std::filesystem::path& path);
    void openFile(const std::filesystem::path& file);
    void openIn(Workspace& workspace, const std::filesystem::path& file);
    void saveInto(const std::filesystem::path& folder, const std::function<void()>& saved);
    void remember(const std::filesystem::path& path);

    Session& session_;
    std::vector<Workspace*> workspaces_;
    QWidget* window_;
};

} // namespace thermarover::gui
