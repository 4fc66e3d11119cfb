#pragma once

#include "gui/session/live_fleet.hpp"

#include <QSlider>

namespace thermarover::gui {

/// The time in a record, with a mark for each alert. A click on a mark goes to just before its alert.
class RecordSlider : public QSlider {
    Q_OBJECT

public:
    explicit RecordSlider(LiveFleet& fleet);

    /// With their seconds after the record's start.
    const std::vector<std::pair<double, QString>>& alerts() const { return alerts_; }
    int pixelOf(double seconds) const;

protected:
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void readAlerts();
    void follow();
    std::vector<std::pair<double, QString>> alertsAt(int pixel) const;

    LiveFleet& fleet_;
    std::vector<std::pair<double, QString>> alerts_;
};

} // namespace thermarover::gui
