#pragma once

#include "rooms.hpp"

namespace thermarover::floorplan {

/// A network while it is being drawn: straight strokes between spots, each remembering the cells that it stands for.
/// Spots and strokes keep their numbers when others are removed. Every stroke is always clear of obstacles.
class Sketch {
public:
    struct Spot {
        Point2 position;
        int room = noRegion; ///< The region that is visited here.
        std::vector<int> strokes;
        bool removed = false;
    };

    struct Stroke {
        int start = 0;
        int end = 0;
        Polyline trace;    ///< From start to end.
        double margin = 0; ///< The clearance that it must keep.
        int opening = -1;  ///< The door that it should go squarely through.
        bool removed = false;

        int otherEnd(int spot) const { return spot == start ? end : start; }
    };

    Sketch(const Space& space, const RoomMap& rooms, double robotRadius)
        : space_(space), rooms_(rooms), robotRadius_(robotRadius) {}

    const Space& space() const { return space_; }
    const RoomMap& rooms() const { return rooms_; }
    const std::vector<Spot>& spots() const { return spots_; }
    const std::vector<Stroke>& strokes() const { return strokes_; }
    Point2 positionOf(int spot) const { return spots_[spot].position; }
    double lengthOf(int stroke) const;

    /// How far a lane may pass from a point of the skeleton and still look as if it keeps to the middle.
    double leeway(Point2 point) const;
    /// The clearance that a straight lane in place of `trace` must keep.
    double marginFor(std::span<const Point2> trace) const;

    int addSpot(Point2 position, int room = noRegion);
    void addStroke(int start, int end, Polyline trace, int opening = -1);

    /// Moves all the spots, or none if a stroke would come too near an obstacle or a room lose its spot.
    bool tryMove(const std::vector<std::pair<int, Point2>>& moves);
    /// Makes one spot at `position` of a stroke's two, on the same terms.
    bool tryContract(int stroke, Point2 position);
    /// Replaces a spot's two strokes by one, on the same terms.
    bool tryBypass(int spot);

private:
    bool areJoined(int spot, int other) const;
    bool staysInRoom(int room, Point2 position) const;
    void removeStroke(int stroke);

    const Space& space_;
    const RoomMap& rooms_;
    double robotRadius_;
    std::vector<Spot> spots_;
    std::vector<Stroke> strokes_;
};

} // namespace thermarover::floorplan
