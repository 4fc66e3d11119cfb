#include "tracing.hpp"

#include <map>
#include <set>

namespace thermarover::floorplan {
namespace {

/// Cuts one unbranched trail into strokes.
class ChainTracer {
public:
    ChainTracer(Sketch& sketch, Polyline points, int startSpot, int endSpot)
        : sketch_(sketch), points_(std::move(points)), spot_(startSpot), endSpot_(endSpot) {}

    void trace() {
        const int last = static_cast<int>(points_.size()) - 1;
        int done = 0;
        for (int i = 0; i < last; ++i) {
            const int door = doorCrossedAfter(i);
            if (door < 0 || i < done) {
                continue;
            }
            const int before = followDoorAxis(door, i, -1, done);
            const int after = followDoorAxis(door, i + 1, 1, last);
            if (isStraight(before, after)) {
                split(done, before);
                addStroke(before, after, door);
                done = after;
            }
        }
        split(done, last);
    }

private:
    int regionAt(int index) const { return sketch_.rooms().labels[sketch_.space().cellAt(points_[index])]; }

    int doorCrossedAfter(int index) const {
        const std::pair<int, int> sides = std::minmax({regionAt(index), regionAt(index + 1)});
        if (sides.first == sides.second) {
            return -1;
        }
        const auto& openings = sketch_.rooms().openings;
        for (int door = 0; door < std::ssize(openings); ++door) {
            const Opening& opening = openings[door];
            if (opening.door && sides == std::pair(opening.first, opening.second) &&
                distance(opening.centre, points_[index]) < opening.width / 2) {
                return door;
            }
        }
        return -1;
    }

    /// How far the trail keeps to the line that runs squarely through a door.
    int followDoorAxis(int door, int index, int step, int limit) const {
        const Opening& opening = sketch_.rooms().openings[door];
        for (; index != limit; index += step) {
            const Point2 next = points_[index + step];
            const bool offAxis = std::abs(cross(opening.through, next - opening.centre)) > sketch_.leeway(next);
            const bool blocked =
                !sketch_.space().isClear(opening.centre, next, sketch_.marginFor({{opening.centre, next}}));
            if (offAxis || blocked || regionAt(index + step) != regionAt(index)) {
                break;
            }
        }
        return index;
    }

    std::span<const Point2> pointsBetween(int first, int last) const {
        return std::span(points_).subspan(first, last - first + 1);
    }

    bool isStraight(int first, int last) const {
        return sketch_.space().isClear(points_[first], points_[last], sketch_.marginFor(pointsBetween(first, last)));
    }

    /// The Douglas-Peucker simplification, with a tolerance that grows with the room to spare.
    void split(int first, int last) {
        if (first == last) {
            return;
        }
        int farthest = (first + last) / 2;
        double greatest = 0;
        bool strays = false;
        for (int i = first + 1; i < last; ++i) {
            const double away = distanceToSegment(points_[i], points_[first], points_[last]);
            strays = strays || away > sketch_.leeway(points_[i]);
            if (away > greatest) {
                greatest = away;
                farthest = i;
            }
        }
        if (last == first + 1 || (!strays && points_[first] != points_[last] && isStraight(first, last))) {
            addStroke(first, last, -1);
        } else {
            split(first, farthest);
            split(farthest, last);
        }
    }

    void addStroke(int first, int last, int door) {
        int next = endSpot_;
        if (last + 1 < std::ssize(points_)) {
            next = sketch_.addSpot(points_[last]);
        }
        const auto trace = pointsBetween(first, last);
        sketch_.addStroke(spot_, next, {trace.begin(), trace.end()}, door);
        spot_ = next;
    }

    Sketch& sketch_;
    Polyline points_;
    int spot_;
    int endSpot_;
};

} // namespace

void traceTrails(const Skeleton& skeleton, const Trails& trails, const std::vector<int>& roomVertices, Sketch& sketch) {
    std::map<int, int> spotOfVertex;
    for (int room = 0; room < std::ssize(roomVertices); ++room) {
        if (roomVertices[room] >= 0) {
            spotOfVertex[roomVertices[room]] = sketch.addSpot(skeleton.vertices[roomVertices[room]].position, room);
        }
    }
    for (const int vertex : trails.members()) {
        if (trails.links(vertex).size() != 2 && !spotOfVertex.contains(vertex)) {
            spotOfVertex[vertex] = sketch.addSpot(skeleton.vertices[vertex].position);
        }
    }
    std::set<std::pair<int, int>> arrivals;
    for (const auto& [start, startSpot] : spotOfVertex) {
        for (int vertex : trails.links(start)) {
            if (arrivals.contains({start, vertex})) {
                continue;
            }
            Polyline points{skeleton.vertices[start].position, skeleton.vertices[vertex].position};
            int previous = start;
            while (!spotOfVertex.contains(vertex)) {
                const auto& links = trails.links(vertex);
                const int next = links[0] == previous ? links[1] : links[0];
                previous = vertex;
                vertex = next;
                points.push_back(skeleton.vertices[vertex].position);
            }
            arrivals.emplace(vertex, previous);
            ChainTracer(sketch, std::move(points), startSpot, spotOfVertex.at(vertex)).trace();
        }
    }
}

} // namespace thermarover::floorplan
