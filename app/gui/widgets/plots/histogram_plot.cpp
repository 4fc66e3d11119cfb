#include "gui/widgets/plots/histogram_plot.hpp"

#include "gui/widgets/common/theme.hpp"

#include "thermarover/painting/thermal_painting.hpp"

#include <qcustomplot.h>

namespace thermarover::gui {

HistogramPlot::HistogramPlot(const QString& counted) : Plot(tr("Histogram")) {
    plot().yAxis->setLabel(counted);
    plot().yAxis->setNumberFormat("f");
    plot().yAxis->setNumberPrecision(0);
    plot().yAxis->ticker()->setTickCount(3);
    plot().xAxis->setNumberPrecision(9);
    plot().setToolTip(
        tr("Drag a line to change the span of the colours, or drag between the two to change their level"));
    plot().setCursor(Qt::SizeHorCursor);
    connect(&plot(), &QCustomPlot::mousePress, this,
            [this](const QMouseEvent* event) { beginDrag(event->position().x()); });
    connect(&plot(), &QCustomPlot::mouseMove, this,
            [this](const QMouseEvent* event) { drag(plot().xAxis->pixelToCoord(event->position().x())); });
    connect(&plot(), &QCustomPlot::mouseRelease, this, [this] {
        draggingLow_ = false;
        draggingHigh_ = false;
    });
}

void HistogramPlot::showHistogram(const Histogram& histogram, const QString& title, const ColourScale& scale) {
    range_ = {scale.low, scale.high};
    plot().clearPlottables();
    plot().clearItems();
    double highest = 1;
    for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin) {
        const auto count = static_cast<double>(histogram.counts[bin]);
        auto* bar = new QCPBars(plot().xAxis, plot().yAxis);
        bar->addData(histogram.binCentre(bin), count);
        bar->setWidth(histogram.binWidth());
        bar->setAntialiased(false);
        bar->setPen(Qt::NoPen);
        if (count > 0) {
            // Without an outline, a light palette would vanish on a light background.
            bar->setPen(QPen(QColor(128, 128, 128, 110), 0));
        }
        bar->setBrush(colourOf(scale(histogram.binCentre(bin))));
        highest = std::max(highest, count);
    }
    for (const double end : {scale.low, scale.high}) {
        auto* line = new QCPItemStraightLine(&plot());
        line->setPen(QPen(colours().text, 2));
        line->point1->setCoords(end, 0);
        line->point2->setCoords(end, 1);
    }
    if (!draggingLow_ && !draggingHigh_) {
        plot().xAxis->setRange(std::min(histogram.range.low, scale.low), std::max(histogram.range.high, scale.high));
        plot().xAxis->scaleRange(1.04);
    }
    plot().xAxis->setLabel(title);
    plot().yAxis->setRange(0, 1.05 * highest);
    plot().replot(QCustomPlot::rpQueuedReplot);
}

/// Between the two lines both are dragged, and otherwise the nearer one.
void HistogramPlot::beginDrag(double x) {
    constexpr double gripPixels = 8;
    const QCPAxis& axis = *plot().xAxis;
    const bool nearerLow = x < axis.coordToPixel(std::midpoint(range_.low, range_.high));
    const bool between =
        x > axis.coordToPixel(range_.low) + gripPixels && x < axis.coordToPixel(range_.high) - gripPixels;
    draggingLow_ = between || nearerLow;
    draggingHigh_ = between || !nearerLow;
    if (between) {
        heldAt_ = axis.pixelToCoord(x);
    } else if (nearerLow) {
        heldAt_ = range_.low;
    } else {
        heldAt_ = range_.high;
    }
}

void HistogramPlot::drag(double value) {
    // As a share of the axis. It keeps the two lines from meeting or crossing.
    constexpr double narrowestSpan = 0.005;
    ValueRange moved = range_;
    if (draggingLow_) {
        moved.low += value - heldAt_;
    }
    if (draggingHigh_) {
        moved.high += value - heldAt_;
    }
    if (moved != range_ && moved.high - moved.low > narrowestSpan * plot().xAxis->range().size()) {
        heldAt_ = value;
        Q_EMIT rangeDragged(moved.low, moved.high);
    }
}

} // namespace thermarover::gui
