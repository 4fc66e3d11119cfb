#pragma once

#include "gui/monitor/sensor_frame.hpp"
#include "gui/session/live_fleet.hpp"

#include <QStackedWidget>

class QLabel;

namespace thermarover::gui {

class ImageView;

/// The chosen robot's thermal camera in the project's palette, with a spot that a click moves. It turns grey when it
/// is old, and says why if its images cannot be used.
class LiveThermogram : public QStackedWidget {
    Q_OBJECT
public:
    LiveThermogram(Session& session, LiveFleet& fleet);

private:
    void refresh();
    void showNote(const QString& text);
    void showThermogram(const RobotState& robot);

    Session& session_;
    LiveFleet& fleet_;
    ImageView* view_;
    QLabel* note_;
    Point2 spot_{0.5, 0.5}; ///< As shares of the width and the height.
    SensorFrame shown_;
};

} // namespace thermarover::gui
