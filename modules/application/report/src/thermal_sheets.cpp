#include "thermarover/report/thermal_sheets.hpp"

#include "coverage_sheet.hpp"
#include "finding_page.hpp"
#include "wording.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/surface/meshing.hpp"

#include <set>

namespace thermarover {
namespace report {
namespace {

QString inspectedParts(const Project& project, const Scan& scan) {
    const std::vector<Offset3> areas = vertexAreas(*scan.mesh);
    const std::vector<float>& values = scan.mesh->findField(temperatureField)->values;
    std::array<double, 2> sums{};
    std::map<std::string, std::size_t> rooms;
    for (std::size_t vertex = 0; vertex < areas.size(); ++vertex) {
        sums[std::isnan(values[vertex]) ? 0 : 1] += std::hypot(areas[vertex][0], areas[vertex][1], areas[vertex][2]);
        if (vertex % 100 == 0) {
            const Point3 point = scan.T_map_scan * scan.mesh->position(vertex);
            const Room* room = scan.floor.empty() ? nullptr : roomAt(project.network, scan.floor, {point[0], point[1]});
            ++rooms[room != nullptr ? room->name : ""];
        }
    }
    QStringList names;
    for (const auto& [name, count] : rooms) {
        names.append(!name.empty() && count > 20 ? QStringList{text(name)} : QStringList{});
    }
    return (names.isEmpty() ? QString() : floorName(project, scan.floor) + ": " + names.join(", ") + ". ") +
           Report::tr("The model has %1 m² of surface, and %2% of it has a temperature.")
               .arg(QLocale().toString(sums[0] + sums[1], 'f', 0),
                    QLocale().toString(100 * sums[1] / (sums[0] + sums[1]), 'f', 0));
}

void addConditions(PdfDocument& document, const Project& project, const Scan& scan) {
    const SurveyConditions conditions = conditionsOf(project, scan);
    const ThermalDisplay& display = project.thermalDisplay;
    const QString unknown = Report::tr("Not recorded");
    std::vector<QStringList> rows;
    for (const ConditionText& entry : conditionTexts()) {
        rows.push_back(
            {Report::tr(entry.title), (conditions.*entry.member).empty() ? unknown : text(conditions.*entry.member)});
    }
    for (const ConditionNumber& entry : conditionNumbers()) {
        const std::optional<double>& value = conditions.*entry.member;
        rows.push_back({Report::tr(entry.title), !value ? unknown
                                                 : *entry.unit == '\0'
                                                     ? formatTemperature(*value, display)
                                                     : QLocale().toString(*value) + ' ' + entry.unit});
    }
    if (const auto dewPoint = conditions.dewPoint()) {
        rows.push_back({Report::tr("Dew point"), formatTemperature(*dewPoint, display)});
    }
    std::set<QString> emissivities;
    for (const Shot* shot : shotsOf(project, scan)) {
        if (shot->image->curve || shot->radiometry != shot->image->radiometry) {
            emissivities.insert(QLocale().toString(shot->radiometry.emissivity, 'f', 2));
        }
    }
    rows.push_back({Report::tr("Emissivity"),
                    emissivities.empty() ? Report::tr("As set in the camera or the program that gave the temperatures")
                                         : QStringList(emissivities.begin(), emissivities.end()).join("; ")});
    rows.push_back({Report::tr("Parts inspected"), inspectedParts(project, scan)});
    requireUpToDate(project, scan);
    document.heading(Report::tr("Survey and conditions"), 15);
    document.table({{{}, 1}, {{}, 2.9}}, rows);
    if (conditions.inside && conditions.outside && std::abs(*conditions.inside - *conditions.outside) < 10) {
        document.paragraph(Report::tr("Inside and outside differed by less than the 10 K that a survey wants. Faults "
                                      "of the insulation may not show."));
    }
}

void addFindingList(PdfDocument& document, const Project& project, const Scan& scan,
                    const std::vector<const Finding*>& findings) {
    std::vector<QStringList> rows;
    for (const Finding* finding : findings) {
        const Room* room = roomOf(project, scan, *finding);
        rows.push_back(
            {QString::number(finding->number),
             text(titleOf(*finding)) +
                 (finding->status == FindingStatus::Open ? Report::tr(" (not reviewed)") : QString()),
             (room != nullptr ? text(room->name) + ". " : QString()) + text(describePlace(project, scan, *finding)),
             formatFindingArea(finding->area), formatTemperature(finding->peak, project.thermalDisplay),
             formatDifference(finding->contrast(), project.thermalDisplay),
             nameOf(severityOf(project, scan, *finding))});
    }
    if (!rows.empty()) {
        document.table({{Report::tr("No."), 0.5},
                        {Report::tr("Finding"), 2.4},
                        {Report::tr("Place"), 2.6},
                        {Report::tr("Area"), 0.95, true},
                        {Report::tr("Peak"), 0.9, true},
                        {Report::tr("Difference"), 1.1, true},
                        {Report::tr("Severity"), 0.95}},
                       rows);
    }
}

void addComparison(PdfDocument& document, const Project& project, const Scan& scan, const Comparison& comparison) {
    const ThermalDisplay& display = project.thermalDisplay;
    const auto measures = [&](const std::optional<Finding>& finding) {
        return finding ? formatFindingArea(finding->area) + ", " + formatDifference(finding->contrast(), display)
                       : QStringLiteral("–");
    };
    std::vector<QStringList> rows;
    for (const FindingChange& change : comparison.findings) {
        const Finding& finding = change.now ? *change.now : *change.before;
        const Room* room = roomOf(project, scan, finding);
        const bool isNumbered = change.now || !scan.survey.empty();
        rows.push_back(
            {isNumbered ? QString::number(finding.number) : QStringLiteral("–"), text(titleOf(finding)),
             text(room != nullptr && !scan.survey.empty() ? room->name : describePlace(project, scan, finding)),
             nameOf(change), measures(change.before), measures(change.now)});
    }
    document.makeRoom(150);
    if (const Scan* earlier = project.findScan(scan.earlier)) {
        document.heading(Report::tr("Since “%1”").arg(text(earlier->name)), 15);
        document.paragraph(
            Report::tr("The surfaces as a whole have changed by %1.").arg(formatDifference(comparison.shift, display)));
    } else {
        document.heading(Report::tr("Since the surveys before"), 15);
    }
    document.paragraph(
        Report::tr("Differences also follow the weather, so compare them with the conditions of each survey in mind."));
    document.table({{Report::tr("No."), 0.5},
                    {Report::tr("Finding"), 2.4},
                    {Report::tr("Place"), 1.7},
                    {Report::tr("Change"), 1},
                    {Report::tr("Then"), 1.75, true},
                    {Report::tr("Now"), 1.75, true}},
                   rows);
}

void addMethodAndSignature(PdfDocument& document, const Project& project, const Scan& scan) {
    const DetectorOptions& options = scan.detector;
    const QString rule =
        options.detector == Detector::Contrast
            ? Report::tr("A finding differs by at least %1 from the surface around it, and extends to where it has "
                         "half that difference.")
                  .arg(formatDifference(options.leastContrast, project.thermalDisplay).mid(1))
        : options.detector == Detector::Threshold
            ? Report::tr("A finding is warmer than %1; cold places were not looked for.")
                  .arg(formatTemperature(options.threshold, project.thermalDisplay))
            : Report::tr("A finding belongs to the warmest of %1 clusters; cold places were not looked for.")
                  .arg(options.clusters);
    document.heading(Report::tr("Method and limits"), 15);
    document.paragraph(Report::tr("The report follows the contents of EN 13187 and ISO 6781. Temperatures lie on a "
                                  "model with a resolution of %1 mm. %2 "
                                  "Severity is high for a hot place more than %3 above its surroundings, and for a "
                                  "cold one more than %4 below them or at risk "
                                  "of mould; it is medium from half those differences. Thermography shows surfaces at "
                                  "one time: a cause must be confirmed by "
                                  "other means, and what was hidden or not seen was not inspected.")
                           .arg(qRound(1000 * scan.voxel))
                           .arg(rule, formatDifference(20, project.thermalDisplay).mid(1),
                                formatDifference(6, project.thermalDisplay).mid(1)));
    const QRectF place = document.takeRoom(70);
    document.useFont(11);
    document.painter().setPen(Colours::light().text);
    for (const auto& [share, label] :
         {std::pair(0.0, Report::tr("Place and date")),
          std::pair(0.53, scan.conditions.thermographer.empty()
                              ? Report::tr("Thermographer's signature")
                              : Report::tr("Signature of %1").arg(text(scan.conditions.thermographer)))}) {
        const QRectF field(place.left() + share * place.width(), place.bottom() - 18, 0.47 * place.width(), 30);
        document.painter().drawLine(field.topLeft(), field.topRight());
        document.painter().drawText(field.adjusted(0, 3, 0, 0), Qt::TextWordWrap, label);
    }
}

void addSurveySheets(PdfDocument& document, const Project& project, const Scan& scan, const Progress& progress) {
    std::vector<const Finding*> kept;
    std::vector<const Finding*> dismissed;
    std::array<int, 3> severities{};
    for (const Finding& finding : scan.findings) {
        (finding.status == FindingStatus::Dismissed ? dismissed : kept).push_back(&finding);
        severities.at(static_cast<std::size_t>(severityOf(project, scan, finding))) +=
            finding.status == FindingStatus::Dismissed ? 0 : 1;
    }
    const std::optional<Comparison> comparison = comparisonOf(project, scan);
    document.newPage();
    document.heading(Report::tr("Thermographic inspection: %1").arg(text(scan.name)));
    if (scan.simulated) {
        document.heading(Report::tr("Simulated survey. It describes no real building."), 13);
    }
    document.paragraph(kept.empty() ? Report::tr("There are no findings on the surfaces that were seen.")
                                    : Report::tr("Findings: %1 of high, %2 of medium and %3 of low severity.")
                                          .arg(severities[2])
                                          .arg(severities[1])
                                          .arg(severities[0]));
    addConditions(document, project, scan);
    addMethodAndSignature(document, project, scan);
    document.newPage();
    document.heading(Report::tr("Findings"), 15);
    addSurveyMap(document, project, scan, 360);
    if (!shotsOf(project, scan).empty()) {
        document.paragraph(Report::tr("The small rings are where the camera stood."));
    }
    addFindingList(document, project, scan, kept);
    if (!dismissed.empty()) {
        document.heading(Report::tr("Looked at and dismissed"), 13);
        for (const Finding* finding : dismissed) {
            document.paragraph(QStringLiteral("%1. %2 (%3). %4")
                                   .arg(QString::number(finding->number), text(titleOf(*finding)),
                                        formatTemperature(finding->peak, project.thermalDisplay), text(finding->note)));
        }
    }
    const auto wasKnown = [](const FindingChange& change) { return change.before.has_value(); };
    if (comparison && (!scan.earlier.empty() || std::ranges::any_of(comparison->findings, wasKnown))) {
        addComparison(document, project, scan, *comparison);
    }
    addCoverageSheet(document, project, scan);
    for (std::size_t index = 0; index < kept.size(); ++index) {
        progress.step(index, kept.size()).report(0, "Writing the report");
        addFindingPage(document, project, scan, *kept[index],
                       comparison ? comparison->changeOf(kept[index]->number) : nullptr);
    }
}

} // namespace
} // namespace report

void writeThermalSheets(const Project& project, std::span<const Scan* const> surveys, const std::filesystem::path& file,
                        const Progress& progress) {
    using namespace report;
    const bool simulated = std::any_of(surveys.begin(), surveys.end(), std::mem_fn(&Scan::simulated));
    PdfDocument document(titleOf(project, simulated ? Report::tr("Thermographic inspection (simulated)")
                                                    : Report::tr("Thermographic inspection")));
    for (std::size_t index = 0; index < surveys.size(); ++index) {
        addSurveySheets(document, project, *surveys[index], progress.step(index, surveys.size()));
    }
    document.save(file);
}

} // namespace thermarover
