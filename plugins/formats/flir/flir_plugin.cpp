#include "flir_plugin.hpp"

#include "flir_frame.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/imaging/jpeg_segments.hpp"

#include <QFile>

namespace thermarover {
namespace {

/// FLIR's frame is cut into APP1 segments, each with a header of its own.
std::string frameIn(std::string_view jpeg) {
    constexpr std::string_view headerStart{"FLIR\0", 5};
    constexpr std::size_t headerSize = 8;
    std::string frame;
    for (const auto& [marker, data] : jpegSegmentsOf(jpeg)) {
        if (marker == jpeg_marker::app1 && data.size() > headerSize && data.starts_with(headerStart)) {
            frame += data.substr(headerSize);
        }
    }
    return frame;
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
        return !frameIn(start).empty();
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
        bytes = embedded;
    }
    if (!bytes.starts_with(FlirFrame::signature)) {
        throw notRadiometric("this picture has no radiometric data");
    }
    const std::vector<FlirFrame> frames = framesOf(bytes, warnings);
    requireFrame(options, static_cast<int>(frames.size()));
    CameraImage image = frames[options.frame - 1].image(options.leavesPhotoPacked);
    image.frames = static_cast<int>(frames.size());
    return image;
}

} // namespace thermarover
