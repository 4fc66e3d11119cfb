#include "e57_images.hpp"

#include "e57_elements.hpp"

#include <cmath>

namespace thermarover::e57 {
namespace {

ColourImage imageIn(const Pages& pages, const pugi::xml_node& blob) {
    constexpr std::uint64_t blobHeaderSize = 16;
    std::string_view section = pages.from(integerAttribute(blob, "fileOffset", 0));
    take(section, blobHeaderSize);
    return decodeColourImage(take(section, integerAttribute(blob, "length", 0)));
}

} // namespace

std::optional<PosedImage> PosedImage::read(const Pages& pages, const pugi::xml_node& image) {
    for (const auto& [name, projection] : {std::pair("pinholeRepresentation", Projection::Pinhole),
                                           {"sphericalRepresentation", Projection::Spherical},
                                           {"cylindricalRepresentation", Projection::Cylindrical}}) {
        if (!image.child(name).empty()) {
            return PosedImage(pages, image.child(name), projection);
        }
    }
    return std::nullopt;
}

PosedImage::PosedImage(const Pages& pages, const pugi::xml_node& representation, Projection projection)
    : projection_(projection),
      fileToCamera_(poseOf(representation.parent()).inverse()),
      pixelWidth_(numberOf(representation.child("pixelWidth"))),
      pixelHeight_(numberOf(representation.child("pixelHeight"))),
      focalLength_(numberOf(representation.child("focalLength"), numberOf(representation.child("radius")))),
      principalPoint_{numberOf(representation.child("principalPointX")),
                      numberOf(representation.child("principalPointY"))} {
    pugi::xml_node blob = representation.child("jpegImage");
    if (blob.empty()) {
        blob = representation.child("pngImage");
    }
    colours_ = imageIn(pages, blob);
    if (!representation.child("imageMask").empty()) {
        mask_ = imageIn(pages, representation.child("imageMask"));
    }
}

/// From the image's top left corner. A pinhole camera looks along -z with y up, and a panorama along x with z up.
std::optional<std::array<double, 2>> PosedImage::pixelOf(const Point3& inCamera) const {
    const auto [x, y, z] = inCamera;
    if (projection_ == Projection::Pinhole) {
        if (z >= 0) {
            return std::nullopt;
        }
        return std::array{principalPoint_[0] - x / z * focalLength_ / pixelWidth_,
                          principalPoint_[1] + y / z * focalLength_ / pixelHeight_};
    }
    const double column = colours_.width() / 2.0 - std::atan2(y, x) / pixelWidth_;
    if (projection_ == Projection::Spherical) {
        return std::array{column, colours_.height() / 2.0 - std::atan2(z, std::hypot(x, y)) / pixelHeight_};
    }
    return std::array{column, principalPoint_[1] - z / std::hypot(x, y) * focalLength_ / pixelHeight_};
}

std::optional<Rgb> PosedImage::colourAt(const Point3& point) const {
    const auto pixel = pixelOf(fileToCamera_ * point);
    if (!pixel) {
        return std::nullopt;
    }
    const auto [across, down] = *pixel;
    if (!(across >= 0 && across < colours_.width() && down >= 0 && down < colours_.height())) {
        return std::nullopt;
    }
    const auto column = static_cast<int>(across);
    const auto row = static_cast<int>(down);
    if (mask_.contains(column, row) && mask_(column, row) == Rgb{}) {
        return std::nullopt;
    }
    return colours_(column, row);
}

} // namespace thermarover::e57
