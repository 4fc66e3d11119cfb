#pragma once

#include "thermarover/building_envelope/heat_losses.hpp"
#include "thermarover/building_envelope/wall_values.hpp"
#include "thermarover/energy/budget.hpp"
#include "thermarover/painting/colours.hpp"

#include <QPainter>

namespace thermarover {

/// Each option's yearly saving over its cost, with the best for their price joined, and one marked if it is `chosen`.
/// Returns where each has been drawn.
std::vector<QPointF> paintRetrofitChart(QPainter& painter, const QRectF& area, const Colours& colours,
                                        std::span<const RetrofitOption> options, int chosen = -1);

/// The headings of the table of options, and a row of it.
QStringList retrofitHeadings();
QStringList retrofitRow(const Envelope& envelope, std::span<const RetrofitOption> options, std::size_t index);

/// A bar for the cost of each measure, and one for what its savings are worth today.
void paintMeasureChart(QPainter& painter, const QRectF& area, const Colours& colours,
                       std::span<const Measure> measures);
/// The height that gives each of so many measures room.
double measureChartHeight(std::size_t measures);

/// The same for the tables of measures, losses and surveyed walls.
QStringList measureHeadings();
QStringList measureRow(const Measure& measure);
QStringList lossHeadings();
QStringList lossRow(const FindingLoss& each);
QStringList wallHeadings();
QStringList wallRow(const WallValue& wall);

} // namespace thermarover
