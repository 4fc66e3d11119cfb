#include "sketch.hpp"

namespace thermarover::floorplan {

double Sketch::lengthOf(int stroke) const {
    return distance(positionOf(strokes_[stroke].start), positionOf(strokes_[stroke].end));
}

double Sketch::leeway(Point2 point) const {
    constexpr double shareOfOpenness = 0.55;
    constexpr double mostLeeway = 1.4; // metres
    return std::clamp(shareOfOpenness * space_.opennessAt(point), space_.cell, std::max(space_.cell, mostLeeway));
}

double Sketch::marginFor(std::span<const Point2> trace) const {
    constexpr double comfortableGap = 0.25; // metres beside the robot
    constexpr double keptShare = 0.75;      // of the trace's own clearance
    double least = infinity;
    for (const Point2 point : trace) {
        least = std::min(least, space_.clearanceAt(point));
    }
    return std::clamp(std::min(keptShare * least, least - space_.cell), robotRadius_, robotRadius_ + comfortableGap);
}

int Sketch::addSpot(Point2 position, int room) {
    spots_.push_back({position, room});
    return static_cast<int>(spots_.size()) - 1;
}

void Sketch::addStroke(int start, int end, Polyline trace, int opening) {
    spots_[start].strokes.push_back(static_cast<int>(strokes_.size()));
    spots_[end].strokes.push_back(static_cast<int>(strokes_.size()));
    const double margin = marginFor(trace);
    strokes_.push_back({start, end, std::move(trace), margin, opening});
}

bool Sketch::tryMove(const std::vector<std::pair<int, Point2>>& moves) {
    std::vector<Point2> before;
    for (const auto& [spot, position] : moves) {
        before.push_back(std::exchange(spots_[spot].position, position));
    }
    const auto isClear = [&](int stroke) {
        return space_.isClear(positionOf(strokes_[stroke].start), positionOf(strokes_[stroke].end),
                              strokes_[stroke].margin);
    };
    const bool fine = std::all_of(moves.begin(), moves.end(), [&](const auto& move) {
        const Spot& spot = spots_[move.first];
        return staysInRoom(spot.room, spot.position) && std::all_of(spot.strokes.begin(), spot.strokes.end(), isClear);
    });
    if (fine) {
        return true;
    }
    // Backwards, because a spot may have been moved twice.
    for (std::size_t i = moves.size(); i > 0; --i) {
        spots_[moves[i - 1].first].position = before[i - 1];
    }
    return false;
}

bool Sketch::tryContract(int stroke, Point2 position) {
    const int kept = strokes_[stroke].start;
    const int absorbed = strokes_[stroke].end;
    if (spots_[kept].room != noRegion && spots_[absorbed].room != noRegion) {
        return false;
    }
    if (space_.clearanceAt(position) < robotRadius_ || !tryMove({{kept, position}, {absorbed, position}})) {
        return false;
    }
    spots_[kept].room = std::max(spots_[kept].room, spots_[absorbed].room);
    removeStroke(stroke);
    for (const int moved : std::vector(spots_[absorbed].strokes)) {
        const int far = strokes_[moved].otherEnd(absorbed);
        if (far == kept || areJoined(kept, far)) {
            removeStroke(moved);
            continue;
        }
        if (strokes_[moved].start == absorbed) {
            strokes_[moved].start = kept;
        } else {
            strokes_[moved].end = kept;
        }
        spots_[kept].strokes.push_back(moved);
    }
    spots_[absorbed] = {.removed = true};
    return true;
}

bool Sketch::tryBypass(int spot) {
    Stroke first = strokes_[spots_[spot].strokes[0]];
    Stroke second = strokes_[spots_[spot].strokes[1]];
    const int start = first.otherEnd(spot);
    const int end = second.otherEnd(spot);
    if (start == end || areJoined(start, end) ||
        !space_.isClear(positionOf(start), positionOf(end), std::min(first.margin, second.margin))) {
        return false;
    }
    if (first.start != start) {
        std::reverse(first.trace.begin(), first.trace.end());
    }
    if (second.end != end) {
        std::reverse(second.trace.begin(), second.trace.end());
    }
    first.trace.insert(first.trace.end(), second.trace.begin(), second.trace.end());
    removeStroke(spots_[spot].strokes[1]);
    removeStroke(spots_[spot].strokes[0]);
    spots_[spot].removed = true;
    addStroke(start, end, std::move(first.trace), std::max(first.opening, second.opening));
    return true;
}

bool Sketch::areJoined(int spot, int other) const {
    const std::vector<int>& strokes = spots_[spot].strokes;
    return std::any_of(strokes.begin(), strokes.end(),
                       [&](int stroke) { return strokes_[stroke].otherEnd(spot) == other; });
}

bool Sketch::staysInRoom(int room, Point2 position) const {
    return room == noRegion || rooms_.labels[space_.cellAt(position)] == room;
}

void Sketch::removeStroke(int stroke) {
    strokes_[stroke].removed = true;
    std::erase(spots_[strokes_[stroke].start].strokes, stroke);
    std::erase(spots_[strokes_[stroke].end].strokes, stroke);
}

} // namespace thermarover::floorplan
