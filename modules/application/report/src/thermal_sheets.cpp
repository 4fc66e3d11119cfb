#include "thermarover/report/thermal_sheets.hpp"

#include "conditions_page.hpp"
#include "coverage_sheet.hpp"
#include "elevations.hpp"
#include "finding_page.hpp"
#include "finding_words.hpp"
#include "front_pages.hpp"
#include "odt_document.hpp"
#include "pdf_document.hpp"
#include "survey_map.hpp"

#include "thermarover/painting/thermal_painting.hpp"

namespace thermarover {
namespace report {
namespace {

void addFindingList(Sheets& document, const Project& project, const Scan& scan,
                    const std::vector<const Finding*>& findings) {
    std::vector<QStringList> rows;
    for (const Finding* finding : findings) {
        QString title = findingTitleOf(*finding);
        if (finding->status == FindingStatus::Open) {
            title = Report::tr("%1 (not reviewed)").arg(title);
        }
        const Finding cited = asCited(project, scan, *finding);
        rows.push_back({QString::number(finding->number), title, placeWordsOf(project, scan, *finding),
                        formatFindingArea(finding->area), formatTemperature(cited.peak, project.thermalDisplay),
                        formatDifference(cited.contrast(), project.thermalDisplay),
                        severityWordOf(project, scan, *finding)});
    }
    if (!rows.empty()) {
        document.table({{Report::tr("No."), 0.5},
                        {Report::tr("Finding"), 2},
                        {Report::tr("Place"), 3},
                        {Report::tr("Area"), 0.95, true},
                        {Report::tr("Peak"), 0.9, true},
                        {Report::tr("Difference"), 1.1, true},
                        {Report::tr("Severity"), 0.95}},
                       rows);
    }
}

void addDismissedFindings(Sheets& document, const std::vector<const Finding*>& findings,
                          const ThermalDisplay& display) {
    if (findings.empty()) {
        return;
    }
    document.heading(Report::tr("Reviewed and dismissed"), 13);
    for (const Finding* finding : findings) {
        document.paragraph(QStringLiteral("%1. %2 (%3). %4")
                               .arg(QString::number(finding->number), findingTitleOf(*finding),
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
    // The register has numbers even for the findings that have gone.
    QString number = QStringLiteral("–");
    if (change.now) {
        number = QString::number(finding.number);
    } else if (scan.followsRegister()) {
        number = QString::number(finding.entry);
    }
    const QString place = placeWordsOf(project, scan, finding);
    return {number,
            findingTitleOf(finding),
            place,
            OwnWording::of(nameOf(change)),
            areaAndContrastOf(change.before, project.thermalDisplay),
            areaAndContrastOf(change.now, project.thermalDisplay)};
}

void addComparison(Sheets& document, const Project& project, const Scan& scan, const Comparison& comparison) {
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
    if (const Scan* before = surveyBefore(project, scan)) {
        addBothConditions(document, project, *before, scan);
    }
    document.table({{Report::tr("No."), 0.5},
                    {Report::tr("Finding"), 1.7},
                    {Report::tr("Place"), 2.4},
                    {Report::tr("Change"), 1},
                    {Report::tr("Then"), 1.75, true},
                    {Report::tr("Now"), 1.75, true}},
                   rows);
}

void addSurveySheets(Sheets& document, const Project& project, const Scan& scan, const Progress& progress) {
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
    document.startPage();
    document.heading(Report::tr("Survey: %1").arg(text(scan.name)));
    if (scan.simulated) {
        document.heading(Report::tr("Simulated survey. It describes no real building."), 13);
    }
    addConditions(document, project, scan);
    addMethod(document, project, scan);

    document.makeRoom(480);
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
    addElevations(document, project, scan, kept);
    if (!scan.conditions.exterior) {
        addCoverageSheet(document, project, scan);
    }
    for (std::size_t index = 0; index < kept.size(); ++index) {
        progress.step(index, kept.size()).report(0, "Writing the report");
        const FindingChange* change = nullptr;
        if (comparison && surveyBefore(project, scan) != nullptr) {
            change = comparison->changeOf(kept[index]->number);
        }
        addFindingPage(document, project, scan, *kept[index], change);
    }
}

void addWholeReport(Sheets& document, const Project& project, std::span<const Scan* const> surveys,
                    const Progress& progress) {
    if (surveys.empty()) {
        throw InputError("the project has no survey to report on", "Pin pictures on a plan, or search a scan.");
    }
    addFrontPages(document, project, surveys);
    for (std::size_t index = 0; index < surveys.size(); ++index) {
        addSurveySheets(document, project, *surveys[index], progress.step(index, surveys.size()));
    }
    std::vector<std::string> unplaced;
    for (const Shot& shot : project.shots) {
        if (shot.scan.empty() && shot.image.facts.isThermal) {
            unplaced.push_back(shot.name);
        }
    }
    if (!unplaced.empty()) {
        document.paragraph(
            Report::tr("These thermograms have no place in the building, and are not part of this report: %1.")
                .arg(text(listed(unplaced, unplaced.size()))));
    }
}

QString footerOf(const Project& project, std::span<const Scan* const> surveys) {
    QString subject = Report::tr("Thermographic inspection");
    if (std::ranges::any_of(surveys, &Scan::simulated)) {
        subject = Report::tr("Thermographic inspection (simulated)");
    }
    return titleOf(project, (subject + " " + text(project.report.number)).trimmed());
}

} // namespace
} // namespace report

std::vector<std::string> missingParticulars(const Project& project, std::span<const Scan* const> surveys) {
    std::vector<std::string> missing;
    const auto need = [&](const char* title, bool isGiven) {
        if (!isGiven && std::ranges::count(missing, title) == 0) {
            missing.emplace_back(title);
        }
    };
    for (const ReportText& entry : reportTexts) {
        need(entry.title, !(project.report.*entry.member).empty());
    }
    need("North", project.report.north.has_value());
    for (const Scan* survey : surveys) {
        const SurveyConditions conditions = conditionsOf(project, *survey);
        for (const ConditionText& entry : conditionTexts()) {
            need(entry.title, !(conditions.*entry.member).empty());
        }
        for (const ConditionNumber& entry : conditionNumbers()) {
            // Only a test of airtightness has a pressure difference.
            need(entry.title, conditions.*entry.member || entry.member == &SurveyConditions::pressure);
        }
    }
    return missing;
}

std::vector<std::string> textsOfThermalSheets(const Project& project, std::span<const Scan* const> surveys) {
    using namespace report;
    const OwnWording wording(project.report.wording);
    PdfDocument document(footerOf(project, surveys));
    addWholeReport(document, project, surveys, {});
    return wording.used();
}

Warnings writeThermalSheets(const Project& project, std::span<const Scan* const> surveys,
                            const std::filesystem::path& file, const Progress& progress) {
    using namespace report;
    const std::string ending = lowerCase(file.extension().string());
    if (ending == ".docx" || ending == ".doc") {
        throw InputError({file}, "a report cannot be written in this format",
                         "End its name with .odt, which Word opens.");
    }
    const OwnWording wording(project.report.wording);
    std::unique_ptr<Sheets> document;
    if (ending == ".odt") {
        document = std::make_unique<OdtDocument>();
    } else {
        document = std::make_unique<PdfDocument>(footerOf(project, surveys));
    }
    addWholeReport(*document, project, surveys, progress);
    document->save(file);
    Warnings warnings;
    if (const std::vector<std::string> missing = missingParticulars(project, surveys); !missing.empty()) {
        warnings.push_back("The report lacks these particulars: " + listed(missing, missing.size()) + ".");
    }
    const auto usual = std::ranges::count_if(
        wording.used(), [&](const std::string& each) { return !project.report.wording.contains(each); });
    if (!project.report.wording.empty() && usual > 0) {
        warnings.push_back("Your template has no wording for " + counted(usual, "text") +
                           " of this report. Save it again to list them.");
    }
    return warnings;
}

} // namespace thermarover
