#include "steps.hpp"

#include "thermarover/floorplan/room_walls.hpp"

namespace thermarover::survey {

std::vector<Offset3> shellPoints(const RoomShell& shell, const Point3& origin, double spacing) {
    std::vector<Offset3> points;
    const int courses = static_cast<int>(std::ceil(shell.height / spacing));
    for (const WallFace& face : wallFacesOf(*shell.room, shell.plan, spacing)) {
        for (int course = 0; course < courses; ++course) {
            points.push_back(
                offsetFrom(origin, {face.middle.x, face.middle.y, (course + 0.5) * shell.height / courses}));
        }
    }
    Box2 box;
    for (const Polyline& ring : shell.room->outline) {
        for (const Point2 corner : ring) {
            box.include(corner);
        }
    }
    for (int row = 0; row * spacing <= box.size().y; ++row) {
        for (int column = 0; column * spacing <= box.size().x; ++column) {
            const Point2 point = box.min + Point2{column + 0.1, row + 0.1} * spacing;
            if (insideRings(point, shell.room->outline)) {
                points.push_back(offsetFrom(origin, {point.x, point.y, 0}));
                points.push_back(offsetFrom(origin, {point.x, point.y, shell.height}));
            }
        }
    }
    return points;
}

bool belongsTo(const RoomShell& shell, Point2 point, Point2 eye) {
    // Metres. A point just in front of a wall lies in the room that the wall faces.
    constexpr double stepBack = 0.12;
    constexpr double deepestFurniture = 1.5;
    const Point2 before = point + unit(eye - point) * stepBack;
    if (insideRings(before, shell.room->outline)) {
        return true;
    }
    if (shell.plan != nullptr && shell.plan->isFree(before)) {
        return false;
    }
    // The outline goes round furniture that stands at a wall, and the wall shows above that.
    const double reach = shell.plan != nullptr ? deepestFurniture : 2 * stepBack;
    for (Polyline ring : shell.room->outline) {
        ring.push_back(ring.front());
        if (distanceToLine(point, ring) < reach) {
            return true;
        }
    }
    return false;
}

} // namespace thermarover::survey
