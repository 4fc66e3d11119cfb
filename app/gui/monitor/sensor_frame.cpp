#include "gui/monitor/sensor_frame.hpp"

#include "gui/session/wording.hpp"

#include <QImage>
#include <QPainter>

namespace thermarover::gui {

SensorFrame sensorFrameAt(double time, double now, const QString& caption) {
    const QString age = describeAge(time, now, sensorFreshFor);
    if (age.isEmpty()) {
        return {time, caption};
    }
    return {.time = time, .caption = caption + ", " + age, .stale = true};
}

void greyOut(QImage& picture) {
    QPainter(&picture).fillRect(picture.rect(), QColor(60, 60, 60, 190));
}

} // namespace thermarover::gui
