#include "tiff_file.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/extension/formats.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

[[noreturn]] void failAsDamagedTiff() {
    throw InputError("the picture is cut short or damaged", "Copy or export it again.");
}

/// The tag counts from 1 for an upright picture to 8. From 5 on, the stored rows are its columns.
Grid<float> upright(const Grid<float>& stored, int orientation) {
    const bool transposed = orientation >= ORIENTATION_LEFTTOP;
    const int corner = (orientation - 1) % 4; // Where the first pixel lies, clockwise from the top left.
    const bool fromRight = corner == 1 || corner == 2;
    const bool fromBottom = corner >= 2;
    Grid<float> shown(transposed ? stored.height() : stored.width(), transposed ? stored.width() : stored.height());
    for (int row = 0; row < shown.height(); ++row) {
        for (int column = 0; column < shown.width(); ++column) {
            const int across = fromRight ? shown.width() - 1 - column : column;
            const int down = fromBottom ? shown.height() - 1 - row : row;
            shown(column, row) = transposed ? stored(down, across) : stored(across, down);
        }
    }
    return shown;
}

} // namespace

template <typename Value>
Value TiffFile::field(std::uint32_t tag) const {
    Value value = 0;
    TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
    return value;
}

TiffFile::TiffFile(const std::filesystem::path& file) : tiff_(nullptr, TIFFClose) {
    TIFFSetErrorHandler(nullptr);
    TIFFSetWarningHandler(nullptr);
    tiff_.reset(TIFFOpen(file.c_str(), "r"));
    if (!tiff_) {
        failAsDamagedTiff();
    }
}

int TiffFile::pages() const {
    return static_cast<int>(TIFFNumberOfDirectories(tiff_.get()));
}

void TiffFile::turnTo(int page) {
    if (TIFFSetDirectory(tiff_.get(), page) == 0) {
        failAsDamagedTiff();
    }
}

std::optional<NumberType> TiffFile::type() const {
    using enum NumberType;
    static const std::map<std::pair<int, int>, NumberType> types{
        {{SAMPLEFORMAT_UINT, 16}, UInt16}, {{SAMPLEFORMAT_INT, 16}, Int16},      {{SAMPLEFORMAT_UINT, 32}, UInt32},
        {{SAMPLEFORMAT_INT, 32}, Int32},   {{SAMPLEFORMAT_IEEEFP, 32}, Float32}, {{SAMPLEFORMAT_IEEEFP, 64}, Float64}};
    constexpr int mostBands = 16;
    const auto found =
        types.find({field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT), field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE)});
    const int bands = field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
    const bool isColour = bands > 1 && field<std::uint16_t>(TIFFTAG_PHOTOMETRIC) > PHOTOMETRIC_MINISBLACK;
    if (found == types.end() || isColour || bands < 1 || bands > mostBands) {
        return std::nullopt;
    }
    return found->second;
}

Grid<float> TiffFile::band(NumberType stored, std::size_t index) const {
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
        failAsDamagedTiff();
    }
    // The bands are either interleaved in each block, or have all their blocks one after the other.
    std::size_t interleaved = field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
    std::size_t number = 0;
    if (field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE) {
        number = index * ((width + across - 1) / across) * ((height + down - 1) / down);
        interleaved = 1;
        index = 0;
    }
    Grid<float> grid(static_cast<int>(width), static_cast<int>(height));
    std::string block(across * down * interleaved * sizeOf(stored), '\0');
    for (std::size_t top = 0; top < height; top += down) {
        for (std::size_t left = 0; left < width; left += across) {
            if (readBlock(tiff_.get(), static_cast<std::uint32_t>(number++), block.data(), std::ssize(block)) < 0) {
                failAsDamagedTiff();
            }
            for (std::size_t row = 0; row < std::min(down, height - top); ++row) {
                for (std::size_t column = 0; column < std::min(across, width - left); ++column) {
                    const char* sample =
                        block.data() + ((row * across + column) * interleaved + index) * sizeOf(stored);
                    grid(static_cast<int>(left + column), static_cast<int>(top + row)) =
                        static_cast<float>(decodeNumber(sample, stored, std::endian::native));
                }
            }
        }
    }
    return grid;
}

/// Programs often leave the meaning of a second band unspecified, when it is a mask.
bool TiffFile::endsInAlpha() const {
    std::uint16_t count = 0;
    const std::uint16_t* kinds = nullptr;
    TIFFGetField(tiff_.get(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
    return count > 0 && kinds[count - 1] != EXTRASAMPLE_UNSPECIFIED;
}

/// libtiff hands GDAL's tag over with its length or without, according to whether it knows the tag.
std::optional<double> TiffFile::noDataValue() const {
    const TIFFField* tag = TIFFFindField(tiff_.get(), TIFFTAG_GDAL_NODATA, TIFF_ANY);
    if (tag == nullptr || TIFFFieldDataType(tag) != TIFF_ASCII) {
        return std::nullopt;
    }
    const char* text = nullptr;
    std::uint32_t length = 0;
    if (TIFFFieldPassCount(tag) != 0) {
        TIFFGetField(tiff_.get(), TIFFTAG_GDAL_NODATA, &length, &text);
    } else if (TIFFGetField(tiff_.get(), TIFFTAG_GDAL_NODATA, &text) != 0) {
        length = static_cast<std::uint32_t>(std::strlen(text));
    }
    if (text == nullptr) {
        return std::nullopt;
    }
    return parseNumber(trimmed({text, strnlen(text, length)}));
}

Grid<float> TiffFile::values(NumberType stored, Account& account) const {
    Grid<float> grid = band(stored, 0);
    const std::size_t bands = field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
    Grid<float> alpha;
    if (bands > 1) {
        alpha = band(stored, bands - 1);
        const float opaque = std::ranges::max(alpha.values());
        const auto isMaskValue = [&](float value) { return value == 0 || value == opaque; };
        if (!endsInAlpha() && !(opaque > 0 && std::ranges::all_of(alpha.values(), isMaskValue))) {
            alpha = {};
        }
    }
    if (bands > (alpha.empty() ? 1 : 2)) {
        account.leftOut(fmt::format("The picture has {} bands. The first is taken for the temperatures.", bands));
    }
    const std::optional<double> noData = noDataValue();
    for (int pixel = 0; pixel < grid.size(); ++pixel) {
        if ((noData && grid[pixel] == static_cast<float>(*noData)) || (!alpha.empty() && alpha[pixel] == 0)) {
            grid[pixel] = std::numeric_limits<float>::quiet_NaN();
        }
    }
    const int orientation = field<std::uint16_t>(TIFFTAG_ORIENTATION);
    if (orientation > ORIENTATION_TOPLEFT && orientation <= ORIENTATION_LEFTBOT) {
        account.used("The picture's orientation, by which it is turned upright.");
        return upright(grid, orientation);
    }
    return grid;
}

} // namespace thermarover
