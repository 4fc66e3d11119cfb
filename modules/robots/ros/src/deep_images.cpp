#include "values.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/ros/decoding.hpp"

#include <tiffio.h>

#include <QBuffer>
#include <QImage>
#include <QImageReader>
#include <QtEndian>

namespace thermarover::ros {
namespace {

/// Four times the largest thermal sensor, so that a few bytes cannot ask for gigabytes.
constexpr qint64 mostPixels = 4096 * 2048;

Grid<float> gridOfSize(qint64 width, qint64 height) {
    require(width > 0 && height > 0 && width <= mostPixels / height, "its size is absurd");
    return {static_cast<int>(width), static_cast<int>(height)};
}

void decodeRow(const char* bytes, NumberType type, std::endian order, Grid<float>& image, int row) {
    for (int column = 0; column < image.width(); ++column) {
        image(column, row) = static_cast<float>(decodeNumber(bytes + column * sizeOf(type), type, order));
    }
}

std::optional<DeepImage> deepRawImageOf(const QCborValue& message, const QByteArray& bytes) {
    static const QHash<QString, NumberType> types{{"mono16", NumberType::UInt16},
                                                  {"16UC1", NumberType::UInt16},
                                                  {"16SC1", NumberType::Int16},
                                                  {"32FC1", NumberType::Float32}};
    const auto type = types.find(message["encoding"].toString());
    if (type == types.end()) {
        return std::nullopt;
    }
    const qint64 step = countOf(message["step"]);
    require(step >= countOf(message["width"]) * static_cast<qint64>(sizeOf(*type)) &&
                step * countOf(message["height"]) <= bytes.size(),
            "it has fewer pixels than it says");
    DeepImage image{gridOfSize(countOf(message["width"]), countOf(message["height"])), *type != NumberType::Float32};
    const bool bigEndian = message["is_bigendian"].toBool() || integerOf(message["is_bigendian"]) != 0;
    for (int row = 0; row < image.values.height(); ++row) {
        decodeRow(bytes.data() + row * step, *type, byteOrder(bigEndian), image.values, row);
    }
    return image;
}

std::optional<DeepImage> deepPngOf(QByteArray bytes) {
    QBuffer buffer(&bytes);
    QImageReader reader(&buffer, "PNG");
    DeepImage image{gridOfSize(reader.size().width(), reader.size().height()), true};
    const QImage png = reader.read();
    require(!png.isNull(), "its picture cannot be read");
    if (png.format() != QImage::Format_Grayscale16) {
        return std::nullopt;
    }
    for (int row = 0; row < png.height(); ++row) {
        decodeRow(reinterpret_cast<const char*>(png.constScanLine(row)), NumberType::UInt16, std::endian::native,
                  image.values, row);
    }
    return image;
}

std::unique_ptr<TIFF, void (*)(TIFF*)> openTiff(QBuffer& buffer) {
    TIFFSetErrorHandler(nullptr);
    TIFFSetWarningHandler(nullptr);
    const auto read = [](thandle_t source, void* into, tmsize_t size) -> tmsize_t {
        return static_cast<QBuffer*>(source)->read(static_cast<char*>(into), size);
    };
    const auto seek = [](thandle_t source, toff_t offset, int whence) -> toff_t {
        QBuffer& bytes = *static_cast<QBuffer*>(source);
        const toff_t to = offset + std::array<qint64, 3>{0, bytes.pos(), bytes.size()}.at(whence);
        if (to > static_cast<toff_t>(bytes.size()) || !bytes.seek(static_cast<qint64>(to))) {
            return ~toff_t{0}; // libtiff's -1.
        }
        return to;
    };
    const auto size = [](thandle_t source) -> toff_t { return static_cast<QBuffer*>(source)->size(); };
    const auto close = [](thandle_t /*source*/) { return 0; };
    return {TIFFClientOpen("image", "rm", &buffer, read, read, seek, close, size, nullptr, nullptr), TIFFClose};
}

std::optional<DeepImage> deepTiffOf(QByteArray bytes) {
    QBuffer buffer(&bytes);
    buffer.open(QIODevice::ReadOnly);
    const auto tiff = openTiff(buffer);
    require(tiff != nullptr, "its picture cannot be read");
    const auto field = [&](std::uint32_t tag, auto value) {
        TIFFGetFieldDefaulted(tiff.get(), tag, &value);
        return value;
    };
    const int bits = field(TIFFTAG_BITSPERSAMPLE, std::uint16_t{});
    const int format = field(TIFFTAG_SAMPLEFORMAT, std::uint16_t{});
    const bool counts = bits == 16 && format == SAMPLEFORMAT_UINT;
    const bool floats = bits == 32 && format == SAMPLEFORMAT_IEEEFP;
    if (field(TIFFTAG_SAMPLESPERPIXEL, std::uint16_t{}) != 1 || !(counts || floats)) {
        return std::nullopt;
    }
    DeepImage image{gridOfSize(field(TIFFTAG_IMAGEWIDTH, std::uint32_t{}), field(TIFFTAG_IMAGELENGTH, std::uint32_t{})),
                    counts};
    const NumberType type = counts ? NumberType::UInt16 : NumberType::Float32;
    std::string line(std::max<std::size_t>(TIFFScanlineSize(tiff.get()), image.values.width() * sizeof(float)), '\0');
    for (int row = 0; row < image.values.height(); ++row) {
        require(TIFFReadScanline(tiff.get(), line.data(), row) > 0, "its picture cannot be read");
        decodeRow(line.data(), type, std::endian::native, image.values, row);
    }
    return image;
}

/// compressed_depth_image_transport puts a word and two floats before a PNG, and stores a float v as A / v + B.
std::optional<DeepImage> compressedDepthOf(const QByteArray& bytes, const QString& format) {
    constexpr int headerSize = 12;
    require(bytes.mid(headerSize).startsWith("\x89PNG"), "it is not compressed as PNG; set its format to png");
    auto image = deepPngOf(bytes.mid(headerSize));
    if (image && format.startsWith("32FC1")) {
        const auto a = qFromLittleEndian<float>(bytes.data() + 4);
        const auto b = qFromLittleEndian<float>(bytes.data() + 8);
        image = {image->values.map([&](float stored) { return stored > 0 ? a / (stored - b) : NAN; }), false};
    }
    return image;
}

} // namespace

std::optional<DeepImage> deepImageOf(const QCborValue& message) {
    const QByteArray bytes = bytesOf(message["data"]);
    if (!message["format"].isString()) {
        return deepRawImageOf(message, bytes);
    }
    if (bytes.startsWith("\x89PNG")) {
        return deepPngOf(bytes);
    }
    if (message["format"].toString().contains("compressedDepth")) {
        return compressedDepthOf(bytes, message["format"].toString());
    }
    if (bytes.startsWith("II*") || bytes.startsWith("MM")) {
        return deepTiffOf(bytes);
    }
    require(bytes.startsWith("\xFF\xD8"), "it is not compressed as PNG or TIFF");
    return std::nullopt;
}

} // namespace thermarover::ros
