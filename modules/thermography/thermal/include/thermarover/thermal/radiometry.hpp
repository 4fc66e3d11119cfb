#pragma once

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/thermal/measurements.hpp"

/// From a camera's signal to degrees Celsius (docs/thermography.md).
namespace thermarover {

inline constexpr double zeroCelsius = 273.15;

/// What lies between a surface's temperature and the radiation that reaches the camera. The defaults change nothing.
struct Radiometry {
    double emissivity = 1;
    double reflected = 20; ///< The apparent temperature of what the surface mirrors.
    double distance = 0;
    double air = 20;
    double humidity = 50; ///< Per cent.
    double windowTransmission = 1;
    double window = 20; ///< The temperature of a window in front of the lens.

    friend bool operator==(const Radiometry&, const Radiometry&) = default;
};

/// A camera's calibration in FLIR's terms. The defaults are those of a long-wave camera, whose band lies about 10 µm.
struct SensorCurve {
    double r1 = 17000;
    double r2 = 0.046;
    double b = 1440;
    double f = 1;
    double o = 0;
    std::array<double, 2> alpha{0.006569, 0.01262};
    std::array<double, 2> beta{-0.002276, -0.00667};
    double x = 1.9;

    double signalOf(double celsius) const;
    /// NaN for a signal that no temperature gives.
    double celsiusOf(double signal) const;

    friend bool operator==(const SensorCurve&, const SensorCurve&) = default;
};

/// What a camera recorded: a thermogram, a photograph, or both.
struct CameraImage {
    Grid<float> values; ///< The signal where there is a `curve`, and else degrees Celsius. NaN where there is none.
    std::optional<SensorCurve> curve;
    Radiometry radiometry; ///< As the file has it.
    Grid<Rgb> photo;

    std::string model;
    std::string serial;
    std::string time;       ///< ISO 8601, by the camera's clock.
    double fieldOfView = 0; ///< Degrees across the longer side; 0 if unknown.
    int frames = 1;         ///< In its file.

    /// The photograph as a JPEG file, in place of `photo`, if the reader was asked to leave it packed.
    std::string packedPhoto;
    double photoZoom = 1; ///< How many times as wide the photograph's view is as the thermogram's.
    Point2 photoShift;    ///< From the photograph's middle to the thermogram's, in the photograph's pixels.

    bool isThermal() const { return !values.empty(); }
    int width() const { return isThermal() ? values.width() : photo.width(); }
    int height() const { return isThermal() ? values.height() : photo.height(); }
};

/// An image without a curve is taken back to radiation by the default one, if `radiometry` is other than its own.
Grid<float> temperaturesOf(const CameraImage& image, const Radiometry& radiometry);

/// The same, with the emissivities that some of `shapes` have of their own. Where they overlap, the later holds.
Grid<float> temperaturesWithin(const CameraImage& image, const Radiometry& radiometry,
                               std::span<const ImageShape> shapes);

/// What a camera with this curve records of a surface.
double signalOf(double celsius, const SensorCurve& curve, const Radiometry& radiometry);

/// What a camera with the default curve records of a scene with these temperatures.
CameraImage recordingOf(const Grid<float>& celsius, const Radiometry& radiometry);

/// Throws InputError, naming the value, unless all are physically possible.
void requireUsable(const Radiometry& radiometry);

} // namespace thermarover
