#include "gui/plots/histogram_plot.hpp"

#include <qcustomplot.h>

namespace thermarover::gui {

HistogramPlot::HistogramPlot() : Plot(tr("Histogram")) {
    plot().yAxis->setLabel(tr("Points"));
    plot().yAxis->setNumberFormat("f");
    plot().yAxis->setNumberPrecision(0);
    plot().yAxis->ticker()->setTickCount(3);
    plot().xAxis->setNumberPrecision(9);
}

void HistogramPlot::showHistogram(const Histogram& histogram, const QString& title, const ColourScale& scale) {
    plot().clearPlottables();
    double highest = 1;
    for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin) {
        const auto count = static_cast<double>(histogram.counts[bin]);
        auto* bar = new QCPBars(plot().xAxis, plot().yAxis);
        bar->addData(histogram.binCentre(bin), count);
        bar->setWidth(histogram.binWidth());
        bar->setAntialiased(false);
        bar->setPen(Qt::NoPen);
        bar->setBrush(QColor(scale(histogram.binCentre(bin))));
        highest = std::max(highest, count);
    }
    plot().xAxis->setLabel(title);
    plot().xAxis->setRange(histogram.range.low, histogram.range.high);
    plot().yAxis->setRange(0, 1.05 * highest);
    plot().replot();
}

} // namespace thermarover::gui
