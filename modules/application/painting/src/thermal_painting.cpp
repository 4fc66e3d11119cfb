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

} // namespace

QColor colourOf(const Rgb& colour) {
    return {colour[0], colour[1], colour[2]};
}

QColor colourOf(FindingSeverity severity) {
    return std::array<QColor, 3>{"#3d6fb0", "#b86a00", "#c62828"}.at(static_cast<std::size_t>(severity));
}

QString nameOf(FindingSeverity severity) {
    return QStringList{Findings::tr("Low"), Findings::tr("Medium"), Findings::tr("High")}[static_cast<int>(severity)];
}

QString nameOf(Trend trend) {
    return QStringList{
        Findings::tr("New"),    Findings::tr("Grown"), Findings::tr("Same"),
        Findings::tr("Shrunk"), Findings::tr("Gone"),  Findings::tr("Not seen")}[static_cast<int>(trend)];
}

QString nameOf(const FindingChange& change) {
    return change.trend == Trend::Unseen && change.now ? Findings::tr("Not seen before") : nameOf(change.trend);
}

QString nameOf(FindingStatus status) {
    return QStringList{Findings::tr("Not reviewed"), Findings::tr("Accepted"),
                       Findings::tr("Dismissed")}[static_cast<int>(status)];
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
    return std::isnan(celsius) ? QStringLiteral("–")
                               : QLocale().toString(display.shown(celsius), 'f', 1) + u'\u00A0' + display.unit();
}

QString formatDifference(double kelvin, const ThermalDisplay& display) {
    return std::isnan(kelvin) ? QStringLiteral("–")
                              : (kelvin > 0 ? "+" : "") + QLocale().toString(display.shownDifference(kelvin), 'f', 1) +
                                    u'\u00A0' + display.differenceUnit();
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
    QPainterPath path;
    if (const QRectF box = corners.boundingRect(); !corners.empty() && std::max(box.width(), box.height()) < 22) {
        path.addEllipse(box.center(), 17, 17);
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

void paintFindings(Canvas& canvas, const Project& project, const Scan& scan, const Floor* floor) {
    constexpr double apart = 26;
    std::vector<QPointF> taken;
    for (const Finding& finding : scan.findings) {
        if (finding.status == FindingStatus::Dismissed ||
            (floor != nullptr && floorOf(project, scan, finding) != floor)) {
            continue;
        }
        const Point3 centre = scan.T_map_scan * finding.centre;
        const Point3 normal = scan.T_map_scan.rotate(finding.normal);
        const QPointF place = canvas.window().toScreen(Point2{centre[0], centre[1]});
        const double facing =
            std::abs(normal[2]) < 0.7 ? std::atan2(-normal[1], normal[0]) - canvas.window().turn : -0.8;
        QPointF shift;
        // Into the room if there is space, and else on a spiral from there.
        for (int step = 0; step < 60; ++step) {
            shift = QPointF(std::cos(facing + 0.7 * step), std::sin(facing + 0.7 * step)) * (apart + 2 * step);
            if (std::none_of(taken.begin(), taken.end(),
                             [&](QPointF other) { return QLineF(other, place + shift).length() < apart; })) {
                break;
            }
        }
        taken.push_back(place + shift);
        const QColor colour = colourOf(severityOf(project, scan, finding));
        canvas.line({{{centre[0], centre[1]}, canvas.window().toMap(place + shift)}}, colour, 1.5);
        canvas.dot({centre[0], centre[1]}, 3.5, colour);
        canvas.badge({centre[0], centre[1]}, QString::number(finding.number), colour, shift);
    }
}

} // namespace thermarover
