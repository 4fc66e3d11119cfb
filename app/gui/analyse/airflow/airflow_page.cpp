#include "gui/analyse/airflow/airflow_page.hpp"

#include "gui/analyse/airflow/air_view.hpp"
#include "gui/analyse/airflow/airflow_form.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/plots/residual_plot.hpp"

#include "thermarover/airflow/comfort_verdict.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QTabWidget>

namespace thermarover::gui {
namespace {

void fillComfort(Table& table, const Project& project, const std::vector<Point3>& probes) {
    const AirflowStudy& study = project.airflow;
    QStringList headings{AirView::tr("Occupied zone"), AirView::tr("Least"), AirView::tr("Mean"), AirView::tr("Most")};
    std::vector<std::optional<std::array<double, 5>>> probed;
    for (std::size_t probe = 0; probe < probes.size() && study.solution; ++probe) {
        headings.append(AirView::tr("Probe %1").arg(probe + 1));
        probed.push_back(probeAirflow(study, probes[probe]));
    }
    table.setColumnCount(static_cast<int>(headings.size()) + 1);
    table.setHeaderLabels(headings + QStringList{""});
    table.keepRows(0);
    for (int row = 0; row < 5 && study.solution; ++row) {
        const auto quantity = static_cast<AirQuantity>(row);
        const auto figure = [&](double value) { return formatAir(quantity, value, project.thermalDisplay); };
        const Spread spread = inOccupiedZone(study.solution->grid, valuesOf(*study.solution, quantity, study.occupant));
        QStringList cells{titleOf(quantity, project.thermalDisplay), figure(spread.least), figure(spread.mean),
                          figure(spread.most)};
        for (const auto& values : probed) {
            cells.append(values ? figure(values->at(row)) : "");
        }
        table.addRow(cells);
    }
    table.fitColumns();
}

QString describeSolution(const AirSolution& solution, const Occupant& occupant) {
    const AirSummary& summary = solution.summary;
    return (summary.converged ? toQt(describeComfort(solution, occupant)) + '\n' : QString()) +
           (summary.converged ? AirView::tr("Converged in %1 iterations on %2 cells.")
                              : AirView::tr("Not converged in %1 iterations on %2 cells."))
               .arg(formatCount(summary.iterations), formatCount(solution.cells.size())) +
           AirView::tr(" Surfaces give %1 W, findings %2 W, and the vents take %3 W: a balance within %4%.")
               .arg(formatNumber(summary.fromWalls - summary.toWalls, 0), formatNumber(summary.fromSources, 0),
                    formatNumber(summary.carriedOut, 0), formatNumber(100 * summary.imbalance(), 1));
}

QWidget* makeAirDetails(Session& session, AirView& view, AirflowRun& run) {
    auto* table = new Table(AirView::tr("Comfort"), {""}, {1, 2, 3, 4, 5, 6, 7, 8, 9});
    QLabel* note = makeNote();
    note->setAccessibleName(AirView::tr("State of the solution"));
    note->setContentsMargins(8, 2, 8, 2);
    auto* comfort = new QWidget;
    auto* row = new QHBoxLayout(comfort);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(table, 4);
    row->addWidget(note, 2);
    auto* plot = new ResidualPlot;
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    tabs->addTab(comfort, AirView::tr("Comfort"));
    tabs->addTab(plot, AirView::tr("Residuals"));
    const auto refill = [=, &session, &view] {
        const auto& solution = session.project().airflow.solution;
        fillComfort(*table, session.project(), view.probes());
        note->setText(solution ? describeSolution(*solution, session.project().airflow.occupant)
                               : AirView::tr("Compute the airflow to see the comfort where people are."));
    };
    QObject::connect(&view, &AirView::probesChanged, tabs, refill);
    QObject::connect(
        &session.document(), &Document::changed, tabs,
        [=, &session, &run, shown = std::optional<std::pair<AirflowStudy, bool>>()]() mutable {
            const std::pair now(session.project().airflow, session.project().thermalDisplay.fahrenheit);
            if (std::exchange(shown, now) != now) {
                refill();
                tabs->setCurrentIndex(
                    now.first.solution && !now.first.solution->summary.converged && !run.residuals().empty() ? 1 : 0);
            }
        });
    QObject::connect(&run, &AirflowRun::residualsChanged, tabs, [=, &run, &session] {
        std::vector<std::array<double, 3>> rows;
        for (const Residuals& each : run.residuals()) {
            rows.push_back({each.velocity, each.pressure, each.temperature});
        }
        plot->showResiduals(rows);
        tabs->setCurrentIndex(session.jobs().isBusy() && !rows.empty() && rows.size() < 50 ? 1 : tabs->currentIndex());
    });
    return tabs;
}

} // namespace

Workspace::Parts makeAirflowPage(Session& session) {
    auto* view = new AirView(session);
    auto* run = new AirflowRun(session, view);
    auto* centre = new ContentOrHint(
        view, {AirView::tr("No room yet"), AirView::tr("Choose a scan or a room of the plan on the right.")});
    QObject::connect(&session.document(), &Document::changed, centre, [centre, &session] {
        const AirflowSetup& setup = session.project().airflow.setup;
        centre->showContent(!setup.scan.empty() || !setup.room.empty());
    });
    return {AirView::tr("Airflow"),
            {},
            centre,
            new AirflowForm(session, *view, *run),
            makeAirDetails(session, *view, *run)};
}

} // namespace thermarover::gui
