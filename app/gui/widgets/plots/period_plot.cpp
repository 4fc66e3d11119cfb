#include "gui/widgets/plots/period_plot.hpp"

#include "gui/widgets/common/theme.hpp"

#include <qcustomplot.h>

namespace thermarover::gui {

PeriodPlot::PeriodPlot() : Plot(tr("Period against fleet size")) {
    countWholeNumbers();
    plot().xAxis->setLabel(tr("Robots"));
    plot().yAxis->setLabel(tr("Period (min)"));
    plot().yAxis->ticker()->setTickCount(3);
    plot().legend->setVisible(true);
    plot().legend->setBorderPen(Qt::NoPen);
    plot().legend->setBrush(Qt::NoBrush);
    plot().legend->setFillOrder(QCPLayoutGrid::foColumnsFirst);
    plot().axisRect()->insetLayout()->setMargins({});
}

void PeriodPlot::showFleets(const std::vector<FleetSizeResult>& fleets, double wanted) {
    plot().clearGraphs();
    plot().clearItems();
    const auto addGraph = [&](const QString& name, const QPen& pen) {
        QCPGraph* graph = plot().addGraph();
        graph->setName(name);
        graph->setPen(pen);
        return graph;
    };
    QCPGraph* periods = addGraph(tr("Planned"), QPen(colours().lane, 2));
    QCPGraph* bounds = addGraph(tr("Lower bound"), QPen(colours().faintText, 1, Qt::DotLine));
    periods->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, 7));
    double highest = 0;
    for (const FleetSizeResult& fleet : fleets) {
        auto* label = new QCPItemText(&plot());
        const double minutes = fleet.period.value_or(0) / 60;
        label->setColor(colours().text);
        label->setPositionAlignment(Qt::AlignBottom | Qt::AlignHCenter);
        label->setPadding({0, 0, 0, 3});
        label->position->setCoords(fleet.robots, minutes);
        if (!fleet.period) {
            label->setText(tr("no tours"));
            continue;
        }
        label->setText(QLocale().toString(minutes, 'f', 1));
        periods->addData(fleet.robots, minutes);
        bounds->addData(fleet.robots, fleet.lowerBound / 60);
        highest = std::max(highest, minutes);
    }
    const double right = static_cast<double>(fleets.size()) + 0.5;
    // A target far above the highest period would lie off the chart.
    constexpr double highestTargetRatio = 1.1;
    if (wanted / 60 <= highestTargetRatio * highest) {
        addGraph(tr("Target"), QPen(colours().caution, 1.5, Qt::DashLine))
            ->addData({0.5, right}, {wanted / 60, wanted / 60});
    }
    plot().xAxis->setRange(0.5, right);
    plot().yAxis->setRange(0, 1.3 * std::max(highest, 0.1));
    plot().replot();
}

} // namespace thermarover::gui
