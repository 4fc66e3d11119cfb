#pragma once

#include "thermarover/cloud/point_cloud.hpp"

#include <span>

namespace thermarover {

/// Makes a cloud from rows of numbers, for the readers of all formats. It finds the coordinates and the colour by the
/// names of the columns, in any letter case, and keeps every other column as a field. "_" marks one to ignore;
/// "rgb" and "rgba" hold a colour packed as 0xRRGGBB.
class CloudBuilder {
public:
    /// Throws InputError if x, y or z is missing.
    CloudBuilder(const std::vector<std::string>& columns, std::size_t expectedRows);

    /// Takes one value for each column.
    void addRow(std::span<const double> row);

    /// Takes the numbers of a polygon's rows, once all rows are added. Throws InputError if there is no such row.
    void addFace(std::span<const double> corners);

    /// Throws InputError if no row had a finite position.
    PointCloud finish() &&;

private:
    void chooseOrigin(const Point3& point);
    void moveOriginToBulk();
    void joinColourChannels();

    PointCloud cloud_;
    std::array<int, 3> axisColumns_{-1, -1, -1};
    int packedColourColumn_ = -1;
    std::vector<int> fieldColumns_;
    bool hasOrigin_ = false;
    /// The exact positions of the points whose offsets lose millimetres, by their indices.
    std::vector<std::pair<std::size_t, Point3>> farPoints_;
};

bool isPackedColourName(std::string_view column);

} // namespace thermarover
