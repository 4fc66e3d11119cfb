#include "thermarover/thermal/radiometry.hpp"

#include "thermarover/core/error.hpp"

#include <fmt/format.h>

#include <cmath>

namespace thermarover {
namespace {

/// The camera records `gain` times a black body's signal at the surface's temperature, plus `stray`.
struct OpticalPath {
    OpticalPath(const SensorCurve& curve, const Radiometry& given) {
        // FLIR's model of the atmosphere: the water content of the air, and from it the transmission of two bands.
        const double t = given.air;
        const double water =
            given.humidity / 100 * std::exp(1.5587 + t * (0.06939 + t * (-0.00027816 + t * 6.8455e-7)));
        const auto band = [&](int which) {
            return std::exp(-std::sqrt(given.distance) * (curve.alpha[which] + curve.beta[which] * std::sqrt(water)));
        };
        const double air = curve.x * band(0) + (1 - curve.x) * band(1);
        gain = given.windowTransmission * air * given.emissivity;
        // What the air emits, what the surface reflects, and what the window emits.
        stray = given.windowTransmission * ((1 - air) * curve.signalOf(given.air) +
                                            air * (1 - given.emissivity) * curve.signalOf(given.reflected)) +
                (1 - given.windowTransmission) * curve.signalOf(given.window);
    }

    double gain;
    double stray;
};

} // namespace

double SensorCurve::signalOf(double celsius) const {
    return r1 / (r2 * (std::exp(b / (celsius + zeroCelsius)) - f)) - o;
}

double SensorCurve::celsiusOf(double signal) const {
    const double ratio = r1 / (r2 * (signal + o)) + f;
    if (signal + o > 0 && ratio > 1) {
        return b / std::log(ratio) - zeroCelsius;
    }
    return std::numeric_limits<double>::quiet_NaN();
}

Grid<float> temperaturesOf(const CameraImage& image, const Radiometry& radiometry) {
    if (!image.curve && radiometry == image.radiometry) {
        return image.values;
    }
    const SensorCurve curve = image.curve.value_or(SensorCurve{});
    const OpticalPath taken(curve, image.radiometry);
    const OpticalPath wanted(curve, radiometry);
    return image.values.map([&](float value) {
        double signal = value;
        if (!image.curve) {
            signal = taken.gain * curve.signalOf(value) + taken.stray;
        }
        return static_cast<float>(curve.celsiusOf((signal - wanted.stray) / wanted.gain));
    });
}

Grid<float> temperaturesWithin(const CameraImage& image, const Radiometry& radiometry,
                               std::span<const ImageShape> shapes) {
    Grid<float> temperatures = temperaturesOf(image, radiometry);
    for (const ImageShape& shape : shapes) {
        if (!shape.emissivity) {
            continue;
        }
        Radiometry own = radiometry;
        own.emissivity = *shape.emissivity;
        const Grid<float> corrected = temperaturesOf(image, own);
        for (const auto& [column, row] : pixelsUnder(shape, corrected.width(), corrected.height())) {
            temperatures(column, row) = corrected(column, row);
        }
    }
    return temperatures;
}

double signalOf(double celsius, const SensorCurve& curve, const Radiometry& radiometry) {
    const OpticalPath path(curve, radiometry);
    return path.gain * curve.signalOf(celsius) + path.stray;
}

CameraImage recordingOf(const Grid<float>& celsius, const Radiometry& radiometry) {
    const SensorCurve curve;
    const OpticalPath path(curve, radiometry);
    return {
        celsius.map([&](float value) { return static_cast<float>(path.gain * curve.signalOf(value) + path.stray); }),
        curve, radiometry};
}

void requireUsable(const Radiometry& radiometry) {
    const auto require = [](const char* name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw InputError(fmt::format("the {} is {:.4g}", name, value),
                             fmt::format("It must be from {} to {}.", least, most));
        }
    };
    require("emissivity", radiometry.emissivity, 0.01, 1);
    require("reflected temperature", radiometry.reflected, -273.15, 3000);
    require("distance", radiometry.distance, 0, 10'000);
    require("air temperature", radiometry.air, -273.15, 300);
    require("humidity", radiometry.humidity, 0, 100);
    require("window's transmission", radiometry.windowTransmission, 0.01, 1);
    require("window's temperature", radiometry.window, -273.15, 3000);
}

} // namespace thermarover
