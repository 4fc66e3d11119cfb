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
    return {.picture = pictureOf(temperaturesOf(shot), scale),
            .outline = outlineIn(project, shot, finding),
            .caption = caption.arg(QString::fromStdString(shot.name)),
            .quarterTurns = shot.quarterTurns};
}

QTransform uprightTransformOf(QSize picture, int quarterTurns) {
    return QTransform::fromTranslate(0.5, 0.5) *
           QImage::trueMatrix(QTransform().rotate(90 * quarterTurns), picture.width(), picture.height());
}

QString nameOf(const ImageShape& shape, std::size_t index) {
    const QStringList names{Surveys::tr("Spot %1"), Surveys::tr("Box %1"), Surveys::tr("Line %1"),
                            Surveys::tr("Ellipse %1"), Surveys::tr("Polygon %1")};
    return names[static_cast<int>(shape.kind)].arg(index + 1);
}

void paintImageShape(QPainter& painter, const QTransform& toScreen, const QRectF& frame, const ImageShape& shape,
                     const QString& label) {
    QPolygonF corners;
    for (const Point2 corner : shape.outline()) {
        corners.append(toScreen.map(QPointF(corner.x, corner.y)));
    }
    QPainterPath path;
    QPointF anchor = corners.back() + QPointF(6, -6);
    if (shape.kind == ImageShape::Kind::Spot) {
        for (const QPointF arm : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)}) {
            path.addPolygon(QPolygonF{corners.back() + 3 * arm, corners.back() + 9 * arm});
        }
    } else if (shape.kind == ImageShape::Kind::Line) {
        path.addEllipse(corners.front(), 2, 2);
        path.addPolygon(corners);
    } else {
        path.addPolygon(corners);
        path.closeSubpath();
        anchor = path.boundingRect().topLeft();
    }
    paintOutline(painter, path);
    if (!label.isEmpty()) {
        QRectF box({}, painter.fontMetrics().size(0, label) + QSize(10, 4));
        box.moveTo(std::max(frame.left(), std::min(anchor.x(), frame.right() - box.width())),
                   std::max(frame.top(), anchor.y() - box.height() - 3));
        paintLabel(painter, box, label);
    }
}

QImage alignedPhotoOf(const CameraImage& image) {
    const QImage photo = pictureOf(photoOf(image));
    QRectF part({}, QSizeF(image.width(), image.height()).scaled(photo.size(), Qt::KeepAspectRatio) / image.photoZoom);
    part.moveCenter(QRectF(photo.rect()).center() + QPointF(image.photoShift.x, image.photoShift.y));
    return photo.copy(part.toRect());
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
    const QImage upright = picture.picture.transformed(QTransform().rotate(90 * picture.quarterTurns));
    const QSizeF size = QSizeF(upright.size()).scaled(cell.size(), Qt::KeepAspectRatio);
    const QRectF frame(cell.topLeft(), size);
    const double zoom = size.width() / upright.width();
    painter.drawImage(frame, upright.scaled((2 * size).toSize(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
    const QTransform toScreen = uprightTransformOf(picture.picture.size(), picture.quarterTurns) *
                                QTransform(zoom, 0, 0, zoom, frame.left(), frame.top());
    QPolygonF corners;
    for (const Point2 corner : picture.outline) {
        corners.append(toScreen.map(QPointF(corner.x, corner.y)));
    }
    QPainterPath path = outlinePath(corners);
    if (picture.metresAPixel > 0) {
        path.moveTo(frame.bottomLeft() + QPointF(10, -10));
        path.lineTo(path.currentPosition() + QPointF(scaleBar / picture.metresAPixel * zoom, 0));
    }
    painter.save();
    painter.setClipRect(frame);
    paintOutline(painter, path);
    for (const auto& [shape, label] : picture.shapes) {
        paintImageShape(painter, toScreen, frame, shape, label);
    }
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
