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

    /// Asks first if the robot is real.
    void start(QWidget* parent);
    /// False while a real robot is out. The user is then asked whether to stop it.
    bool mayLeave(QWidget* parent);
    /// The scans so far are still made a survey.
    void finishHere();
    void clear();
    /// How many times faster than life the robot drives.
    int speed() const { return shared_->speed; }
    void setSpeed(int speed) { shared_->speed = speed; }

    bool isRunning() const { return frames_.isActive(); }
    bool drivesRealRobot() const { return isRunning() && !setup.link.empty() && !shared_->stopped; }
    /// Null if there is nothing to show.
    const ExplorationState* state() const { return state_ ? &*state_ : nullptr; }

Q_SIGNALS:
    void changed();

private:
    /// With the job's thread.
    struct Shared {
        std::mutex mutex;
        std::optional<ExplorationState> news;
        std::atomic<int> speed = 20;
        std::atomic<bool> finishing = false;
        std::atomic<bool> stopped = false;
    };

    bool prepareRealRobot(QWidget* parent);
    void takeNews();

    Session& session_;
    std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
    std::optional<ExplorationState> state_;
    QTimer frames_;
};

} // namespace thermarover::gui
