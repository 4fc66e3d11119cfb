#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/core/grid.hpp"

#include <opencv2/imgproc.hpp>

#include <array>

namespace thermarover::floorplan {

/// The grid's own memory as an OpenCV matrix. OpenCV has no read-only matrix, so a view of a const grid must only be
/// read.
template <typename Value>
cv::Mat matrixOf(const Grid<Value>& grid) {
    return {grid.height(), grid.width(), cv::DataType<Value>::type, const_cast<Value*>(grid.values().data())};
}

/// Metres from each cell's centre to the edge of the nearest cell that is zero in `free`; negative in those.
inline Grid<float> distanceToBlocked(const cv::Mat& free, double cell) {
    Grid<float> field(free.cols, free.rows);
    cv::Mat view = matrixOf(field);
    cv::distanceTransform(free, view, cv::DIST_L2, cv::DIST_MASK_PRECISE, CV_32F);
    // Beyond 4096 cells OpenCV's floats no longer tell a distance of zero from one.
    cv::max(view, 1, view);
    view.setTo(0, free == 0);
    view.convertTo(view, CV_32F, cell, -cell / 2);
    return field;
}

/// The index offsets of a cell's eight neighbours, clockwise from the one to the right. Even ones share a side.
template <typename Value>
std::array<int, 8> neighbourOffsets(const Grid<Value>& grid) {
    const int width = grid.width();
    return {1, width + 1, width, width - 1, -1, -width - 1, -width, -width + 1};
}

} // namespace thermarover::floorplan
