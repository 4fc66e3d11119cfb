#include "gui/inspect/thermal_pages/findings_table.hpp"

#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/painting/thermal_painting.hpp"

#include <QCoreApplication>

namespace thermarover::gui {
namespace {

struct Listing {
    Q_DECLARE_TR_FUNCTIONS(Listing)
};

constexpr int changeColumn = 7;

} // namespace

Table* makeFindingsTable() {
    auto* table = new Table(Listing::tr("Findings"),
                            {Listing::tr("No."), Listing::tr("Finding"), Listing::tr("Area"), Listing::tr("Peak"),
                             Listing::tr("Difference"), Listing::tr("Severity"), Listing::tr("Review"),
                             Listing::tr("Change"), Listing::tr("Place")},
                            {2, 3, 4});
    table->makeSortable(0, Qt::AscendingOrder);
    return table;
}

std::vector<Finding> fillFindingsTable(Table& table, const Project& project, const Scan& scan,
                                       const Comparison* comparison) {
    std::vector<std::pair<Finding, const FindingChange*>> entries;
    for (const Finding& finding : scan.findings) {
        entries.emplace_back(finding, comparison != nullptr ? comparison->changeOf(finding.number) : nullptr);
    }
    for (const FindingChange& change :
         comparison != nullptr ? std::span(comparison->findings) : std::span<const FindingChange>()) {
        if (!change.now && change.before) {
            entries.emplace_back(*change.before, &change).first.number = 0;
        }
    }
    const QSignalBlocker quiet(table);
    table.keepRows(static_cast<int>(entries.size()));
    std::vector<Finding> rows;
    for (const auto& [finding, change] : entries) {
        const Room* room = roomOf(project, scan, finding);
        const FindingSeverity severity = severityOf(project, scan, finding);
        const bool present = finding.number > 0;
        const bool counts = present && finding.status != FindingStatus::Dismissed;
        const QString review = QStringList{Listing::tr("Open"), Listing::tr("Accepted"),
                                           Listing::tr("Dismissed")}[static_cast<int>(finding.status)];
        table.setRow(
            static_cast<int>(rows.size()),
            {present ? QString::number(finding.number) : QString("–"), toQt(titleOf(finding)),

             formatFindingArea(finding.area), formatTemperature(finding.peak, project.thermalDisplay),
             formatDifference(finding.contrast(), project.thermalDisplay), counts ? nameOf(severity) : QString(),
             present ? review : QString(), change != nullptr ? nameOf(*change) : QString(),
             (room != nullptr ? toQt(room->name) + ". " : QString()) + toQt(describePlace(project, scan, finding))},
            swatch(counts ? colourOf(severity) : QColor(150, 150, 150, 90)));
        rows.push_back(finding);
    }
    table.setColumnHidden(changeColumn, comparison == nullptr);
    table.fitColumns();
    return rows;
}

QString describeFinding(const Project& project, const Scan& scan, const Finding& finding, const FindingChange* change) {
    const ThermalDisplay& display = project.thermalDisplay;
    QStringList lines{
        Listing::tr("%1, in surroundings of %2")
            .arg(formatTemperature(finding.peak, display), formatTemperature(finding.surroundings, display))};
    if (change != nullptr && change->before) {
        lines.append(
            Listing::tr("In the earlier survey %1 and %2")
                .arg(formatFindingArea(change->before->area), formatDifference(change->before->contrast(), display)));
    }
    const SurveyConditions conditions = conditionsAt(project, scan, finding);
    const auto dewPoint = conditions.dewPoint();
    const auto factor = conditions.temperatureFactor(finding.peak);
    if (!finding.isHot() && dewPoint) {
        lines.append(Listing::tr("Dew-point margin %1, surface humidity %2%")
                         .arg(formatDifference(finding.peak - *dewPoint, display),
                              formatNumber(conditions.surfaceHumidity(finding.peak).value_or(0), 0)));
    }
    if (!finding.isHot() && factor) {
        lines.append(Listing::tr("Temperature factor %1").arg(formatNumber(*factor, 2)));
    }
    if (!finding.isHot() && !dewPoint && !factor) {
        lines.append(Listing::tr("Enter the conditions of the survey to see the risk of mould."));
    }
    return lines.join('\n');
}

} // namespace thermarover::gui
