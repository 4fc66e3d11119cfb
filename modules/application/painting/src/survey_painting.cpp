#include "thermarover/painting/survey_painting.hpp"

#include "thermarover/findings/probing.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"

#include <QCoreApplication>
#include <QDateTime>
#include <QPainterPath>

namespace thermarover {
namespace {

struct Surveys {
    Q_DECLARE_TR_FUNCTIONS(Surveys)
};

} // namespace

FindingPicture thermogramOf(const Project& project, const Shot& shot, const Finding& finding,
                            const ColourScale& scale) {
    QString caption = Surveys::tr("Thermogram “%1”");
    if (shot.simulated) {
        caption = Surveys::tr("Simulated thermogram “%1”");
    }
    return {pictureOf(temperaturesOf(*shot.image, shot.radiometry), scale), outlineIn(project, shot, finding),
            caption.arg(QString::fromStdString(shot.name))};
}

FindingPicture frontPictureOf(const Scan& scan, const Finding& finding, const ColourScale& scale) {
    const FrontView front = frontViewOf(*scan.mesh, finding, scan.T_map_scan.rotation[2]);
    QString caption = Surveys::tr("Front view of the thermal model. The bar is 0.5 m long; grey areas were not seen.");
    if (scale.palette == Palette::Grey) {
        caption = Surveys::tr("Front view of the thermal model. The bar is 0.5 m long; blue areas were not seen.");
    }
    return {pictureOf(front.temperatures, scale), front.outline, caption, front.metresAPixel};
}

FindingPicture pictureOf(const Project& project, const FindingReading& reading, const ColourScale& scale) {
    FindingPicture picture;
    if (const Shot* source = sourceOf(project, *reading.scan, reading.finding)) {
        picture = thermogramOf(project, *source, reading.finding, scale);
    } else if (reading.scan->mesh) {
        picture = frontPictureOf(*reading.scan, reading.finding, scale);
    }
    picture.caption = dateOf(reading);
    return picture;
}

QString dateOf(const FindingReading& reading) {
    if (!reading.dated) {
        return QString::fromStdString(reading.scan->name);
    }
    return QDateTime::fromSecsSinceEpoch(std::llround(reading.time)).toString("yyyy-MM-dd HH:mm");
}

ColourScale scaleFor(const RegisterEntry& entry, Palette palette) {
    ColourScale all = scaleFor(entry.lastFound().finding, palette);
    for (const FindingReading& reading : entry.history) {
        const ColourScale own = scaleFor(reading.finding, palette);
        all.low = std::min(all.low, own.low);
        all.high = std::max(all.high, own.high);
    }
    return all;
}

QRectF paintFindingPicture(QPainter& painter, const QRectF& cell, const FindingPicture& picture) {
    constexpr double scaleBar = 0.5; // Metres, as the caption of a front view says.
    if (picture.picture.isNull()) {
        return cell;
    }
    const QSizeF size = QSizeF(picture.picture.size()).scaled(cell.size(), Qt::KeepAspectRatio);
    const QRectF frame(cell.topLeft(), size);
    const double zoom = size.width() / picture.picture.width();
    painter.drawImage(frame,
                      picture.picture.scaled((2 * size).toSize(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    QPolygonF corners;
    for (const Point2 corner : picture.outline) {
        corners.append(frame.topLeft() + QPointF(corner.x + 0.5, corner.y + 0.5) * zoom);
    }
    QPainterPath path = outlinePath(corners);
    if (picture.metresAPixel > 0) {
        path.moveTo(frame.bottomLeft() + QPointF(10, -10));
        path.lineTo(path.currentPosition() + QPointF(scaleBar / picture.metresAPixel * zoom, 0));
    }
    painter.save();
    painter.setClipRect(frame);
    paintOutline(painter, path);
    painter.restore();
    return frame;
}

void paintCoverage(Canvas& canvas, const Project& project, const Floor& floor, std::span<const RoomCoverage> seen) {
    // No severity has this colour.
    const QColor unseenWall(0xB05CD6);
    const Colours& colours = canvas.colours();
    for (const Room& room : project.network.rooms) {
        if (room.floor != floor.id) {
            continue;
        }
        const auto own = std::ranges::find(seen, room.id, &RoomCoverage::room);
        if (own == seen.end()) {
            canvas.area(room.outline, withAlpha(colours.faintText, 40));
            canvas.area(room.outline, QBrush(withAlpha(colours.faintText, 120), Qt::BDiagPattern));
            continue;
        }
        for (const auto& wall : own->unseenWalls) {
            canvas.line(wall, unseenWall, 4);
        }
    }
}

} // namespace thermarover
