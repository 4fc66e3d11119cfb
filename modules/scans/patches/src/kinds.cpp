#include "thermarover/patches/patches.hpp"
#include "thermarover/spatial/algebra.hpp"

namespace thermarover {
namespace {

/// A patch is horizontal or upright if it is within 12 degrees of that. This is the sine.
constexpr double mostTilt = 0.21;
/// In metres. Horizontal patches this near to the floor's height are part of the floor.
constexpr double floorTolerance = 0.12;
/// In metres above the floor. What faces down from less is furniture.
constexpr double lowestCeiling = 2;
/// In metres and square metres. Lower or smaller upright patches are furniture.
constexpr double lowestWall = 1.2;
constexpr double leastWallArea = 0.5;
/// In square metres. A smaller horizontal patch is a lamp, a duct or something that lies on the floor.
constexpr double leastLevelArea = 0.5;
/// In metres. A patch whose points deviate more is a slice through furniture or plants.
constexpr double roughestSurface = 0.05;

double heightOf(const Point3& point, const Point3& up) {
    return vectorOf(point).dot(vectorOf(up));
}

bool isHorizontal(const Patch& patch, const Point3& up) {
    return vectorOf(patch.normal).cross(vectorOf(up)).norm() < mostTilt;
}

/// How well a patch that faces up was seen: the geometric mean of its area and its points. Zero for any other.
double floorEvidence(const Patch& patch, const Point3& up) {
    if (isHorizontal(patch, up) && heightOf(patch.normal, up) > 0) {
        return std::sqrt(patch.area() * static_cast<double>(patch.points));
    }
    return 0;
}

/// The floor is the lowest of the well seen surfaces that face up. Below it are reflections and glimpses down stairs.
std::optional<double> floorHeightOf(const std::vector<Patch>& patches, const Point3& up) {
    double best = 0;
    for (const Patch& patch : patches) {
        best = std::max(best, floorEvidence(patch, up));
    }
    std::optional<double> floor;
    for (const Patch& patch : patches) {
        const bool wellSeen = floorEvidence(patch, up) > best / 5;
        const double height = heightOf(patch.centre, up);
        if (wellSeen && (!floor || height < *floor)) {
            floor = height;
        }
    }
    return floor;
}

double verticalExtentOf(const Patch& patch, const Point3& up) {
    double bottom = heightOf(patch.centre, up);
    double top = bottom;
    for (const Tile& tile : patch.tiles) {
        for (const Point3& corner : patch.cornersOf(tile)) {
            bottom = std::min(bottom, heightOf(corner, up));
            top = std::max(top, heightOf(corner, up));
        }
    }
    return top - bottom;
}

PatchKind kindOf(const Patch& patch, std::optional<double> floor, const Point3& up) {
    if (patch.deviation > roughestSurface) {
        return PatchKind::Other;
    }
    if (isHorizontal(patch, up)) {
        if (patch.area() < leastLevelArea) {
            return PatchKind::Other;
        }
        const double height = heightOf(patch.centre, up);
        if (floor && std::abs(height - *floor) < floorTolerance) {
            return PatchKind::Floor;
        }
        const bool facesDown = heightOf(patch.normal, up) < 0;
        if (facesDown && (!floor || height > *floor + lowestCeiling)) {
            return PatchKind::Ceiling;
        }
        return PatchKind::Other;
    }
    const bool upright = std::abs(heightOf(patch.normal, up)) < mostTilt;
    if (upright && verticalExtentOf(patch, up) > lowestWall && patch.area() > leastWallArea) {
        return PatchKind::Wall;
    }
    return PatchKind::Other;
}

} // namespace

std::vector<PatchKind> kindsOf(const std::vector<Patch>& patches, const Point3& up) {
    const std::optional<double> floor = floorHeightOf(patches, up);
    std::vector<PatchKind> kinds;
    for (const Patch& patch : patches) {
        kinds.push_back(kindOf(patch, floor, up));
    }
    return kinds;
}

} // namespace thermarover
