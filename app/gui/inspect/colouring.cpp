#include "gui/inspect/colouring.hpp"

#include "gui/common/text.hpp"

#include <QCoreApplication>

namespace thermarover::gui {

QStringList colouringChoices(const PointCloud& cloud) {
    QStringList choices{QCoreApplication::translate("Colouring", "Height (m)")};
    for (const ScalarField& field : cloud.fields) {
        choices.append(toQt(field.name));
    }
    if (!cloud.colours.empty()) {
        choices.append(QCoreApplication::translate("Colouring", "True colour"));
    }
    return choices;
}

int defaultColouring(const PointCloud& cloud) {
    const bool varied =
        std::adjacent_find(cloud.colours.begin(), cloud.colours.end(), std::not_equal_to()) != cloud.colours.end();
    return varied ? static_cast<int>(cloud.fields.size()) + 1 : 0;
}

Colouring colourCloud(const PointCloud& cloud, int choice, std::optional<ValueRange> range) {
    const bool trueColour = choice > std::ssize(cloud.fields);
    const int shown = trueColour ? 0 : choice;
    const std::vector<float> heights = shown == 0 ? coordinatesAlong(cloud, 2) : std::vector<float>{};
    const std::vector<float>& values = shown == 0 ? heights : cloud.fields[shown - 1].values;
    const ValueRange span = range ? *range : rangeOf(values, 0.005);
    Colouring colouring{.trueColour = trueColour,
                        .legend = {colouringChoices(cloud)[shown], {span.low, span.high}},
                        .histogram = histogramOf(values, 100)};
    if (trueColour) {
        colouring.colours = cloud.colours;
        return colouring;
    }
    colouring.colours.reserve(values.size());
    for (const float value : values) {
        const QRgb colour = colouring.legend.scale(value);
        colouring.colours.push_back({static_cast<std::uint8_t>(qRed(colour)), static_cast<std::uint8_t>(qGreen(colour)),
                                     static_cast<std::uint8_t>(qBlue(colour))});
    }
    return colouring;
}

} // namespace thermarover::gui
