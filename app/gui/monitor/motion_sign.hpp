#pragma once

#include "gui/monitor/exploration_run.hpp"
#include "gui/session/live_fleet.hpp"

#include <QWidget>

class QLabel;
class QPushButton;

namespace thermarover::gui {

/// Stops the robots of a mission, and a real one that is exploring.
void stopAll(LiveFleet& fleet, ExplorationRun& exploration);

/// Says in every workspace that real robots are moving or have not confirmed a stop, and stops them: by its button,
/// and by F8, whichever widget or dialog has the keyboard focus.
class MotionSign : public QWidget {
    Q_OBJECT
public:
    MotionSign(LiveFleet& fleet, ExplorationRun& exploration);

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    void refresh();

    LiveFleet& fleet_;
    ExplorationRun& exploration_;
    QLabel* label_;
    QPushButton* stop_;
};

} // namespace thermarover::gui
