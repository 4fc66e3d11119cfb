#include "gui/common/colour_scale.hpp"

#include <array>
#include <cmath>

namespace thermarover::gui {

QRgb ColourScale::operator()(double value) const {
    // Viridis (van der Walt and Smith), without its darkest end, which would vanish on a dark background.
    static const std::array<QRgb, 256> table = [] {
        constexpr std::array<QRgb, 8> stops{0x472D7B, 0x3B528B, 0x2C728E, 0x21918C,
                                            0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725};
        std::array<QRgb, 256> shades{};
        for (std::size_t i = 0; i < shades.size(); ++i) {
            const double place = static_cast<double>(i * (stops.size() - 1)) / shades.size();
            const auto stop = static_cast<std::size_t>(place);
            const auto mix = [&](int (*channel)(QRgb)) {
                return static_cast<int>(
                    std::lerp(channel(stops[stop]), channel(stops[stop + 1]), place - std::floor(place)));
            };
            shades[i] = qRgb(mix(qRed), mix(qGreen), mix(qBlue));
        }
        return shades;
    }();
    const double share = (value - low) / (high - low);
    return std::isnan(share) ? qRgb(128, 128, 128) : table[static_cast<std::size_t>(255 * std::clamp(share, 0.0, 1.0))];
}

} // namespace thermarover::gui
