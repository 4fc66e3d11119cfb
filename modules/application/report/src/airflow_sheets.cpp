#include "thermarover/report/airflow_sheets.hpp"

#include "front_pages.hpp"
#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/painting/air_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"

namespace thermarover {
namespace report {
namespace {

void addComfortTable(Sheets& document, const Project& project, bool compared) {
    const AirflowStudy& study = project.airflow;
    const auto cellOf = [&](const AirSolution& solution, AirQuantity quantity) {
        const Spread spread = inOccupiedZone(solution.grid, valuesOf(solution, quantity, study.occupant));
        const auto figure = [&](double value) { return formatAir(quantity, value, project.thermalDisplay); };
        return Report::tr("%1 (%2 to %3)").arg(figure(spread.mean), figure(spread.least), figure(spread.most));
    };
    std::vector<Sheets::Column> columns{{Report::tr("Where people are"), 1.3},
                                        {Report::tr("Mean and range"), 1.2, true},
                                        {Report::tr("Category B"), 0.9, true}};
    if (compared) {
        columns[1].heading = Report::tr("Present layout");
        columns.insert(columns.begin() + 1, {Report::tr("Kept layout"), 1.2, true});
    }
    std::vector<QStringList> rows;
    for (const auto& [quantity, limit] : {std::pair(AirQuantity::Temperature, QString()),
                                          {AirQuantity::Speed, {}},
                                          {AirQuantity::Vote, Report::tr("within ±%1").arg(decimal(0.5, 1))},
                                          {AirQuantity::Dissatisfied, Report::tr("up to 10")},
                                          {AirQuantity::Draught, Report::tr("up to 20")}}) {
        rows.push_back({titleOf(quantity, project.thermalDisplay), cellOf(*study.solution, quantity), limit});
        if (compared) {
            rows.back().insert(1, cellOf(*study.kept, quantity));
        }
    }
    document.table(columns, rows);
}

void addVentTable(Sheets& document, const Project& project, const AirflowSetup& setup, const QString& heading) {
    if (setup.vents.empty()) {
        document.paragraph(Report::tr("%1: none.").arg(heading));
        return;
    }
    std::vector<QStringList> rows;
    for (const Vent& vent : setup.vents) {
        rows.push_back({nameOfVent(vent, rows.size()), metres(vent.size, 2)});
        if (vent.kind == VentKind::Supply) {
            rows.back() << decimal(vent.speed, 2) << decimal(3600 * vent.speed * vent.size * vent.size, 0)
                        << formatTemperature(vent.temperature, project.thermalDisplay);
        }
    }
    document.table({{heading, 1.8},
                    {Report::tr("Side"), 1, true},
                    {Report::tr("Speed (m/s)"), 1, true},
                    {Report::tr("Flow (m³/h)"), 1, true},
                    {Report::tr("Temperature"), 1, true}},
                   rows);
}

void addAirflowBasis(Sheets& document, const Project& project, const AirflowVerdict& verdict) {
    const AirflowStudy& study = project.airflow;
    document.heading(Report::tr("What this rests on"), 14);
    if (verdict.comparison.empty()) {
        addVentTable(document, project, study.solvedFor, Report::tr("Vents"));
    } else {
        addVentTable(document, project, study.keptFor, Report::tr("Vents of the kept layout"));
        addVentTable(document, project, study.solvedFor, Report::tr("Vents of the present layout"));
    }
    QString measured = Report::tr("The room's air was not measured, so the result could not be checked against it.");
    if (verdict.measuredAir) {
        measured = Report::tr("The room's air was read as %1.")
                       .arg(formatTemperature(*verdict.measuredAir, project.thermalDisplay));
    }
    document.paragraph(text(verdict.basis) + " " + measured);
    document.paragraph(
        Report::tr("People are taken to work at %1 met and wear %2 clo, at a humidity of %3%. The figures are for the "
                   "air from 0.1 to 1.8 m above the floor, half a metre and more from the walls. Grey parts of "
                   "the pictures are furniture or walls.")
            .arg(decimal(study.occupant.activity, 1), decimal(study.occupant.clothing, 1),
                 decimal(study.occupant.humidity, 0)));
    document.paragraph(
        Report::tr(
            "OpenFOAM computed the steady flow on %1 cells of %2, in %3 iterations. The heat balances within %4%. "
            "This shows how the room behaves, and is no substitute for an engineer's design.")
            .arg(decimal(static_cast<double>(study.solution->cells.size()), 0), metres(study.solvedFor.cellSize, 2),
                 decimal(study.solution->summary.iterations, 0),
                 decimal(100 * study.solution->summary.imbalance(), 1)));
}

} // namespace
} // namespace report

void writeAirflowSheets(const Project& project, const AirflowVerdict& verdict, const std::filesystem::path& file) {
    using namespace report;
    QString title = Report::tr("Airflow and comfort in %1").arg(text(verdict.room));
    if (verdict.simulated) {
        title += Report::tr(" (from simulated data)");
    }
    PdfDocument document(titleOf(project, title));
    document.newPage();
    addLogo(document, project.report);
    document.heading(title);
    if (!project.report.company.empty()) {
        document.paragraph(text(project.report.company));
    }
    document.heading(Report::tr("Verdict"), 14);
    for (const std::string& caveat : verdict.caveats) {
        document.paragraph(Report::tr("Caution: %1").arg(text(caveat)));
    }
    if (!verdict.comparison.empty()) {
        document.paragraph(Report::tr("Kept layout: %1").arg(text(verdict.keptComfort)));
        document.paragraph(Report::tr("Present layout: %1").arg(text(verdict.comfort)));
        document.paragraph(text(verdict.comparison));
    } else if (!verdict.comfort.empty()) {
        document.paragraph(text(verdict.comfort));
    }
    addComfortTable(document, project, !verdict.comparison.empty());
    for (const AirCut cut : {AirCut::Section, AirCut::Plan}) {
        for (const AirQuantity quantity : {AirQuantity::Temperature, AirQuantity::Draught}) {
            document.figure(cut == AirCut::Plan ? 270 : 200, [&](QPainter& painter, const QRectF& area) {
                paintAirCuts(painter, area, project, quantity, cut);
            });
        }
    }
    addAirflowBasis(document, project, verdict);
    document.save(file);
}

} // namespace thermarover
