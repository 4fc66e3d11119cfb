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

QString reviewOf(const Finding& finding) {
    switch (finding.status) {
    case FindingStatus::Accepted:
        return Listing::tr("Accepted");
    case FindingStatus::Dismissed:
        return Listing::tr("Dismissed");
    case FindingStatus::Open:
        break;
    }
    return Listing::tr("Open");
}

/// A finding without a number is one that only the earlier survey has.
void setFindingRow(Table& table, int row, const Project& project, const Scan& scan, const Finding& finding,
                   const FindingChange* change) {
    QString number = "–";
    QString review;
    if (finding.number > 0) {
        number = QString::number(finding.number);
        review = reviewOf(finding);
    }
    QString severityName;
    QColor colour(150, 150, 150, 90);
    if (finding.number > 0 && finding.status != FindingStatus::Dismissed) {
        const FindingSeverity severity = severityOf(project, scan, finding);
        severityName = nameOf(severity);
        colour = colourOf(severity);
    }
    QString trend;
    if (change != nullptr) {
        trend = nameOf(*change);
    }
    QString location = toQt(describePlace(project, scan, finding));
    if (const Room* room = roomOf(project, scan, finding)) {
        location.prepend(toQt(room->name) + ". ");
    }
    table.setRow(row,
                 {number, toQt(titleOf(finding)), formatFindingArea(finding.area),
                  formatTemperature(finding.peak, project.thermalDisplay),
                  formatDifference(finding.contrast(), project.thermalDisplay), severityName, review, trend, location,
                  toQt(titleOf(categoryOf(project, scan, finding).category))},
                 swatch(colour));
}

} // namespace

Table* makeFindingsTable() {
    auto* table = new Table(Listing::tr("Findings"),
                            {Listing::tr("No."), Listing::tr("Finding"), Listing::tr("Area"), Listing::tr("Peak"),
                             Listing::tr("Difference"), Listing::tr("Severity"), Listing::tr("Review"),
                             Listing::tr("Change"), Listing::tr("Location"), Listing::tr("Category")},
                            {2, 3, 4});
    table->makeSortable(0, Qt::AscendingOrder);
    return table;
}

std::vector<Finding> fillFindingsTable(Table& table, const Project& project, const Scan& scan,
                                       const Comparison* comparison) {
    std::vector<std::pair<Finding, const FindingChange*>> entries;
    for (const Finding& finding : scan.findings) {
        entries.emplace_back(finding, nullptr);
    }
    if (comparison != nullptr) {
        for (auto& [finding, change] : entries) {
            change = comparison->changeOf(finding.number);
        }
        for (const FindingChange& change : comparison->findings) {
            if (!change.now && change.before) {
                entries.emplace_back(*change.before, &change).first.number = 0;
            }
        }
    }
    const QSignalBlocker quiet(table);
    table.keepRows(static_cast<int>(entries.size()));
    std::vector<Finding> rows;
    for (const auto& [finding, change] : entries) {
        setFindingRow(table, static_cast<int>(rows.size()), project, scan, finding, change);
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
            Listing::tr("Earlier survey: area %1, difference %2")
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
    if (!finding.isHot() && !dewPoint && !factor && !conditions.exterior) {
        lines.append(Listing::tr("Enter the conditions of the survey to see the risk of mould."));
    }
    return lines.join('\n');
}

} // namespace thermarover::gui
