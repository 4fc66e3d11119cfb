#pragma once

#include "gui/session/session.hpp"

#include "thermarover/robot_jobs/exploring.hpp"

namespace thermarover::gui {

/// An exploration as a background job, whose state the window can watch. What it last showed stays until `clear`.
class ExplorationRun : public QObject {
    Q_OBJECT

public:
    ExplorationRun(Session& session, QObject* parent);

    ExploreSetup setup; ///< Its floor is the one that was last explored.

    /// Asks for confirmation if the robot is real.
    void start(QWidget* parent);
    /// Returns false while a real robot is exploring, and then asks the user whether to stop it.
    bool mayLeave(QWidget* parent);
    /// Stops exploring. The scans that have been taken are still surveyed.
    void finishHere();
    void clear();
    /// How many times faster than real time a simulated robot drives.
    int speed() const { return shared_->speed; }
    void setSpeed(int speed) { shared_->speed = speed; }

    bool isRunning() const { return frames_.isActive(); }
    bool drivesRealRobot() const { return isRunning() && !setup.link.empty() && !shared_->stopped; }
    /// Null if there is nothing to show.
    const ExplorationState* state() const { return state_ ? &*state_ : nullptr; }

Q_SIGNALS:
    void changed();

private:
    /// What the window shares with the job's thread.
    struct Shared {
        std::mutex mutex;
        std::optional<ExplorationState> latest;
        std::atomic<int> speed = 20;
        std::atomic<bool> finishing = false;
        std::atomic<bool> stopped = false;
    };

    bool prepareRealRobot(QWidget* parent);
    void takeLatestState();

    Session& session_;
    std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
    std::optional<ExplorationState> state_;
    QTimer frames_;
};

} // namespace thermarover::gui
