#include "thermarover/csv_tables/thermal_tables.hpp"

#include "cells.hpp"

#include "thermarover/ambient/timestamps.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"

namespace thermarover {
namespace {

std::string temperatureHeading(const char* name, const ThermalDisplay& display) {
    return fmt::format("{} ({})", name, display.unit());
}

std::string differenceHeading(const char* name, const ThermalDisplay& display) {
    return fmt::format("{} ({})", name, display.differenceUnit());
}

std::string surveyCell(const Scan& scan) {
    if (scan.simulated) {
        return scan.name + " (simulated)";
    }
    return scan.name;
}

/// `change` is null if the scan is not compared with an earlier one.
std::vector<Spreadsheet::Cell> findingRow(const Project& project, const Scan& scan, const Finding& finding,
                                          const FindingChange* change) {
    const ThermalDisplay& display = project.thermalDisplay;
    // These stay empty for a finding that only the earlier survey has.
    SurveyConditions conditions;
    std::optional<double> number;
    std::string status;
    std::string severity;
    if (change == nullptr || change->now) {
        conditions = conditionsAt(project, scan, finding);
        number = finding.number;
        status = findingStatusNames(finding.status);
        severity = findingSeverityNames(severityOf(project, scan, finding));
    }
    std::string trend;
    if (change != nullptr) {
        trend = change->tooMild ? "too mild to tell" : trendNames(change->trend);
    }
    std::optional<double> aboveDewPoint;
    if (const auto dewPoint = conditions.dewPoint()) {
        aboveDewPoint = display.shownDifference(finding.peak - *dewPoint);
    }
    std::optional<double> registerNumber;
    if (finding.entry > 0) {
        registerNumber = finding.entry;
    }
    const Point3 centre = scan.T_map_scan * finding.centre;
    return {surveyCell(scan),
            cells::number(number),
            titleOf(finding),
            finding.kindName(),
            status,
            severity,
            trend,
            cells::nameOf(roomOf(project, scan, finding)),
            describePlace(project, scan, finding),
            cells::rounded(centre[0]),
            cells::rounded(centre[1]),
            cells::rounded(centre[2]),
            cells::rounded(finding.area),
            cells::rounded(display.shown(finding.peak)),
            cells::rounded(display.shown(finding.surroundings)),
            cells::rounded(display.shownDifference(finding.contrast())),
            cells::rounded(aboveDewPoint),
            cells::rounded(conditions.surfaceHumidity(finding.peak)),
            cells::rounded(conditions.temperatureFactor(finding.peak)),
            finding.note,
            cells::nameOf(floorOf(project, scan, finding)),
            cells::number(registerNumber),
            categoryNames(categoryOf(project, scan, finding).category),
            finding.action};
}

} // namespace

Spreadsheet findingsTable(const Project& project, std::span<const Scan* const> scans) {
    const ThermalDisplay& display = project.thermalDisplay;
    Spreadsheet table({"Survey",
                       "Number",
                       "Title",
                       "Kind",
                       "Status",
                       "Severity",
                       "Change",
                       "Room",
                       "Place",
                       "x (m)",
                       "y (m)",
                       "z (m)",
                       "Area (m²)",
                       temperatureHeading("Peak", display),
                       temperatureHeading("Surroundings", display),
                       differenceHeading("Difference", display),
                       differenceHeading("Above dew point", display),
                       "Surface humidity (%)",
                       "Temperature factor",
                       "Note",
                       "Floor",
                       "Number in the register",
                       "Category",
                       "Action"});
    for (const Scan* scan : scans) {
        requireUpToDate(project, *scan);
        const Comparison comparison = comparisonOf(project, *scan).value_or(Comparison{});
        for (const Finding& finding : scan->findings) {
            table.addRow(findingRow(project, *scan, finding, comparison.changeOf(finding.number)));
        }
        for (const FindingChange& change : comparison.findings) {
            if (!change.now && change.before) {
                table.addRow(findingRow(project, *scan, *change.before, &change));
            }
        }
    }
    return table;
}

Spreadsheet registerTable(const Project& project) {
    const ThermalDisplay& display = project.thermalDisplay;
    Spreadsheet table({"Number", "Title", "Kind", "Status", "Severity", "Trend", "Floor", "Room", "Place", "Survey",
                       "Time", "Found", "Area (m²)", temperatureHeading("Peak", display),
                       differenceHeading("Difference", display), "Note"});
    for (const RegisterEntry& entry : registerOf(project)) {
        const Scan& scan = *entry.lastFound().scan;
        const Finding& finding = entry.lastFound().finding;
        const Floor* floor = floorOf(project, scan, finding);
        const Room* room = roomOf(project, scan, finding);
        for (const FindingReading& reading : entry.history) {
            std::string time;
            if (reading.dated) {
                time = isoTime(reading.time);
            }
            table.addRow({cells::number(entry.number), titleOf(finding), finding.kindName(),
                          findingStatusNames(finding.status), findingSeverityNames(severityOf(project, scan, finding)),
                          trendNames(entry.trend), cells::nameOf(floor), cells::nameOf(room),
                          describePlace(project, scan, finding), surveyCell(*reading.scan), time,
                          cells::yesOrNo(reading.found), cells::rounded(reading.finding.area),
                          cells::rounded(display.shown(reading.finding.peak)),
                          cells::rounded(display.shownDifference(reading.finding.contrast())), finding.note});
        }
    }
    return table;
}

Spreadsheet measurementsTable(const Grid<float>& temperatures, std::span<const ImageShape> shapes,
                              const ThermalDisplay& display) {
    Spreadsheet table({"Number", "Kind", "From column", "From row", "To column", "To row",
                       temperatureHeading("Lowest", display), temperatureHeading("Mean", display),
                       temperatureHeading("Highest", display), differenceHeading("Above the reference", display),
                       "Emissivity", "Note"});
    double number = 0;
    for (const ImageShape& shape : shapes) {
        const Statistics summary = statisticsOf(valuesUnder(temperatures, shape));
        const auto cell = [&](double celsius) -> Spreadsheet::Cell {
            if (summary.count == 0) {
                return "";
            }
            return std::round(100 * display.shown(celsius)) / 100;
        };
        std::optional<double> difference = differenceFromReference(temperatures, shape, shapes);
        if (difference) {
            difference = display.shownDifference(*difference);
        }
        table.addRow({++number, imageShapeKindNames(shape.kind), 1.0 * shape.from[0], 1.0 * shape.from[1],
                      1.0 * shape.to[0], 1.0 * shape.to[1], cell(summary.least), cell(summary.mean), cell(summary.most),
                      cells::rounded(difference), cells::rounded(shape.emissivity), shape.note});
    }
    return table;
}

std::string temperaturesCsv(const Grid<float>& temperatures) {
    std::string text;
    for (int pixel = 0; pixel < temperatures.size(); ++pixel) {
        if (std::isnan(temperatures[pixel])) {
            text += "nan";
        } else {
            text += fmt::format("{:.3f}", temperatures[pixel]);
        }
        const bool endsRow = (pixel + 1) % temperatures.width() == 0;
        text += endsRow ? '\n' : ',';
    }
    return text;
}

} // namespace thermarover
