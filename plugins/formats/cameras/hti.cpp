#include "camera_file.hpp"

#include "thermarover/imaging/jpeg_segments.hpp"

#include <fmt/format.h>

// After its picture, the file has the photograph, the temperatures, a picture of bytes, and the camera's data.
namespace thermarover::cameras {
namespace {

constexpr std::string_view betweenJpegs = "\xFF\xD9\xFF\xD8";
constexpr std::string_view jpegEnd = "\xFF\xD9";
constexpr std::size_t sizeBytes = 4; ///< The width and the height, before each of the two arrays.

Part htiPhotoIn(const Part& content) {
    const Part rest = content.from(content.bytes.find(betweenJpegs)).from(jpegEnd.size());
    return rest.at(0, rest.at(0, rest.bytes.find(jpegEnd)).bytes.size() + jpegEnd.size());
}

Part htiDataIn(const Part& content) {
    const Part photo = htiPhotoIn(content);
    return content.from(photo.bytes.data() - content.bytes.data() + photo.bytes.size());
}

} // namespace

bool isHti(std::string_view bytes) {
    if (!bytes.starts_with(jpegStart)) {
        return false;
    }
    const Part data = htiDataIn({bytes});
    const std::size_t pixels = data.count(0) * data.count(2);
    return pixels > 0 && data.at(sizeBytes + 2 * pixels, sizeBytes).bytes == data.at(0, sizeBytes).bytes;
}

CameraImage readHti(const CameraFile& file) {
    const Part data = htiDataIn(file.content);
    const std::size_t width = data.count(0);
    const std::size_t height = data.count(2);
    CameraImage image{.values = data.from(sizeBytes).temperatures(width, height, NumberType::Int16, {0.1, 0})};
    image.packedPhoto = htiPhotoIn(file.content).bytes;
    // Their length, the model, the firmware, the time, three spots, and the emissivity in hundredths.
    const Part facts = data.from(2 * sizeBytes + 3 * width * height);
    image.model = "HTI " + facts.text(4, 20);
    image.time = facts.text(44, 20);
    std::ranges::replace(image.time, '-', 'T');
    std::ranges::replace(image.time, '/', '-');
    setRadiometry(image, facts.number(88, NumberType::UInt8) / 100, Radiometry().reflected);
    const Statistics pixels = statisticsOf(image.values.values());
    const double shownMost = facts.number(76, NumberType::Int16) / 10;
    const double shownLeast = facts.number(84, NumberType::Int16) / 10;
    if (constexpr double rounding = 0.5;
        std::max(std::abs(pixels.most - shownMost), std::abs(pixels.least - shownLeast)) > rounding) {
        file.account.warn(fmt::format(
            "Its pixels range from {:.1f} to {:.1f} °C, though the camera's screen showed {:.1f} to {:.1f}.",
            pixels.least, pixels.most, shownLeast, shownMost));
    }
    return image;
}

} // namespace thermarover::cameras
