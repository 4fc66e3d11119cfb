#pragma once

#include <opencv2/core.hpp>

namespace thermarover::floorplan {

/// The mask `free` with the floor under free-standing furniture, pillars and sensor noise added. `cell` is in metres.
cv::Mat floorWithoutFurniture(const cv::Mat& free, double cell);

} // namespace thermarover::floorplan
