#include "thermarover/extension/formats.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {

PointCloud CloudReader::readAccountedCloud(const std::filesystem::path& file, Account& /*account*/,
                                           const Progress& progress) const {
    return readCloud(file, progress);
}

PointCloud AccountingCloudReader::readCloud(const std::filesystem::path& file, const Progress& progress) const {
    Account unread;
    unread.begin(file);
    return readAccountedCloud(file, unread, progress);
}

CameraImage ThermogramReader::readAccountedThermogram(const std::filesystem::path& file,
                                                      const ThermogramOptions& options, Account& account) const {
    Warnings warnings;
    CameraImage image = readThermogram(file, options, warnings);
    account.warn(warnings);
    return image;
}

CameraImage AccountingThermogramReader::readThermogram(const std::filesystem::path& file,
                                                       const ThermogramOptions& options, Warnings& warnings) const {
    Account account;
    account.begin(file);
    CameraImage image = readAccountedThermogram(file, options, account);
    std::ranges::copy(account.warnings(), std::back_inserter(warnings));
    return image;
}

InputError notRadiometric(const std::string& cause) {
    return {cause, "Temperatures cannot be told from colours. Use the camera's original file, or export its "
                   "temperatures as TIFF or CSV."};
}

TemperatureScale chosenTemperatureScale(Account& account, const std::string& unit, const std::string& doubt) {
    const Choice choice{choice_key::temperatureUnit,
                        "Unit of temperature",
                        {{"celsius", "degrees Celsius"}, {"fahrenheit", "degrees Fahrenheit"}, {"kelvin"}},
                        unit};
    const std::string chosen = doubt.empty() ? account.choose(choice) : account.ask(choice, doubt);
    if (chosen == "fahrenheit") {
        return {1 / 1.8, -32 / 1.8};
    }
    if (chosen == "kelvin") {
        return {1, -zeroCelsius};
    }
    return {1, 0};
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
