#include "flir_plugin.hpp"

#include "flir_frame.hpp"

#include "thermarover/core/files.hpp"

#include <QFile>

namespace thermarover {
namespace {

/// A JPEG's application segments, by their markers.
std::multimap<int, std::string_view> segmentsOf(std::string_view jpeg) {
    constexpr int startOfScan = 0xDA;
    const auto byteAt = [&](std::size_t at) -> std::size_t { return static_cast<unsigned char>(jpeg[at]); };
    std::multimap<int, std::string_view> segments;
    for (std::size_t at = 2; at + 4 <= jpeg.size() && byteAt(at) == 0xFF && byteAt(at + 1) != startOfScan;) {
        const std::size_t length = std::max<std::size_t>(2, 256 * byteAt(at + 2) + byteAt(at + 3));
        if (byteAt(at + 1) != 0xFF) {
            segments.emplace(byteAt(at + 1), jpeg.substr(at + 4, length - 2));
        }
        at += byteAt(at + 1) == 0xFF ? 1 : 2 + length;
    }
    return segments;
}

/// FLIR's frame is cut into APP1 segments, each with a heading of eight bytes.
std::string frameIn(std::string_view jpeg) {
    std::string frame;
    for (const auto& [marker, data] : segmentsOf(jpeg)) {
        frame +=
            marker == 0xE1 && data.size() > 8 && data.starts_with(std::string_view("FLIR\0", 5)) ? data.substr(8) : "";
    }
    return frame;
}

/// DJI keeps its raw picture in several full APP3 segments.
bool isDjiThermogram(std::string_view jpeg) {
    return segmentsOf(jpeg).count(0xE3) > 2 && jpeg.substr(0, 4096).find("DJI") != std::string_view::npos;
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
    return !start.starts_with("\xFF\xD8") ? start.starts_with(FlirFrame::signature)
                                          : !frameIn(start).empty() || isDjiThermogram(start);
}

CameraImage FlirPlugin::readThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                       Warnings& warnings) const {
    // A sequence may be larger than the memory.
    QFile opened(file);
    const uchar* mapped = opened.open(QIODevice::ReadOnly) ? opened.map(0, opened.size()) : nullptr;
    const std::string copy = mapped == nullptr ? readBytes(file) : std::string();
    std::string_view bytes =
        mapped == nullptr ? copy : std::string_view(reinterpret_cast<const char*>(mapped), opened.size());
    std::string embedded;
    if (bytes.starts_with("\xFF\xD8")) {
        if (embedded = frameIn(bytes); embedded.empty() && isDjiThermogram(bytes)) {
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
