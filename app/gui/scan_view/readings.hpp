#pragma once

#include "gui/viewport/picture.hpp"

namespace thermarover::gui {

/// Picked points in words, and as marked in the view.
struct Reading {
    QString text;
    Annotation mark;
};

Reading pointReading(const PointCloud& cloud, const Pick& pick);
Reading distanceReading(const std::vector<Point3>& points);
Reading areaReading(const std::vector<Point3>& corners);

} // namespace thermarover::gui
