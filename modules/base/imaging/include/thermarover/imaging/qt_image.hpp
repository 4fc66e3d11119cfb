#pragma once

#include "thermarover/imaging/image_file.hpp"

#include <optional>

class QImage;

/// For code that paints with Qt.
namespace thermarover {

GreyImage greyOf(const QImage& image);

/// Writes a PNG file, whole or not at all.
void writePng(const QImage& image, const std::filesystem::path& file);

/// How finely to draw a scalable sheet of this size: so that a pixel is about 1.5 cm if `metresPerUnit` is known,
/// but within what can be cleaned up in a few seconds.
double sheetPixelsPerUnit(double width, double height, std::optional<double> metresPerUnit);

} // namespace thermarover
