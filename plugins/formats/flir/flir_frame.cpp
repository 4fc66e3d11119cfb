#include "flir_frame.hpp"

#include "thermarover/cloud/records.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/formats.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/imaging/jpeg_segments.hpp"

#include <charls/charls.h>
#include <fmt/chrono.h>

namespace thermarover {
namespace {

enum RecordType { Unused = 0, RawData = 1, Photograph = 0x0E, CameraInfo = 0x20, PictureInPicture = 0x2A };
constexpr std::size_t pictureStart = 0x20;
constexpr std::string_view pngStart = "\x89PNG";

/// Where the values lie in the CameraInfo record, in bytes. Temperatures are in kelvin.
namespace info_at {
constexpr std::size_t emissivity = 0x20;
constexpr std::size_t objectDistance = 0x24;
constexpr std::size_t reflectedTemperature = 0x28;
constexpr std::size_t airTemperature = 0x2C;
constexpr std::size_t windowTemperature = 0x30;
constexpr std::size_t windowTransmission = 0x34;
constexpr std::size_t humidity = 0x3C;
constexpr std::size_t planckR1 = 0x58;
constexpr std::size_t planckB = 0x5C;
constexpr std::size_t planckF = 0x60;
constexpr std::size_t airAlpha1 = 0x70;
constexpr std::size_t airAlpha2 = 0x74;
constexpr std::size_t airBeta1 = 0x78;
constexpr std::size_t airBeta2 = 0x7C;
constexpr std::size_t airX = 0x80;
constexpr std::size_t model = 0xD4;
constexpr std::size_t serialNumber = 0x104;
constexpr std::size_t fieldOfView = 0x1B4;
constexpr std::size_t planckO = 0x308;
constexpr std::size_t planckR2 = 0x30C;
constexpr std::size_t unixTime = 0x384;
constexpr std::size_t minutesBehindUtc = 0x38C;
} // namespace info_at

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
        if (!isUtf8(word) || word == "*") {
            return {};
        }
        return std::string(word);
    }
};

/// The standard has a PNG's high byte first, but most cameras put it last. Read the wrong way round, a picture is
/// noise.
void mendByteOrder(Grid<std::uint16_t>& counts) {
    const auto swapped = [](std::uint16_t count) { return std::rotl(count, 8); };
    std::int64_t excessRoughness = 0;
    for (int pixel = 1; pixel < counts.size(); ++pixel) {
        excessRoughness +=
            std::abs(counts[pixel] - counts[pixel - 1]) - std::abs(swapped(counts[pixel]) - swapped(counts[pixel - 1]));
    }
    if (excessRoughness >= 0) {
        counts = counts.map(swapped);
    }
}

Grid<float> signalInJpegLs(std::string_view data) {
    try {
        const charls::jpegls_decoder decoder(data, true);
        const charls::frame_info frame = decoder.frame_info();
        if (frame.component_count != 1 || frame.bits_per_sample <= 8) {
            throw notRadiometric("its thermal picture holds colours, not radiometric data");
        }
        requireThermogramSize(frame.width, frame.height);
        Grid<std::uint16_t> counts(static_cast<int>(frame.width), static_cast<int>(frame.height));
        decoder.decode(counts.values().data(), counts.values().size_bytes());
        return counts.map([](std::uint16_t count) { return static_cast<float>(count); });
    } catch (const charls::jpegls_error&) {
        failDamaged("thermal picture");
    }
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
        return signalInJpegLs(data);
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

Radiometry radiometryIn(const Record& info) {
    const auto celsius = [&](std::size_t at) { return info.number(at) - zeroCelsius; };
    // Some cameras store the humidity in per cent, and others as a fraction.
    double humidity = info.number(info_at::humidity);
    if (!(humidity > 2)) {
        humidity = std::min(100.0, 100 * humidity);
    }
    double windowTransmission = info.number(info_at::windowTransmission);
    if (windowTransmission == 0) {
        windowTransmission = 1;
    }
    return {info.number(info_at::emissivity),
            celsius(info_at::reflectedTemperature),
            info.number(info_at::objectDistance),
            celsius(info_at::airTemperature),
            humidity,
            windowTransmission,
            celsius(info_at::windowTemperature)};
}

SensorCurve sensorCurveIn(const Record& info) {
    return {info.number(info_at::planckR1),
            info.number(info_at::planckR2),
            info.number(info_at::planckB),
            info.number(info_at::planckF),
            info.number(info_at::planckO, NumberType::Int32),
            {info.number(info_at::airAlpha1), info.number(info_at::airAlpha2)},
            {info.number(info_at::airBeta1), info.number(info_at::airBeta2)},
            info.number(info_at::airX)};
}

void readCameraInfo(const Record& info, CameraImage& image) {
    image.radiometry = radiometryIn(info);
    requireUsable(image.radiometry);
    const SensorCurve curve = sensorCurveIn(info);
    if (!std::isfinite(curve.celsiusOf(signalOf(20, curve, image.radiometry)))) {
        throw notRadiometric("it has no usable calibration of its sensor");
    }
    image.curve = curve;
    image.model = info.text(info_at::model, 32);
    image.serial = info.text(info_at::serialNumber, 16);
    // In degrees. A field of view beyond these is taken as unknown.
    constexpr double narrowestView = 1;
    constexpr double widestView = 170;
    if (const double angle = info.number(info_at::fieldOfView); angle > narrowestView && angle < widestView) {
        image.fieldOfView = angle;
    }
    const bool holdsTime = info.bytes.size() >= info_at::minutesBehindUtc + sizeOf(NumberType::Int16);
    if (holdsTime && info.count(info_at::unixTime) > 0) {
        const double local = info.number(info_at::unixTime, NumberType::UInt32) -
                             60 * info.number(info_at::minutesBehindUtc, NumberType::Int16);
        image.time = fmt::format("{:%Y-%m-%dT%H:%M:%S}", fmt::gmtime(static_cast<std::time_t>(local)));
    }
}

Rgb rgbOfYCbCr(const Rgb& colour) {
    const auto channel = [&](double blueWeight, double redWeight) {
        const double value = colour[0] + blueWeight * (colour[1] - 128) + redWeight * (colour[2] - 128);
        return static_cast<std::uint8_t>(std::clamp(value, 0.0, 255.0));
    };
    return {channel(0, 1.402), channel(-0.344, -0.714), channel(1.772, 0)};
}

/// A photograph stored as PNG holds YCbCr in place of RGB. A damaged one is left out, and the thermogram is kept.
Grid<Rgb> photographIn(std::string_view record) {
    const std::string_view data = record.substr(std::min(pictureStart, record.size()));
    try {
        Grid<Rgb> stored = decodeColourImage(data);
        if (data.starts_with(pngStart)) {
            return stored.map(rgbOfYCbCr);
        }
        return stored;
    } catch (const InputError&) {
        return {};
    }
}

/// How the thermogram lies in the photograph.
void readAlignment(const Record& record, CameraImage& image) {
    constexpr std::size_t size = 8;
    constexpr double widestPhoto = 10;
    if (record.bytes.size() >= size && record.number(0) >= 1 && record.number(0) < widestPhoto) {
        image.photoZoom = record.number(0);
        image.photoShift = {record.number(4, NumberType::Int16), record.number(6, NumberType::Int16)};
    }
}

} // namespace

FlirFrame::FlirFrame(std::string_view bytes) {
    constexpr std::size_t versionAt = 0x14;
    constexpr std::size_t directoryAt = 0x18;
    constexpr std::size_t entryCountAt = 0x1C;
    constexpr std::size_t entrySize = 32;
    Record header{bytes, std::endian::big, "directory"};
    // The version lies between 100 and 199, which tells the byte order.
    const auto hasKnownVersion = [&] { return header.count(versionAt) / 100 == 1; };
    if (!hasKnownVersion()) {
        header.order = std::endian::little;
    }
    if (!hasKnownVersion()) {
        failDamaged(header.name);
    }
    const std::size_t directoryEnd = header.count(directoryAt) + header.count(entryCountAt) * entrySize;
    size_ = directoryEnd;
    for (std::size_t entry = header.count(directoryAt); entry < directoryEnd; entry += entrySize) {
        const auto type = static_cast<int>(header.count(entry, NumberType::UInt16));
        const std::size_t start = header.count(entry + 0x0C);
        const std::size_t length = header.count(entry + 0x10);
        if (type == Unused) {
            continue;
        }
        if (start + length > bytes.size()) {
            failDamaged("records");
        }
        records_.emplace(type, bytes.substr(start, length));
        size_ = std::max(size_, start + length);
    }
}

CameraImage FlirFrame::image(bool leavesPhotoPacked) const {
    if (!records_.contains(RawData) || !records_.contains(CameraInfo)) {
        throw notRadiometric("it has FLIR's metadata, but no radiometric data");
    }
    CameraImage image{.values = signalIn(Record::marked(records_.at(RawData), "thermal picture"))};
    readCameraInfo(Record::marked(records_.at(CameraInfo), "camera data"), image);
    if (records_.contains(Photograph)) {
        const std::string_view record = records_.at(Photograph);
        const std::string_view data = record.substr(std::min(pictureStart, record.size()));
        if (leavesPhotoPacked && data.starts_with(jpegStart)) {
            image.packedPhoto = data;
        } else {
            image.photo = photographIn(record);
        }
    }
    if (records_.contains(PictureInPicture)) {
        readAlignment({records_.at(PictureInPicture)}, image);
    }
    return image;
}

} // namespace thermarover
