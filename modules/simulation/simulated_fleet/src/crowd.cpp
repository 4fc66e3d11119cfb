#include "crowd.hpp"

#include <algorithm>

namespace thermarover::simulated {
namespace {

/// Metres that a body keeps from walls when it steps aside, so that the pilot sees no obstacle in them.
constexpr double wallMargin = 0.08;
/// How many ticks a robot tries to get round before the others make way, and how many of them in a row do.
constexpr int ticksBeforeOthersYield = 8;
constexpr int longestChainOfYielding = 4;

/// Two that overlap, as when a lift has brought one to where the other stands, may still part.
bool isParting(const Crowd::Body& body, Point2 centre, const Crowd::Body& other) {
    return distance(other.centre, centre) > distance(other.centre, body.centre);
}

} // namespace

std::optional<Point2> Crowd::parkingPlaceAt(const Node& dock, double radius) {
    constexpr double gap = 0.15;   // Metres round a robot that is parked.
    constexpr double farthest = 2; // Metres from the dock.
    constexpr double stride = 0.1; // Metres.
    constexpr int directions = 36;
    const Network& network = world_.site().network;
    const Room* room = roomAt(network, dock.floor, dock.position);
    for (int ring = 1; room != nullptr && ring * stride <= farthest; ++ring) {
        for (int direction = 0; direction < directions; ++direction) {
            const Point2 towards = directionAt(radians(360.0 * direction / directions));
            const Body parked{dock.floor, dock.position + towards * (ring * stride), radius + gap};
            const auto isTooNear = [&](const Edge& lane) {
                return distanceToLine(parked.centre, lane.path) < radius + parked.radius &&
                       network.findNode(lane.from)->floor == dock.floor;
            };
            // Each must be able to drive straight to the dock.
            const auto isInTheWay = [&](const Body& other) {
                return !other.isPutAway && other.floor == dock.floor &&
                       (distanceToSegment(other.centre, dock.position, parked.centre) < radius + other.radius ||
                        distanceToSegment(parked.centre, dock.position, other.centre) < radius + other.radius);
            };
            if (roomAt(network, dock.floor, parked.centre) == room && obstacleAt(parked, parked.centre) == nullptr &&
                std::ranges::none_of(bodies_, isInTheWay) && std::ranges::none_of(network.edges, isTooNear) &&
                std::isinf(world_.distanceToWall(dock.floor, dock.position, towards, ring * stride)) &&
                wallClearance(parked, parked.centre, parked.radius) >= parked.radius) {
                return parked.centre;
            }
        }
    }
    return std::nullopt;
}

Crowd::Body& Crowd::add(const Node& dock, double radius, bool isShared) {
    Body body{dock.floor, dock.position, radius};
    if (!isShared) {
        return bodies_.emplace_back(body);
    }
    const bool isFull = std::ranges::any_of(
        bodies_, [&](const Body& other) { return other.rack == dock.position && other.floor == dock.floor; });
    if (const auto place = isFull ? std::nullopt : parkingPlaceAt(dock, radius)) {
        body.centre = *place;
    } else {
        body.rack = dock.position;
        body.isPutAway = true;
    }
    return bodies_.emplace_back(body);
}

void Crowd::rest(Body& body) {
    constexpr double reach = 0.4; // Metres.
    body.isPutAway = body.rack && distance(body.centre, *body.rack) < reach;
}

Crowd::Body* Crowd::obstacleAt(const Body& body, Point2 centre) {
    Body* nearest = nullptr;
    double least = 0;
    for (Body& other : bodies_) {
        const double gap = distance(other.centre, centre) - other.radius - body.radius;
        if (gap < least && &other != &body && !other.isPutAway && other.floor == body.floor &&
            !isParting(body, centre, other)) {
            least = gap;
            nearest = &other;
        }
    }
    return nearest;
}

double Crowd::wallClearance(const Body& body, Point2 centre, double reach) const {
    constexpr int rays = 16;
    double least = reach;
    for (int ray = 0; ray < rays; ++ray) {
        least =
            std::min(least, world_.distanceToWall(body.floor, centre, directionAt(radians(360.0 * ray / rays)), reach));
    }
    return least;
}

/// One that is nearer to a wall than it should be may move as long as it comes no nearer.
bool Crowd::keepsOffWalls(const Body& body, Point2 centre) const {
    const double reach = body.radius + wallMargin;
    return world_.isFree(body.floor, centre) &&
           wallClearance(body, centre, reach) >= wallClearance(body, body.centre, reach);
}

void Crowd::move(Body& body, Point2 step) {
    // One that has been put away comes out only when there is room.
    if (Body* standing = body.isPutAway ? obstacleAt(body, body.centre) : nullptr) {
        makeWay(*standing, body.centre, norm(step), 0);
        return;
    }
    body.isPutAway = false;
    Body* other = obstacleAt(body, body.centre + step);
    if (other == nullptr) {
        body.centre = body.centre + step;
        body.side = 0;
        body.ticksHeld = 0;
        return;
    }
    const Point2 towards = unit(other->centre - body.centre);
    if (body.side == 0) {
        // Two that meet head on both keep to the right.
        constexpr double nearlyHeadOn = 0.2;
        body.side = cross(towards, unit(step)) > nearlyHeadOn ? 1 : -1;
    }
    const Point2 aside = body.centre + perpendicular(towards) * (body.side * norm(step));
    const bool canStepAside = obstacleAt(body, aside) == nullptr && keepsOffWalls(body, aside);
    if (canStepAside && dot(aside - body.centre, step) > 0) {
        body.centre = aside;
        return;
    }
    // It is held up, or is led away from its goal.
    if (++body.ticksHeld > ticksBeforeOthersYield && makeWay(*other, body.centre, norm(step), 0)) {
        if (obstacleAt(body, body.centre + step) == nullptr) {
            body.centre = body.centre + step;
        }
    } else if (canStepAside) {
        body.centre = aside;
    } else {
        body.side = -body.side;
    }
}

bool Crowd::makeWay(Body& body, Point2 from, double stride, int depth) {
    if (!body.makesWay || depth >= longestChainOfYielding) {
        return false;
    }
    const Point2 away = body.centre - from;
    // Sideways first, which clears the way for good.
    for (const double turn : {40, -40, 0, 80, -80}) {
        const Point2 centre = body.centre + directionAt(std::atan2(away.y, away.x) + radians(turn)) * stride;
        if (!keepsOffWalls(body, centre)) {
            continue;
        }
        if (Body* next = obstacleAt(body, centre)) {
            body.makesWay = false;
            makeWay(*next, body.centre, stride, depth + 1);
            body.makesWay = true;
        }
        if (obstacleAt(body, centre) == nullptr) {
            body.centre = centre;
            return true;
        }
    }
    return false;
}

} // namespace thermarover::simulated
