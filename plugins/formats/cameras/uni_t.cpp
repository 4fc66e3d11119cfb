#include "camera_file.hpp"

#include <fmt/format.h>

// After its bitmap, the file has a grey for each pixel, a palette, and three temperatures.
namespace thermarover::cameras {
namespace {

constexpr std::size_t paletteBytes = 512;
constexpr std::size_t factBytes = 26;
constexpr float lightestGrey = 254;

Part afterBitmap(const Part& content) {
    return content.from(content.count(2, NumberType::UInt32));
}

} // namespace

bool isUniT(std::string_view bytes) {
    constexpr std::size_t timeBytes = 4; // Some programs add the time.
    const Part content{bytes};
    if (!bytes.starts_with("BM")) {
        return false;
    }
    const std::size_t wanted = content.count(18) * content.count(22) + paletteBytes + factBytes;
    const std::size_t added = afterBitmap(content).bytes.size();
    return added == wanted || added == wanted + timeBytes;
}

CameraImage readUniT(const CameraFile& file) {
    const Part data = afterBitmap(file.content);
    const Grid<float> greys =
        data.temperatures(file.content.count(18), file.content.count(22), NumberType::UInt8, {1, 0});
    const Part facts = data.from(greys.values().size() + paletteBytes);
    const auto celsiusAt = [&](std::size_t at) {
        const auto degrees = static_cast<float>(facts.number(at, NumberType::Int16) / 10);
        const bool isFahrenheit = facts.count(0, NumberType::UInt8) != 0;
        return isFahrenheit ? (degrees - 32) / 1.8F : degrees;
    };
    const float warmest = celsiusAt(1);
    const float coldest = celsiusAt(3);
    const float middle = celsiusAt(7);
    const auto column = static_cast<int>(facts.count(22));
    const auto row = static_cast<int>(facts.count(24));
    if (!greys.contains(column, row)) {
        failDamaged();
    }
    const float middleGrey = std::clamp(greys(column, row), 1.0F, lightestGrey - 1);
    CameraImage image{.values = greys.map([&](float grey) {
                          if (grey < middleGrey) {
                              return std::lerp(coldest, middle, grey / middleGrey);
                          }
                          return std::lerp(middle, warmest, (grey - middleGrey) / (lightestGrey - middleGrey));
                      }),
                      .model = "UNI-T (temperatures estimated from greys)"};
    setRadiometry(image, facts.number(9, NumberType::UInt8) / 100, Radiometry().reflected);
    file.account.guessed(fmt::format("UNI-T stores only three temperatures: the lowest ({:.1f} °C), that in the middle "
                                     "({:.1f} °C) and the highest ({:.1f} °C). All others are estimated from the "
                                     "picture's greys, and can be many degrees off.",
                                     coldest, middle, warmest));
    return image;
}

} // namespace thermarover::cameras
