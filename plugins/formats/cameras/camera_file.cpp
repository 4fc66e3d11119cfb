#include "camera_file.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/chrono.h>

namespace thermarover::cameras {

void failDamaged() {
    throw InputError("the file is cut short or damaged", "Copy it from the camera again.");
}

Part Part::from(std::size_t at) const {
    if (at > bytes.size()) {
        failDamaged();
    }
    return {bytes.substr(at)};
}

Part Part::at(std::size_t start, std::size_t length) const {
    if (length > from(start).bytes.size()) {
        failDamaged();
    }
    return {bytes.substr(start, length)};
}

double Part::number(std::size_t start, NumberType type) const {
    return decodeNumber(at(start, sizeOf(type)).bytes.data(), type);
}

std::size_t Part::count(std::size_t start, NumberType type) const {
    return static_cast<std::size_t>(number(start, type));
}

std::string Part::text(std::size_t start, std::size_t most) const {
    const std::string_view padded = bytes.substr(std::min(start, bytes.size()), most);
    const std::string_view word = trimmed(padded.substr(0, padded.find('\0')));
    return isUtf8(word) ? std::string(word) : std::string();
}

Grid<float> Part::temperatures(std::size_t width, std::size_t height, NumberType type,
                               const TemperatureScale& scale) const {
    requireThermogramSize(width, height);
    const char* numbers = at(0, width * height * sizeOf(type)).bytes.data();
    Grid<float> celsius(static_cast<int>(width), static_cast<int>(height));
    for (int pixel = 0; pixel < celsius.size(); ++pixel) {
        const auto value =
            static_cast<float>(scale.factor * decodeNumber(numbers + pixel * sizeOf(type), type) + scale.offset);
        celsius[pixel] = std::isfinite(value) ? value : NAN;
    }
    return celsius;
}

void setRadiometry(CameraImage& image, double emissivity, double reflected) {
    const Radiometry stated{.emissivity = std::round(1000 * emissivity) / 1000,
                            .reflected = std::round(100 * reflected) / 100};
    try {
        requireUsable(stated);
        image.radiometry = stated;
    } catch (const InputError&) {
        image.radiometry = {};
    }
}

std::string clockText(double seconds) {
    constexpr double year2200 = 7.3e9;
    if (!(seconds > 0 && seconds < year2200)) {
        return {};
    }
    return fmt::format("{:%Y-%m-%dT%H:%M:%S}", fmt::gmtime(static_cast<std::time_t>(std::llround(seconds))));
}

} // namespace thermarover::cameras
