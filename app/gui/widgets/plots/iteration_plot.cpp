#include "gui/widgets/plots/iteration_plot.hpp"

#include "gui/widgets/common/theme.hpp"

#include <qcustomplot.h>

namespace thermarover::gui {

IterationPlot::IterationPlot() : Plot(tr("Patches and grid size by iteration")) {
    countWholeNumbers();
    plot().yAxis->setLabel(tr("● Patches"));
    plot().yAxis2->setLabel(tr("△ Grid (cm)"));
    plot().yAxis2->setVisible(true);
    plot().yAxis->ticker()->setTickCount(3);
    plot().yAxis2->ticker()->setTickCount(3);
}

void IterationPlot::showIterations(const std::vector<PatchIteration>& iterations, int shown) {
    plot().clearGraphs();
    plot().clearItems();
    QCPGraph* counts = plot().addGraph();
    QCPGraph* sizes = plot().addGraph(plot().xAxis, plot().yAxis2);
    counts->setPen(QPen(colours().lane, 2));
    counts->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, 6));
    sizes->setPen(QPen(colours().caution, 1.5, Qt::DashLine));
    sizes->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssTriangle, 7));
    for (int index = 0; index < std::ssize(iterations); ++index) {
        counts->addData(index + 1, static_cast<double>(iterations[index].patches.size()));
        sizes->addData(index + 1, 100 * iterations[index].gridSize);
    }
    for (const auto& [graph, headroom] : {std::pair(counts, 1.15), std::pair(sizes, 1.6)}) {
        bool found = false;
        graph->valueAxis()->setRange(0, headroom * std::max(graph->getValueRange(found).upper, 1e-6));
    }
    auto* line = new QCPItemStraightLine(&plot());
    line->setPen(QPen(colours().text));
    line->setVisible(shown < std::ssize(iterations));
    line->point1->setCoords(shown + 1, 0);
    line->point2->setCoords(shown + 1, 1);
    plot().xAxis->setRange(0.5, static_cast<double>(iterations.size()) + 0.5);
    plot().replot();
}

} // namespace thermarover::gui
