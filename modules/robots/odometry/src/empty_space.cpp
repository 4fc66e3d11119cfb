#include "empty_space.hpp"

#include "cells.hpp"

#include "thermarover/core/geometry.hpp"

namespace thermarover::odometry {
namespace {

constexpr int imageColumns = 360;
/// A row is two degrees high, with a ring of a VLP-16 in the middle of its row.
constexpr int imageRows = 40;

} // namespace

EmptySpace::EmptySpace(std::span<const Offset3> points, const Pose& T_map_sensor)
    : toSensor_(T_map_sensor.linear().transpose().cast<float>()),
      sensorPosition_(T_map_sensor.translation().cast<float>()),
      clearTo_(imageColumns, imageRows) {
    constexpr float none = std::numeric_limits<float>::max();
    Grid<float> ranges(imageColumns, imageRows, none);
    for (const Offset3& point : points) {
        if (const auto [pixel, range] = project(vectorOf(point)); pixel >= 0) {
            ranges[pixel] = std::min(ranges[pixel], range);
        }
    }
    const auto leastAround = [&](int column, int row) {
        const float least = std::min({ranges((column + imageColumns - 1) % imageColumns, row), ranges(column, row),
                                      ranges((column + 1) % imageColumns, row)});
        return least == none ? 0 : least;
    };
    for (int row = 1; row + 1 < imageRows; ++row) {
        for (int column = 0; column < imageColumns; ++column) {
            clearTo_(column, row) =
                std::min({leastAround(column, row - 1), leastAround(column, row), leastAround(column, row + 1)});
        }
    }
}

std::pair<int, float> EmptySpace::project(const Vector3f& point) const {
    const Vector3f seen = toSensor_ * (point - sensorPosition_);
    const float range = seen.norm();
    const float sine = seen.z() / range;
    // The first two terms of the arcsine's series give the elevation.
    const float row = (sine + sine * sine * sine / 6) / static_cast<float>(radians(2)) + imageRows / 2.0F;
    if (!(row >= 0 && row < imageRows)) {
        return {-1, range};
    }
    // A pseudo-angle grows from 0 to 4 with the azimuth, which is all that is needed, at a tenth of an arctangent's
    // cost.
    const float sideways = seen.y() / (std::abs(seen.x()) + std::abs(seen.y()));
    const float pseudoAngle = seen.x() < 0 ? 3 - sideways : 1 + sideways;
    const int column = static_cast<int>(pseudoAngle * imageColumns / 4) % imageColumns;
    return {static_cast<int>(row) * imageColumns + column, range};
}

void spreadUpright(std::span<const Offset3> points, std::vector<char>& moving) {
    // Empirical. A column with fewer moving returns is taken for noise.
    constexpr int leastMoving = 4;
    constexpr float width = 0.2F; // Metres, as are the next two.
    constexpr float below = 0.25F;
    constexpr float above = 0.6F;
    struct Column {
        int count = 0;
        float low = std::numeric_limits<float>::max();
        float high = std::numeric_limits<float>::lowest();
    };
    const auto columnOf = [](const Offset3& point) { return keyOf(cellOf({point[0] / width, point[1] / width, 0})); };
    CellMap<Column> columns;
    for (std::size_t index = 0; index < points.size(); ++index) {
        if (moving[index] != 0) {
            Column& column = columns[columnOf(points[index])];
            ++column.count;
            column.low = std::min(column.low, points[index][2]);
            column.high = std::max(column.high, points[index][2]);
        }
    }
    if (columns.empty()) {
        return;
    }
    for (std::size_t index = 0; index < points.size(); ++index) {
        if (const auto column = columns.find(columnOf(points[index])); column != columns.end()) {
            const auto [count, low, high] = column->second;
            const float height = points[index][2];
            if (count >= leastMoving && height > low - below && height < high + above) {
                moving[index] = 1;
            }
        }
    }
}

} // namespace thermarover::odometry
