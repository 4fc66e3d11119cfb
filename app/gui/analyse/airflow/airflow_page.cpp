#include "gui/analyse/airflow/airflow_page.hpp"

#include "gui/analyse/airflow/air_view.hpp"
#include "gui/analyse/airflow/airflow_form.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/table.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/plots/residual_plot.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QTabWidget>

namespace thermarover::gui {
namespace {

void fillComfort(Table& table, const Project& project, const std::vector<Point3>& probes) {
    const AirflowStudy& study = project.airflow;
    QStringList headings{AirView::tr("Occupied zone"), AirView::tr("Minimum"), AirView::tr("Mean"),
                         AirView::tr("Maximum")};
    std::vector<std::optional<std::array<double, airQuantities.size()>>> probed;
    if (study.solution) {
        for (const Point3& probe : probes) {
            probed.push_back(probeAirflow(study, probe));
            headings.append(AirView::tr("Probe %1").arg(probed.size()));
        }
    }
    // An empty last column takes the spare width.
    headings.append(QString());
    table.setColumnCount(static_cast<int>(headings.size()));
    table.setHeaderLabels(headings);
    table.keepRows(0);
    if (study.solution) {
        for (const AirQuantity quantity : airQuantities) {
            const auto figure = [&](double value) { return formatAir(quantity, value, project.thermalDisplay); };
            const Spread spread =
                inOccupiedZone(study.solution->grid, valuesOf(*study.solution, quantity, study.occupant));
            QStringList cells{titleOf(quantity, project.thermalDisplay), figure(spread.least), figure(spread.mean),
                              figure(spread.most)};
            for (const auto& values : probed) {
                QString cell;
                if (values) {
                    cell = figure(values->at(static_cast<std::size_t>(quantity)));
                }
                cells.append(cell);
            }
            table.addRow(cells);
        }
    }
    table.fitColumns();
}

QString describeSolution(const Project& project) {
    const AirflowStudy& study = project.airflow;
    if (!study.solution) {
        return AirView::tr("Compute the airflow to see the comfort in the occupied zone.");
    }
    const AirSummary& summary = study.solution->summary;
    const QString iterations = formatCount(summary.iterations);
    const QString cells = formatCount(study.solution->cells.size());
    QString text;
    if (summary.converged) {
        const AirflowVerdict verdict = airflowVerdictOf(project);
        Warnings sentences = verdict.caveats;
        sentences.insert(sentences.end(), {verdict.comfort, verdict.comparison});
        text = joined(sentences, " ").trimmed() + '\n';
        text += AirView::tr("Converged in %1 iterations on %2 cells.").arg(iterations, cells);
    } else {
        text = AirView::tr("Not converged in %1 iterations on %2 cells.").arg(iterations, cells);
    }
    return text +
           AirView::tr(
               " Surfaces give off %1 W and findings %2 W, and the vents remove %3 W. The heat balance is off by %4%.")
               .arg(formatNumber(summary.fromWalls - summary.toWalls, 0), formatNumber(summary.fromSources, 0),
                    formatNumber(summary.carriedOut, 0), formatNumber(100 * summary.imbalance(), 1));
}

/// Below the view: the comfort figures, and the solver's residuals.
class AirDetails : public QTabWidget {
public:
    AirDetails(Session& session, AirView& view, AirflowRun& run) : session_(session), view_(view), run_(run) {
        note_->setAccessibleName(AirView::tr("State of the solution"));
        note_->setContentsMargins(8, 2, 8, 2);
        auto* row = new QHBoxLayout(comfort_);
        row->setContentsMargins({});
        row->setSpacing(0);
        row->addWidget(table_, 4);
        auto* scrolled = new QScrollArea;
        scrolled->setFrameShape(QFrame::NoFrame);
        scrolled->setWidgetResizable(true);
        scrolled->setWidget(note_);
        row->addWidget(scrolled, 3);
        setDocumentMode(true);
        addTab(comfort_, AirView::tr("Comfort"));
        addTab(plot_, AirView::tr("Residuals"));
        connect(&view, &AirView::probesChanged, this, &AirDetails::showComfort);
        connect(&session.document(), &Document::changed, this, &AirDetails::followProject);
        connect(&run, &AirflowRun::residualsChanged, this, &AirDetails::showResiduals);
    }

private:
    void showComfort() {
        fillComfort(*table_, session_.project(), view_.probes());
        note_->setText(describeSolution(session_.project()));
    }

    void followProject() {
        const AirflowStudy& study = session_.project().airflow;
        const bool fahrenheit = session_.project().thermalDisplay.fahrenheit;
        if (study == shownStudy_ && fahrenheit == shownInFahrenheit_) {
            return;
        }
        shownStudy_ = study;
        shownInFahrenheit_ = fahrenheit;
        showComfort();
        const bool unconverged = study.solution && !study.solution->summary.converged;
        if (unconverged && !run_.residuals().empty()) {
            setCurrentWidget(plot_);
        } else {
            setCurrentWidget(comfort_);
        }
    }

    void showResiduals() {
        std::vector<std::array<double, 3>> rows;
        for (const Residuals& each : run_.residuals()) {
            rows.push_back({each.velocity, each.pressure, each.temperature});
        }
        plot_->showResiduals(rows);
        // The plot comes to the front as a run begins. After that the user may turn away from it.
        constexpr std::size_t firstIterations = 50;
        if (session_.isComputing() && !rows.empty() && rows.size() < firstIterations) {
            setCurrentWidget(plot_);
        }
    }

    Session& session_;
    AirView& view_;
    AirflowRun& run_;
    QWidget* comfort_ = new QWidget;
    Table* table_ = new Table(AirView::tr("Comfort"), {""}, {1, 2, 3, 4, 5, 6, 7, 8, 9});
    QLabel* note_ = makeNote();
    ResidualPlot* plot_ = new ResidualPlot;
    std::optional<AirflowStudy> shownStudy_;
    bool shownInFahrenheit_ = false;
};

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
            new AirDetails(session, *view, *run)};
}

} // namespace thermarover::gui
