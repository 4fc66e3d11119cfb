#include "thermarover/report/retrofit_sheets.hpp"

#include "front_pages.hpp"
#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/painting/retrofit_painting.hpp"

namespace thermarover {
namespace report {
namespace {

QStringList layerRow(const MaterialLayer& layer, const Ageing& ageing) {
    // These stay empty for a layer that is never renewed.
    QString life;
    QString cost;
    if (layer.serviceLife > 0) {
        life = decimal(layer.serviceLife, 0);
        cost = decimal(layer.cost, 0);
    }
    return {text(layer.name),
            decimal(1000 * layer.thickness, 1),
            decimal(layer.resistance, 3),
            decimal(aged(layer, ageing).resistance, 3),
            life,
            cost};
}

void addConstruction(PdfDocument& document, const RetrofitResult& result, int part) {
    const Construction& construction = result.settings.envelope[part];
    const Ageing& ageing = result.settings.ageing;
    double area = 0;
    for (const Zone& zone : result.building.zones) {
        area += areaOf(zone, static_cast<Part>(part));
    }
    document.makeRoom(150);
    document.heading(Report::tr("%1: %2 m², U-value %3 as built and %4 by its age")
                         .arg(text(construction.name), decimal(area, 0), decimal(construction.uValue(), 2),
                              decimal(aged(construction, ageing).uValue(), 2)),
                     13);
    std::vector<QStringList> rows;
    for (const MaterialLayer& layer : construction.layers) {
        rows.push_back(layerRow(layer, ageing));
    }
    document.table({{Report::tr("Layer, from the outside in"), 2.5},
                    {Report::tr("Thickness (mm)"), 1, true},
                    {Report::tr("R as built"), 1, true},
                    {Report::tr("R now"), 1, true},
                    {Report::tr("Service life (years)"), 1, true},
                    {Report::tr("Cost per m²"), 1, true}},
                   rows);
}

QString describeAssumptions(RetrofitSettings settings) {
    QString glazing = Report::tr("Panes: %1").arg(settings.glazing.panes);
    if (settings.glazing.lowEmissivity) {
        glazing += Report::tr(", low emissivity");
    }
    QStringList assumed{glazing};
    for (const RetrofitNumber& number : retrofitNumbers()) {
        assumed.append(QString("%1: %2\u00A0%3")
                           .arg(number.title, decimal(number.in(settings), number.decimals), number.unit)
                           .trimmed());
    }
    return assumed.join("; ") + ".";
}

/// The columns that are given a share hold text, and the others figures.
std::vector<Sheets::Column> columnsOf(const QStringList& headings, std::initializer_list<double> wordyShares) {
    std::vector<Sheets::Column> columns;
    for (const double share : wordyShares) {
        columns.push_back({headings[std::ssize(columns)], share});
    }
    for (const QString& heading : headings.mid(std::ssize(columns))) {
        columns.push_back({heading, 1, true});
    }
    return columns;
}

template <typename Items, typename RowOf>
std::vector<QStringList> rowsOf(const Items& items, RowOf rowOf) {
    std::vector<QStringList> rows;
    std::ranges::transform(items, std::back_inserter(rows), rowOf);
    return rows;
}

void addRecommendation(PdfDocument& document, const RetrofitResult& result) {
    constexpr std::size_t mostCharted = 6;
    constexpr std::size_t mostOthers = 5;
    for (const std::string& sentence : result.verdict) {
        document.paragraph(text(sentence));
    }
    if (const std::vector<Measure> chosen = result.budget.shortList(); !chosen.empty()) {
        document.heading(Report::tr("Recommended"), 14);
        std::vector<QStringList> rows = rowsOf(chosen, measureRow);
        if (chosen.size() > 1) {
            rows.push_back(measureRow(result.budget.together));
        }
        document.table(columnsOf(measureHeadings(), {2.4, 1.5}), rows);
        document.figure(
            measureChartHeight(std::min(mostCharted, chosen.size())),
            [&](QPainter& painter, const QRectF& area) { paintMeasureChart(painter, area, Colours::light(), chosen); });
        document.paragraph(Report::tr(
            "The net present value is what a measure's savings are worth today, less its cost. Measures that "
            "are bought together save less than their sum."));
    }
    if (std::vector<Measure> others = result.budget.shortList(false); !others.empty()) {
        others.resize(std::min(mostOthers, others.size()));
        document.heading(Report::tr("Worth buying with more money"), 14);
        document.table(columnsOf(measureHeadings(), {2.4, 1.5}), rowsOf(others, measureRow));
    }
}

void addLosses(PdfDocument& document, const RetrofitResult& result) {
    if (result.losses.empty()) {
        return;
    }
    document.heading(Report::tr("What the findings lose"), 14);
    document.table(columnsOf(lossHeadings(), {2, 1.4}), rowsOf(result.losses, lossRow));
    QStringList remarks{Report::tr("Each figure is beyond that of the sound surface, with its standard uncertainty.")};
    for (const FindingLoss& each : result.losses) {
        for (const QString& sentence : text(each.loss.remark).split('.', Qt::SkipEmptyParts)) {
            remarks.append(sentence.trimmed() + ".");
        }
    }
    remarks.removeDuplicates();
    document.paragraph(remarks.join(' '));
}

void addModelBasis(PdfDocument& document, const RetrofitResult& result) {
    document.heading(Report::tr("What this rests on"), 14);
    document.paragraph(
        Report::tr(
            "%1. Weather: %2. These figures compare measures with each other, and are not an energy certificate. "
            "Money is in the currency of your prices, U-values are in W/(m² K), and thermal resistances (R) in m² K/W.")
            .arg(text(result.zoneName), text(result.weather)));
    for (const std::string& sentence : result.basis) {
        document.paragraph(text(sentence));
    }
    std::vector<QStringList> zones;
    for (const Zone& zone : result.building.zones) {
        const ZoneRun& year = result.budget.today[zones.size()];
        zones.push_back({text(zone.name), decimal(zone.volume, 0), decimal(wallUValueOf({&zone, 1}), 2),
                         decimal(zone.heatTo, 1), decimal(year.heating, 0), decimal(year.cooling, 0)});
    }
    document.table(columnsOf({Report::tr("Zone"), Report::tr("Volume (m³)"), Report::tr("Wall U used"),
                              Report::tr("Heat to (°C)"), Report::tr("Heating (kWh)"), Report::tr("Cooling (kWh)")},
                             {1.6}),
                   zones);
    if (!result.walls.walls.empty()) {
        document.table(columnsOf(wallHeadings(), {2}), rowsOf(result.walls.walls, wallRow));
    }
    for (int part = 0; part < std::ssize(result.settings.envelope); ++part) {
        addConstruction(document, result, part);
    }
    document.heading(Report::tr("Settings"), 13);
    document.paragraph(describeAssumptions(result.settings));
}

} // namespace
} // namespace report

void writeRetrofitSheets(const Project& project, const RetrofitResult& result, const std::filesystem::path& file) {
    using namespace report;
    QString title = Report::tr("What to spend on first");
    if (result.simulated) {
        title += Report::tr(" (from simulated data)");
    }
    PdfDocument document(titleOf(project, title));
    document.newPage();
    addLogo(document, project.report);
    document.heading(titleOf(project, title));
    addRecommendation(document, result);
    addLosses(document, result);
    addModelBasis(document, result);
    document.save(file);
}

} // namespace thermarover
