#include "thermarover/imaging/image_file.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/imaging/qt_image.hpp"

#include <fmt/format.h>

#include <QBuffer>
#include <QImage>
#include <QImageReader>
#include <QLoggingCategory>

namespace thermarover {
namespace {

/// Decoders fill the missing part of a cut JPEG with grey and report nothing.
bool isCutJpeg(std::string_view bytes) {
    return bytes.starts_with("\xFF\xD8") && bytes.find("\xFF\xD9", bytes.find("\xFF\xDA")) == std::string_view::npos;
}

QImage decodeImage(std::string_view bytes, const std::filesystem::path& file = {}) {
    QByteArray view = QByteArray::fromRawData(bytes.data(), static_cast<qsizetype>(bytes.size()));
    QBuffer buffer(&view);
    QImageReader::setAllocationLimit(0);
    // Decoders grumble about colour profiles and the like, which mean nothing to a floor plan.
    QLoggingCategory::setFilterRules("qt.gui.imageio*=false");
    QImageReader reader(&buffer);
    reader.setAutoTransform(true);
    if (!reader.canRead()) {
        throw InputError({file}, "this is not a picture of a known kind", "Save it as PNG.");
    }
    const QSize size = reader.size();
    if (static_cast<std::int64_t>(size.width()) * size.height() > mostImagePixels) {
        throw InputError({file}, fmt::format("the picture has {} x {} pixels", size.width(), size.height()),
                         fmt::format("Scale it down to {} million pixels at most.", mostImagePixels / 1'000'000));
    }
    QImage image;
    if (isCutJpeg(bytes) || !reader.read(&image) || image.isNull()) {
        throw InputError({file}, "the picture is cut short or damaged", "Copy or export it again.");
    }
    return image;
}

template <typename Value>
Grid<Value> gridOf(const QImage& image) {
    Grid<Value> grid(image.width(), image.height());
    for (int row = 0; row < image.height(); ++row) {
        std::copy_n(reinterpret_cast<const Value*>(image.constScanLine(row)), image.width(), &grid(0, row));
    }
    return grid;
}

template <typename Value>
void writeGridPng(const Grid<Value>& grey, QImage::Format format, const std::filesystem::path& file) {
    writePng(QImage(reinterpret_cast<const uchar*>(grey.values().data()), grey.width(), grey.height(),
                    grey.width() * static_cast<qsizetype>(sizeof(Value)), format),
             file);
}

} // namespace

Grid<std::uint8_t> GreyImage::onWhite() const {
    Grid<std::uint8_t> flat = grey;
    for (int pixel = 0; pixel < opacity.size(); ++pixel) {
        flat[pixel] = static_cast<std::uint8_t>(255 - (255 - grey[pixel]) * opacity[pixel] / 255);
    }
    return flat;
}

void writePng(const QImage& image, const std::filesystem::path& file) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG")) {
        throw InputError({file}, "the picture cannot be encoded", "Check that it is not empty.");
    }
    writeFile(file, {buffer.data().constData(), static_cast<std::size_t>(buffer.size())});
}

double sheetPixelsPerUnit(double width, double height, std::optional<double> metresPerUnit) {
    constexpr double metresPerPixel = 0.015;
    // In pixels, along the side of a square of the sheet's area. A long strip counts as at least a sixth of its length.
    constexpr double leastSide = 1000;
    constexpr double usualSide = 2500;
    constexpr double mostSide = 4000;
    const double side = std::max(std::sqrt(width * height), std::max(width, height) / 6);
    if (!metresPerUnit) {
        return usualSide / side;
    }
    return std::clamp(*metresPerUnit / metresPerPixel, leastSide / side, mostSide / side);
}

GreyImage readGreyImage(const std::filesystem::path& file) {
    return greyOf(decodeImage(readBytes(file), file));
}

ColourImage readColourImage(const std::filesystem::path& file) {
    return blamingFile(file, [&] { return decodeColourImage(readBytes(file)); });
}

ColourImage decodeColourImage(std::string_view bytes) {
    return gridOf<std::array<std::uint8_t, 3>>(decodeImage(bytes).convertToFormat(QImage::Format_RGB888));
}

Grid<std::uint16_t> decodeSixteenBitImage(std::string_view bytes) {
    const QImage image = decodeImage(bytes);
    if (image.format() != QImage::Format_Grayscale16) {
        return {};
    }
    return gridOf<std::uint16_t>(image);
}

void writePng(const ColourImage& colours, const std::filesystem::path& file) {
    writeGridPng(colours, QImage::Format_RGB888, file);
}

GreyImage greyOf(const QImage& image) {
    GreyImage result{.grey = {image.width(), image.height()}};
    // Coarser figures are the 72 or 96 dots an inch that programs write when they know none.
    constexpr int leastDotsPerMetre = 5500;
    if (image.dotsPerMeterX() >= leastDotsPerMetre) {
        result.pixelOnPaper = 1.0 / image.dotsPerMeterX();
    }
    if (image.hasAlphaChannel()) {
        result.opacity = {image.width(), image.height()};
    }
    for (int row = 0; row < image.height(); ++row) {
        // Row by row, so that a large one-bit scan is never held at four bytes a pixel.
        const QImage line = image.copy(0, row, image.width(), 1).convertToFormat(QImage::Format_ARGB32);
        const auto* pixels = reinterpret_cast<const QRgb*>(line.constBits());
        for (int column = 0; column < image.width(); ++column) {
            const QRgb pixel = pixels[column];
            result.grey(column, row) = static_cast<std::uint8_t>((qRed(pixel) + qGreen(pixel) + qBlue(pixel)) / 3);
            if (!result.opacity.empty()) {
                result.opacity(column, row) = static_cast<std::uint8_t>(qAlpha(pixel));
            }
        }
    }
    return result;
}

void writePng(const Grid<std::uint8_t>& grey, const std::filesystem::path& file) {
    writeGridPng(grey, QImage::Format_Grayscale8, file);
}

void writePng(const Grid<std::uint16_t>& grey, const std::filesystem::path& file) {
    writeGridPng(grey, QImage::Format_Grayscale16, file);
}

} // namespace thermarover
