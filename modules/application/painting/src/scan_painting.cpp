#include "thermarover/painting/scan_painting.hpp"

#include "round_length.hpp"

#include <QLocale>

namespace thermarover {

QString labelOf(const KeptMeasurement& measurement) {
    const QString name = QString::fromStdString(measurement.name);
    if (measurement.isArea) {
        return QString("%1: %2 m²").arg(name, QLocale().toString(measurement.size(), 'f', 2));
    }
    return QString("%1: %2 m").arg(name, QLocale().toString(measurement.size(), 'f', 3));
}

void paintLengthBar(QPainter& painter, QPointF right, double widest, double pixelsPerMetre) {
    const double length = roundLengthBelow(widest / pixelsPerMetre);
    const QPointF left = right - QPointF(length * pixelsPerMetre, 0);
    const QPointF tick(0, -5);
    painter.drawPolyline(QPolygonF({left + tick, left, right, right + tick}));
    painter.drawText(QRectF(left - QPointF(20, 24), right + QPointF(20, -4)), Qt::AlignHCenter | Qt::AlignBottom,
                     QLocale().toString(length, 'g', 6) + " m");
}

} // namespace thermarover
