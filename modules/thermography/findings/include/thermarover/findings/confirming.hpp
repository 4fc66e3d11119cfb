#pragma once

#include "thermarover/core/grid.hpp"
#include "thermarover/findings/findings.hpp"
#include "thermarover/thermal/camera.hpp"

namespace thermarover {

/// One of the thermograms that a model has its temperatures from.
struct Witness {
    Camera camera;
    int width = 0;
    int height = 0;
    Pose3 T_model_camera;
    std::function<Grid<float>()> temperatures; ///< Asked only if a finding lies in its view.
};

/// Where a model is a little wrong, as in a corner or a thin wall, a speck of it can take the temperature of another
/// surface. So a small finding is kept only if one of the thermograms shows a spot there. They are numbered anew.
void dropUnconfirmed(std::vector<Finding>& findings, std::span<const Witness> witnesses);

} // namespace thermarover
