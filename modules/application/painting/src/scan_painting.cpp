#include "thermarover/painting/scan_painting.hpp"

#include <QLocale>
#include <cmath>

namespace thermarover {

QString labelOf(const KeptMeasurement& measurement) {
    const QString name = QString::fromStdString(measurement.name);
    if (measurement.isArea) {
        return QString("%1: %2 m²").arg(name, QLocale().toString(measurement.size(), 'f', 2));
    }
    return QString("%1: %2 m").arg(name, QLocale().toString(measurement.size(), 'f', 3));
}

void paintLengthBar(QPainter& painter, QPointF right, double widest, double pixelsPerMetre) {
    const double most = widest / pixelsPerMetre;
    const double power = std::pow(10, std::floor(std::log10(most)));
    double length = power;
    for (const double step : {2, 5}) {
        if (step * power <= most) {
            length = step * power;
        }
    }
    const QPointF left = right - QPointF(length * pixelsPerMetre, 0);
    const QPointF tick(0, -5);
    painter.drawPolyline(QPolygonF({left + tick, left, right, right + tick}));
    painter.drawText(QRectF(left - QPointF(20, 24), right + QPointF(20, -4)), Qt::AlignHCenter | Qt::AlignBottom,
                     QLocale().toString(length, 'g', 6) + " m");
}

} // namespace thermarover
