#include "gui/widgets/plots/time_plot.hpp"

#include <qcustomplot.h>

namespace thermarover::gui {
namespace {

/// A reading between two gaps has no line to lie on, so readings get dots unless they are too many to tell apart.
QCPScatterStyle dotsOf(const TimePlot::Line& line) {
    constexpr std::size_t mostDots = 2000;
    if (line.dashed || line.samples.size() > mostDots) {
        return {QCPScatterStyle::ssNone};
    }
    const double diameterPixels = line.fromZero ? 7 : 2.5;
    return {QCPScatterStyle::ssDisc, diameterPixels};
}

QString tickFormatFor(double spanSeconds) {
    constexpr double day = 86400;
    if (spanSeconds > 6 * day) {
        return "d MMM yy";
    }
    if (spanSeconds > day) {
        return "d MMM HH:mm";
    }
    return "HH:mm";
}

} // namespace

TimePlot::TimePlot(const QString& accessibleName) : Plot(accessibleName) {
    plot().yAxis->ticker()->setTickCount(3);
    plot().legend->setBorderPen(Qt::NoPen);
    plot().legend->setBrush(Qt::NoBrush);
    plot().legend->setRowSpacing(-4);
    // Beside the lines, where it hides none.
    auto* side = new QCPLayoutGrid;
    plot().plotLayout()->addElement(0, 1, side);
    side->addElement(0, 0, plot().legend);
    side->addElement(1, 0, new QCPLayoutElement(&plot()));
    side->setRowStretchFactor(0, 0.001);
    plot().plotLayout()->setColumnStretchFactor(1, 0.001);
    plot().plotLayout()->setColumnSpacing(0);
}

void TimePlot::showLines(const std::vector<Line>& lines, const QString& unit, const Period& period) {
    constexpr int mostNamed = 6;
    plot().clearGraphs();
    for (const Line& line : lines) {
        QCPGraph* graph = plot().addGraph();
        graph->setName(fontMetrics().elidedText(line.name, Qt::ElideMiddle, 190));
        graph->setPen(QPen(line.colour, 1, line.dashed ? Qt::DashLine : Qt::SolidLine));
        graph->setScatterStyle(dotsOf(line));
        if (line.name.isEmpty() || plot().legend->itemCount() > mostNamed) {
            graph->removeFromLegend();
        }
        for (std::size_t index = 0; index < line.samples.size(); ++index) {
            const Sample& sample = line.samples[index];
            if (index > 0 && sample.time - line.samples[index - 1].time > line.longestStep) {
                graph->addData((sample.time + line.samples[index - 1].time) / 2, NAN);
            }
            graph->addData(sample.time, sample.value);
        }
    }
    const double span = period.until - period.from;
    auto ticker = QSharedPointer<QCPAxisTickerDateTime>::create();
    ticker->setDateTimeFormat(tickFormatFor(span));
    ticker->setTickCount(std::max(3, width() / 170));
    plot().xAxis->setTicker(ticker);
    plot().xAxis->setRange(period.from, period.from + std::max(span, 60.0));
    plot().yAxis->rescale();
    if (std::ranges::any_of(lines, &Line::fromZero)) {
        plot().yAxis->setRange(plot().yAxis->range().expanded(0));
    }
    plot().yAxis->scaleRange(1.15);
    plot().yAxis->setLabel(unit);
    plot().legend->setVisible(plot().legend->itemCount() > 0);
    plot().replot(QCustomPlot::rpQueuedReplot);
}

} // namespace thermarover::gui
