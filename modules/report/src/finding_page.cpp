#include "finding_page.hpp"

#include "wording.hpp"

#include "thermarover/findings/probing.hpp"
#include "thermarover/painting/thermal_painting.hpp"

#include <QPainterPath>

namespace thermarover::report {
namespace {

struct Figure {
    QImage picture;
    Polyline outline; ///< In its pixels.
    QString caption;
    double metresAPixel = 0; ///< Zero in a perspective.
};

void paintFigure(PdfDocument& document, const QRectF& cell, const Figure& figure) {
    QPainter& painter = document.painter();
    const QSizeF size = QSizeF(figure.picture.size()).scaled(cell.size() - QSizeF(0, 30), Qt::KeepAspectRatio);
    const QRectF frame(cell.topLeft(), size);
    const double zoom = size.width() / figure.picture.width();
    painter.drawImage(frame,
                      figure.picture.scaled((2 * size).toSize(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    QPolygonF corners;
    for (const Point2 corner : figure.outline) {
        corners.append(frame.topLeft() + QPointF(corner.x + 0.5, corner.y + 0.5) * zoom);
    }
    QPainterPath path = outlinePath(corners);
    if (figure.metresAPixel > 0) {
        path.moveTo(frame.bottomLeft() + QPointF(10, -10));
        path.lineTo(path.currentPosition() + QPointF(0.5 / figure.metresAPixel * zoom, 0));
    }
    painter.save();
    painter.setClipRect(frame);
    paintOutline(painter, path);
    painter.restore();
    document.useFont(10);
    painter.setPen(Colours::light().text);
    painter.drawText(QRectF(frame.left(), frame.bottom() + 3, cell.width(), 28), Qt::TextWordWrap, figure.caption);
}

void addFigures(PdfDocument& document, const Project& project, const Scan& scan, const Finding& finding,
                const Shot* source) {
    const ColourScale scale = scaleFor(finding, project.thermalDisplay.palette);
    std::vector<Figure> figures;
    if (source != nullptr) {
        figures.push_back({pictureOf(temperaturesOf(*source->image, source->radiometry), scale),
                           outlineIn(project, *source, finding),
                           (source->simulated ? Report::tr("Simulated thermogram “%1”") : Report::tr("Thermogram “%1”"))
                               .arg(text(source->name))});
    }
    const FrontView front = frontViewOf(*scan.mesh, finding, scan.T_map_scan.rotation[2]);
    figures.push_back({pictureOf(front.temperatures, scale), front.outline,
                       Report::tr("The model, square-on. The bar is 0.5 m; %1 was not seen.")
                           .arg(scale.palette == Palette::Grey ? Report::tr("blue") : Report::tr("grey")),
                       front.metresAPixel});
    if (source != nullptr && !source->image->photo.empty()) {
        figures.push_back({pictureOf(source->image->photo), {}, Report::tr("The camera's photograph")});
    }
    constexpr double cellWidth = 308;
    for (std::size_t first = 0; first < figures.size(); first += 2) {
        const QRectF row = document.takeRoom(262);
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

void addSurveyMap(PdfDocument& document, const Project& project, const Scan& scan, double height) {
    std::vector<Point3> vertices;
    Box2 box;
    for (std::size_t vertex = 0; vertex < scan.mesh->size(); vertex += 1 + scan.mesh->size() / 200'000) {
        const auto [x, y, z] = vertices.emplace_back(scan.T_map_scan * scan.mesh->position(vertex));
        box.include({x, y});
    }
    const Floor* floor = project.findFloor(scan.floor);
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
        for (const Shot* shot : shotsOf(project, scan)) {
            const Point3 eye = (scan.T_map_scan * shot->T_scan_camera.value_or(Pose3{})).translation;
            canvas.dot({eye[0], eye[1]}, 4, Qt::white, QPen(canvas.colours().text, 1.5));
        }
        paintFindings(canvas, scan);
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
    addFigures(document, project, scan, finding, source);
    std::vector<QStringList> rows{
        {Report::tr("Place"),
         (room != nullptr ? floorName(project, scan.floor) + ", " + text(room->name) + ". " : QString()) +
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
        addMoistureRows(rows, scan.conditions, finding, display);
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
        rows.push_back({Report::tr("Since the earlier survey"),
                        nameOf(change->trend) +
                            (!change->before ? QString()
                                             : Report::tr(": it was %1 and %2")
                                                   .arg(formatFindingArea(change->before->area),
                                                        formatDifference(change->before->contrast(), display)))});
    }
    rows.push_back(
        {Report::tr("Severity"), nameOf(severityOf(finding, scan.conditions)) +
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
    Scan alone = scan;
    alone.findings = {finding};
    if (document.roomLeft() > 190) {
        addSurveyMap(document, project, alone, std::min(300.0, document.roomLeft() - 12));
    }
}

} // namespace thermarover::report
