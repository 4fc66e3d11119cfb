#include "thermarover/core/files.hpp"
#include "thermarover/extension/plugin.hpp"

#include <sstream>

using namespace thermarover;

/// Reads a thermogram from text: the word KELVIN, the width and the height, and then each pixel's temperature.
class KelvinFrame : public QObject, public ThermogramReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "kelvin_frame.json")
    Q_INTERFACES(thermarover::ThermogramReader)

public:
    bool recognises(const std::filesystem::path& file) const override { return readBytes(file, 6) == "KELVIN"; }

    CameraImage readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                               Warnings& /*warnings*/) const override {
        std::istringstream text(readText(file));
        text.imbue(std::locale::classic());
        std::string word;
        int width = 0;
        int height = 0;
        if (!(text >> word >> width >> height) || word != "KELVIN") {
            throw notRadiometric("it does not begin with KELVIN and its size");
        }
        requireFrame(options, 1);
        requireThermogramSize(width, height);

        CameraImage image{.values = Grid<float>(width, height)};
        for (float& celsius : image.values.values()) {
            double kelvin = 0;
            if (!(text >> kelvin)) {
                throw InputError({file}, "it has fewer temperatures than pixels", "Export the file again.");
            }
            celsius = static_cast<float>(kelvin - zeroCelsius);
        }
        return image;
    }
};

#include "kelvin_frame.moc"
