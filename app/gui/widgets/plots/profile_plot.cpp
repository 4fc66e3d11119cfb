#include "gui/widgets/plots/profile_plot.hpp"

#include "gui/widgets/common/theme.hpp"

#include <qcustomplot.h>

namespace thermarover::gui {

ProfilePlot::ProfilePlot() : Plot(tr("Profile")) {
    plot().xAxis->ticker()->setTickCount(4);
    plot().yAxis->ticker()->setTickCount(3);
}

void ProfilePlot::showProfile(const std::vector<float>& values, double length, const QString& unit) {
    plot().clearGraphs();
    QCPGraph* graph = plot().addGraph();
    graph->setPen(QPen(colours().lane, 2));
    for (std::size_t step = 0; step < values.size(); ++step) {
        graph->addData(length * (static_cast<double>(step) + 0.5) / static_cast<double>(values.size()), values[step]);
    }
    graph->rescaleValueAxis();
    plot().yAxis->scaleRange(1.2);
    plot().yAxis->setLabel(unit);
    plot().xAxis->setRange(0, length);
    plot().replot();
}

} // namespace thermarover::gui
