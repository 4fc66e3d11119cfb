#pragma once

#include "thermarover/project/project.hpp"

#include <QPainter>

/// Computed airflows, for the window and the report alike.
namespace thermarover {

QString titleOf(AirQuantity quantity, const ThermalDisplay& display);
QString formatAir(AirQuantity quantity, double value, const ThermalDisplay& display);
/// Such as "Supply 1". `index` counts from 0.
QString nameOfVent(const Vent& vent, std::size_t index);

enum class AirCut {
    Plan,   ///< At the height of a seated person's head.
    Section ///< Upright, along the jet of the first supply.
};

/// A cut through the project's airflow, with arrows and vents, in the painter's pen and font. A layout that was kept
/// stands beside it, on the same scale.
void paintAirCuts(QPainter& painter, const QRectF& area, const Project& project, AirQuantity quantity, AirCut cut);

} // namespace thermarover
