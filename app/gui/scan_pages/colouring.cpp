#include "gui/scan_pages/colouring.hpp"

#include "gui/common/text.hpp"

#include "thermarover/cloud/temperature.hpp"

#include <QCoreApplication>

namespace thermarover::gui {
namespace {

std::function<double(std::size_t)> valuesOf(const Scan& scan, const Quantity& quantity) {
    if (quantity.kind != Quantity::Kind::Field) {
        return [cloud = scan.cloud, pose = scan.T_map_scan](std::size_t point) {
            return (pose * cloud->position(point))[2];
        };
    }
    return [cloud = scan.cloud, field = scan.cloud->findField(quantity.field)](std::size_t point) {
        return field != nullptr ? field->values[point] : std::numeric_limits<double>::quiet_NaN();
    };
}

} // namespace

QString Quantity::title() const {
    return kind == Kind::Height        ? QCoreApplication::translate("Colouring", "Height (m)")
           : kind == Kind::TrueColour  ? QCoreApplication::translate("Colouring", "True colour")
           : field == temperatureField ? QCoreApplication::translate("Colouring", "Temperature (°C)")
                                       : toQt(field);
}

std::vector<Quantity> quantitiesOf(const PointCloud& cloud) {
    std::vector<Quantity> quantities(1);
    for (const ScalarField& field : cloud.fields) {
        quantities.push_back({Quantity::Kind::Field, field.name});
    }
    if (!cloud.colours.empty()) {
        quantities.push_back({Quantity::Kind::TrueColour});
    }
    return quantities;
}

Quantity defaultQuantity(const PointCloud& cloud) {
    const bool varied =
        std::adjacent_find(cloud.colours.begin(), cloud.colours.end(), std::not_equal_to()) != cloud.colours.end();
    return cloud.findField(temperatureField) != nullptr ? Quantity{Quantity::Kind::Field, temperatureField}
           : varied                                     ? Quantity{Quantity::Kind::TrueColour}
                                                        : Quantity{};
}

Distribution distributionOf(std::span<const Scan* const> scans, const Quantity& quantity) {
    std::size_t all = 0;
    for (const Scan* scan : scans) {
        all += scan->cloud->size();
    }
    const std::size_t stride = 1 + all / 1'000'000;
    std::vector<float> values;
    for (const Scan* scan : scans) {
        const auto valueOf = valuesOf(*scan, quantity);
        for (std::size_t point = 0; point < scan->cloud->size(); point += stride) {
            values.push_back(static_cast<float>(valueOf(point)));
        }
    }
    Distribution distribution{rangeOf(values, 0.005), histogramOf(values, 100)};
    for (std::size_t& count : distribution.histogram.counts) {
        count *= stride;
    }
    return distribution;
}

ShownCloud coloured(const Scan& scan, const Quantity& quantity, const ColourScale& scale) {
    ShownCloud shown{scan.cloud.data, scan.T_map_scan};
    if (quantity.kind == Quantity::Kind::TrueColour) {
        shown.colourOf = [cloud = scan.cloud](std::size_t point) {
            return cloud->colours.empty() ? Rgb{128, 128, 128} : cloud->colours[point];
        };
    } else {
        shown.colourOf = [valueOf = valuesOf(scan, quantity), scale](std::size_t point) {
            const QRgb colour = scale(valueOf(point));
            return Rgb{static_cast<std::uint8_t>(qRed(colour)), static_cast<std::uint8_t>(qGreen(colour)),
                       static_cast<std::uint8_t>(qBlue(colour))};
        };
    }
    return shown;
}

QColor toQt(const Rgb& colour) {
    return {colour[0], colour[1], colour[2]};
}

} // namespace thermarover::gui
