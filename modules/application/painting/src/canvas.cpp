#include "thermarover/painting/canvas.hpp"

#include "round_length.hpp"

#include <QLocale>
#include <QPainterPath>

namespace thermarover {

QPointF MapWindow::toScreen(Point2 point) const {
    Point2 offset = point - centre;
    if (turn != 0) {
        offset = Pose2{{}, turn} * offset;
    }
    const Point2 shown = offset * scale;
    return {size.width() / 2 + shown.x, size.height() / 2 - shown.y};
}

Point2 MapWindow::toMap(QPointF point) const {
    return Pose2{centre, -turn} * (Point2{point.x() - size.width() / 2, size.height() / 2 - point.y()} / scale);
}

QPolygonF MapWindow::toScreen(std::span<const Point2> line) const {
    QPolygonF polygon;
    for (const Point2 point : line) {
        polygon.append(toScreen(point));
    }
    return polygon;
}

bool MapWindow::shows(const Box2& box) const {
    constexpr double margin = 80; // Pixels, for the badges and labels of what lies just outside.
    Point2 reach = Point2{size.width() / 2 + margin, size.height() / 2 + margin} / scale;
    if (turn != 0) {
        reach = {norm(reach), norm(reach)};
    }
    return box.max.x > centre.x - reach.x && box.min.x < centre.x + reach.x && box.max.y > centre.y - reach.y &&
           box.min.y < centre.y + reach.y;
}

void MapWindow::fit(const Box2& box, double largestScale) {
    constexpr double margin = 44;
    if (!box.empty()) {
        centre = box.centre();
        const double straight = std::abs(std::cos(turn));
        const double sideways = std::abs(std::sin(turn));
        const Point2 shown = box.size() * straight + Point2{box.size().y, box.size().x} * sideways;
        scale = std::min({std::max(margin, size.width() - margin) / shown.x,
                          std::max(margin, size.height() - margin) / shown.y, largestScale});
    }
}

void MapWindow::fitBeside(const Box2& box, QSizeF corner) {
    fit(box);
    const QRectF shown =
        toScreen(Polyline{box.min, {box.min.x, box.max.y}, box.max, {box.max.x, box.min.y}}).boundingRect();
    if (box.empty() || corner.isEmpty() || !shown.intersects({{size.width() - corner.width(), 0}, corner})) {
        return;
    }
    MapWindow beside = *this;
    MapWindow below = *this;
    beside.size.rwidth() -= corner.width();
    below.size.rheight() -= corner.height();
    beside.fit(box);
    below.fit(box);
    scale = std::max(beside.scale, below.scale);
    QPointF shift(0, -corner.height());
    if (beside.scale >= below.scale) {
        shift = {corner.width(), 0};
    }
    centre = toMap(QRectF({}, size).center() + shift / 2);
}

void Canvas::line(std::span<const Point2> path, const QColor& colour, double width, Qt::PenStyle style) {
    if (window_.shows(boundsOf(path))) {
        painter_.setPen(QPen(colour, width, style, style == Qt::SolidLine ? Qt::RoundCap : Qt::FlatCap, Qt::RoundJoin));
        painter_.drawPolyline(window_.toScreen(path));
    }
}

void Canvas::area(std::span<const Polyline> rings, const QBrush& fill, const QPen& outline) {
    QPainterPath path;
    for (const Polyline& ring : rings) {
        if (window_.shows(boundsOf(ring))) {
            path.addPolygon(window_.toScreen(ring));
            path.closeSubpath();
        }
    }
    painter_.setPen(outline);
    painter_.setBrush(fill);
    painter_.drawPath(path);
}

void Canvas::dot(Point2 point, double radius, const QBrush& fill, const QPen& outline) {
    if (window_.shows({point, point})) {
        painter_.setPen(outline);
        painter_.setBrush(fill);
        painter_.drawEllipse(window_.toScreen(point), radius, radius);
    }
}

void Canvas::square(Point2 point, double side, const QColor& colour) {
    const QRectF box(window_.toScreen(point) - QPointF(side, side) / 2, QSizeF(side, side));
    if (window_.shows({point, point})) {
        painter_.fillRect(box, colour);
        taken_.push_back(box.adjusted(1, 1, -1, -1));
    }
}

void Canvas::arrowAlong(std::span<const Point2> path, const QColor& colour, double size) {
    const double middle = lengthOf(path) / 2;
    if (middle * window_.scale > size) {
        const QPointF tip = window_.toScreen(pointAlong(path, middle));
        arrowHead(tip, tip - window_.toScreen(pointAlong(path, 0.99 * middle)), colour, size);
    }
}

void Canvas::arrowHead(QPointF tip, QPointF direction, const QColor& colour, double size) {
    const Point2 along = unit({direction.x(), direction.y()}) * size;
    const QPointF ahead(along.x, along.y);
    const QPointF aside(-along.y * 0.75, along.x * 0.75);
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(colour);
    painter_.drawPolygon(QPolygonF({tip + ahead, tip - ahead * 0.7 + aside, tip - ahead * 0.7 - aside}));
}

namespace {

QFont badgeFontOf(QFont font) {
    font.setBold(true);
    font.setPixelSize(10);
    return font;
}

QRectF badgeBoxOf(const QFont& font, const QString& text) {
    return {0, 0, std::max(17.0, QFontMetricsF(badgeFontOf(font)).horizontalAdvance(text) + 9), 17};
}

} // namespace

void Canvas::callout(Point2 point, const QString& text, const QColor& colour) {
    // The places that are tried lie on a sunflower's spiral, which fills a disc evenly from its middle.
    constexpr int mostTries = 500;
    constexpr double goldenAngle = 2.39996;
    constexpr double spacing = 5; // Pixels.
    if (!window_.shows({point, point})) {
        return;
    }
    const QPointF anchor = window_.toScreen(point);
    QRectF box = badgeBoxOf(painter_.font(), text);
    QPointF shift;
    for (int tried = 0; tried < mostTries; ++tried) {
        shift = QPointF(std::cos(tried * goldenAngle), std::sin(tried * goldenAngle)) * spacing * std::sqrt(tried);
        box.moveCenter(anchor + shift);
        if (std::ranges::none_of(taken_, [&](const QRectF& other) { return other.intersects(box); })) {
            break;
        }
    }
    if (!box.contains(anchor)) {
        painter_.setPen(QPen(colour, 0.8));
        painter_.setBrush(colour);
        painter_.drawLine(anchor, anchor + shift);
        painter_.drawEllipse(anchor, 1.5, 1.5);
    }
    badge(point, text, colour, shift);
}

void Canvas::badge(Point2 point, const QString& text, const QColor& colour, QPointF shift) {
    if (!window_.shows({point, point})) {
        return;
    }
    const QFont usual = painter_.font();
    painter_.setFont(badgeFontOf(usual));
    QRectF box = badgeBoxOf(usual, text);
    box.moveCenter(window_.toScreen(point) + shift);
    painter_.setPen(QPen(colours().floor, 1.2));
    painter_.setBrush(colour);
    painter_.drawRoundedRect(box, 8.5, 8.5);
    painter_.setPen(textColourOn(colour));
    painter_.drawText(box, Qt::AlignCenter, text);
    painter_.setFont(usual);
    taken_.push_back(box.adjusted(1, 1, -1, -1));
}

bool Canvas::label(Point2 point, const QString& text, const QColor& colour, QPointF shift) {
    if (!window_.shows({point, point})) {
        return false;
    }
    QRectF box({}, QFontMetricsF(painter_.font()).size(Qt::TextSingleLine, text) + QSizeF(6, 0));
    box.moveCenter(window_.toScreen(point) + shift);
    if (std::any_of(taken_.begin(), taken_.end(), [&](const QRectF& other) { return other.intersects(box); })) {
        return false;
    }
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(withAlpha(colours().floor, 190));
    painter_.drawRoundedRect(box, 3, 3);
    painter_.setPen(colour);
    painter_.drawText(box, Qt::AlignCenter | Qt::TextSingleLine, text);
    taken_.push_back(box);
    return true;
}

void Canvas::scaleBar() {
    constexpr double longestBar = 130; // Pixels.
    const double metres = roundLengthBelow(longestBar / window_.scale);
    const QPointF left(14, window_.size.height() - 10);
    const QPointF right = left + QPointF(metres * window_.scale, 0);
    const QPolygonF bar({left - QPointF(0, 5), left, right, right - QPointF(0, 5)});
    painter_.setPen(QPen(colours().outside, 4));
    painter_.drawPolyline(bar);
    painter_.setPen(QPen(colours().text, 1.5));
    painter_.drawPolyline(bar);
    taken_.clear();
    label(window_.toMap(right), QLocale().toString(metres) + " m", colours().text, {26, -3});
}

} // namespace thermarover
