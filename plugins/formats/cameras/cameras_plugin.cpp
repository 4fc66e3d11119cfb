#include "cameras_plugin.hpp"

#include "camera_file.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/imaging/jpeg_segments.hpp"

namespace thermarover {
namespace cameras {
namespace {

struct Maker {
    bool (*recognises)(std::string_view bytes);
    CameraImage (*read)(const CameraFile& file);
};

constexpr std::array<Maker, 7> makers{{{isInfraTec, readInfraTec},
                                       {isInfiRayIrg, readInfiRayIrg},
                                       {isInfiRayJpeg, readInfiRayJpeg},
                                       {isDjiThermogram, readDji},
                                       {isTesto, readTesto},
                                       {isHti, readHti},
                                       {isUniT, readUniT}}};

const Maker* makerOf(std::string_view bytes) {
    for (const Maker& maker : makers) {
        try {
            if (maker.recognises(bytes)) {
                return &maker;
            }
        } catch (const InputError&) {
            continue; // It is too short to be this maker's.
        }
    }
    return nullptr;
}

/// A damaged photograph is left out, and the thermogram is kept.
void unpackPhoto(CameraImage& image) {
    try {
        image.photo = decodeColourImage(std::exchange(image.packedPhoto, {}));
    } catch (const InputError&) {
        image.photo = {};
    }
}

} // namespace
} // namespace cameras

bool CamerasPlugin::recognises(const std::filesystem::path& file) const {
    // Enough for any camera's own picture, after which some keep their temperatures.
    constexpr std::size_t searched = 16'000'000;
    return cameras::makerOf(readBytes(file, searched)) != nullptr;
}

CameraImage CamerasPlugin::readAccountedThermogram(const std::filesystem::path& file, const ThermogramOptions& options,
                                                   Account& account) const {
    const std::string bytes = readBytes(file);
    const cameras::Maker* maker = cameras::makerOf(bytes);
    if (maker == nullptr) {
        throw notRadiometric("this picture has no radiometric data");
    }
    CameraImage image = maker->read({file, {bytes}, options, account});
    requireFrame(options, image.frames);
    if (!image.packedPhoto.starts_with(jpegStart)) {
        image.packedPhoto.clear();
    } else if (!options.leavesPhotoPacked) {
        cameras::unpackPhoto(image);
    }
    return image;
}

} // namespace thermarover
