#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/painting/colours.hpp"

#include <QPainter>

namespace thermarover {

/// Which part of the map a view shows. Screen points are in device-independent pixels, y down.
struct MapWindow {
    QSizeF size;
    Point2 centre;
    double scale = 20; ///< Pixels per metre.
    double turn = 0;   ///< Radians by which the map is turned anticlockwise on the screen.

    QPointF toScreen(Point2 point) const;
    Point2 toMap(QPointF point) const;
    QPolygonF toScreen(std::span<const Point2> line) const;

    /// Whether anything within `box` could show.
    bool shows(const Box2& box) const;

    /// Shows all of `box` with a margin, at no more than `largestScale`.
    void fit(const Box2& box, double largestScale = 400);

    /// Shows all of `box` clear of a `corner` at the upper right.
    void fitBeside(const Box2& box, QSizeF corner);
};

/// A painter with the map window that it draws, and the marks that plans are drawn with.
class Canvas {
public:
    Canvas(QPainter& painter, const MapWindow& window, const Colours& colours)
        : painter_(painter), window_(window), colours_(colours) {}

    const Colours& colours() const { return colours_; }

    QPainter& painter() { return painter_; }
    const MapWindow& window() const { return window_; }

    /// Widths and radii are in pixels.
    void line(std::span<const Point2> path, const QColor& colour, double width, Qt::PenStyle style = Qt::SolidLine);
    void area(std::span<const Polyline> rings, const QBrush& fill, const QPen& outline = Qt::NoPen);
    void dot(Point2 point, double radius, const QBrush& fill, const QPen& outline = Qt::NoPen);
    void square(Point2 point, double side, const QColor& colour);
    /// An arrow head in the middle of a path that is long enough for one.
    void arrowAlong(std::span<const Point2> path, const QColor& colour, double size);
    void arrowHead(QPointF tip, QPointF direction, const QColor& colour, double size = 6);

    /// A short text on a coloured pill.
    void badge(Point2 point, const QString& text, const QColor& colour, QPointF shift = {});

    /// A badge at the nearest free place, with a line to the point if that is not the point itself.
    void callout(Point2 point, const QString& text, const QColor& colour);

    /// A text centred `shift` pixels from a point, with a halo. It is left out if it would cover an earlier label or
    /// badge.
    bool label(Point2 point, const QString& text, const QColor& colour, QPointF shift = {});

    void scaleBar();

    /// How much of the upper right corner a legend has covered.
    QSizeF corner() const { return corner_; }
    void coverCorner(QSizeF size) { corner_ = size; }

private:
    QPainter& painter_;
    const MapWindow& window_;
    const Colours& colours_;
    std::vector<QRectF> taken_;
    QSizeF corner_;
};

} // namespace thermarover
