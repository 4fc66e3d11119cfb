#include "thermarover/extension/formats.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {

InputError notRadiometric(const std::string& cause) {
    return {cause, "Temperatures cannot be told from colours. Use the camera's original file, or export its "
                   "temperatures as TIFF or CSV."};
}

void requireFrame(const ThermogramOptions& options, int frames) {
    if (options.frame < 1 || options.frame > frames) {
        throw InputError(fmt::format("there is no frame {}", options.frame),
                         fmt::format("The file has {}.", counted(frames, "frame")));
    }
}

void requireThermogramSize(std::size_t width, std::size_t height) {
    constexpr std::size_t mostPixels = 100'000'000;
    if (width == 0 || height == 0 || width > mostPixels / height) {
        throw InputError(fmt::format("the image has {} x {} pixels", width, height),
                         "A thermogram has at least one, and at most 100 million.");
    }
}

} // namespace thermarover
