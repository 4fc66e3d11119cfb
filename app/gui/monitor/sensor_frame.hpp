#pragma once

#include <QString>

class QImage;

namespace thermarover::gui {

/// Identifies what a view shows of a robot's sensor, so that it is drawn again only when this changes.
struct SensorFrame {
    double time = 0;
    QString caption;
    bool stale = false;

    friend bool operator==(const SensorFrame&, const SensorFrame&) = default;
};

/// A stale frame has its age added to the caption.
SensorFrame sensorFrameAt(double time, double now, const QString& caption);

/// Marks the picture of a stale frame.
void greyOut(QImage& picture);

} // namespace thermarover::gui
