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
    connect(&plot(), &QCustomPlot::mousePress, this, [this](const QMouseEvent* event) {
        constexpr double grip = 8;
        const double x = event->position().x();
        const bool nearerLow = x < plot().xAxis->coordToPixel(std::midpoint(range_.low, range_.high));
        const bool between =
            x > plot().xAxis->coordToPixel(range_.low) + grip && x < plot().xAxis->coordToPixel(range_.high) - grip;
        held_ = {between || nearerLow, between || !nearerLow};
        heldAt_ = between ? plot().xAxis->pixelToCoord(x) : nearerLow ? range_.low : range_.high;
    });
    connect(&plot(), &QCustomPlot::mouseMove, this,
            [this](const QMouseEvent* event) { drag(plot().xAxis->pixelToCoord(event->position().x())); });
    connect(&plot(), &QCustomPlot::mouseRelease, this, [this] { held_ = {}; });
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
        // A light palette would vanish on a light background.
        bar->setPen(count > 0 ? QPen(QColor(128, 128, 128, 110), 0) : Qt::NoPen);
        bar->setBrush(colourOf(scale(histogram.binCentre(bin))));
        highest = std::max(highest, count);
    }
    for (const double end : {scale.low, scale.high}) {
        auto* line = new QCPItemStraightLine(&plot());
        line->setPen(QPen(colours().text, 2));
        line->point1->setCoords(end, 0);
        line->point2->setCoords(end, 1);
    }
    if (!held_[0] && !held_[1]) {
        plot().xAxis->setRange(std::min(histogram.range.low, scale.low), std::max(histogram.range.high, scale.high));
        plot().xAxis->scaleRange(1.04);
    }
    plot().xAxis->setLabel(title);
    plot().yAxis->setRange(0, 1.05 * highest);
    plot().replot(QCustomPlot::rpQueuedReplot);
}

void HistogramPlot::drag(double value) {
    const ValueRange moved{range_.low + (held_[0] ? value - heldAt_ : 0),
                           range_.high + (held_[1] ? value - heldAt_ : 0)};
    if (moved != range_ && moved.high - moved.low > 0.005 * plot().xAxis->range().size()) {
        heldAt_ = value;
        Q_EMIT rangeDragged(moved.low, moved.high);
    }
}

} // namespace thermarover::gui
