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

struct Fusion {
    /// The same points with the field "temperature", NaN where no thermogram saw them, if there was any; and with the
    /// photographs' colours where those saw them.
    PointCloud cloud;
    std::vector<std::size_t> seen; ///< For each image, how many points it gave a value.
};

/// `imageAt` is asked for one image after another, so that only one is held at a time.
Fusion fuseImages(PointCloud cloud, std::size_t images, const std::function<PosedImage(std::size_t)>& imageAt,
                  const Progress& progress = {});

} // namespace thermarover
