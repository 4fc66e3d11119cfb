#include "gui/monitor/reading_charts.hpp"

#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/plots/time_plot.hpp"

#include "thermarover/painting/ambient_painting.hpp"

#include <QHBoxLayout>

namespace thermarover::gui {

ReadingCharts::ReadingCharts(const Session& session, const LiveFleet& fleet)
    : session_(session),
      fleet_(fleet),
      quantities_(new Table(tr("Quantities"), {tr("Quantity"), tr("Latest")}, {1})),
      chart_(new TimePlot(tr("The last ten minutes"))) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(quantities_);
    row->addWidget(chart_, 1);
    quantities_->setFixedWidth(48 * fontMetrics().averageCharWidth());
    quantities_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    quantities_->onRowChosen([this](int) { refresh(); });
}

void ReadingCharts::refresh() {
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const RobotState* chosen = fleet_.chosen();
    quantities_->headerItem()->setText(1, chosen != nullptr ? toQt(chosen->name) : tr("Latest"));
    for (int row = 0; const Quantity each : allQuantities) {
        QString latest = "–";
        if (chosen != nullptr && chosen->readings.contains(each)) {
            latest = formatReading(each, chosen->readings.at(each).back().second, display);
        }
        quantities_->setRow(row++, {nameOf(each), latest});
    }
    quantities_->fitColumns();
    if (quantities_->selectedRow() < 0) {
        quantities_->showSelectedRow(0);
    }
    showChart(allQuantities.at(quantities_->selectedRow()));
}

void ReadingCharts::showChart(Quantity quantity) {
    // Of a larger fleet only the chosen robot is charted.
    constexpr std::size_t mostLines = 7;
    constexpr double longestStepSeconds = 20;
    constexpr double shownSeconds = 600;
    const ThermalDisplay& display = session_.project().thermalDisplay;
    const auto& robots = fleet_.state().robots;
    std::vector<TimePlot::Line> lines;
    for (int robot = 0; robot < std::ssize(robots); ++robot) {
        if (robots[robot].readings.contains(quantity) &&
            (robots.size() <= mostLines || robot == fleet_.chosenNumber())) {
            TimePlot::Line& line = lines.emplace_back(TimePlot::Line{
                .name = toQt(robots[robot].name), .colour = robotColour(robot), .longestStep = longestStepSeconds});
            for (const auto& [time, value] : robots[robot].readings.at(quantity)) {
                line.samples.push_back({time, shownReading(quantity, value, display)});
            }
        }
    }
    chart_->showLines(lines, shownUnit(quantity, display), {fleet_.now() - shownSeconds, fleet_.now()});
}

} // namespace thermarover::gui
