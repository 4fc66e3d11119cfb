#pragma once

#include "gui/live/live_fleet.hpp"
#include "gui/session/workspace.hpp"

namespace thermarover::gui {

class MissionPanel;

/// For operators: robots on the plan, their senses, and the orders that run a round.
class MonitorWorkspace : public Workspace {
    Q_OBJECT

public:
    MonitorWorkspace(Session& session, QWidget* window);
    ~MonitorWorkspace() override;

    QStringList filePatterns() const override { return {"*.sqlite"}; }
    QString fileDescription() const override { return tr("Mission records"); }
    void openFile(const std::filesystem::path& file) override;
    bool shows(const Selection& selection) const override { return !selection.floor.empty() && !selection.spot; }
    bool finishWork() override;

private:
    LiveFleet& fleet_; ///< A child of the window, where tests find it, but it must go before the session does.
    MissionPanel* panel_;
};

} // namespace thermarover::gui
