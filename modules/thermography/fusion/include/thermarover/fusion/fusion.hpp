#pragma once

#include "thermarover/core/progress.hpp"
#include "thermarover/thermal/camera.hpp"
#include "thermarover/thermal/radiometry.hpp"

/// Images onto a cloud (docs/thermography.md).
namespace thermarover {

/// A thermogram in degrees Celsius, or else a photograph, and from where it was taken.
struct PosedImage {
    Grid<float> temperatures;
    const Grid<Rgb>* photo = nullptr;
    Camera camera;
    Pose3 T_cloud_camera;
};

struct FusionOptions {
    /// Levels the thermograms' offsets and vignetting by their overlaps, and refines their poses.
    bool adjust = false;
    double range = infinity; ///< An image says nothing of what is farther away.
    double grain = 0;        ///< The size of the discs that hide what is behind them. Zero to take it from the cloud.
};

/// What was made of one image before it was used.
struct ImageAdjustment {
    Pose3 T_cloud_camera;
    double offset = 0;     ///< The kelvin by which it reads too warm in its middle.
    double vignetting = 0; ///< And by how much more in its corners.
};

struct Fusion {
    /// The same points with the field "temperature", NaN where no thermogram saw them, if there was any; and with the
    /// photographs' colours where those saw them.
    PointCloud cloud;
    std::vector<std::size_t> seen; ///< For each image, how many points it gave a value.
    std::vector<ImageAdjustment> adjustments;
};

/// It is asked for each image several times and from several threads, so that only a few are held at a time.
using ImageSource = std::function<PosedImage(std::size_t)>;

Fusion fuseImages(PointCloud cloud, std::size_t images, const ImageSource& imageAt, const FusionOptions& options = {},
                  const Progress& progress = {});

} // namespace thermarover
