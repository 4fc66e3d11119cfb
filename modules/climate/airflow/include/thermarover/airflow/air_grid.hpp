#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <array>
#include <functional>
#include <vector>

/// The air of a room as a Cartesian grid of equal cells (docs/airflow.md).
namespace thermarover {

using Index3 = std::array<int, 3>;

/// One of the six faces of a cell.
struct AirFace {
    /// The values of `side`.
    static constexpr int minX = 0;
    static constexpr int maxX = 1;
    static constexpr int minY = 2;
    static constexpr int maxY = 3;
    static constexpr int minZ = 4;
    static constexpr int maxZ = 5;
    static constexpr int sideCount = 6;

    Index3 cell{};
    int side = minX;

    /// The axis that is normal to the face.
    int axis() const { return side / 2; }
    bool isMaxSide() const { return side % 2 != 0; }
    /// The sign of the direction along that axis that leads into the cell.
    int inwards() const { return isMaxSide() ? -1 : 1; }
};

/// A box of cells, each of which is air or solid. Its frame has its origin at a corner on the floor.
class AirGrid {
public:
    static constexpr int maxCells = 20'000'000;

    AirGrid() = default;
    /// Makes a grid whose cells are all solid. Throws InputError for more than `maxCells`.
    AirGrid(const Index3& count, const Point3& size, const Pose3& pose = {});

    Pose3 T_map_grid;

    const Index3& count() const { return count_; }
    const Point3& cellSize() const { return cellSize_; }
    Point3 size() const { return positionOf(count_, 0); }
    double cellVolume() const { return cellSize_[0] * cellSize_[1] * cellSize_[2]; }
    /// A grid with one cell along y is two-dimensional, and has no boundary in that direction.
    bool isTwoDimensional() const { return count_[1] == 1; }

    /// Says which cells are air, and numbers them along x first. `isAir` still sees the grid as it was.
    void setAir(const std::function<bool(const Index3&)>& isAir);
    const std::vector<Index3>& air() const { return air_; }
    bool isAir(const Index3& cell) const { return numberOf(cell) >= 0; }
    /// The index of a cell in `air`, or -1 if it is solid or outside the grid.
    int numberOf(const Index3& cell) const { return contains(cell) ? numbers_[linearIndexOf(cell)] : -1; }
    bool contains(const Index3& cell) const;
    /// The index of a cell among all cells, including the solid ones.
    int linearIndexOf(const Index3& cell) const { return cell[0] + count_[0] * (cell[1] + count_[1] * cell[2]); }

    Index3 cellAt(const Point3& point) const;
    /// A point on the cell's diagonal: its least corner for 0, and its centre for 0.5.
    Point3 positionOf(const Index3& cell, double within = 0.5) const;

    /// The faces of air cells that have no air beyond them.
    std::vector<AirFace> boundary() const;
    Point3 centreOf(const AirFace& face) const;
    double areaOf(const AirFace& face) const { return cellVolume() / cellSize_[face.axis()]; }

    friend bool operator==(const AirGrid&, const AirGrid&) = default;

private:
    Index3 count_{};
    Point3 cellSize_{};
    std::vector<int> numbers_;
    std::vector<Index3> air_;
};

/// The cell on the other side of a face.
inline Index3 beyond(const AirFace& face) {
    Index3 cell = face.cell;
    cell[face.axis()] -= face.inwards();
    return cell;
}

/// The corners of a face, anticlockwise as seen from beyond it. Each is named by the cell whose least corner it is.
std::array<Index3, 4> cornersOf(const AirFace& face);

} // namespace thermarover
