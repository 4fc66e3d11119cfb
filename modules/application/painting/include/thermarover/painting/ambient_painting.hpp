#pragma once

#include "thermarover/painting/floor_painting.hpp"

namespace thermarover {

QString nameOf(Quantity quantity);
QString nameOf(SensorVerdict verdict);

/// Such as "21.5 °C"; with `difference`, "+0.4 K".
QString formatReading(Quantity quantity, double value, const ThermalDisplay& display, bool difference = false);

/// A temperature in the unit of `display`, and anything else as it is.
double shownReading(Quantity quantity, double value, const ThermalDisplay& display);
QString shownUnit(Quantity quantity, const ThermalDisplay& display);

/// A floor with each room in the colour of its mean, that mean in figures, and one scale for all floors.
void paintHeatMap(Canvas& canvas, const FloorScene& scene, PlanPicture& picture,
                  const std::map<std::string, RoomSummary>& rooms, Quantity quantity);

} // namespace thermarover
