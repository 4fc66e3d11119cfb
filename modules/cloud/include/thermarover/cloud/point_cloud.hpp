#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace thermarover {

using Point3 = std::array<double, 3>;
using Offset3 = std::array<float, 3>;
using Rgb = std::array<std::uint8_t, 3>;

/// One measured value a point; NaN where there is none.
struct ScalarField {
    std::string name;
    std::vector<float> values;

    friend bool operator==(const ScalarField&, const ScalarField&) = default;
};

/// Finite points in metres. They are small offsets from an exact origin, so survey coordinates keep their millimetres.
struct PointCloud {
    Point3 origin{};
    std::vector<Offset3> offsets;
    std::vector<ScalarField> fields;
    std::vector<Rgb> colours;           ///< One a point, or none.
    std::vector<std::uint32_t> skipped; ///< The places in the source file of the points that had no finite position.

    std::size_t size() const { return offsets.size(); }
    Point3 position(std::size_t point) const;
    /// Null if there is none of that name.
    const ScalarField* findField(std::string_view name) const;
};

struct Box3 {
    Point3 min{};
    Point3 max{};
};

/// In the cloud's own coordinates, origin included. All zero for an empty cloud.
Box3 boundsOf(const PointCloud& cloud);

/// Every point's coordinate along one axis (0 is x), origin included.
std::vector<float> coordinatesAlong(const PointCloud& cloud, int axis);

} // namespace thermarover
