#include "thermarover/thermal/palette.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace {

struct Shades {
    std::array<Rgb, 256> scale{};
    Rgb none{};
    Rgb isotherm{};
};

Rgb rgbOf(unsigned colour) {
    return {static_cast<std::uint8_t>(colour >> 16U), static_cast<std::uint8_t>(colour >> 8U),
            static_cast<std::uint8_t>(colour)};
}

Shades shadesOf(const std::vector<unsigned>& stops, unsigned none, unsigned isotherm) {
    Shades shades{.none = rgbOf(none), .isotherm = rgbOf(isotherm)};
    for (std::size_t index = 0; index < shades.scale.size(); ++index) {
        const double place = static_cast<double>(index * (stops.size() - 1)) / 255;
        const std::size_t stop = std::min(static_cast<std::size_t>(place), stops.size() - 2);
        for (int channel = 0; channel < 3; ++channel) {
            shades.scale[index][channel] = static_cast<std::uint8_t>(std::lround(std::lerp(
                rgbOf(stops[stop])[channel], rgbOf(stops[stop + 1])[channel], place - static_cast<double>(stop))));
        }
    }
    return shades;
}

} // namespace

Rgb ColourScale::operator()(double value) const {
    // None begins at black, which would vanish on the view's background. Viridis is van der Walt and Smith's.
    static const std::array<Shades, 5> all{
        shadesOf({0x1C1060, 0x5A0A96, 0xA01294, 0xD03468, 0xEC661C, 0xFA9E04, 0xFFD628, 0xFFFCDC}, 0x707478, 0x2CF060),
        shadesOf({0x28209C, 0x1466E6, 0x10B8D4, 0x30C850, 0xE8E420, 0xFA9414, 0xE0201C}, 0x707478, 0xFFFFFF),
        shadesOf({0x2C2C2C, 0xFFFFFF}, 0x3C5A82, 0x2CF060),
        shadesOf({0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725}, 0x808080, 0xFF40B0),
        shadesOf({0x2050B4, 0x86B2E4, 0xF2F2F2, 0xF0A078, 0xB81C24}, 0x707478, 0x2CF060)};
    const Shades& shades = all[static_cast<std::size_t>(palette)];
    const double share = (value - low) / (high - low);
    if (std::isnan(share)) {
        return shades.none;
    }
    if (isotherm && value >= isotherm->low && value <= isotherm->high) {
        return shades.isotherm;
    }
    return shades.scale[static_cast<std::size_t>(255 * std::clamp(share, 0.0, 1.0))];
}

} // namespace thermarover
