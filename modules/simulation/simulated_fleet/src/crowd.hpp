#pragma once

#include "world.hpp"

#include <deque>

namespace thermarover::simulated {

/// The robots' bodies, which never overlap. This stands for the collision avoidance that each would have on board: it
/// steps sideways round another robot, and one that stands makes way for one that cannot get past.
class Crowd {
public:
    struct Body {
        std::string floor;
        Point2 centre;
        double radius = 0;
        bool makesWay = true;
        /// Where it is put away while it stands there, if the dock's room has no place for it.
        std::optional<Point2> rack;
        bool isPutAway = false;
        double side = 0;   ///< While it goes round others: 1 if by their left, and -1 if by their right.
        int ticksHeld = 0; ///< For which others have kept it from getting on.
    };

    explicit Crowd(const World& world) : world_(world) {}

    /// Adds a body at a dock, or beside the lanes near it if the dock is shared. It stays at this address.
    Body& add(const Node& dock, double radius, bool isShared);
    /// For a body that has stood still for a while.
    static void rest(Body& body);

    /// Moves a body by `step`, or as well as the others allow.
    void move(Body& body, Point2 step);

private:
    std::optional<Point2> parkingPlaceAt(const Node& dock, double radius);
    /// The nearest body that this one would overlap at `centre`, or null.
    Body* obstacleAt(const Body& body, Point2 centre);
    /// How far a body at `centre` could go in any direction before it touches a wall, up to `reach`.
    double wallClearance(const Body& body, Point2 centre, double reach) const;
    bool keepsOffWalls(const Body& body, Point2 centre) const;
    /// Has `body` step away from `from`, and those in its way in turn. False if it has nowhere to go.
    bool makeWay(Body& body, Point2 from, double stride, int depth);

    const World& world_;
    std::deque<Body> bodies_;
};

} // namespace thermarover::simulated
