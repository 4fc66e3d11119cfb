#pragma once

#include "gui/widgets/viewport/scene_content.hpp"

#include "thermarover/thermal/measurements.hpp"

namespace thermarover::gui {

/// What is shown of a pick or a measurement: a text, a mark in the view, and a temperature profile.
struct Readout {
    QString text;
    Annotation mark;
    std::vector<float> profile; ///< Degrees Celsius along a line.
    double length = 0;          ///< Of that line.
};

Readout pointReadout(const ShownCloud& shown, const Pick& pick, const ThermalDisplay& display);

/// These two also give the temperatures of `shown` along the line and within the area, if it has any.
Readout distanceReadout(const ShownCloud* shown, const std::vector<Point3>& points, const ThermalDisplay& display);
Readout areaReadout(const ShownCloud* shown, const std::vector<Point3>& corners, const ThermalDisplay& display);

/// Such as "18.2 to 21.0 °C, mean 19.4 °C".
QString describeTemperatures(const Statistics& statistics, const ThermalDisplay& display);

} // namespace thermarover::gui
