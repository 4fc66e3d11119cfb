#pragma once

#include "gui/session/selection.hpp"

#include "thermarover/project/project_lock.hpp"

#include <QUndoStack>

namespace thermarover::gui {

/// The open project with its history and selection. Every change goes through `edit` or `commit`, which update what
/// follows from it (see `settleEdit`) and make it a step that can be undone.
class Document : public QObject {
    Q_OBJECT

public:
    enum Change {
        Floors = 1,
        Network = 2,
        Round = 4,
        Tours = 8,
        Scans = 16,
        Settings = 32,
        Jobs = 64,
        Everything = 127
    };
    Q_DECLARE_FLAGS(Changes, Change)

    Document();

    const Project& project() const { return project_; }
    QUndoStack& history() { return history_; }
    bool isModified() const { return !history_.isClean(); }

    /// Where the project is saved; empty if nowhere yet.
    const std::filesystem::path& folder() const { return folder_; }

    /// Opens another project and forgets the history. Without the lock on its folder it is a copy that has none.
    void replace(Project project, const std::filesystem::path& folder = {}, ProjectLock lock = {});
    void markSaved(std::filesystem::path folder, ProjectLock lock);

    /// Applies `change` to a copy and keeps that as one step of the history. If it throws, nothing has changed.
    /// Consecutive edits with the same `description` and `mergeable` set become one step.
    void edit(const QString& description, const std::function<void(Project&)>& change, bool mergeable = false);

    /// Keeps a state that a job has worked out from the present one.
    void commit(const QString& description, Project next, bool mergeable = false);

    const Selection& selection() const { return selection_; }
    void select(Selection selection);

    /// The floor that is shown; null if the project has none.
    const Floor* currentFloor() const { return project_.findFloor(currentFloor_); }
    void showFloor(const std::string& id);

Q_SIGNALS:
    void changed(thermarover::gui::Document::Changes changes);
    void replaced();
    void saveStateChanged();
    void selectionChanged();
    void currentFloorChanged();

private:
    class Step;
    void become(Project next, Changes changes);

    Project project_;
    std::filesystem::path folder_;
    ProjectLock lock_;
    Selection selection_;
    std::string currentFloor_;
    QUndoStack history_;
};

Q_DECLARE_OPERATORS_FOR_FLAGS(Document::Changes)

} // namespace thermarover::gui
