#include "temperature_picture_plugin.hpp"

#include "tiff_file.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// FLIR's Lepton and Boson cores can send their state as extra rows, above the picture or below it.
void cutTelemetry(Grid<float>& counts, Account& account) {
    static const std::map<int, int> heightOfWidth{{80, 60}, {160, 120}, {320, 256}, {640, 512}};
    constexpr int mostRows = 4;
    const auto sensor = heightOfWidth.find(counts.width());
    const int rows = sensor != heightOfWidth.end() ? counts.height() - sensor->second : 0;
    if (rows < 1 || rows > mostRows) {
        return;
    }
    const auto jumpBelow = [&](int row) {
        double sum = 0;
        for (int column = 0; column < counts.width(); ++column) {
            sum += std::abs(counts(column, row) - counts(column, row + 1));
        }
        return sum;
    };
    const double atTop = jumpBelow(rows - 1);
    const double atBottom = jumpBelow(sensor->second - 1);
    constexpr double leastContrast = 10; // Of the jump to the telemetry, to that between two rows of the picture.
    if (!(std::max(atTop, atBottom) > leastContrast * std::min(atTop, atBottom))) {
        return;
    }
    const bool isAbove = atTop > atBottom;
    Grid<float> picture(counts.width(), sensor->second);
    std::copy_n(&counts(0, isAbove ? rows : 0), picture.size(), picture.values().begin());
    counts = std::move(picture);
    account.leftOut(fmt::format("The camera's telemetry is left out: {} at the {}.", counted(rows, "row"),
                                isAbove ? "top" : "bottom"));
}

Grid<float> countsOfPng(const std::string& png) {
    constexpr std::size_t widthAt = 16;
    if (png.size() >= widthAt + 8 && png.substr(1, 3) == "PNG") {
        const auto sideAt = [&](std::size_t at) {
            return static_cast<std::size_t>(decodeNumber(png.data() + at, NumberType::UInt32, std::endian::big));
        };
        requireThermogramSize(sideAt(widthAt), sideAt(widthAt + 4));
    }
    return decodeSixteenBitImage(png).map([](std::uint16_t count) { return static_cast<float>(count); });
}

/// Real numbers are degrees Celsius, unless they are those of a building in kelvin.
TemperatureScale scaleOfRealNumbers(const Grid<float>& values, Account& account) {
    constexpr double highestPlausibleCelsius = 240;
    const ValueRange usual = rangeOf(values.values(), 0.25);
    if (usual.low > highestPlausibleCelsius && !account.hasAnswer(choice_key::temperatureUnit)) {
        throw ScaleInDoubt({fmt::format("the values are mostly from {:.5g} to {:.5g}, which leaves their unit in doubt",
                                        usual.low, usual.high),
                            "Give the kelvin of one count, or the unit."},
                           usual);
    }
    return chosenTemperatureScale(account, "celsius");
}

bool isTiff(const std::string& start) {
    return start.starts_with("II") || start.starts_with("MM");
}

} // namespace

bool TemperaturePicturePlugin::recognises(const std::filesystem::path& file) const {
    const std::string start = readBytes(file, 26);
    if (isTiff(start)) {
        return TiffFile(file).type().has_value();
    }
    // Bytes 24 and 25 of a PNG are its bit depth and its colour type, which is 0 for grey.
    return start.size() == 26 && start.substr(1, 3) == "PNG" && start[24] == 16 && start[25] == 0;
}

CameraImage TemperaturePicturePlugin::readAccountedThermogram(const std::filesystem::path& file,
                                                              const ThermogramOptions& options,
                                                              Account& account) const {
    CameraImage image;
    bool counts = true;
    if (isTiff(readBytes(file, 2))) {
        TiffFile tiff(file);
        image.frames = tiff.pages();
        requireFrame(options, image.frames);
        tiff.turnTo(options.frame - 1);
        if (const auto type = tiff.type()) {
            image.values = tiff.values(*type, account);
            counts = type != NumberType::Float32 && type != NumberType::Float64;
        }
    } else {
        requireFrame(options, 1);
        image.values = countsOfPng(readBytes(file));
    }
    if (!image.isThermal()) {
        throw notRadiometric("this picture has no radiometric data");
    }
    if (counts) {
        cutTelemetry(image.values, account);
    }
    if (counts && !options.scale) {
        const ValueRange range = rangeOf(image.values.values(), 0);
        throw ScaleInDoubt({fmt::format("the picture holds counts from {} to {}, and does not say what they mean",
                                        range.low, range.high),
                            "Give the kelvin of one count, such as 0.01 or 0.04."},
                           range);
    }
    const TemperatureScale scale = options.scale ? *options.scale : scaleOfRealNumbers(image.values, account);
    // Mapping programs write a very low number where there is no value.
    image.values = image.values.map([scale](float value) {
        const double celsius = scale.factor * value + scale.offset;
        if (!(celsius > -zeroCelsius && celsius < 1e5)) {
            return std::numeric_limits<float>::quiet_NaN();
        }
        return static_cast<float>(celsius);
    });
    return image;
}

} // namespace thermarover
