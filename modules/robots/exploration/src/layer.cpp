#include "layer.hpp"

#include "thermarover/core/min_queue.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover::exploration {

Layer<float> distancesFrom(const Mask& mask) {
    cv::Mat distances;
    cv::distanceTransform(mask.cells == 0, distances, cv::DIST_L2, cv::DIST_MASK_5);
    return Layer<float>::like(mask, distances * mask.size);
}

bool isClearBetween(const Mask& mask, cv::Point from, cv::Point to) {
    cv::LineIterator cell(mask.cells, from, to, 4);
    for (int step = 0; step < cell.count; ++step, ++cell) {
        if (**cell != 0) {
            return false;
        }
    }
    return true;
}

Layer<float> pathLengthsFrom(const Mask& passable, cv::Point start) {
    auto pathLengths = Layer<float>::like(passable, {passable.cells.size(), std::numeric_limits<float>::infinity()});
    MinQueue<float> open;
    pathLengths.cells(start) = 0;
    open.emplace(0, start.y * pathLengths.cells.cols + start.x);
    while (!open.empty()) {
        const auto [length, index] = open.top();
        open.pop();
        const cv::Point cell(index % pathLengths.cells.cols, index / pathLengths.cells.cols);
        if (length != pathLengths.cells(cell)) {
            continue; // A shorter path has been found since this entry was queued.
        }
        for (std::size_t side = 0; side < neighbours.size(); ++side) {
            const cv::Point next = cell + neighbours[side];
            const double cellsAway = side < 4 ? 1 : std::numbers::sqrt2;
            const float farther = length + static_cast<float>(passable.size * cellsAway);
            if (passable.at(next) != 0 && farther < pathLengths.cells(next)) {
                pathLengths.cells(next) = farther;
                open.emplace(farther, next.y * pathLengths.cells.cols + next.x);
            }
        }
    }
    return pathLengths;
}

} // namespace thermarover::exploration
