#include "finding_page.hpp"

#include "wording.hpp"

#include "thermarover/painting/survey_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"

namespace thermarover::report {
namespace {

void paintFigure(PdfDocument& document, const QRectF& cell, const FindingPicture& figure) {
    QPainter& painter = document.painter();
    const QRectF frame = paintFindingPicture(painter, cell.adjusted(0, 0, 0, -30), figure);
    document.useFont(10);
    painter.setPen(Colours::light().text);
    painter.drawText(QRectF(frame.left(), frame.bottom() + 3, cell.width(), 28), Qt::TextWordWrap, figure.caption);
}

/// A finding's entry as it stood after a survey. Nothing unless an earlier one has read it too.
std::optional<RegisterEntry> historyUpTo(const Project& project, const Scan& scan, int number) {
    for (RegisterEntry& entry : registerOf(project)) {
        while (entry.number == number && !entry.history.empty() && entry.history.back().scan->id != scan.id) {
            entry.history.pop_back();
        }
        if (entry.number == number && entry.history.size() > 1) {
            return entry;
        }
    }
    return std::nullopt;
}

void addHistory(PdfDocument& document, const RegisterEntry& entry, const ThermalDisplay& display) {
    std::vector<QStringList> rows;
    for (const FindingReading& reading : entry.history) {
        rows.push_back({dateOf(reading), reading.found ? formatFindingArea(reading.finding.area) : Report::tr("Gone"),
                        formatTemperature(reading.finding.peak, display),
                        formatDifference(reading.finding.contrast(), display)});
    }
    document.makeRoom(110);
    document.heading(Report::tr("History"), 13);
    document.table({{Report::tr("Survey"), 2},
                    {Report::tr("Area"), 1, true},
                    {Report::tr("Peak"), 1, true},
                    {Report::tr("Difference"), 1, true}},
                   rows);
}

void addFigures(PdfDocument& document, const Project& project, const Scan& scan, const Finding& finding,
                const Shot* source, const std::optional<RegisterEntry>& entry) {
    const Palette palette = project.thermalDisplay.palette;
    const ColourScale scale = entry ? scaleFor(*entry, palette) : scaleFor(finding, palette);
    std::vector<FindingPicture> figures;
    if (entry && entry->before() != nullptr) {
        FindingPicture& then = figures.emplace_back(pictureOf(project, *entry->before(), scale));
        then.caption = Report::tr("Then: %1").arg(then.caption);
    }
    const std::size_t now = figures.size();
    if (source != nullptr) {
        figures.push_back(thermogramOf(project, *source, finding, scale));
    }
    figures.push_back(frontPictureOf(scan, finding, scale));
    if (now > 0) {
        figures[now].caption = Report::tr("Now: %1").arg(figures[now].caption);
    }
    if (source != nullptr && !source->image->photo.empty()) {
        figures.push_back({pictureOf(source->image->photo), {}, Report::tr("The camera's photograph")});
    }
    constexpr double cellWidth = 308;
    for (std::size_t first = 0; first < figures.size(); first += 2) {
        const QRectF row = document.takeRoom(first == 0 ? 262 : 190);
        for (std::size_t at = first; at < std::min(first + 2, figures.size()); ++at) {
            paintFigure(document,
                        {row.topLeft() + QPointF(static_cast<double>(at - first) * (cellWidth + 8), 0),
                         QSizeF(cellWidth, row.height())},
                        figures[at]);
        }
        if (first == 0) {
            const QRectF bar(row.left() +
                                 static_cast<double>(std::min<std::size_t>(figures.size(), 2)) * (cellWidth + 8) + 2,
                             row.top() + 22, 13, 205);
            document.painter().drawText(bar.topLeft() - QPointF(0, 12), project.thermalDisplay.unit());
            paintScaleBar(document.painter(), bar, project.thermalDisplay.shown(scale));
        }
    }
}

void addMoistureRows(std::vector<QStringList>& rows, const SurveyConditions& conditions, const Finding& finding,
                     const ThermalDisplay& display) {
    if (const auto dewPoint = conditions.dewPoint()) {
        const double humidity = conditions.surfaceHumidity(finding.peak).value_or(0);
        rows.push_back({Report::tr("Margin to the dew point"),
                        formatDifference(finding.peak - *dewPoint, display) +
                            (finding.peak <= *dewPoint ? Report::tr(": water condenses here") : QString())});
        rows.push_back({Report::tr("Humidity at the surface"),
                        QLocale().toString(humidity, 'f', 0) + "%" +
                            (humidity >= 80 ? Report::tr(": mould can grow from 80%")
                                            : Report::tr(", below the 80% from which mould can grow"))});
    }
    if (const auto factor = conditions.temperatureFactor(finding.peak)) {
        rows.push_back(
            {Report::tr("Temperature factor fRsi"),
             QLocale().toString(*factor, 'f', 2) + (*factor < 0.7    ? Report::tr(": below the 0.70 of DIN 4108")
                                                    : *factor < 0.75 ? Report::tr(": below the 0.75 for UK dwellings")
                                                                     : QString())});
    }
}

} // namespace

void addSurveyMap(PdfDocument& document, const Project& project, const Scan& scan, double height, const Finding* only) {
    std::vector<Point3> vertices;
    Box2 box;
    for (std::size_t vertex = 0; vertex < scan.mesh->size(); vertex += 1 + scan.mesh->size() / 200'000) {
        const auto [x, y, z] = vertices.emplace_back(scan.T_map_scan * scan.mesh->position(vertex));
        box.include({x, y});
    }
    const Floor* floor = only != nullptr ? floorOf(project, scan, *only) : project.findFloor(scan.floor);
    Scan shown = scan;
    if (only != nullptr) {
        shown.findings = {*only};
        if (const Room* room = roomOf(project, scan, *only); room != nullptr && !room->outline.empty()) {
            box = boundsOf(room->outline.front()).grown(1.5);
        }
    }
    const auto paint = [&](Canvas& canvas) {
        if (floor != nullptr) {
            paintFloor(canvas, FloorScene(project, *floor), {.rooms = true, .lanes = false, .places = false});
        }
        // Without a plan, a slice through the model draws its walls.
        const auto [lowest, highest] = std::minmax_element(
            vertices.begin(), vertices.end(), [](const Point3& a, const Point3& b) { return a[2] < b[2]; });
        for (const auto& [x, y, z] : floor == nullptr ? vertices : std::vector<Point3>{}) {
            if (std::abs(z - std::midpoint((*lowest)[2], (*highest)[2])) < 2 * scan.voxel) {
                canvas.square({x, y}, 2, canvas.colours().text);
            }
        }
        // The images of a panorama share one ring.
        constexpr double sameStandpoint = 0.5;
        Polyline standpoints;
        for (const Shot* shot : shotsOf(project, scan)) {
            const Point3 eye = (scan.T_map_scan * shot->T_scan_camera.value_or(Pose3{})).translation;
            if (std::ranges::none_of(standpoints, [&](Point2 other) {
                    return distance(other, {eye[0], eye[1]}) < sameStandpoint;
                })) {
                canvas.dot(standpoints.emplace_back(Point2{eye[0], eye[1]}), 4, Qt::white,
                           QPen(canvas.colours().text, 1.5));
            }
        }
        paintFindings(canvas, project, shown, floor);
    };
    document.map(box.grown(0.6), paint, height);
}

void addFindingPage(PdfDocument& document, const Project& project, const Scan& scan, const Finding& finding,
                    const FindingChange* change) {
    const ThermalDisplay& display = project.thermalDisplay;
    const Shot* source = sourceOf(project, scan, finding);
    const Room* room = roomOf(project, scan, finding);
    const Point3 centre = scan.T_map_scan * finding.centre;
    document.newPage();
    document.heading(Report::tr("Finding %1: %2").arg(finding.number).arg(text(titleOf(finding))), 17);
    const std::optional<RegisterEntry> entry = historyUpTo(project, scan, finding.entry);
    addFigures(document, project, scan, finding, source, entry);
    std::vector<QStringList> rows{
        {Report::tr("Place"),
         (room != nullptr ? floorName(project, room->floor) + ", " + text(room->name) + ". " : QString()) +
             text(describePlace(project, scan, finding))},
        {Report::tr("Coordinates"),
         QStringLiteral("x %1, y %2, z %3").arg(metres(centre[0], 2), metres(centre[1], 2), metres(centre[2], 2))},
        {Report::tr("Area"), formatFindingArea(finding.area)},
        {finding.isHot() ? Report::tr("Highest temperature") : Report::tr("Lowest temperature"),
         formatTemperature(finding.peak, display)},
        {Report::tr("Difference"),
         Report::tr("%1 from its surroundings at %2")
             .arg(formatDifference(finding.contrast(), display), formatTemperature(finding.surroundings, display))}};
    if (!finding.isHot()) {
        addMoistureRows(rows, conditionsAt(project, scan, finding), finding, display);
    }
    if (finding.entry > 0 && finding.entry != finding.number) {
        rows.push_back({Report::tr("Number in the register"), QString::number(finding.entry)});
    }
    if (source != nullptr) {
        rows.push_back(
            {Report::tr("Thermogram"),
             Report::tr("Emissivity %1, reflected temperature %2, taken from %3")
                 .arg(QLocale().toString(source->radiometry.emissivity, 'f', 2),
                      formatTemperature(source->radiometry.reflected, display),
                      metres(distance(source->T_scan_camera.value_or(Pose3{}).translation, finding.centre)))});
    }
    if (change != nullptr) {
        rows.push_back(
            {Report::tr("Since the earlier survey"),
             nameOf(*change) + (!change->before ? QString()
                                                : Report::tr(": it was %1 and %2")
                                                      .arg(formatFindingArea(change->before->area),
                                                           formatDifference(change->before->contrast(), display)))});
    }
    rows.push_back(
        {Report::tr("Severity"), nameOf(severityOf(project, scan, finding)) +
                                     (finding.severity ? Report::tr(", as the thermographer judges") : QString())});
    rows.push_back({Report::tr("Review"), finding.manual ? Report::tr("Added by the thermographer")
                                          : finding.status == FindingStatus::Accepted
                                              ? Report::tr("Found by the program, accepted by the thermographer")
                                              : Report::tr("Found by the program; not yet reviewed")});
    document.table({{{}, 1}, {{}, 2.6}}, rows);
    if (!finding.note.empty()) {
        document.heading(Report::tr("Assessment"), 13);
        document.paragraph(text(finding.note));
    }
    if (entry) {
        addHistory(document, *entry, display);
    }
    if (document.roomLeft() > 190) {
        addSurveyMap(document, project, scan, std::min(300.0, document.roomLeft() - 12), &finding);
    }
}

} // namespace thermarover::report
