#pragma once

#include "thermarover/energy/retrofit.hpp"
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

} // namespace thermarover
