#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <functional>

/// A room's air as equal cells (docs/airflow.md).
namespace thermarover {

using Index3 = std::array<int, 3>;

/// One side of a cell of air that has no air beyond it.
struct AirFace {
    Index3 cell{};
    int side = 0; ///< Least x, greatest x, then y and z.

    int axis() const { return side / 2; }
    /// Along that axis, into the air.
    int inwards() const { return side % 2 == 0 ? 1 : -1; }
};

/// Its frame starts at a corner on the floor. With one cell along y it is two-dimensional, and has no faces that way.
class AirGrid {
public:
    static constexpr int mostCells = 20'000'000;

    AirGrid() = default;
    /// All solid. Throws InputError for too many cells.
    AirGrid(const Index3& count, const Point3& size, const Pose3& pose = {});

    Pose3 T_map_grid;

    const Index3& count() const { return count_; }
    const Point3& cellSize() const { return cellSize_; }
    Point3 size() const { return positionOf(count_, 0); }
    double cellVolume() const { return cellSize_[0] * cellSize_[1] * cellSize_[2]; }
    bool isFlat() const { return count_[1] == 1; }

    /// Numbers the cells of air, along x first.
    void setAir(const std::function<bool(const Index3&)>& isAir);
    const std::vector<Index3>& air() const { return air_; }
    /// Its place in `air`; -1 for one that is solid or outside.
    int numberOf(const Index3& cell) const { return contains(cell) ? numbers_[placeOf(cell)] : -1; }
    bool contains(const Index3& cell) const;
    /// Among all cells, solid ones too.
    int placeOf(const Index3& cell) const { return cell[0] + count_[0] * (cell[1] + count_[1] * cell[2]); }

    Index3 cellAt(const Point3& point) const;
    /// By default of its middle.
    Point3 positionOf(const Index3& cell, double within = 0.5) const;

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

inline Index3 beyond(const AirFace& face) {
    Index3 cell = face.cell;
    cell[face.axis()] -= face.inwards();
    return cell;
}

/// As indices of the cells whose least corners they are, anticlockwise seen from beyond the face.
std::array<Index3, 4> cornersOf(const AirFace& face);

} // namespace thermarover
