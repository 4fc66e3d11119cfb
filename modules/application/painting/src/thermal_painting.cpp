#include "thermarover/painting/thermal_painting.hpp"

#include "thermarover/project/surveys.hpp"

#include <QCoreApplication>
#include <QLocale>
#include <QPainterPath>

namespace thermarover {
namespace {

struct Findings {
    Q_DECLARE_TR_FUNCTIONS(Findings)
};

/// The direction on the screen, in radians, in which a finding's badge is first tried: into the room for one on a wall,
/// and to the upper right for one on a floor or a ceiling.
double badgeDirectionOf(const Point3& normal, const MapWindow& window) {
    constexpr double mostWallNormalZ = 0.7; // about 45 degrees from the vertical
    constexpr double upperRight = -0.8;
    if (std::abs(normal[2]) < mostWallNormalZ) {
        return std::atan2(-normal[1], normal[0]) - window.turn;
    }
    return upperRight;
}

/// The first shift along a spiral from `place` at which a badge is clear of those at `taken`.
QPointF freeBadgeShift(QPointF place, double direction, const std::vector<QPointF>& taken) {
    constexpr double apart = 26; // Pixels.
    constexpr int tries = 60;
    QPointF shift;
    for (int step = 0; step < tries; ++step) {
        const double angle = direction + 0.7 * step;
        shift = QPointF(std::cos(angle), std::sin(angle)) * (apart + 2 * step);
        if (std::ranges::none_of(taken, [&](QPointF other) { return QLineF(other, place + shift).length() < apart; })) {
            break;
        }
    }
    return shift;
}

} // namespace

QColor colourOf(const Rgb& colour) {
    return {colour[0], colour[1], colour[2]};
}

QColor colourOf(FindingSeverity severity) {
    switch (severity) {
    case FindingSeverity::Low:
        return "#3d6fb0";
    case FindingSeverity::Medium:
        return "#b86a00";
    case FindingSeverity::High:
        return "#c62828";
    }
    return {};
}

QString nameOf(FindingSeverity severity) {
    switch (severity) {
    case FindingSeverity::Low:
        return Findings::tr("Low");
    case FindingSeverity::Medium:
        return Findings::tr("Medium");
    case FindingSeverity::High:
        return Findings::tr("High");
    }
    return {};
}

QString nameOf(Trend trend) {
    switch (trend) {
    case Trend::New:
        return Findings::tr("New");
    case Trend::Grown:
        return Findings::tr("Grown");
    case Trend::Same:
        return Findings::tr("Same");
    case Trend::Shrunk:
        return Findings::tr("Shrunk");
    case Trend::Gone:
        return Findings::tr("Gone");
    case Trend::Unseen:
        return Findings::tr("Not seen");
    }
    return {};
}

QString nameOf(const FindingChange& change) {
    if (change.tooMild) {
        return change.now ? Findings::tr("Too mild before") : Findings::tr("Too mild to tell");
    }
    if (change.trend == Trend::Unseen && change.now) {
        return Findings::tr("Not seen before");
    }
    return nameOf(change.trend);
}

QString nameOf(FindingStatus status) {
    switch (status) {
    case FindingStatus::Open:
        return Findings::tr("Not reviewed");
    case FindingStatus::Accepted:
        return Findings::tr("Accepted");
    case FindingStatus::Dismissed:
        return Findings::tr("Dismissed");
    }
    return {};
}

QString nameOf(MoistureMap map) {
    return map == MoistureMap::SurfaceHumidity ? Findings::tr("Surface humidity (%)")
                                               : Findings::tr("Temperature factor");
}

ValueRange usualRangeOf(MoistureMap map) {
    if (map == MoistureMap::SurfaceHumidity) {
        return {20, 100};
    }
    return {0.4, 1};
}

ColourScale scaleFor(const Finding& finding, Palette palette) {
    const double margin = 0.15 * std::abs(finding.contrast()) + 1;
    const auto [least, most] = std::minmax(finding.peak, finding.surroundings);
    return {std::floor(least - margin), std::ceil(most + margin), palette};
}

QImage pictureOf(const Grid<float>& values, const ColourScale& scale) {
    return pictureOf(values.map(scale));
}

QImage pictureOf(const Grid<Rgb>& photo) {
    return QImage(reinterpret_cast<const uchar*>(photo.values().data()), photo.width(), photo.height(),
                  qsizetype{3} * photo.width(), QImage::Format_RGB888)
        .copy();
}

QString formatTemperature(double celsius, const ThermalDisplay& display) {
    if (std::isnan(celsius)) {
        return QStringLiteral("–");
    }
    return QLocale().toString(display.shown(celsius), 'f', 1) + u'\u00A0' + display.unit();
}

QString formatDifference(double kelvin, const ThermalDisplay& display) {
    if (std::isnan(kelvin)) {
        return QStringLiteral("–");
    }
    QString difference =
        QLocale().toString(display.shownDifference(kelvin), 'f', 1) + u'\u00A0' + display.differenceUnit();
    if (kelvin > 0) {
        difference.prepend('+');
    }
    return difference;
}

QString formatFindingArea(double squareMetres) {
    return QLocale().toString(squareMetres, 'f', squareMetres < 0.1 ? 3 : 2) + QStringLiteral("\u00A0m²");
}

void paintScaleBar(QPainter& painter, const QRectF& bar, const ColourScale& scale) {
    constexpr int ticks = 4;
    Grid<float> ramp(1, 256);
    for (int row = 0; row < ramp.height(); ++row) {
        ramp[row] = static_cast<float>(std::lerp(scale.high, scale.low, (row + 0.5) / ramp.height()));
    }
    painter.drawImage(bar, pictureOf(ramp, scale));
    const int decimals = std::clamp(2 - static_cast<int>(std::floor(std::log10(scale.high - scale.low) + 0.3)), 0, 6);
    for (int tick = 0; tick <= ticks; ++tick) {
        painter.drawText(QPointF(bar.right() + 7,
                                 bar.bottom() - bar.height() * tick / ticks + painter.fontMetrics().capHeight() / 2.0),
                         QLocale().toString(std::lerp(scale.low, scale.high, 1.0 * tick / ticks), 'f', decimals));
    }
}

QPainterPath outlinePath(const QPolygonF& corners) {
    // In the units of the corners. A smaller outline is drawn as a ring.
    constexpr double smallestOutline = 22;
    constexpr double ringRadius = 17;
    QPainterPath path;
    if (const QRectF box = corners.boundingRect();
        !corners.empty() && std::max(box.width(), box.height()) < smallestOutline) {
        path.addEllipse(box.center(), ringRadius, ringRadius);
    } else {
        path.addPolygon(corners);
        path.closeSubpath();
    }
    return path;
}

void paintLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& ground) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(ground);
    painter.drawRoundedRect(box, 4, 4);
    painter.setPen(Qt::white);
    painter.drawText(box, Qt::AlignCenter, text);
}

void paintOutline(QPainter& painter, const QPainterPath& path) {
    for (const auto& [colour, width] : {std::pair(Qt::black, 3.2), std::pair(Qt::white, 1.4)}) {
        painter.strokePath(path, QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    }
}

void paintPin(Canvas& canvas, const Shot& shot, const QColor& colour) {
    constexpr double reach = 26; // Pixels.
    const Pose3& pose = *shot.T_scan_camera;
    const Point2 eye{pose.translation[0], pose.translation[1]};
    const Point3 ahead = pose.rotate({0, 0, 1});
    const int across = shot.quarterTurns % 2 == 0 ? shot.image.facts.width : shot.image.facts.height;
    const auto edgeAt = [&](double side) {
        const double angle = std::atan2(ahead[1], ahead[0]) + side * std::atan(across / 2.0 / shot.camera.fx);
        return eye + directionAt(angle) * (reach / canvas.window().scale);
    };
    canvas.area(std::array{Polyline{eye, edgeAt(-1), edgeAt(1)}}, withAlpha(colour, 70), QPen(colour, 1));
    canvas.dot(eye, 4, Qt::white, QPen(colour, 1.5));
}

void paintFindings(Canvas& canvas, const Project& project, const Scan& scan, const Floor* floor) {
    std::vector<QPointF> taken;
    for (const Finding& finding : scan.findings) {
        if (finding.status == FindingStatus::Dismissed ||
            (floor != nullptr && floorOf(project, scan, finding) != floor)) {
            continue;
        }
        const Point3 centre = scan.T_map_scan * finding.centre;
        const Point3 normal = scan.T_map_scan.rotate(finding.normal);
        const QPointF place = canvas.window().toScreen(Point2{centre[0], centre[1]});
        const QPointF shift = freeBadgeShift(place, badgeDirectionOf(normal, canvas.window()), taken);
        taken.push_back(place + shift);
        const QColor colour = colourOf(severityOf(project, scan, finding));
        canvas.line({{{centre[0], centre[1]}, canvas.window().toMap(place + shift)}}, colour, 1.5);
        canvas.dot({centre[0], centre[1]}, 3.5, colour);
        canvas.badge({centre[0], centre[1]}, QString::number(finding.number), colour, shift);
    }
}

} // namespace thermarover
