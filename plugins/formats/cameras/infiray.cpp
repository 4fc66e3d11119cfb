#include "camera_file.hpp"

#include "thermarover/imaging/jpeg_segments.hpp"

#include <regex>

// InfiRay's cores are in its own cameras, and in those of Autel, Topdon and Vevor.
namespace thermarover::cameras {
namespace {

constexpr std::string_view irgOfInfiRay = "\xCA\xAC";
constexpr std::string_view irgOfOthers = "\xBA\xAB";
constexpr std::string_view irgOfP200 = "\x04\xA0";

/// The first date and time among a JPEG's Exif data, in ISO 8601; or empty.
std::string exifTimeOf(std::string_view jpeg) {
    const std::string exif = joinedSegments(jpeg, jpeg_marker::app1);
    static const std::regex time(R"((\d{4}):(\d\d):(\d\d) (\d\d:\d\d:\d\d))");
    std::smatch found;
    return std::regex_search(exif, found, time) ? found.format("$1-$2-$3T$4") : "";
}

} // namespace

bool isInfiRayIrg(std::string_view bytes) {
    const Part header{bytes};
    return (bytes.starts_with(irgOfInfiRay) || bytes.starts_with(irgOfOthers) || bytes.starts_with(irgOfP200)) &&
           header.count(4, NumberType::UInt32) == header.count(8) * header.count(10);
}

/// A header, a picture of bytes, the temperatures, and a photograph.
CameraImage readInfiRayIrg(const CameraFile& file) {
    const Part& content = file.content;
    const std::size_t height = content.count(8);
    const std::size_t width = content.count(10);
    const Part counts = content.from(content.count(2) + width * height);
    TemperatureScale scale{0.1};
    if (content.bytes.starts_with(irgOfInfiRay) && content.count(12, NumberType::UInt8) == 0) {
        scale.factor = 1.0 / 16;
    }
    CameraImage image{.values = counts.temperatures(width, height, NumberType::UInt16, scale), .model = "InfiRay core"};
    setRadiometry(image, content.number(30, NumberType::UInt32) / 1e4,
                  content.number(34, NumberType::UInt32) / 1e4 - zeroCelsius);
    image.packedPhoto = counts.from(2 * width * height).bytes;
    return image;
}

bool isInfiRayJpeg(std::string_view bytes) {
    return Part{joinedSegments(bytes, jpeg_marker::app2)}.text(4, 6) == "IJPEG";
}

/// APP2 says what APP3 holds: a picture, and then the temperatures.
CameraImage readInfiRayJpeg(const CameraFile& file) {
    const std::string_view jpeg = file.content.bytes;
    const std::string layout = joinedSegments(jpeg, jpeg_marker::app2);
    const std::string data = joinedSegments(jpeg, jpeg_marker::app3);
    const Part sizes{layout};
    // The height that it states may be that of both together.
    const std::size_t width = std::max<std::size_t>(1, sizes.count(0x3A));
    const std::size_t height = sizes.count(0x30, NumberType::UInt32) / (2 * width);
    CameraImage image{.values = Part{data}
                                    .from(sizes.count(0x20, NumberType::UInt32))
                                    .temperatures(width, height, NumberType::UInt16, {1.0 / 64}),
                      .model = "InfiRay " + Part{joinedSegments(jpeg, jpeg_marker::app9)}.text(0x40, 12),
                      .time = exifTimeOf(jpeg)};
    if (const std::string settings = joinedSegments(jpeg, jpeg_marker::app5); !settings.empty()) {
        setRadiometry(image, Part{settings}.number(0x08), Part{settings}.number(0x10));
    }
    return image;
}

} // namespace thermarover::cameras
