#include "thermarover/report/retrofit_sheets.hpp"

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
    for (const ZoneSurface& surface : result.zone.surfaces) {
        if (surface.construction == part) {
            area += surface.area;
        }
    }
    document.makeRoom(150);
    document.heading(Report::tr("%1: %2 m², U-value %3 as built and %4 now")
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

QString describeSurveyedWall(const SurveyedWall& wall) {
    QString sentence = Report::tr("The survey “%1” gives a U-value of %2 ± %3.");
    if (wall.simulated) {
        sentence = Report::tr("The simulated survey “%1” gives a U-value of %2 ± %3.");
    }
    return sentence.arg(text(wall.survey), decimal(wall.uValue, 2), decimal(wall.uncertainty, 2));
}

void addConstructions(PdfDocument& document, const RetrofitResult& result) {
    for (int part = 0; part < std::ssize(result.settings.envelope); ++part) {
        addConstruction(document, result, part);
        if (static_cast<Part>(part) == Part::Wall) {
            for (const SurveyedWall& wall : result.surveyed) {
                document.paragraph(describeSurveyedWall(wall));
            }
        }
    }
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

QString headingFor(Ranking ranking) {
    switch (ranking) {
    case Ranking::Energy:
        return Report::tr("A year with each renewal, by energy");
    case Ranking::Cost:
        return Report::tr("A year with each renewal, by cost");
    case Ranking::Payback:
        return Report::tr("A year with each renewal, by payback");
    }
    return {};
}

void addOptions(PdfDocument& document, const RetrofitResult& result) {
    document.newPage();
    document.heading(headingFor(result.ranking), 14);
    std::vector<PdfDocument::Column> columns;
    for (const QString& heading : retrofitHeadings()) {
        columns.push_back({heading, 1, true});
    }
    // The last column names the layers that are renewed.
    columns.back().share = 3.6;
    columns.back().numeric = false;
    std::vector<QStringList> rows;
    for (std::size_t index = 0; index < result.options.size(); ++index) {
        rows.push_back(retrofitRow(result.settings.envelope, result.options, index));
    }
    document.table(columns, rows);
}

} // namespace
} // namespace report

void writeRetrofitSheets(const Project& project, const RetrofitResult& result, const std::filesystem::path& file) {
    using namespace report;
    PdfDocument document(titleOf(project, Report::tr("Retrofit options")));
    document.newPage();
    document.heading(Report::tr("Retrofit options"));
    document.paragraph(
        Report::tr(
            "%1, as one zone of %2 m³. Weather: %3. These figures compare renewals with each other, and are not an "
            "energy certificate. U-values are in W/(m² K), and thermal resistances (R) in m² K/W.")
            .arg(text(result.zoneName), decimal(result.zone.volume, 0), text(result.weather)));
    document.useFont(11);
    const QRectF chart = document.takeRoom(300);
    paintRetrofitChart(document.painter(), chart, Colours::light(), result.options);
    addConstructions(document, result);
    document.paragraph(describeAssumptions(result.settings));
    addOptions(document, result);
    document.save(file);
}

} // namespace thermarover
