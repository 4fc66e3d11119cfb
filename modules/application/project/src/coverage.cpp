#include "coverage.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/floorplan/room_walls.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"
#include "thermarover/surface/meshing.hpp"

namespace thermarover::project {
namespace {

/// Metres between the probes on a wall, a floor or a ceiling.
constexpr double probeStep = 0.25;
/// Surfaces are compared this many metres in front of themselves, where the two faces of a wall lie well apart.
constexpr double probeLift = 0.2;
/// Metres from a probe within which a surface must have a temperature.
constexpr float probeReach = 0.2F;
/// The vertical part of a normal from which a surface is a floor or a ceiling: about 45 degrees.
constexpr double steepestWall = 0.7;
/// The ceiling may be at another height than the project assumes, so all that faces down from above this counts.
constexpr double lowestCeiling = 2;
/// A stretch of wall with less of its height seen counts as unseen.
constexpr double leastShareOfWall = 0.25;

/// The points just in front of the surfaces that have a temperature, in the map frame less an origin.
class SeenSurfaces {
public:
    SeenSurfaces(const Scan& scan, const Floor& floor, double top) : origin_(scan.T_map_scan * scan.mesh->position(0)) {
        constexpr double thinning = 0.1;
        const std::vector<Offset3> areas = vertexAreas(*scan.mesh);
        const std::vector<float>& values = scan.mesh->findField(temperatureField)->values;
        for (std::size_t vertex = 0; vertex < values.size(); ++vertex) {
            const Vector3d normal =
                vectorOf(scan.T_map_scan.rotate(pointOf(vectorOf(areas[vertex]).cast<double>().normalized())));
            Point3 point = pointOf(vectorOf(scan.T_map_scan * scan.mesh->position(vertex)) + probeLift * normal);
            point[2] -= floor.elevation;
            if (std::isnan(values[vertex]) || point[2] < 0 || point[2] > top) {
                continue;
            }
            if (std::abs(normal.z()) < steepestWall) {
                walls_.push_back(offsetOf({point[0], point[1]}, point[2]));
            } else if (normal.z() > 0) {
                floor_.push_back(offsetOf({point[0], point[1]}, point[2]));
            } else if (point[2] > lowestCeiling) {
                ceiling_.push_back(offsetOf({point[0], point[1]}, 0));
            }
        }
        for (std::vector<Offset3>* points : {&walls_, &floor_, &ceiling_}) {
            *points = voxelCentres(*points, thinning);
            indices_.emplace_back(*points);
        }
    }

    bool hasWall(Point2 before, double height) const { return has(Walls, before, height); }
    bool hasFloor(Point2 point) const { return has(Floors, point, probeLift); }
    bool hasCeiling(Point2 point) const { return has(Ceilings, point, 0); }

private:
    enum Surface { Walls, Floors, Ceilings };

    Offset3 offsetOf(Point2 point, double height) const {
        return offsetFrom({origin_[0], origin_[1], 0}, {point.x, point.y, height});
    }
    bool has(Surface surface, Point2 point, double height) const {
        return indices_[surface].nearest(offsetOf(point, height), probeReach).has_value();
    }

    Point3 origin_;
    std::vector<Offset3> walls_;
    std::vector<Offset3> floor_;
    std::vector<Offset3> ceiling_;
    std::vector<Neighbours> indices_; ///< By `Surface`.
};

void coverWalls(const Room& room, const Floor& floor, const SeenSurfaces& seen, RoomCoverage& coverage) {
    const int courses = std::max(1, static_cast<int>(floor.ceilingHeight / probeStep));
    const std::vector<WallFace> faces = wallFacesOf(room, floor.plan.share().get(), probeStep);
    for (const WallFace& face : faces) {
        double share = 0;
        for (int course = 0; course < courses; ++course) {
            if (seen.hasWall(face.middle + face.inward * probeLift, (course + 0.5) * floor.ceilingHeight / courses)) {
                share += 1.0 / courses;
            }
        }
        coverage.walls += share / static_cast<double>(faces.size());
        if (share < leastShareOfWall) {
            const auto [from, to] = face.ends();
            coverage.unseenWalls.push_back({roundedToMillimetre(from), roundedToMillimetre(to)});
        }
    }
}

void coverFloorAndCeiling(const Room& room, const SeenSurfaces& seen, RoomCoverage& coverage) {
    Box2 box;
    for (const Polyline& ring : room.outline) {
        for (const Point2 corner : ring) {
            box.include(corner);
        }
    }
    double probes = 0;
    for (int row = 0; row * probeStep < box.size().y; ++row) {
        for (int column = 0; column * probeStep < box.size().x; ++column) {
            const Point2 point = box.min + Point2{column + 0.5, row + 0.5} * probeStep;
            if (!insideRings(point, room.outline)) {
                continue;
            }
            ++probes;
            if (seen.hasFloor(point)) {
                ++coverage.floor;
            }
            if (seen.hasCeiling(point)) {
                ++coverage.ceiling;
            }
        }
    }
    coverage.floor /= std::max(probes, 1.0);
    coverage.ceiling /= std::max(probes, 1.0);
}

} // namespace

std::vector<RoomCoverage> coverageOf(const Project& project, const Scan& scan) {
    // A room of which less was seen has only been glimpsed through a door.
    constexpr double leastShare = 0.05;
    std::vector<RoomCoverage> all;
    if (scan.floor.empty() || !scan.mesh || scan.mesh->findField(temperatureField) == nullptr) {
        return all;
    }
    for (std::size_t index = 0; index < project.floors.size(); ++index) {
        const Floor& floor = project.floors[index];
        if (!scan.survey.empty() && floor.id != scan.floor) {
            continue;
        }
        double top = infinity;
        if (scan.survey.empty() && index + 1 < project.floors.size()) {
            top = project.floors[index + 1].elevation - floor.elevation;
        }
        const SeenSurfaces seen(scan, floor, top);
        for (const Room& room : project.network.rooms) {
            if (room.floor != floor.id) {
                continue;
            }
            RoomCoverage coverage{room.id};
            coverWalls(room, floor, seen, coverage);
            coverFloorAndCeiling(room, seen, coverage);
            if (std::max({coverage.walls, coverage.floor, coverage.ceiling}) >= leastShare) {
                for (double* share : {&coverage.walls, &coverage.floor, &coverage.ceiling}) {
                    *share = std::round(100 * *share) / 100;
                }
                all.push_back(coverage);
            }
        }
    }
    return all;
}

} // namespace thermarover::project
