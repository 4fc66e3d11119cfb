#include "thermarover/report/retrofit_sheets.hpp"

#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/painting/retrofit_painting.hpp"

namespace thermarover {
namespace report {
namespace {

QString decimal(double value, int decimals) {
    return QLocale().toString(value, 'f', decimals);
}

void addConstructions(PdfDocument& document, const RetrofitResult& result) {
    const Ageing& ageing = result.settings.ageing;
    for (int part = 0; const Construction& construction : result.settings.envelope) {
        double area = 0;
        for (const ZoneSurface& surface : result.zone.surfaces) {
            area += surface.construction == part ? surface.area : 0;
        }
        document.makeRoom(150);
        document.heading(Report::tr("%1: %2 m², U %3 as built and %4 now")
                             .arg(text(construction.name), decimal(area, 0), decimal(construction.uValue(), 2),
                                  decimal(aged(construction, ageing).uValue(), 2)),
                         13);
        std::vector<QStringList> rows;
        for (const MaterialLayer& layer : construction.layers) {
            rows.push_back({text(layer.name), decimal(1000 * layer.thickness, 1), decimal(layer.resistance, 3),
                            decimal(aged(layer, ageing).resistance, 3),
                            layer.serviceLife > 0 ? decimal(layer.serviceLife, 0) : "",
                            layer.serviceLife > 0 ? decimal(layer.cost, 0) : ""});
        }
        document.table({{Report::tr("From the outside in"), 2.5},
                        {"mm", 1, true},
                        {Report::tr("R as built"), 1, true},
                        {Report::tr("R now"), 1, true},
                        {Report::tr("Life, years"), 1, true},
                        {Report::tr("Cost a m²"), 1, true}},
                       rows);
        for (const SurveyedWall& wall : part++ == 0 ? result.surveyed : std::vector<SurveyedWall>()) {
            document.paragraph((wall.simulated ? Report::tr("The simulated survey “%1” gives U %2 ± %3.")
                                               : Report::tr("The survey “%1” gives U %2 ± %3."))
                                   .arg(text(wall.survey), decimal(wall.uValue, 2), decimal(wall.uncertainty, 2)));
        }
    }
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
            "%1, as one zone of %2 m³. Weather: %3. These figures compare renewals with each other, and are no energy "
            "certificate. U is in W/(m² K), and R in m² K/W.")
            .arg(text(result.zoneName), decimal(result.zone.volume, 0), text(result.weather)));
    document.useFont(11);
    const QRectF chart = document.takeRoom(300);
    paintRetrofitChart(document.painter(), chart, Colours::light(), result.options);
    addConstructions(document, result);

    RetrofitSettings settings = result.settings;
    QStringList assumed{Report::tr("Panes: %1%2")
                            .arg(settings.glazing.panes)
                            .arg(settings.glazing.lowEmissivity ? Report::tr(", low emissivity") : "")};
    for (const RetrofitNumber& number : retrofitNumbers()) {
        assumed.append(QString("%1: %2\u00A0%3")
                           .arg(number.title, decimal(number.in(settings), number.decimals), number.unit)
                           .trimmed());
    }
    document.paragraph(assumed.join("; ") + ".");

    document.newPage();
    const std::array titles{Report::tr("A year with each renewal, by energy"),
                            Report::tr("A year with each renewal, by cost"),
                            Report::tr("A year with each renewal, by payback")};
    document.heading(titles.at(static_cast<std::size_t>(result.ranking)), 14);
    std::vector<PdfDocument::Column> columns;
    for (const QString& heading : retrofitHeadings()) {
        columns.push_back({heading, 1, true});
    }
    columns.back() = {columns.back().heading, 3.6};
    std::vector<QStringList> rows;
    for (std::size_t index = 0; index < result.options.size(); ++index) {
        rows.push_back(retrofitRow(settings.envelope, result.options, index));
    }
    document.table(columns, rows);
    document.save(file);
}

} // namespace thermarover
