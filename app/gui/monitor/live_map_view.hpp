#pragma once

#include "gui/session/live_fleet.hpp"

#include <QWidget>

class QCheckBox;
class QLabel;

namespace thermarover::gui {

class Viewport;

/// The map that grows from a robot's lidar, with the live sweep over it.
class LiveMapView : public QWidget {
    Q_OBJECT

public:
    LiveMapView(Session& session, LiveFleet& fleet);

Q_SIGNALS:
    /// The sweep that was received at this time has been handed to the 3D view.
    void shown(double received);

private:
    void refresh();
    void draw(const LiveMap::View& view);
    void keep();

    Session& session_;
    LiveFleet& fleet_;
    Viewport* viewport_;
    QLabel* facts_;
    QCheckBox* ceilingHidden_;
    QTimer frames_;
    std::shared_ptr<const LiveMap::View> view_;
    std::size_t framedAt_ = 0; ///< The map's size when the camera was last fitted to it.
};

} // namespace thermarover::gui
