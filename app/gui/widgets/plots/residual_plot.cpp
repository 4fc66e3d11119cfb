#include "gui/widgets/plots/residual_plot.hpp"

#include "gui/widgets/common/theme.hpp"

#include <qcustomplot.h>

namespace thermarover::gui {

ResidualPlot::ResidualPlot() : Plot(tr("Residuals by iteration")) {
    plot().xAxis->setLabel(tr("Iteration"));
    plot().yAxis->setScaleType(QCPAxis::stLogarithmic);
    plot().yAxis->setTicker(QSharedPointer<QCPAxisTickerLog>::create());
    plot().yAxis->setNumberFormat("eb");
    plot().yAxis->setNumberPrecision(0);
    plot().yAxis->setRange(1e-5, 1);
    for (const auto& [name, style] :
         {std::pair(tr("Velocity"), Qt::SolidLine), {tr("Pressure"), Qt::DashLine}, {tr("Temperature"), Qt::DotLine}}) {
        QCPGraph* graph = plot().addGraph();
        graph->setName(name);
        graph->setPen(QPen(robotColour(plot().graphCount() - 1), 1.6, style));
    }
    plot().legend->setVisible(true);
    plot().legend->setBorderPen(Qt::NoPen);
    plot().legend->setBrush(Qt::NoBrush);
}

void ResidualPlot::showResiduals(std::span<const std::array<double, 3>> iterations) {
    for (int kind = 0; kind < 3; ++kind) {
        plot().graph(kind)->data()->clear();
        for (std::size_t index = 0; index < iterations.size(); ++index) {
            plot().graph(kind)->addData(static_cast<double>(index + 1), std::max(iterations[index][kind], 1e-12));
        }
    }
    plot().xAxis->setRange(0, std::max(100.0, 1.35 * static_cast<double>(iterations.size())));
    plot().replot(QCustomPlot::rpQueuedReplot);
}

} // namespace thermarover::gui
