#pragma once

#include "gui/monitor/sensor_frame.hpp"
#include "gui/session/live_fleet.hpp"

#include <QSplitter>

class QTabWidget;

namespace thermarover::gui {

class ContentOrHint;
class ImageView;
class Viewport;

/// The chosen robot's live scan in 3D, and its cameras. All turn grey when their data is stale.
class SensorViews : public QSplitter {
    Q_OBJECT

public:
    SensorViews(Session& session, LiveFleet& fleet);

    /// The thermal model takes the place of the live scan.
    void showModel(bool shown);

private:
    void showScan(const RobotState& robot);
    void showPhoto(const RobotState& robot);
    void refresh();

    LiveFleet& fleet_;
    Viewport* viewport_;
    ImageView* camera_;
    ContentOrHint* scanPart_;
    ContentOrHint* cameraPart_;
    QTabWidget* cameras_;
    QWidget* model_;
    bool hadThermogram_ = false;
    SensorFrame scanShown_;
    SensorFrame photoShown_;
};

} // namespace thermarover::gui
