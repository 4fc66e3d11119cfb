#pragma once

#include "thermarover/painting/canvas.hpp"
#include "thermarover/project/register_entries.hpp"

/// What surveys have seen, for the window and the report alike.
namespace thermarover {

struct FindingPicture {
    QImage picture;
    Polyline outline; ///< In its pixels.
    QString caption;
    double metresAPixel = 0; ///< Zero for a camera's image, which has no single scale.
    std::vector<std::pair<ImageShape, QString>> shapes;
    int quarterTurns = 0;
};

/// From a picture's pixels, whose middles are whole numbers, to the upright picture with its corner at 0, 0.
QTransform uprightTransformOf(QSize picture, int quarterTurns);

/// Such as "Spot 2".
QString nameOf(const ImageShape& shape, std::size_t index);
/// Paints a measuring shape with its label, which stays within `frame`.
void paintImageShape(QPainter& painter, const QTransform& toScreen, const QRectF& frame, const ImageShape& shape,
                     const QString& label);

/// The part of the camera's photograph that the thermogram shows. Null if there is none.
QImage alignedPhotoOf(const CameraImage& image);

FindingPicture thermogramOf(const Project& project, const Shot& shot, const Finding& finding, const ColourScale& scale);
/// The scan's model, square-on.
FindingPicture frontPictureOf(const Scan& scan, const Finding& finding, const ColourScale& scale);
/// A thermogram that saw the place, or else the model, with the survey's date for a caption. The picture is null if
/// the survey has neither.
FindingPicture pictureOf(const Project& project, const FindingReading& reading, const ColourScale& scale);
/// The date and time of a reading, or the name of its survey if that has no date.
QString dateOf(const FindingReading& reading);
/// A scale that shows all of a finding's readings, so that their pictures can be compared.
ColourScale scaleFor(const RegisterEntry& entry, Palette palette);

/// Paints a picture as large as fits `cell`, from its top left corner. Returns where it lies.
QRectF paintFindingPicture(QPainter& painter, const QRectF& cell, const FindingPicture& picture);

/// Hatches the floor's rooms that a survey has not seen, and marks the walls that it missed in the others.
void paintCoverage(Canvas& canvas, const Project& project, const Floor& floor, std::span<const RoomCoverage> seen);

} // namespace thermarover
