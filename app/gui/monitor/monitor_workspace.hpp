#pragma once

#include "gui/session/live_fleet.hpp"
#include "gui/session/workspace.hpp"

namespace thermarover::gui {

class ExplorationRun;
class MissionPanel;

/// For operators: robots on the plan, their senses, and the orders that run a round.
class MonitorWorkspace : public Workspace {
    Q_OBJECT

public:
    MonitorWorkspace(Session& session, QWidget* window);
    ~MonitorWorkspace() override;

    QStringList filePatterns() const override;
    QString fileDescription() const override { return tr("Records, bags and lidar captures"); }
    bool takesFolder(const std::filesystem::path& folder) const override;
    void openFile(const std::filesystem::path& file) override;
    bool shows(const Selection& selection) const override { return !selection.floor.empty() && !selection.spot; }
    bool finishWork() override;

    LiveFleet& fleet() { return fleet_; }
    /// For the window to show in every workspace. It must go before this does.
    QWidget* makeMotionSign();

private:
    LiveFleet& fleet_; ///< A child of the window, where tests find it, but it must go before the session does.
    ExplorationRun& exploration_;
    MissionPanel* panel_;
};

} // namespace thermarover::gui
