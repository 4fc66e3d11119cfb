#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/project/marker_places.hpp"
#include "thermarover/report/plan_sheets.hpp"

#include <QPainterPath>

namespace thermarover {
namespace report {
namespace {

QString typesOf(const Marker& marker) {
    QStringList names;
    for (const MarkerType type : marker.types) {
        names.append(text(markerTypeNames(type)));
    }
    return names.join(", ");
}

QString placeOf(const Project& project, const Marker& marker) {
    const Node* node = project.network.findNode(marker.node);
    if (node != nullptr && !node->name.empty()) {
        return text(node->name);
    }
    if (const Room* room = roomAt(project.network, marker.floor, marker.anchor)) {
        return text(room->name);
    }
    return {};
}

QString mountingOf(const MarkerOptions& options, const Marker& marker) {
    if (marker.mounting == Mounting::Ceiling) {
        return Report::tr("Ceiling");
    }
    return Report::tr("Wall, %1 up").arg(metres(options.wallHeight, 2));
}

void addInstructions(PdfDocument& document, const Project& project) {
    const MarkerOptions& options = project.markerOptions;
    document.heading(titleOf(project, Report::tr("markers")), 24);
    document.paragraph(
        Report::tr("%1 markers of the AprilTag family %2, %3 mm across, at most %4 apart along the lanes.")
            .arg(project.markers.markers.size())
            .arg(text(tagFamilyNames(options.family)))
            .arg(options.size * 1000)
            .arg(metres(options.spacing)));
    document.paragraph(Report::tr("Print at 100%, not \"fit to page\", on matt paper. Check the bar under a marker "
                                  "with a ruler: it must be 100 mm long."));
    document.paragraph(Report::tr("Hang each marker flat, with its centre at the place on the plan. On a ceiling, the "
                                  "top of the sheet points to the top of the plan. On a wall it stands upright."));
    const std::vector<std::string> places = describeMarkerPlaces(project);
    std::vector<QStringList> rows;
    for (const Marker& marker : project.markers.markers) {
        QString where = text(places[rows.size()]);
        if (where.isEmpty()) {
            where = QString("x %1, y %2").arg(metres(marker.position.x, 2), metres(marker.position.y, 2));
        }
        rows.push_back({QString::number(marker.id), floorName(project, marker.floor), placeOf(project, marker), where,
                        mountingOf(options, marker), typesOf(marker), QStringLiteral("☐")});
    }
    document.table({{Report::tr("No."), 0.7, true},
                    {Report::tr("Floor"), 1.5},
                    {Report::tr("Place"), 1.9},
                    {Report::tr("Where, as on the plan"), 4.2},
                    {Report::tr("Mounting"), 1.5},
                    {Report::tr("Types"), 1.8},
                    {Report::tr("Hung"), 1}},
                   rows);
    QStringList retired;
    for (const Marker& marker : project.markers.retired) {
        retired.append(QString("%1 (%2)").arg(marker.id).arg(
            (floorName(project, marker.floor) + ' ' + placeOf(project, marker)).trimmed()));
    }
    if (!retired.isEmpty()) {
        document.paragraph(Report::tr("These markers are no longer needed; take down any that were hung: %1.")
                               .arg(retired.join(", ")));
    }
}

/// A large floor is cut into parts, so that every number can be read.
void addInstallationPlan(PdfDocument& document, const Project& project, const Floor& floor) {
    const Point2 largestPart{48, 30}; // Metres.
    const Box2 whole = boundsOf(project, floor);
    if (whole.empty()) {
        return;
    }
    const int columns = std::max(1, static_cast<int>(std::ceil(whole.size().x / largestPart.x)));
    const int rows = std::max(1, static_cast<int>(std::ceil(whole.size().y / largestPart.y)));
    std::set<std::pair<int, int>> parts;
    const Point2 size{std::max(1.0, whole.size().x / columns), std::max(1.0, whole.size().y / rows)};
    for (const Marker& marker : project.markers.markers) {
        if (marker.floor == floor.id) {
            parts.emplace(std::clamp(static_cast<int>((whole.max.y - marker.position.y) / size.y), 0, rows - 1),
                          std::clamp(static_cast<int>((marker.position.x - whole.min.x) / size.x), 0, columns - 1));
        }
    }
    for (const auto& [row, column] : parts) {
        const Point2 corner{whole.min.x + column * size.x, whole.max.y - (row + 1) * size.y};
        document.newPage(QPageLayout::Landscape);
        QString title = Report::tr("Installation plan: %1").arg(text(floor.name));
        if (rows * columns > 1) {
            title = Report::tr("%1, row %2, column %3").arg(title).arg(row + 1).arg(column + 1);
        }
        document.heading(title);
        document.map({corner, corner + size}, [&](Canvas& canvas) {
            paintFloor(canvas, {project, floor}, {.drawing = false, .places = false, .landmarks = true});
        });
    }
}

QPageSize::PageSizeId smallestPageFor(double metresAcross) {
    constexpr double bothMargins = 20; // millimetres
    for (const auto size : {QPageSize::A4, QPageSize::A3, QPageSize::A2, QPageSize::A1, QPageSize::A0}) {
        if (QPageSize(size).size(QPageSize::Millimeter).width() >= 1000 * metresAcross + bothMargins) {
            return size;
        }
    }
    throw InputError("the markers are too large for a sheet of A0", "Choose a smaller size.");
}

/// One outline for all black cells, because separate squares would print with hairline seams.
QPainterPath blackCellsOf(const TagPattern& pattern) {
    QRegion black;
    for (int row = 0; row < pattern.cells.height(); ++row) {
        for (int column = 0; column < pattern.cells.width(); ++column) {
            if (pattern.cells(column, row) == 0) {
                black += QRect(column, row, 1, 1);
            }
        }
    }
    QPainterPath path;
    path.addRegion(black);
    return path.simplified();
}

void addTagPage(PdfDocument& document, const Project& project, const Marker& marker) {
    const TagPattern pattern = tagPattern(project.markerOptions.family, marker.id);
    const double cell = project.markerOptions.size / pattern.cellsOfSize * PdfDocument::pixelsPerMetre;
    const double side = cell * pattern.cells.width();
    document.newPage(QPageLayout::Portrait, smallestPageFor(side / PdfDocument::pixelsPerMetre));
    const QRectF sheet = document.sheet();
    const QPointF corner = sheet.center() - QPointF(side, side) / 2;

    QPainter& painter = document.painter();
    painter.fillPath(QTransform(cell, 0, 0, cell, corner.x(), corner.y()).map(blackCellsOf(pattern)), Qt::black);

    painter.setPen(QPen(Qt::black, 1));
    document.useFont(40, true);
    painter.drawText(QRectF(0, corner.y() - 125, sheet.width(), 56), Qt::AlignCenter,
                     QStringLiteral("↑ %1 ↑").arg(marker.id));
    document.useFont(14);
    QStringList facts{floorName(project, marker.floor), placeOf(project, marker),
                      mountingOf(project.markerOptions, marker)};
    facts.removeAll(QString());
    painter.drawText(
        QRectF(40, corner.y() - 66, sheet.width() - 80, 22), Qt::AlignCenter,
        painter.fontMetrics().elidedText(facts.join(" · "), Qt::ElideMiddle, static_cast<int>(sheet.width()) - 80));
    const double half = 0.05 * PdfDocument::pixelsPerMetre;
    const QPointF middle(sheet.center().x(), corner.y() + side + 70);
    painter.drawPolyline(QPolygonF({middle + QPointF(-half, -6), middle + QPointF(-half, 0), middle + QPointF(half, 0),
                                    middle + QPointF(half, -6)}));
    document.useFont(11);
    painter.drawText(QRectF(0, middle.y() + 4, sheet.width(), 40), Qt::AlignHCenter,
                     Report::tr("This bar is 100 mm long\n%1 · %2 mm · %3")
                         .arg(text(tagFamilyNames(project.markerOptions.family)))
                         .arg(project.markerOptions.size * 1000)
                         .arg(typesOf(marker)));
}

} // namespace
} // namespace report

void writeMarkerSheets(const Project& project, const std::filesystem::path& file, const Progress& progress) {
    using namespace report;
    PdfDocument document(titleOf(project, Report::tr("markers")));
    addInstructions(document, project);
    for (const Floor& floor : project.floors) {
        addInstallationPlan(document, project, floor);
    }
    const auto& markers = project.markers.markers;
    for (std::size_t index = 0; index < markers.size(); ++index) {
        progress.step(index, markers.size()).report(0, "Drawing markers");
        addTagPage(document, project, markers[index]);
    }
    document.save(file);
}

} // namespace thermarover
