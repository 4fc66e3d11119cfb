#pragma once

#include "e57_pages.hpp"

#include "thermarover/cloud/point_cloud.hpp"
#include "thermarover/imaging/image_file.hpp"

#include <pugixml.hpp>

namespace thermarover::e57 {

/// A photograph that a scanner took, with the projection that leads from a point to its pixel.
class PosedImage {
public:
    /// Absent for an image that is only to look at. Throws InputError if it cannot be decoded.
    static std::optional<PosedImage> read(const Pages& pages, const pugi::xml_node& image);

    /// Of a point in the file's frame, if the image shows it. The camera stood where the scanner did, so nothing hides
    /// it.
    std::optional<Rgb> colourAt(const Point3& point) const;

private:
    enum class Projection { Pinhole, Spherical, Cylindrical };

    PosedImage(const Pages& pages, const pugi::xml_node& representation, Projection projection);
    std::optional<std::array<double, 2>> pixelOf(const Point3& inCamera) const;

    Projection projection_;
    Pose3 fileToCamera_;
    ColourImage colours_;
    ColourImage mask_; ///< Black where a pixel shows nothing. It may be empty.
    double pixelWidth_;
    double pixelHeight_;
    double focalLength_; ///< Or the cylinder's radius.
    std::array<double, 2> principalPoint_;
};

} // namespace thermarover::e57
