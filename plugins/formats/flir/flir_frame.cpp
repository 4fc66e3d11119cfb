#include "flir_frame.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/formats.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <fmt/chrono.h>

namespace thermarover {
namespace {

enum RecordType { RawData = 1, Photograph = 0x0E, CameraInfo = 0x20 };
constexpr std::size_t pictureStart = 0x20;
constexpr std::string_view pngStart = "\x89PNG";

[[noreturn]] void failDamaged(const std::string& part) {
    throw InputError("the file is cut short or damaged in its " + part, "Copy it from the camera again.");
}

/// Each record has a byte order of its own.
struct Record {
    std::string_view bytes;
    std::endian order = std::endian::little;
    const char* name = "";

    /// Those with a picture or the camera's data start with the number 2.
    static Record marked(std::string_view bytes, const char* name) {
        return {bytes, bytes.starts_with('\0') ? std::endian::big : std::endian::little, name};
    }

    double number(std::size_t at, NumberType type = NumberType::Float32) const {
        if (at + sizeOf(type) > bytes.size()) {
            failDamaged(name);
        }
        return decodeNumber(bytes.data() + at, type, order);
    }

    std::size_t count(std::size_t at, NumberType type = NumberType::UInt32) const {
        return static_cast<std::size_t>(number(at, type));
    }

    std::string text(std::size_t at, std::size_t most) const {
        const std::string_view padded = bytes.substr(std::min(at, bytes.size()), most);
        const std::string_view word = trimmed(padded.substr(0, padded.find('\0')));
        return std::string(isUtf8(word) && word != "*" ? word : "");
    }
};

/// The standard has a PNG's high byte first, but most cameras put it last. Read the wrong way round, a picture is
/// noise.
void mendByteOrder(Grid<std::uint16_t>& counts) {
    const auto swapped = [](std::uint16_t count) { return std::rotl(count, 8); };
    std::int64_t rougher = 0;
    for (int pixel = 1; pixel < counts.size(); ++pixel) {
        rougher +=
            std::abs(counts[pixel] - counts[pixel - 1]) - std::abs(swapped(counts[pixel]) - swapped(counts[pixel - 1]));
    }
    counts = rougher >= 0 ? counts.map(swapped) : counts;
}

Grid<float> signalIn(const Record& raw) {
    const auto width = static_cast<int>(raw.count(2, NumberType::UInt16));
    const auto height = static_cast<int>(raw.count(4, NumberType::UInt16));
    const std::string_view data = raw.bytes.substr(std::min(pictureStart, raw.bytes.size()));
    if (data.starts_with(pngStart)) {
        Grid<std::uint16_t> counts = decodeSixteenBitImage(data);
        if (counts.empty()) {
            throw notRadiometric("its thermal picture holds colours, not radiometric data");
        }
        mendByteOrder(counts);
        return counts.map([](std::uint16_t count) { return static_cast<float>(count); });
    }
    if (data.starts_with("\xFF\xD8\xFF") && data.size() < std::size_t{2} * width * height) {
        throw InputError("its thermal picture is compressed as JPEG-LS",
                         "Save it as SEQ or radiometric JPEG in FLIR's program.");
    }
    if (width == 0 || height == 0 || data.size() < std::size_t{2} * width * height) {
        failDamaged(raw.name);
    }
    Grid<float> signal(width, height);
    for (int pixel = 0; pixel < signal.size(); ++pixel) {
        signal[pixel] =
            static_cast<float>(decodeNumber(data.data() + std::size_t{2} * pixel, NumberType::UInt16, raw.order));
    }
    return signal;
}

void readCameraInfo(const Record& info, CameraImage& image) {
    const auto celsius = [&](std::size_t at) { return info.number(at) - zeroCelsius; };
    const double humidity = info.number(0x3C);
    image.radiometry = {info.number(0x20),
                        celsius(0x28),
                        info.number(0x24),
                        celsius(0x2C),
                        humidity > 2 ? humidity : std::min(100.0, 100 * humidity),
                        info.number(0x34) == 0 ? 1 : info.number(0x34),
                        celsius(0x30)};
    requireUsable(image.radiometry);
    const SensorCurve curve{info.number(0x58),
                            info.number(0x30C),
                            info.number(0x5C),
                            info.number(0x60),
                            info.number(0x308, NumberType::Int32),
                            {info.number(0x70), info.number(0x74)},
                            {info.number(0x78), info.number(0x7C)},
                            info.number(0x80)};
    if (!std::isfinite(curve.celsiusOf(signalOf(20, curve, image.radiometry)))) {
        throw notRadiometric("it has no usable calibration of its sensor");
    }
    image.curve = curve;
    image.model = info.text(0xD4, 32);
    image.serial = info.text(0x104, 16);
    image.fieldOfView = info.number(0x1B4) > 1 && info.number(0x1B4) < 170 ? info.number(0x1B4) : 0;
    if (info.bytes.size() >= 0x38E && info.count(0x384) > 0) {
        const double local = info.number(0x384, NumberType::UInt32) - 60 * info.number(0x38C, NumberType::Int16);
        image.time = fmt::format("{:%Y-%m-%dT%H:%M:%S}", fmt::gmtime(static_cast<std::time_t>(local)));
    }
}

/// One stored as PNG holds luma and chroma in place of red, green and blue. A damaged one is no reason to lose the
/// rest.
Grid<Rgb> photographIn(std::string_view record) {
    const std::string_view data = record.substr(std::min(pictureStart, record.size()));
    try {
        const Grid<Rgb> stored = decodeColourImage(data);
        return !data.starts_with(pngStart) ? stored : stored.map([](const Rgb& colour) {
            const auto channel = [&](double blue, double red) {
                return static_cast<std::uint8_t>(
                    std::clamp(colour[0] + blue * (colour[1] - 128) + red * (colour[2] - 128), 0.0, 255.0));
            };
            return Rgb{channel(0, 1.402), channel(-0.344, -0.714), channel(1.772, 0)};
        });
    } catch (const InputError&) {
        return {};
    }
}

} // namespace

FlirFrame::FlirFrame(std::string_view bytes) {
    constexpr std::size_t entrySize = 32;
    Record header{bytes, std::endian::big, "directory"};
    // Its version lies between 100 and 199.
    header.order = header.count(0x14) / 100 == 1 ? std::endian::big : std::endian::little;
    if (header.count(0x14) / 100 != 1) {
        failDamaged(header.name);
    }
    size_ = header.count(0x18) + header.count(0x1C) * entrySize;
    for (std::size_t entry = header.count(0x18), end = size_; entry < end; entry += entrySize) {
        const auto type = static_cast<int>(header.count(entry, NumberType::UInt16));
        const auto [start, length] = std::pair(header.count(entry + 0x0C), header.count(entry + 0x10));
        if (type != 0 && start + length > bytes.size()) {
            failDamaged("records");
        }
        if (type != 0) {
            records_.emplace(type, bytes.substr(start, length));
            size_ = std::max(size_, start + length);
        }
    }
}

CameraImage FlirFrame::image() const {
    if (!records_.contains(RawData) || !records_.contains(CameraInfo)) {
        throw notRadiometric("it has FLIR's notes, but no radiometric data");
    }
    CameraImage image{.values = signalIn(Record::marked(records_.at(RawData), "thermal picture"))};
    readCameraInfo(Record::marked(records_.at(CameraInfo), "camera data"), image);
    image.photo = records_.contains(Photograph) ? photographIn(records_.at(Photograph)) : Grid<Rgb>{};
    return image;
}

} // namespace thermarover
