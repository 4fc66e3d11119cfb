#pragma once

#include "gui/session/live_fleet.hpp"
#include "gui/session/workspace.hpp"

namespace thermarover::gui {

class ExplorationRun;
class MissionPanel;
class Pointing;

/// The operator's workspace: the robots on the plan, their sensors, and the orders that run a round.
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
    bool goTo(const Destination& destination) override;
    bool finishWork() override;

    LiveFleet& fleet() { return fleet_; }
    /// The window shows this sign in every workspace. It must be destroyed before this workspace is.
    QWidget* makeMotionSign();

private:
    /// A child of the window, where tests find it. It is deleted here, since it must not outlive the session.
    LiveFleet& fleet_;
    ExplorationRun& exploration_;
    Pointing& pointing_;
    MissionPanel* panel_;
};

} // namespace thermarover::gui
