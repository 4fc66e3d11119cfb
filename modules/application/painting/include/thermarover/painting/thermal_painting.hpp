#pragma once

#include "thermarover/findings/comparison.hpp"
#include "thermarover/painting/canvas.hpp"
#include "thermarover/project/project.hpp"

/// Thermograms and findings, for the window and the report alike.
namespace thermarover {

QColor colourOf(const Rgb& colour);
QColor colourOf(FindingSeverity severity);

QString nameOf(FindingSeverity severity);
QString nameOf(Trend trend);
QString nameOf(const FindingChange& change);
QString nameOf(FindingStatus status);
QString nameOf(MoistureMap map);

/// The same scale for every map, so that a colour always means one risk.
ValueRange usualRangeOf(MoistureMap map);

/// The scale that shows one finding against its surroundings.
ColourScale scaleFor(const Finding& finding, Palette palette);

QImage pictureOf(const Grid<float>& values, const ColourScale& scale);
QImage pictureOf(const Grid<Rgb>& photo);

/// Such as "21.5 °C" and "+3.0 K"; a dash for NaN.
QString formatTemperature(double celsius, const ThermalDisplay& display);
QString formatDifference(double kelvin, const ThermalDisplay& display);
/// With the decimals that a small finding needs.
QString formatFindingArea(double squareMetres);

/// The scale as an upright bar, with its values to the right in the painter's pen.
void paintScaleBar(QPainter& painter, const QRectF& bar, const ColourScale& scale);

/// A closed path through these corners; or, since a line round something very small would hide it, a ring at some
/// distance.
QPainterPath outlinePath(const QPolygonF& corners);

/// White text on a dark or coloured ground.
void paintLabel(QPainter& painter, const QRectF& box, const QString& text, const QColor& ground = {0, 0, 0, 190});

/// A white line in a black one, which shows on every palette.
void paintOutline(QPainter& painter, const QPainterPath& path);

/// Where a pinned picture was taken from, and what it has in view.
void paintPin(Canvas& canvas, const Shot& shot, const QColor& colour);

/// Each finding that is not dismissed as its number, in the colour of its severity, on a line from its place.
/// With a `floor`, only those on it.
void paintFindings(Canvas& canvas, const Project& project, const Scan& scan, const Floor* floor = nullptr);

} // namespace thermarover
