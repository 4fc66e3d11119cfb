#include "camera_file.hpp"

// An IRB file has a directory of blocks. That of an image has a header, a table of temperatures, and counts.
namespace thermarover::cameras {
namespace {

/// Where the values lie in an image's block, in bytes. Temperatures are in kelvin.
namespace irb_at {
constexpr std::size_t bytesAPixel = 0;
constexpr std::size_t compression = 2;
constexpr std::size_t width = 4;
constexpr std::size_t height = 6;
constexpr std::size_t emissivity = 24;
constexpr std::size_t surroundings = 32;
constexpr std::size_t table = 60;
constexpr std::size_t device = 1226;
constexpr std::size_t serial = 1534;
constexpr std::size_t days = 1624; // Since the end of 1899, as spreadsheets count.
constexpr std::size_t counts = 1728;
} // namespace irb_at

std::vector<Part> imageBlocksOf(const Part& content) {
    constexpr std::size_t entrySize = 32;
    constexpr std::size_t imageType = 1;
    const Part directory =
        content.at(content.count(25, NumberType::UInt32), entrySize * content.count(29, NumberType::UInt32));
    std::vector<Part> blocks;
    for (std::size_t entry = 0; entry < directory.bytes.size(); entry += entrySize) {
        if (directory.count(entry, NumberType::UInt32) == imageType) {
            blocks.push_back(content.at(directory.count(entry + 12, NumberType::UInt32),
                                        directory.count(entry + 16, NumberType::UInt32)));
        }
    }
    return blocks;
}

/// The low bytes of all pixels, and then their high bytes as runs of a length and a value.
Grid<float> runLengthCountsOf(const Part& data, std::size_t width, std::size_t height) {
    Grid<float> counts = data.temperatures(width, height, NumberType::UInt8, {1, 0});
    int pixel = 0;
    for (std::size_t run = width * height; pixel < counts.size(); run += 2) {
        const int end = std::min(counts.size(), pixel + static_cast<int>(data.count(run, NumberType::UInt8)));
        for (; pixel < end; ++pixel) {
            counts[pixel] += static_cast<float>(256 * data.count(run + 1, NumberType::UInt8));
        }
    }
    return counts;
}

} // namespace

bool isInfraTec(std::string_view bytes) {
    return bytes.starts_with("\xFFIRB");
}

CameraImage readInfraTec(const CameraFile& file) {
    const std::vector<Part> blocks = imageBlocksOf(file.content);
    if (blocks.empty()) {
        throw InputError("this is a video of InfraTec, which cannot be read", "Save single images from IRBIS.");
    }
    requireFrame(file.options, static_cast<int>(blocks.size()));
    const Part block = blocks[file.options.frame - 1];
    if (block.count(irb_at::bytesAPixel) != 2 || block.count(irb_at::compression) > 1) {
        throw InputError("its pixels are packed in a way that is not known", "Export its temperatures from IRBIS.");
    }
    const std::size_t width = block.count(irb_at::width);
    const std::size_t height = block.count(irb_at::height);
    Grid<float> counts;
    if (block.count(irb_at::compression) == 1) {
        counts = runLengthCountsOf(block.from(irb_at::counts), width, height);
    } else {
        counts = block.from(irb_at::counts).temperatures(width, height, NumberType::UInt16, {1, 0});
    }
    // A count's high byte names an entry of the table, and its low byte how far it lies towards the next.
    const Grid<float> table = block.from(irb_at::table).temperatures(256, 1, NumberType::Float32, {1, -zeroCelsius});
    CameraImage image{.values = counts.map([&](float count) {
        const int entry = std::min(254, static_cast<int>(count) / 256);
        return std::lerp(table[entry], table[entry + 1], count / 256 - static_cast<float>(entry));
    })};
    constexpr double daysTo1970 = 25569;
    setRadiometry(image, block.number(irb_at::emissivity), block.number(irb_at::surroundings) - zeroCelsius);
    image.model = "InfraTec " + block.text(irb_at::device, 12);
    image.serial = block.text(irb_at::serial, 16);
    image.time = clockText(86400 * (block.number(irb_at::days, NumberType::Float64) - daysTo1970));
    image.frames = static_cast<int>(blocks.size());
    return image;
}

} // namespace thermarover::cameras
