#pragma once

#include "gui/session/workspace.hpp"

class QTabWidget;

namespace thermarover::gui {

/// The facility manager's workspace: the floor plan in the middle, and a tab for each step of the work.
class PlanWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit PlanWorkspace(Session& session);

    QStringList filePatterns() const override;
    QString fileDescription() const override { return tr("Floor plans and tables"); }
    void openFileAsNewProject(const std::filesystem::path& file) override;
    bool mayBeAnotherBuilding(const std::filesystem::path& file) const override;
    void openFile(const std::filesystem::path& file) override;
    bool shows(const Selection& selection) const override { return selection.scan.empty() && selection.shot.empty(); }
    bool goTo(const Destination& destination) override;

private:
    Session& session_;
    QTabWidget* tabs_;
    QWidget* roundPage_ = nullptr;
    QWidget* auditPage_ = nullptr;
};

} // namespace thermarover::gui
