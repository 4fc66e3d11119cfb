#include "flir_plugin.hpp"

#include "flir_frame.hpp"

#include "thermarover/core/files.hpp"

#include <QFile>

namespace thermarover {
namespace {

constexpr std::string_view jpegStart = "\xFF\xD8";
enum JpegMarker { StartOfScan = 0xDA, App1 = 0xE1, App3 = 0xE3, FillByte = 0xFF };

/// The segments before a JPEG's pixels, by their markers.
std::multimap<int, std::string_view> segmentsOf(std::string_view jpeg) {
    const auto byteAt = [&](std::size_t at) -> int { return static_cast<unsigned char>(jpeg[at]); };
    std::multimap<int, std::string_view> segments;
    std::size_t at = jpegStart.size();
    while (at + 4 <= jpeg.size() && byteAt(at) == 0xFF) {
        const int marker = byteAt(at + 1);
        if (marker == StartOfScan) {
            break;
        }
        if (marker == FillByte) {
            ++at;
            continue;
        }
        // The length counts its own two bytes.
        const std::size_t length = std::max(2, 256 * byteAt(at + 2) + byteAt(at + 3));
        segments.emplace(marker, jpeg.substr(at + 4, length - 2));
        at += 2 + length;
    }
    return segments;
}

/// FLIR's frame is cut into APP1 segments, each with a header of its own.
std::string frameIn(std::string_view jpeg) {
    constexpr std::string_view headerStart{"FLIR\0", 5};
    constexpr std::size_t headerSize = 8;
    std::string frame;
    for (const auto& [marker, data] : segmentsOf(jpeg)) {
        if (marker == App1 && data.size() > headerSize && data.starts_with(headerStart)) {
            frame += data.substr(headerSize);
        }
    }
    return frame;
}

/// DJI keeps its raw picture in several full APP3 segments.
bool isDjiThermogram(std::string_view jpeg) {
    return segmentsOf(jpeg).count(App3) > 2 && jpeg.substr(0, 4096).find("DJI") != std::string_view::npos;
}

/// The signature also turns up by chance among pixels, so the next is looked for only after a frame's end.
std::vector<FlirFrame> framesOf(std::string_view bytes, Warnings& warnings) {
    std::vector<FlirFrame> frames;
    for (std::size_t at = 0; at != std::string_view::npos; at = bytes.find(FlirFrame::signature, at)) {
        try {
            at += std::max<std::size_t>(frames.emplace_back(bytes.substr(at)).size(), 1);
        } catch (const InputError&) {
            if (frames.empty()) {
                throw;
            }
            warnings.push_back("The sequence is cut short or damaged after frame " + std::to_string(frames.size()) +
                               ".");
            break;
        }
    }
    return frames;
}

} // namespace

bool FlirPlugin::recognises(const std::filesystem::path& file) const {
    const std::string start = readBytes(file, std::size_t{1} << 20U);
    if (start.starts_with(jpegStart)) {
        return !frameIn(start).empty() || isDjiThermogram(start);
    }
    return start.starts_with(FlirFrame::signature);
}

CameraImage FlirPlugin::readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                       Warnings& warnings) const {
    // A sequence may be larger than the memory, so the file is mapped where that is possible.
    QFile opened(file);
    const uchar* mapped = nullptr;
    if (opened.open(QIODevice::ReadOnly)) {
        mapped = opened.map(0, opened.size());
    }
    std::string copy;
    std::string_view bytes;
    if (mapped != nullptr) {
        bytes = std::string_view(reinterpret_cast<const char*>(mapped), opened.size());
    } else {
        copy = readBytes(file);
        bytes = copy;
    }
    std::string embedded;
    if (bytes.starts_with(jpegStart)) {
        embedded = frameIn(bytes);
        if (embedded.empty() && isDjiThermogram(bytes)) {
            throw InputError("this is DJI's own thermal format, which cannot be read",
                             "Convert it to a TIFF or a CSV of temperatures with DJI's Thermal SDK.");
        }
        bytes = embedded;
    }
    if (!bytes.starts_with(FlirFrame::signature)) {
        throw notRadiometric("this picture has no radiometric data");
    }
    const std::vector<FlirFrame> frames = framesOf(bytes, warnings);
    requireFrame(options, static_cast<int>(frames.size()));
    CameraImage image = frames[options.frame - 1].image();
    image.frames = static_cast<int>(frames.size());
    return image;
}

} // namespace thermarover
