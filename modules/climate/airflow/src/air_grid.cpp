#include "thermarover/airflow/air_grid.hpp"

#include "thermarover/core/error.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {

AirGrid::AirGrid(const Index3& count, const Point3& size, const Pose3& pose)
    : T_map_grid(pose), count_(count), cellSize_{size[0] / count[0], size[1] / count[1], size[2] / count[2]} {
    if (1.0 * count[0] * count[1] * count[2] > mostCells) {
        throw InputError("the grid would have more than 20 million cells", "Take larger cells.");
    }
    numbers_.assign(static_cast<std::size_t>(count[0]) * count[1] * count[2], -1);
}

void AirGrid::setAir(const std::function<bool(const Index3&)>& isAir) {
    std::vector<Index3> cells;
    for (int place = 0; place < std::ssize(numbers_); ++place) {
        if (const Index3 cell{place % count_[0], place / count_[0] % count_[1], place / count_[0] / count_[1]};
            isAir(cell)) {
            cells.push_back(cell);
        }
    }
    air_ = std::move(cells);
    std::fill(numbers_.begin(), numbers_.end(), -1);
    for (int number = 0; number < std::ssize(air_); ++number) {
        numbers_[placeOf(air_[number])] = number;
    }
}

bool AirGrid::contains(const Index3& cell) const {
    return std::ranges::all_of(std::array{0, 1, 2},
                               [&](int axis) { return cell[axis] >= 0 && cell[axis] < count_[axis]; });
}

Index3 AirGrid::cellAt(const Point3& point) const {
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
        for (int side = 0; side < 6; ++side) {
            if (const AirFace face{cell, side}; numberOf(beyond(face)) < 0 && !(isFlat() && face.axis() == 1)) {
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
    std::array<Index3, 4> corners{};
    for (int corner = 0; corner < 4; ++corner) {
        Index3& point = corners[face.inwards() < 0 ? corner : 3 - corner] = face.cell;
        point[face.axis()] += face.side % 2;
        point[(face.axis() + 1) % 3] += corner == 1 || corner == 2 ? 1 : 0;
        point[(face.axis() + 2) % 3] += corner / 2;
    }
    return corners;
}

} // namespace thermarover
