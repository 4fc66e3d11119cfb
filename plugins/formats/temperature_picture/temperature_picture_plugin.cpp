#include "temperature_picture_plugin.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <fmt/format.h>
#include <tiffio.h>

#include <map>

namespace thermarover {
namespace {

class TiffFile {
public:
    explicit TiffFile(const std::filesystem::path& file) : tiff_(nullptr, TIFFClose) {
        TIFFSetErrorHandler(nullptr);
        TIFFSetWarningHandler(nullptr);
        tiff_.reset(TIFFOpen(file.c_str(), "r"));
        if (!tiff_) {
            fail();
        }
    }

    int pages() const { return static_cast<int>(TIFFNumberOfDirectories(tiff_.get())); }

    void turnTo(int page) {
        if (TIFFSetDirectory(tiff_.get(), page) == 0) {
            fail();
        }
    }

    /// Nothing for a picture of colours or of bytes.
    std::optional<NumberType> type() const {
        using enum NumberType;
        static const std::map<std::pair<int, int>, NumberType> types{
            {{SAMPLEFORMAT_UINT, 16}, UInt16},    {{SAMPLEFORMAT_INT, 16}, Int16},
            {{SAMPLEFORMAT_UINT, 32}, UInt32},    {{SAMPLEFORMAT_INT, 32}, Int32},
            {{SAMPLEFORMAT_IEEEFP, 32}, Float32}, {{SAMPLEFORMAT_IEEEFP, 64}, Float64}};
        const auto found =
            types.find({field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT), field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE)});
        if (found == types.end() || field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL) != 1) {
            return std::nullopt;
        }
        return found->second;
    }

    Grid<float> values(NumberType stored) const {
        const std::size_t width = field<std::uint32_t>(TIFFTAG_IMAGEWIDTH);
        const std::size_t height = field<std::uint32_t>(TIFFTAG_IMAGELENGTH);
        // The pixels are stored in blocks, which are strips of whole rows or tiles.
        std::size_t across = width;
        std::size_t down = std::min<std::size_t>(height, field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP));
        auto* readBlock = &TIFFReadEncodedStrip;
        if (TIFFIsTiled(tiff_.get()) != 0) {
            across = field<std::uint32_t>(TIFFTAG_TILEWIDTH);
            down = field<std::uint32_t>(TIFFTAG_TILELENGTH);
            readBlock = &TIFFReadEncodedTile;
        }
        requireThermogramSize(std::max(width, across), std::max(height, down));
        if (across * down == 0) {
            fail();
        }
        Grid<float> grid(static_cast<int>(width), static_cast<int>(height));
        std::string block(across * down * sizeOf(stored), '\0');
        std::uint32_t number = 0;
        for (std::size_t top = 0; top < height; top += down) {
            for (std::size_t left = 0; left < width; left += across) {
                if (readBlock(tiff_.get(), number++, block.data(), std::ssize(block)) < 0) {
                    fail();
                }
                for (std::size_t row = 0; row < std::min(down, height - top); ++row) {
                    for (std::size_t column = 0; column < std::min(across, width - left); ++column) {
                        const char* sample = block.data() + (row * across + column) * sizeOf(stored);
                        grid(static_cast<int>(left + column), static_cast<int>(top + row)) =
                            static_cast<float>(decodeNumber(sample, stored, std::endian::native));
                    }
                }
            }
        }
        return grid;
    }

private:
    template <typename Value>
    Value field(std::uint32_t tag) const {
        Value value = 0;
        TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
        return value;
    }

    [[noreturn]] static void fail() {
        throw InputError("the picture is cut short or damaged", "Copy or export it again.");
    }

    std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_;
};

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

CameraImage TemperaturePicturePlugin::readThermogram(const std::filesystem::path& file,
                                                     const ThermogramOptions& options, Warnings& /*warnings*/) const {
    CameraImage image;
    bool counts = true;
    if (isTiff(readBytes(file, 2))) {
        TiffFile tiff(file);
        image.frames = tiff.pages();
        requireFrame(options, image.frames);
        tiff.turnTo(options.frame - 1);
        if (const auto type = tiff.type()) {
            image.values = tiff.values(*type);
            counts = type != NumberType::Float32 && type != NumberType::Float64;
        }
    } else {
        requireFrame(options, 1);
        image.values =
            decodeSixteenBitImage(readBytes(file)).map([](std::uint16_t count) { return static_cast<float>(count); });
    }
    if (!image.isThermal()) {
        throw notRadiometric("this picture has no radiometric data");
    }
    if (counts && !options.scale) {
        const auto [least, most] = std::minmax_element(image.values.values().begin(), image.values.values().end());
        throw ScaleInDoubt(
            {fmt::format("the picture holds counts from {} to {}, and does not say what they mean", *least, *most),
             "Give the kelvin of one count, such as 0.01 or 0.04."},
            {*least, *most});
    }
    // Mapping programs write a very low number where there is no value.
    image.values = image.values.map([scale = options.scale.value_or(TemperatureScale{1, 0})](float value) {
        const double celsius = scale.factor * value + scale.offset;
        if (!(celsius > -zeroCelsius && celsius < 1e5)) {
            return std::numeric_limits<float>::quiet_NaN();
        }
        return static_cast<float>(celsius);
    });
    return image;
}

} // namespace thermarover
