#pragma once

#include "thermarover/cloud/pose3.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace thermarover {

using Triangle = std::array<std::uint32_t, 3>;
using Offset3 = std::array<float, 3>;
using Rgb = std::array<std::uint8_t, 3>;

/// One measured value for each point; NaN where there is none.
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
    std::vector<Rgb> colours;           ///< One for each point, or none.
    std::vector<std::uint32_t> skipped; ///< The indices in the source file of the points that had no finite position.

    std::vector<Triangle> faces;     ///< Empty unless it is a mesh.
    std::optional<Point3> viewpoint; ///< Where the scanner stood, if the file says.
    Point3 sourceUnit{1, 1, 1};      ///< The metres in one unit of x, y and z of the file's reference system, if any.

    std::size_t size() const { return offsets.size(); }
    Point3 position(std::size_t point) const;
    /// Whether a point is at 0, 0, 0, as scanners write for no return. A mesh has no such points.
    bool isZero(std::size_t point) const;
    /// Null if there is none of that name.
    const ScalarField* findField(std::string_view name) const;
};

inline Offset3 offsetFrom(const Point3& origin, const Point3& point) {
    return {static_cast<float>(point[0] - origin[0]), static_cast<float>(point[1] - origin[1]),
            static_cast<float>(point[2] - origin[2])};
}

struct Box3 {
    Point3 min{};
    Point3 max{};

    bool contains(const Point3& point) const;
    friend bool operator==(const Box3&, const Box3&) = default;
};

/// In the cloud's own coordinates, origin included. All zero for an empty cloud.
Box3 boundsOf(const PointCloud& cloud);

/// The points whose entry is not zero, with their fields and colours, and without faces.
PointCloud selected(const PointCloud& cloud, std::span<const char> kept);

/// All clouds in one, each moved by its pose. A field that some lack is NaN there, and a lacking colour is grey.
PointCloud joined(std::span<const std::pair<const PointCloud*, Pose3>> parts);

} // namespace thermarover
