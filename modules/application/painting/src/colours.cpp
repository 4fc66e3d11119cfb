#include "thermarover/painting/colours.hpp"

#include <array>

namespace thermarover {

const Colours& Colours::light() {
    static const Colours colours{.outside = "#e4e7eb",
                                 .floor = "#ffffff",
                                 .wall = "#2b323c",
                                 .room = QColor(64, 132, 214, 22),
                                 .text = "#1d232b",
                                 .faintText = "#4d5766",
                                 .lane = "#2a72d4",
                                 .door = "#b5730c",
                                 .selection = "#d81b8c",
                                 .task = "#0b7d5c",
                                 .marker = "#6f42c1",
                                 .danger = "#c62828",
                                 .caution = "#a86400"};
    return colours;
}

const Colours& Colours::dark() {
    static const Colours colours{.outside = "#15171c",
                                 .floor = "#2b3039",
                                 .wall = "#b9c1cd",
                                 .room = QColor(110, 168, 245, 22),
                                 .text = "#eef1f5",
                                 .faintText = "#bcc4d0",
                                 .lane = "#62a5ff",
                                 .door = "#e0a94a",
                                 .selection = "#ff6fc0",
                                 .task = "#3fcf9f",
                                 .marker = "#b79cf5",
                                 .danger = "#ff7b72",
                                 .caution = "#f0b24a"};
    return colours;
}

QColor robotColour(int robot) {
    // After Okabe and Ito, with the yellow and the black changed so that they show on white and on dark.
    static const std::array<QColor, 8> wheel{"#1783c8", "#e8700a", "#009e73", "#cc79a7",
                                             "#b9a000", "#56b4e9", "#8e63ce", "#a5603c"};
    return wheel[robot % wheel.size()];
}

QColor textColourOn(const QColor& background) {
    constexpr int lightestDarkGrey = 140; // of 255
    return qGray(background.rgb()) > lightestDarkGrey ? Qt::black : Qt::white;
}

QColor withAlpha(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

} // namespace thermarover
