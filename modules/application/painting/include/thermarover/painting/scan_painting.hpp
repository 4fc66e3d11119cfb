#pragma once

#include "thermarover/cloud_display/measuring.hpp"

#include <QPainter>

/// What the 3D view and the drawings of a scan share.
namespace thermarover {

/// Such as "Door: 0.912 m".
QString labelOf(const KeptMeasurement& measurement);

/// A bar of a round length, at most `widest` long, that ends at `right`. It is drawn in the painter's pen.
void paintLengthBar(QPainter& painter, QPointF right, double widest, double pixelsPerMetre);

} // namespace thermarover
