#pragma once

#include "surface_view.hpp"

#include "thermarover/fusion/fusion.hpp"

/// Making the thermograms of one survey agree with each other and with its geometry (docs/thermography.md).
namespace thermarover::fusion {

/// The value of a disc in one image, away from all edges.
struct Sample {
    std::uint32_t disc = 0;
    float weight = 0;
    float value = 0;
    float offCentre = 0; ///< The square of its distance from the image's middle, which is 1 in the corners.
};

/// A disc whose temperature is known without its own pixel.
struct Anchor {
    std::uint32_t disc = 0;
    float expected = 0; ///< As the image in hand would read it.
};

/// One image while it is being adjusted. A photograph has no samples.
struct Exposure {
    ImageAdjustment adjustment;
    Pose3 given;          ///< T_cloud_camera, as it came.
    std::size_t lens = 0; ///< The images of one lens share their vignetting.
    std::vector<Sample> samples;
    std::vector<Anchor> silhouettes; ///< Beside a contour, each with the value of its own surface a little way in.

    float errorAt(float offCentre) const {
        return static_cast<float>(adjustment.offset + adjustment.vignetting * offCentre);
    }
};

float offCentreOf(Point2 pixel, const Grid<float>& image);

/// Sets the offsets and vignetting by which overlapping images agree best. The offsets of a group average to zero.
void levelExposures(std::vector<Exposure>& exposures, std::size_t discs);

/// Turns a camera so that its contours lie on the geometry's, and the features that it shares with other images on
/// theirs. `others` is the value of each sample by the other images, or NaN.
Pose3 refinedPose(const Scene& scene, const Exposure& exposure, const PosedImage& image, std::span<const float> others);

std::vector<ImageAdjustment> adjustImages(const Scene& scene, std::size_t images, const ImageSource& imageAt,
                                          const Progress& progress);

} // namespace thermarover::fusion
