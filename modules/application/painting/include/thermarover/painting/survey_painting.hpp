#pragma once

#include "thermarover/painting/canvas.hpp"
#include "thermarover/project/register_entries.hpp"

/// What surveys have seen, for the window and the report alike.
namespace thermarover {

struct FindingPicture {
    QImage picture;
    Polyline outline; ///< In its pixels.
    QString caption;
    double metresAPixel = 0; ///< Zero in a perspective.
};

FindingPicture thermogramOf(const Project& project, const Shot& shot, const Finding& finding, const ColourScale& scale);
/// The scan's model, square-on.
FindingPicture frontPictureOf(const Scan& scan, const Finding& finding, const ColourScale& scale);
/// A thermogram that saw the place, or else the model, with the survey's date for a caption. The picture is null if
/// the survey has neither.
FindingPicture pictureOf(const Project& project, const FindingReading& reading, const ColourScale& scale);
/// Its day, or the name of a survey that has none.
QString dateOf(const FindingReading& reading);
/// One that shows all of a finding's readings, so that their pictures can be compared.
ColourScale scaleFor(const RegisterEntry& entry, Palette palette);

/// As large as fits `cell`, from its top left corner. Returns where it lies.
QRectF paintFindingPicture(QPainter& painter, const QRectF& cell, const FindingPicture& picture);

/// Hatches the floor's rooms that a survey has not seen, and marks the walls that it missed in the others.
void paintCoverage(Canvas& canvas, const Project& project, const Floor& floor, std::span<const RoomCoverage> seen);

} // namespace thermarover
