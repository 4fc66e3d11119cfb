#include "thermarover/floorplan/room_walls.hpp"

namespace thermarover {

std::vector<WallFace> wallFacesOf(const Room& room, const FloorPlan* plan, double step) {
    // An outline runs through the middle of the room's outermost pixels, and is straightened by a pixel or two.
    const double pixel = plan != nullptr ? plan->resolution : 0;
    const double slack = std::max(pixel, 0.05);
    const auto isOpen = [&](Point2 point, Point2 inward) {
        return plan != nullptr && plan->isFree(point - inward * slack) && plan->isFree(point - inward * (2 * slack)) &&
               plan->isFree(point - inward * (3 * slack));
    };
    std::vector<WallFace> faces;
    for (const Polyline& ring : room.outline) {
        for (std::size_t corner = 0; corner < ring.size(); ++corner) {
            const Point2 from = ring[corner];
            const Point2 to = ring[(corner + 1) % ring.size()];
            const Point2 along = unit(to - from);
            Point2 inward = perpendicular(along);
            if (!insideRings((from + to) / 2 + inward * 1e-3, room.outline)) {
                inward = -inward;
            }
            const double length = distance(from, to) + pixel;
            const int pieces = static_cast<int>(std::ceil(length / step));
            for (int piece = 0; piece < pieces; ++piece) {
                const Point2 point = from + along * ((piece + 0.5) * length / pieces - pixel / 2);
                if (!isOpen(point, inward)) {
                    faces.push_back({point - inward * (pixel / 2), inward, length / pieces});
                }
            }
        }
    }
    return faces;
}

} // namespace thermarover
