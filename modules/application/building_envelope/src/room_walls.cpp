#include "thermarover/building_envelope/room_walls.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover {
namespace {

/// Metres. A room's outline is cut into pieces no longer than this.
constexpr double longestWallPiece = 0.25;
/// Metres from an outline at which its inside is told from its outside.
constexpr double sideProbeDistance = 0.01;
/// Metres behind a wall at which a room is looked for. The last is more than a shaft is wide.
constexpr std::array probeDepths{0.3, 0.7, 1.2, 2.0, 3.0};
/// Metres aside for each metre of depth. Straight behind a wall there may be the whole length of a partition.
constexpr std::array probeSlants{0.0, 0.15, -0.15};
/// Metres round a point at which another floor's rooms are looked for, since its partitions are no roof.
constexpr std::array<Point2, 5> coverProbes{{{0, 0}, {0.3, 0.3}, {-0.3, -0.3}, {0.3, -0.3}, {-0.3, 0.3}}};
/// Metres behind a room's outline within which a window is in its wall.
constexpr double thickestWall = 0.7;

Box2 boxRound(std::span<const Polyline> rings) {
    Box2 box;
    for (const Polyline& ring : rings) {
        for (const Point2 corner : ring) {
            box.include(corner);
        }
    }
    return box;
}

bool crossesRings(Point2 from, Point2 to, std::span<const Polyline> rings) {
    for (const Polyline& ring : rings) {
        for (std::size_t corner = 0; corner < ring.size(); ++corner) {
            if (segmentsCross(from, to, ring[corner], ring[(corner + 1) % ring.size()])) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

RoomFinder::RoomFinder(const Network& network) {
    for (const Room& room : network.rooms) {
        rooms_[room.floor].emplace_back(boxRound(room.outline), &room);
    }
}

const Room* RoomFinder::at(const std::string& floor, Point2 point) const {
    if (const auto rooms = rooms_.find(floor); rooms != rooms_.end()) {
        for (const auto& [box, room] : rooms->second) {
            if (box.contains(point) && insideRings(point, room->outline)) {
                return room;
            }
        }
    }
    return nullptr;
}

const Room* RoomFinder::behind(const std::string& floor, Point2 point, Point2 outwards) const {
    for (const double depth : probeDepths) {
        for (const double aside : probeSlants) {
            if (const Room* room = at(floor, point + (outwards + perpendicular(outwards) * aside) * depth)) {
                return room;
            }
        }
    }
    return nullptr;
}

const Room* RoomFinder::covering(const Floor* other, Point2 point) const {
    if (other == nullptr) {
        return nullptr;
    }
    for (const Point2 aside : coverProbes) {
        if (const Room* room = at(other->id, point + aside)) {
            return room;
        }
    }
    return nullptr;
}

const Floor* floorAbove(const Project& project, const Floor& floor) {
    return &floor == &project.floors.back() ? nullptr : &floor + 1;
}

const Floor* floorBelow(const Project& project, const Floor& floor) {
    return &floor == &project.floors.front() ? nullptr : &floor - 1;
}

std::map<const Room*, double> overlapsOf(const Room& room, const Floor* other, const RoomFinder& finder) {
    constexpr int steps = 12;
    const Box2 box = boxRound(room.outline);
    Polyline samples;
    for (int step = 0; step < steps * steps; ++step) {
        const auto [row, column] = std::div(step, steps);
        const Point2 point = box.min + Point2{box.size().x * (column + 0.5), box.size().y * (row + 0.5)} / steps;
        if (insideRings(point, room.outline)) {
            samples.push_back(point);
        }
    }
    if (samples.empty()) {
        samples.push_back(room.centre);
    }
    std::map<const Room*, double> overlaps;
    for (const Point2 point : samples) {
        overlaps[finder.covering(other, point)] += room.area / static_cast<double>(samples.size());
    }
    return overlaps;
}

std::string WallPiece::wallKey() const {
    return fmt::format("{}:{}", room->id, 45 * compassPointOf(outwards, 0));
}

std::vector<WallPiece> wallPiecesOf(std::span<const Room* const> rooms, const RoomFinder& finder) {
    std::vector<WallPiece> pieces;
    for (const Room* room : rooms) {
        for (const Polyline& ring : room->outline) {
            for (std::size_t corner = 0; corner < ring.size(); ++corner) {
                const Point2 side = ring[(corner + 1) % ring.size()] - ring[corner];
                const int count = static_cast<int>(std::ceil(norm(side) / longestWallPiece));
                Point2 outwards = perpendicular(unit(side));
                if (insideRings(ring[corner] + side / 2 + outwards * sideProbeDistance, room->outline)) {
                    outwards = -outwards;
                }
                for (int step = 0; step < count; ++step) {
                    const Point2 middle = ring[corner] + side * ((step + 0.5) / count);
                    pieces.push_back(
                        {room, middle, outwards, norm(side) / count, finder.behind(room->floor, middle, outwards)});
                }
            }
        }
    }
    return pieces;
}

int compassPointOf(Point2 direction, double north) {
    const double azimuth = degrees(std::atan2(direction.x, direction.y)) - north;
    return static_cast<int>((std::lround(azimuth / 45) % 8 + 8) % 8);
}

double northOf(const Project& project) {
    if (project.retrofit.settings.north != 0) {
        return project.retrofit.settings.north;
    }
    return project.report.north.value_or(0);
}

std::vector<const Room*> studiedRooms(const Project& project) {
    std::vector<const Room*> rooms;
    const std::string& chosen = project.retrofit.settings.room;
    for (const Room& room : project.network.rooms) {
        if (!room.outline.empty() && project.findFloor(room.floor) != nullptr &&
            (chosen.empty() || room.id == chosen)) {
            rooms.push_back(&room);
        }
    }
    if (rooms.empty() && chosen.empty()) {
        throw InputError("the project has no rooms", "Open a floor plan, and build its network.");
    }
    if (rooms.empty()) {
        throw InputError("the study's room is gone", "Choose another.");
    }
    return rooms;
}

DrawnWindows::DrawnWindows(const Floor& floor, double usualHeight)
    : plan_(mendedPlan(floor)), usualHeight_(usualHeight) {
    if (!plan_) {
        return;
    }
    for (const PlanSolid& solid : plan_->model.solids) {
        if (solid.kind == PlanSolid::Kind::Window) {
            solids_.emplace_back(boxRound(solid.outline).grown(thickestWall), &solid);
        }
    }
}

double DrawnWindows::heightAt(const WallPiece& piece) const {
    if (!plan_ || !plan_->isInterpreted()) {
        return 0;
    }
    // A room's outline may run through a window's frame, so the search begins within the room.
    constexpr double withinRoom = 0.15;
    if (!areModelled()) {
        for (int step = 0; step * plan_->resolution / 2 < thickestWall; ++step) {
            if (plan_->shadeAt(piece.middle + piece.outwards * (step * plan_->resolution / 2)) == shade::glazing) {
                return usualHeight_;
            }
        }
        return 0;
    }
    const Pose2 T_plan_map = plan_->T_map_plan.inverse();
    const Point2 from = T_plan_map * (piece.middle - piece.outwards * withinRoom);
    const Point2 to = T_plan_map * (piece.middle + piece.outwards * thickestWall);
    std::vector<std::pair<double, double>> spans;
    for (const auto& [box, solid] : solids_) {
        if (box.contains(T_plan_map * piece.middle) && crossesRings(from, to, solid->outline)) {
            spans.emplace_back(solid->bottom, solid->top);
        }
    }
    // Panes may lie behind each other.
    std::ranges::sort(spans);
    double height = 0;
    double reached = -infinity;
    for (const auto& [bottom, top] : spans) {
        height += std::max(0.0, top - std::max(bottom, reached));
        reached = std::max(reached, top);
    }
    return height;
}

} // namespace thermarover
