#include "finding_page.hpp"

#include "finding_words.hpp"
#include "survey_map.hpp"

#include "thermarover/building_envelope/heat_losses.hpp"
#include "thermarover/painting/survey_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"

namespace thermarover::report {
namespace {

void paintFigure(QPainter& painter, const QRectF& cell, const FindingPicture& figure) {
    const QRectF frame = paintFindingPicture(painter, cell.adjusted(0, 0, 0, -30), figure);
    painter.setPen(Colours::light().text);
    painter.drawText(QRectF(frame.left(), frame.bottom() + 3, cell.width(), 28), Qt::TextWordWrap, figure.caption);
}

/// A finding's entry as it stood after a survey. Nothing unless an earlier one has read it too.
std::optional<RegisterEntry> historyUpTo(const Project& project, const Scan& scan, int number) {
    for (RegisterEntry& entry : registerOf(project)) {
        if (entry.number != number) {
            continue;
        }
        while (!entry.history.empty() && entry.history.back().scan->id != scan.id) {
            entry.history.pop_back();
        }
        if (entry.history.size() > 1) {
            return entry;
        }
    }
    return std::nullopt;
}

void addHistory(Sheets& document, const RegisterEntry& entry, const ThermalDisplay& display) {
    std::vector<QStringList> rows;
    for (const FindingReading& reading : entry.history) {
        QString area = Report::tr("Gone");
        if (reading.found) {
            area = formatFindingArea(reading.finding.area);
        }
        rows.push_back({dateOf(reading), area, formatTemperature(reading.finding.peak, display),
                        formatDifference(reading.finding.contrast(), display)});
    }
    document.makeRoom(110);
    document.heading(
        entry.history.back().scan->handHeld ? Report::tr("History") : Report::tr("History, on the thermal models"), 13);
    document.table({{Report::tr("Survey"), 2},
                    {Report::tr("Area"), 1, true},
                    {Report::tr("Peak"), 1, true},
                    {Report::tr("Difference"), 1, true}},
                   rows);
}

/// The earlier reading if there is one, the thermogram, the front view and the photograph.
std::vector<FindingPicture> figuresOf(const Project& project, const Scan& scan, const Finding& finding,
                                      const Shot* source, const std::optional<RegisterEntry>& entry,
                                      const ColourScale& scale) {
    std::vector<FindingPicture> figures;
    if (entry && entry->before() != nullptr) {
        FindingPicture& then = figures.emplace_back(pictureOf(project, *entry->before(), scale));
        then.caption = Report::tr("Then: %1").arg(then.caption);
    }
    const std::size_t now = figures.size();
    if (source != nullptr) {
        FindingPicture& thermogram = figures.emplace_back(thermogramOf(project, *source, finding, scale));
        thermogram.caption =
            source->simulated ? Report::tr("Simulated thermogram “%1”") : Report::tr("Thermogram “%1”");
        thermogram.caption = thermogram.caption.arg(text(source->name));
        for (const ImageShape& shape : source->shapes) {
            thermogram.shapes.emplace_back(shape, QString("M%1").arg(thermogram.shapes.size() + 1));
        }
    }
    if (source == nullptr || !scan.handHeld) {
        figures.emplace_back(frontPictureOf(scan, finding, scale)).caption =
            Report::tr("Front view of the thermal model. The bar is 0.5 m long.");
    }
    if (now > 0) {
        figures[now].caption = Report::tr("Now: %1").arg(figures[now].caption);
    }
    if (source != nullptr) {
        if (const Grid<Rgb> photo = photoOf(*source->image.share()); !photo.empty()) {
            figures.push_back({.picture = pictureOf(photo),
                               .caption = Report::tr("The camera's photograph"),
                               .quarterTurns = source->quarterTurns});
        }
    }
    return figures;
}

/// Two to a row, with the colour scale beside the first row.
void addFigures(Sheets& document, const std::vector<FindingPicture>& figures, const ColourScale& scale,
                const ThermalDisplay& display) {
    constexpr double scaleWidth = 62;
    constexpr double gap = 8;
    for (std::size_t first = 0; first < figures.size(); first += 2) {
        document.figure(first == 0 ? 262 : 190, [&](QPainter& painter, const QRectF& row) {
            QRectF cell(row.topLeft(), QSizeF((row.width() - scaleWidth) / 2 - gap, row.height()));
            for (std::size_t at = first; at < std::min(first + 2, figures.size()); ++at) {
                paintFigure(painter, cell, figures[at]);
                cell.translate(cell.width() + gap, 0);
            }
            if (first == 0) {
                const QRectF bar(cell.left() + 2, row.top() + 22, 13, 205);
                painter.drawText(bar.topLeft() - QPointF(0, 12), display.unit());
                paintScaleBar(painter, bar, display.shown(scale));
            }
        });
    }
}

/// What the user has measured and noted on a thermogram.
void addMeasurements(Sheets& document, const Shot& shot, const ThermalDisplay& display) {
    const Grid<float> temperatures = temperaturesOf(shot);
    std::vector<QStringList> rows;
    for (const ImageShape& shape : shot.shapes) {
        const Statistics seen = statisticsOf(valuesUnder(temperatures, shape));
        QString difference =
            formatDifference(differenceFromReference(temperatures, shape, shot.shapes).value_or(NAN), display);
        if (shape.isReference) {
            difference = Report::tr("Reference");
        }
        rows.push_back({QString("M%1").arg(rows.size() + 1), formatTemperature(seen.least, display),
                        formatTemperature(seen.mean, display), formatTemperature(seen.most, display), difference,
                        decimal(shape.emissivity.value_or(shot.radiometry.emissivity), 2), text(shape.note)});
    }
    if (!rows.empty()) {
        document.table({{{}, 0.5},
                        {Report::tr("Lowest"), 1, true},
                        {Report::tr("Mean"), 1, true},
                        {Report::tr("Highest"), 1, true},
                        {Report::tr("Difference"), 1.1, true},
                        {Report::tr("Emissivity"), 1.1, true},
                        {Report::tr("Note"), 2.4}},
                       rows);
    }
    if (!shot.note.empty()) {
        document.paragraph(text(shot.note));
    }
}

QString describeHumidity(double humidity) {
    if (humidity >= mouldSurfaceHumidity) {
        return Report::tr("%1%: mould can grow from %2%").arg(decimal(humidity, 0), decimal(mouldSurfaceHumidity, 0));
    }
    return Report::tr("%1%, below the %2% from which mould can grow")
        .arg(decimal(humidity, 0), decimal(mouldSurfaceHumidity, 0));
}

QString describeTemperatureFactor(double factor, NationalRule rule) {
    QString sentence = Report::tr("%1: it meets the %2 of %3");
    if (factor < leastFactorOf(rule)) {
        sentence = Report::tr("%1: below the %2 of %3");
    }
    return sentence.arg(decimal(factor, 2), decimal(leastFactorOf(rule), 2), Report::tr(thermarover::titleOf(rule)));
}

void addMoistureRows(std::vector<QStringList>& rows, const SurveyConditions& conditions, const Finding& finding,
                     const ThermalDisplay& display) {
    if (const auto dewPoint = conditions.dewPoint()) {
        QString margin = formatDifference(finding.peak - *dewPoint, display);
        if (finding.peak <= *dewPoint) {
            margin = Report::tr("%1: water condenses here").arg(margin);
        }
        rows.push_back({Report::tr("Margin to the dew point"), margin});
        rows.push_back({Report::tr("Humidity at the surface"),
                        describeHumidity(conditions.surfaceHumidity(finding.peak).value_or(0))});
    }
    if (const auto factor = conditions.temperatureFactor(finding.peak)) {
        rows.push_back({Report::tr("Temperature factor fRsi"), describeTemperatureFactor(*factor, conditions.rule)});
    }
}

/// Where the finding is, and what was measured there.
std::vector<QStringList> measurementRows(const Project& project, const Scan& scan, const Finding& finding) {
    const ThermalDisplay& display = project.thermalDisplay;
    QString place = placeWordsOf(project, scan, finding);
    if (const Floor* floor = floorOf(project, scan, finding)) {
        place.prepend(text(floor->name) + ", ");
    }
    QString area = formatFindingArea(finding.area);
    if (finding.placeError > 0) {
        area = Report::tr("About %1. Its place is known to about %2.").arg(area, metres(finding.placeError));
    }
    const Point3 centre = scan.T_map_scan * finding.centre;
    const QString extreme = finding.isHot() ? Report::tr("Highest temperature") : Report::tr("Lowest temperature");
    std::vector<QStringList> rows{
        {Report::tr("Place"), place},
        {Report::tr("Coordinates"),
         QStringLiteral("x %1, y %2, z %3").arg(metres(centre[0], 2), metres(centre[1], 2), metres(centre[2], 2))},
        {Report::tr("Area"), area},
        {extreme, formatTemperature(finding.peak, display)},
        {Report::tr("Difference"),
         Report::tr("%1 from its surroundings at %2")
             .arg(formatDifference(finding.contrast(), display), formatTemperature(finding.surroundings, display))}};
    if (!finding.breach.empty()) {
        rows.push_back({Report::tr("Equipment"), text(finding.equipment + ": " + finding.breach)});
    }
    if (!finding.isHot()) {
        addMoistureRows(rows, conditionsAt(project, scan, finding), finding, display);
    }
    return rows;
}

QString describeThermogram(const Shot& source, const Finding& finding, const ThermalDisplay& display) {
    const double range = distance(source.T_scan_camera.value_or(Pose3{}).translation, finding.centre);
    return Report::tr("Emissivity %1, reflected temperature %2, distance %3")
        .arg(decimal(source.radiometry.emissivity, 2), formatTemperature(source.radiometry.reflected, display),
             metres(range));
}

QString describeChange(const FindingChange& change, const ThermalDisplay& display) {
    if (!change.before) {
        return OwnWording::of(nameOf(change));
    }
    return Report::tr("%1: it was %2 and %3")
        .arg(OwnWording::of(nameOf(change)), formatFindingArea(change.before->area),
             formatDifference(change.before->contrast(), display));
}

QString describeSeverity(const Project& project, const Scan& scan, const Finding& finding) {
    QString severity = severityWordOf(project, scan, finding);
    if (finding.severity) {
        severity = Report::tr("%1, as judged by the thermographer").arg(severity);
    }
    return severity;
}

QString describeReview(const Finding& finding) {
    if (finding.manual) {
        return Report::tr("Added by the thermographer");
    }
    if (finding.status == FindingStatus::Accepted) {
        return Report::tr("Found by the program, accepted by the thermographer");
    }
    return Report::tr("Found by the program; not yet reviewed");
}

} // namespace

void addFindingPage(Sheets& document, const Project& project, const Scan& scan, const Finding& finding,
                    const FindingChange* change) {
    const ThermalDisplay& display = project.thermalDisplay;
    const Shot* source = sourceOf(project, scan, finding);
    const std::optional<RegisterEntry> entry = historyUpTo(project, scan, finding.entry);
    ColourScale scale = scaleFor(finding, display.palette);
    if (entry) {
        scale = scaleFor(*entry, display.palette);
    }
    if (source != nullptr && source->span) {
        scale = {source->span->low, source->span->high, display.palette};
    }
    document.startPage();
    document.heading(Report::tr("Finding %1: %2").arg(finding.number).arg(findingTitleOf(finding)), 17);
    addFigures(document, figuresOf(project, scan, finding, source, entry, scale), scale, display);

    if (source != nullptr) {
        addMeasurements(document, *source, display);
    }

    std::vector<QStringList> rows = measurementRows(project, scan, asCited(project, scan, finding));
    const CategoryProposal category = categoryOf(project, scan, finding);
    rows.push_back(
        {category.isCertain ? Report::tr("Category") : Report::tr("Likely category"),
         OwnWording::of(text(thermarover::titleOf(category.category))) + ". " + Report::tr(category.reason)});
    if (finding.entry > 0 && finding.entry != finding.number) {
        rows.push_back({Report::tr("Number in the register"), QString::number(finding.entry)});
    }
    if (source != nullptr) {
        rows.push_back({Report::tr("Thermogram"), describeThermogram(*source, finding, display)});
    }
    if (change != nullptr) {
        rows.push_back({Report::tr("Since the earlier survey"), describeChange(*change, display)});
    }
    if (const HeatLoss loss = HeatLosses(project).of(scan, finding); loss.watts) {
        QString figures = text(loss.watts->text()) + " W";
        if (loss.kilowattHours && loss.money && project.retrofit.weather) {
            figures = Report::tr("%1; in a year %2 kWh, which cost %3")
                          .arg(figures, text(loss.kilowattHours->text()), text(loss.money->text()));
        }
        rows.push_back({Report::tr("Heat lost"), figures});
    }
    rows.push_back({Report::tr("Severity"), describeSeverity(project, scan, finding)});
    rows.push_back({Report::tr("Review"), describeReview(finding)});
    rows.push_back({Report::tr("Action"), actionOn(project, scan, finding)});
    document.table({{{}, 1}, {{}, 2.6}}, rows);

    if (!finding.note.empty()) {
        document.heading(Report::tr("Assessment"), 13);
        document.paragraph(text(finding.note));
    }
    if (entry) {
        addHistory(document, *entry, display);
    }
    // The map is not worth a page of its own.
    if (document.roomLeft() > 190) {
        addFindingMap(document, project, scan, finding, std::min(300.0, document.roomLeft() - 12));
    }
}

} // namespace thermarover::report
