#pragma once

#include "gui/session/workspace.hpp"

class QTabWidget;

namespace thermarover::gui {

class JobsForm;
class OverviewState;

/// The building at a glance, and the jobs of mending it.
class OverviewWorkspace : public Workspace {
    Q_OBJECT
public:
    explicit OverviewWorkspace(Session& session);

    QStringList filePatterns() const override { return {"*.bcf", "*.bcfzip"}; }
    QString fileDescription() const override { return tr("Returned jobs"); }
    void openFile(const std::filesystem::path& file) override;
    bool shows(const Selection& /*selection*/) const override { return false; }
    bool goTo(const Destination& destination) override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* makeCentre();

    Session& session_;
    OverviewState* state_;
    JobsForm* jobs_;
    QTabWidget* tabs_;
};

} // namespace thermarover::gui
