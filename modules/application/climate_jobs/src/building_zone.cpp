#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/spatial/neighbours.hpp"

#include <map>

namespace thermarover {
namespace {

/// A short piece of a room's outline.
struct WallPiece {
    const Room* room = nullptr;
    Point2 middle;
    Point2 outwards;
    double length = 0;
    bool outer = false;
};

Box2 boxRound(const Room& room) {
    Box2 box;
    for (const Polyline& ring : room.outline) {
        std::ranges::for_each(ring, [&](Point2 corner) { box.include(corner); });
    }
    return box;
}

/// Says quickly which places have a room.
class RoomFinder {
public:
    explicit RoomFinder(const Network& network) {
        for (const Room& room : network.rooms) {
            rooms_[room.floor].emplace_back(boxRound(room), &room);
        }
    }

    bool has(const std::string& floor, Point2 point) const {
        return rooms_.contains(floor) && std::ranges::any_of(rooms_.at(floor), [&](const auto& each) {
                   return each.first.contains(point) && insideRings(point, each.second->outline);
               });
    }

private:
    std::map<std::string, std::vector<std::pair<Box2, const Room*>>> rooms_;
};

std::vector<const Room*> roomsOfZone(const Project& project) {
    std::vector<const Room*> rooms;
    const std::string& chosen = project.retrofit.settings.room;
    for (const Room& room : project.network.rooms) {
        rooms.insert(rooms.end(), !room.outline.empty() && (chosen.empty() || room.id == chosen) ? 1 : 0, &room);
    }
    if (rooms.empty()) {
        throw InputError(chosen.empty() ? "the project has no rooms" : "the study's room is gone",
                         chosen.empty() ? "Open a floor plan, and build its network." : "Choose another.");
    }
    return rooms;
}

/// A wall is an outer one if no room lies within 3 m behind it, which is more than a shaft is wide.
std::vector<WallPiece> wallsOfZone(const Project& project, const RoomFinder& finder) {
    std::vector<WallPiece> pieces;
    for (const Room* room : roomsOfZone(project)) {
        for (const Polyline& ring : room->outline) {
            for (std::size_t corner = 0; corner < ring.size(); ++corner) {
                const Point2 side = ring[(corner + 1) % ring.size()] - ring[corner];
                const int count = static_cast<int>(std::ceil(norm(side) / 0.25));
                const Point2 left = perpendicular(unit(side));
                const Point2 outwards =
                    insideRings(ring[corner] + side / 2 + left * 0.01, room->outline) ? -left : left;
                for (int step = 0; step < count; ++step) {
                    const Point2 middle = ring[corner] + side * ((step + 0.5) / count);
                    // Aslant too, since straight behind may be the whole length of a partition.
                    const auto isRoomAt = [&](double depth) {
                        return std::ranges::any_of(std::array{0.0, 0.15, -0.15}, [&](double aside) {
                            return finder.has(room->floor, middle + (outwards + unit(side) * aside) * depth);
                        });
                    };
                    pieces.push_back({room, middle, outwards, norm(side) / count,
                                      std::ranges::none_of(std::array{0.3, 0.7, 1.2, 2.0, 3.0}, isRoomAt)});
                }
            }
        }
    }
    return pieces;
}

/// The square metres of a room that have no room on another floor over or under them.
double uncoveredArea(const Room& room, const Floor* other, const RoomFinder& finder) {
    const Box2 box = boxRound(room);
    constexpr int steps = 12;
    double all = 0;
    double open = 0;
    for (int step = 0; step < steps * steps && other != nullptr; ++step) {
        const auto [row, column] = std::div(step, steps);
        const Point2 point = box.min + Point2{box.size().x * (column + 0.5), box.size().y * (row + 0.5)} / steps;
        // The other floor's partitions are no roof.
        const auto isCovered = [&](Point2 aside) { return finder.has(other->id, point + aside); };
        if (insideRings(point, room.outline)) {
            ++all;
            open += std::ranges::none_of(
                        std::array<Point2, 5>{{{0, 0}, {0.3, 0.3}, {-0.3, -0.3}, {0.3, -0.3}, {-0.3, 0.3}}}, isCovered)
                        ? 1
                        : 0;
        }
    }
    return all > 0 ? room.area * open / all : room.area;
}

} // namespace

Zone zoneOf(const Project& project) {
    enum Built { Wall, Roof, GroundFloor, Partition, Slab };
    const RetrofitSettings& settings = project.retrofit.settings;
    if (settings.coolTo < settings.heatTo) {
        throw InputError("it is to be cooled to less than it is heated to", "Change one of the set points.");
    }
    Zone zone{.constructions = {settings.envelope.begin(), settings.envelope.end()},
              .glazing = settings.glazing,
              .airChanges = settings.airChanges,
              .heatTo = settings.heatTo,
              .coolTo = settings.coolTo};
    // Each side of an inner wall or floor stores heat in its own half.
    zone.constructions.push_back({"Partition", {MaterialLayer::of("Block", 0.05, 0.51, 1400, 1000)}});
    zone.constructions.push_back({"Slab", {MaterialLayer::of("Concrete", 0.08, 1.311, 2240, 837)}});
    const RoomFinder finder(project.network);
    std::array<double, 8> outerWalls{};
    double partitions = 0;
    double lowestEdge = 0;
    for (const WallPiece& piece : wallsOfZone(project, finder)) {
        const double azimuth = degrees(std::atan2(piece.outwards.x, piece.outwards.y)) - settings.north;
        (piece.outer ? outerWalls[std::lround(azimuth / 45 + 24) % 8] : partitions) += piece.length * settings.height;
        lowestEdge += piece.outer && piece.room->floor == project.floors.front().id ? piece.length : 0;
    }
    double area = 0;
    double roof = 0;
    std::array<double, 2> floors{};
    for (const Room* room : roomsOfZone(project)) {
        const Floor* floor = project.findFloor(room->floor);
        const bool lowest = floor == &project.floors.front();
        area += room->area;
        roof += uncoveredArea(*room, floor != &project.floors.back() ? floor + 1 : nullptr, finder);
        floors[lowest ? 0 : 1] += uncoveredArea(*room, lowest ? nullptr : floor - 1, finder);
    }
    for (std::size_t side = 0; side < outerWalls.size(); ++side) {
        const double windows = outerWalls[side] * settings.windowShare / 100;
        zone.surfaces.push_back({Wall, outerWalls[side] - windows, windows, 90, 45.0 * static_cast<double>(side)});
    }
    zone.surfaces.insert(zone.surfaces.end(), {{Roof, roof, 0, 0},
                                               {GroundFloor, floors[0], 0, 180, 0, Beyond::Ground},
                                               {GroundFloor, floors[1], 0, 180, 0, Beyond::ShelteredAir},
                                               {Partition, partitions, 0, 90, 0, Beyond::SameZone},
                                               {Slab, area - roof, 0, 0, 0, Beyond::SameZone},
                                               {Slab, area - floors[0] - floors[1], 0, 180, 0, Beyond::SameZone}});
    std::erase_if(zone.surfaces, [](const ZoneSurface& surface) { return surface.area < 0.01; });
    zone.volume = area * settings.height;
    zone.gains = area * settings.gains;
    // ISO 13370, for soil of 2 W/(m K): the wider a floor is for its open edge, the less it loses.
    zone.soilResistance = std::clamp(0.457 * floors[0] / std::max(lowestEdge / 2, 0.1) / 2, 0.3, 10.0);
    return zone;
}

std::vector<SurveyedWall> surveyedWalls(const Project& project) {
    std::vector<Offset3> outer;
    const std::vector<WallPiece> pieces = wallsOfZone(project, RoomFinder(project.network));
    const Point3 origin{pieces.front().middle.x, pieces.front().middle.y, 0};
    for (const WallPiece& piece : pieces) {
        outer.insert(
            outer.end(), piece.outer ? 1 : 0,
            offsetFrom(origin, {piece.middle.x, piece.middle.y, project.findFloor(piece.room->floor)->elevation}));
    }
    std::vector<SurveyedWall> walls;
    for (const Scan* survey : outer.empty() ? std::vector<const Scan*>() : currentSurveys(project)) {
        const SurveyConditions conditions = conditionsOf(project, *survey);
        const auto [inside, outside] = std::pair(conditions.inside, conditions.outside);
        const Floor* floor = project.findFloor(survey->floor);
        if (floor == nullptr || !inside || !outside || *inside - *outside < 5) {
            continue;
        }
        const Neighbours index(outer);
        const std::vector<float>& temperatures = survey->mesh->findField(temperatureField)->values;
        std::vector<float> onWall;
        for (std::size_t vertex = 0; vertex < temperatures.size(); ++vertex) {
            const auto [x, y, z] = survey->T_map_scan * survey->mesh->position(vertex);
            // About the height at which the air's temperature is taken.
            if (std::abs(z - floor->elevation - 1.4) < 0.7 && std::isfinite(temperatures[vertex]) &&
                index.nearest(offsetFrom(origin, {x, y, floor->elevation}), 0.2F)) {
                onWall.push_back(temperatures[vertex]);
            }
        }
        if (onWall.size() >= 100) {
            // The median passes over windows and radiators.
            const auto median = onWall.begin() + std::ssize(onWall) / 2;
            std::nth_element(onWall.begin(), median, onWall.end());
            const double uValue = uValueOfSurface(*median, *inside, *outside);
            walls.push_back({survey->name, *median, uValue, uValueOfSurface(*median - 0.5, *inside, *outside) - uValue,
                             survey->simulated});
        }
    }
    return walls;
}

} // namespace thermarover
