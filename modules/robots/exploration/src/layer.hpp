#pragma once

#include "thermarover/core/geometry.hpp"

#include <opencv2/core.hpp>

namespace thermarover::exploration {

inline constexpr double cellSize = 0.05; // Metres.

/// A raster over the map that grows by whole metres. Its rows count upwards.
template <typename Value>
struct Layer {
    double size = cellSize;
    Point2 origin{};
    cv::Mat_<Value> cells{};

    template <typename Other>
    static Layer like(const Layer<Other>& other, cv::Mat_<Value> values) {
        return {other.size, other.origin, std::move(values)};
    }

    cv::Point cellOf(Point2 point) const {
        return {cvFloor((point.x - origin.x) / size), cvFloor((point.y - origin.y) / size)};
    }
    Point2 centreOf(cv::Point cell) const { return origin + Point2{cell.x + 0.5, cell.y + 0.5} * size; }
    bool contains(cv::Point cell) const { return cv::Rect({}, cells.size()).contains(cell); }
    /// Zero outside the raster.
    Value at(cv::Point cell) const { return contains(cell) ? cells(cell) : Value{}; }
    Value at(Point2 point) const { return at(cellOf(point)); }

    Polyline lineOf(const std::vector<cv::Point>& line) const {
        Polyline points;
        for (const cv::Point cell : line) {
            points.push_back(centreOf(cell));
        }
        return points;
    }

    /// Grows the raster to include a box. This changes the column and row of every cell.
    void cover(Box2 box) {
        if (!cells.empty()) {
            box.include(centreOf({0, 0}));
            box.include(centreOf({cells.cols - 1, cells.rows - 1}));
        }
        const Point2 first{std::floor(box.min.x), std::floor(box.min.y)};
        const auto cellsIn = [this](Point2 way) { return cv::Point(cvRound(way.x / size), cvRound(way.y / size)); };
        cv::Mat_<Value> larger(cv::Size(cellsIn(Point2{std::ceil(box.max.x), std::ceil(box.max.y)} - first)), Value{});
        if (!cells.empty()) {
            cells.copyTo(larger(cv::Rect(cellsIn(origin - first), cells.size())));
        }
        origin = first;
        cells = larger;
    }
};

using Mask = Layer<std::uint8_t>;

/// The distance transform: the metres from each cell to the nearest one that is set.
Layer<float> distancesFrom(const Mask& mask);
/// Whether no cell between two is set.
bool isClearBetween(const Mask& mask, cv::Point from, cv::Point to);

/// The four straight neighbours come first, and then the diagonal ones.
inline const std::array<cv::Point, 8> neighbours{
    {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};

/// Dijkstra's algorithm: the length of the shortest path from a cell to each other one, through the cells that are set.
/// It is infinite where there is none.
Layer<float> pathLengthsFrom(const Mask& passable, cv::Point start);

} // namespace thermarover::exploration
