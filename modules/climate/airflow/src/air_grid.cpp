#include "thermarover/airflow/air_grid.hpp"

#include "thermarover/core/error.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {

AirGrid::AirGrid(const Index3& count, const Point3& size, const Pose3& pose)
    : T_map_grid(pose), count_(count), cellSize_{size[0] / count[0], size[1] / count[1], size[2] / count[2]} {
    if (1.0 * count[0] * count[1] * count[2] > maxCells) {
        throw InputError("the grid would have more than 20 million cells", "Choose larger cells.");
    }
    numbers_.assign(static_cast<std::size_t>(count[0]) * count[1] * count[2], -1);
}

void AirGrid::setAir(const std::function<bool(const Index3&)>& isAir) {
    std::vector<Index3> cells;
    for (int z = 0; z < count_[2]; ++z) {
        for (int y = 0; y < count_[1]; ++y) {
            for (int x = 0; x < count_[0]; ++x) {
                if (isAir({x, y, z})) {
                    cells.push_back({x, y, z});
                }
            }
        }
    }
    air_ = std::move(cells);
    std::fill(numbers_.begin(), numbers_.end(), -1);
    for (int number = 0; number < std::ssize(air_); ++number) {
        numbers_[linearIndexOf(air_[number])] = number;
    }
}

bool AirGrid::contains(const Index3& cell) const {
    const auto isWithin = [&](int axis) { return cell[axis] >= 0 && cell[axis] < count_[axis]; };
    return isWithin(0) && isWithin(1) && isWithin(2);
}

Index3 AirGrid::cellAt(const Point3& point) const {
    // The clamp keeps a distant point within the range of int, and still outside the grid.
    const auto along = [&](int axis) {
        return static_cast<int>(std::clamp(std::floor(point[axis] / cellSize_[axis]), -2.0, count_[axis] + 1.0));
    };
    return {along(0), along(1), along(2)};
}

Point3 AirGrid::positionOf(const Index3& cell, double within) const {
    return {(cell[0] + within) * cellSize_[0], (cell[1] + within) * cellSize_[1], (cell[2] + within) * cellSize_[2]};
}

std::vector<AirFace> AirGrid::boundary() const {
    std::vector<AirFace> faces;
    for (const Index3& cell : air_) {
        for (int side = 0; side < AirFace::sideCount; ++side) {
            const AirFace face{cell, side};
            if (isTwoDimensional() && face.axis() == 1) {
                continue;
            }
            if (!isAir(beyond(face))) {
                faces.push_back(face);
            }
        }
    }
    return faces;
}

Point3 AirGrid::centreOf(const AirFace& face) const {
    Point3 centre = positionOf(face.cell);
    centre[face.axis()] -= face.inwards() * cellSize_[face.axis()] / 2;
    return centre;
}

std::array<Index3, 4> cornersOf(const AirFace& face) {
    const int u = (face.axis() + 1) % 3;
    const int v = (face.axis() + 2) % 3;
    Index3 origin = face.cell;
    if (face.isMaxSide()) {
        ++origin[face.axis()];
    }
    std::array corners{origin, origin, origin, origin};
    ++corners[1][u];
    ++corners[2][u];
    ++corners[2][v];
    ++corners[3][v];
    if (!face.isMaxSide()) {
        std::ranges::reverse(corners);
    }
    return corners;
}

} // namespace thermarover
