#include "thermarover/report/thermal_sheets.hpp"

#include "conditions_page.hpp"
#include "coverage_sheet.hpp"
#include "finding_page.hpp"
#include "survey_map.hpp"
#include "wording.hpp"

#include "thermarover/painting/thermal_painting.hpp"

namespace thermarover {
namespace report {
namespace {

QString summariseFindings(const Project& project, const Scan& scan, const std::vector<const Finding*>& findings) {
    if (findings.empty()) {
        return Report::tr("There are no findings on the surfaces that were seen.");
    }
    std::map<FindingSeverity, int> counts;
    for (const Finding* finding : findings) {
        ++counts[severityOf(project, scan, *finding)];
    }
    return Report::tr("Findings: %1 of high, %2 of medium and %3 of low severity.")
        .arg(counts[FindingSeverity::High])
        .arg(counts[FindingSeverity::Medium])
        .arg(counts[FindingSeverity::Low]);
}

void addFindingList(PdfDocument& document, const Project& project, const Scan& scan,
                    const std::vector<const Finding*>& findings) {
    std::vector<QStringList> rows;
    for (const Finding* finding : findings) {
        QString title = text(titleOf(*finding));
        if (finding->status == FindingStatus::Open) {
            title += Report::tr(" (not reviewed)");
        }
        QString place = text(describePlace(project, scan, *finding));
        if (const Room* room = roomOf(project, scan, *finding)) {
            place.prepend(text(room->name) + ". ");
        }
        rows.push_back({QString::number(finding->number), title, place, formatFindingArea(finding->area),
                        formatTemperature(finding->peak, project.thermalDisplay),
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

void addDismissedFindings(PdfDocument& document, const std::vector<const Finding*>& findings,
                          const ThermalDisplay& display) {
    if (findings.empty()) {
        return;
    }
    document.heading(Report::tr("Reviewed and dismissed"), 13);
    for (const Finding* finding : findings) {
        document.paragraph(QStringLiteral("%1. %2 (%3). %4")
                               .arg(QString::number(finding->number), text(titleOf(*finding)),
                                    formatTemperature(finding->peak, display), text(finding->note)));
    }
}

QString areaAndContrastOf(const std::optional<Finding>& finding, const ThermalDisplay& display) {
    if (!finding) {
        return QStringLiteral("–");
    }
    return formatFindingArea(finding->area) + ", " + formatDifference(finding->contrast(), display);
}

QStringList comparisonRow(const Project& project, const Scan& scan, const FindingChange& change) {
    const Finding& finding = change.now ? *change.now : *change.before;
    // A robot's survey spans many rooms, and numbers its findings as the register does, even those that have gone.
    const bool byRobot = !scan.survey.empty();
    QString number = QStringLiteral("–");
    if (change.now || byRobot) {
        number = QString::number(finding.number);
    }
    QString place = text(describePlace(project, scan, finding));
    if (const Room* room = roomOf(project, scan, finding); room != nullptr && byRobot) {
        place = text(room->name);
    }
    return {number,
            text(titleOf(finding)),
            place,
            nameOf(change),
            areaAndContrastOf(change.before, project.thermalDisplay),
            areaAndContrastOf(change.now, project.thermalDisplay)};
}

void addComparison(PdfDocument& document, const Project& project, const Scan& scan, const Comparison& comparison) {
    const ThermalDisplay& display = project.thermalDisplay;
    std::vector<QStringList> rows;
    for (const FindingChange& change : comparison.findings) {
        rows.push_back(comparisonRow(project, scan, change));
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

void addSurveySheets(PdfDocument& document, const Project& project, const Scan& scan, const Progress& progress) {
    std::vector<const Finding*> kept;
    std::vector<const Finding*> dismissed;
    for (const Finding& finding : scan.findings) {
        if (finding.status == FindingStatus::Dismissed) {
            dismissed.push_back(&finding);
        } else {
            kept.push_back(&finding);
        }
    }
    const std::optional<Comparison> comparison = comparisonOf(project, scan);
    document.newPage();
    document.heading(Report::tr("Thermographic inspection: %1").arg(text(scan.name)));
    if (scan.simulated) {
        document.heading(Report::tr("Simulated survey. It describes no real building."), 13);
    }
    document.paragraph(summariseFindings(project, scan, kept));
    addConditions(document, project, scan);
    addMethod(document, project, scan);
    addSignature(document, scan.conditions);

    document.newPage();
    document.heading(Report::tr("Findings"), 15);
    addSurveyMap(document, project, scan, 360);
    if (!shotsOf(project, scan).empty()) {
        document.paragraph(Report::tr("The small rings are where the camera stood."));
    }
    addFindingList(document, project, scan, kept);
    addDismissedFindings(document, dismissed, project.thermalDisplay);
    const auto wasKnown = [](const FindingChange& change) { return change.before.has_value(); };
    if (comparison && (!scan.earlier.empty() || std::ranges::any_of(comparison->findings, wasKnown))) {
        addComparison(document, project, scan, *comparison);
    }
    addCoverageSheet(document, project, scan);
    for (std::size_t index = 0; index < kept.size(); ++index) {
        progress.step(index, kept.size()).report(0, "Writing the report");
        const FindingChange* change = nullptr;
        if (comparison) {
            change = comparison->changeOf(kept[index]->number);
        }
        addFindingPage(document, project, scan, *kept[index], change);
    }
}

} // namespace
} // namespace report

void writeThermalSheets(const Project& project, std::span<const Scan* const> surveys, const std::filesystem::path& file,
                        const Progress& progress) {
    using namespace report;
    QString subject = Report::tr("Thermographic inspection");
    if (std::ranges::any_of(surveys, &Scan::simulated)) {
        subject = Report::tr("Thermographic inspection (simulated)");
    }
    PdfDocument document(titleOf(project, subject));
    for (std::size_t index = 0; index < surveys.size(); ++index) {
        addSurveySheets(document, project, *surveys[index], progress.step(index, surveys.size()));
    }
    document.save(file);
}

} // namespace thermarover
