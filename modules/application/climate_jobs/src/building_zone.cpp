#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/cloud/temperature.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/spatial/neighbours.hpp"

#include <map>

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
/// Square metres. Smaller surfaces are left out of the zone.
constexpr double smallestZoneSurface = 0.01;

/// Kelvin from inside to outside, below which a survey gives no U-value.
constexpr double leastTemperatureDifference = 5;
/// Metres. Walls are read in a band round the height at which the air's temperature is taken.
constexpr double wallBandHeight = 1.4;
constexpr double wallBandHalfWidth = 0.7;
/// Metres from a piece of outer wall within which a vertex of the model lies on it.
constexpr float onWallDistance = 0.2F;
constexpr std::size_t fewestWallVertices = 100;
/// Kelvin. The error of a surface's temperature that the U-value's uncertainty is given for.
constexpr double surfaceTemperatureError = 0.5;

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
        for (const Point2 corner : ring) {
            box.include(corner);
        }
    }
    return box;
}

/// Tests whether a point lies in any room, by bounding boxes first.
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
        if (!room.outline.empty() && (chosen.empty() || room.id == chosen)) {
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

/// A wall is an outer one if no room lies behind it.
std::vector<WallPiece> wallsOfZone(const Project& project, const RoomFinder& finder) {
    std::vector<WallPiece> pieces;
    for (const Room* room : roomsOfZone(project)) {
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
                    const auto isRoomAt = [&](double depth) {
                        return std::ranges::any_of(probeSlants, [&](double aside) {
                            return finder.has(room->floor, middle + (outwards + unit(side) * aside) * depth);
                        });
                    };
                    pieces.push_back(
                        {room, middle, outwards, norm(side) / count, std::ranges::none_of(probeDepths, isRoomAt)});
                }
            }
        }
    }
    return pieces;
}

/// The square metres of a room that have no room on another floor over or under them.
double uncoveredArea(const Room& room, const Floor* other, const RoomFinder& finder) {
    if (other == nullptr) {
        return room.area;
    }
    const Box2 box = boxRound(room);
    constexpr int steps = 12;
    double all = 0;
    double open = 0;
    for (int step = 0; step < steps * steps; ++step) {
        const auto [row, column] = std::div(step, steps);
        const Point2 point = box.min + Point2{box.size().x * (column + 0.5), box.size().y * (row + 0.5)} / steps;
        const auto isCovered = [&](Point2 aside) { return finder.has(other->id, point + aside); };
        if (insideRings(point, room.outline)) {
            ++all;
            if (std::ranges::none_of(coverProbes, isCovered)) {
                ++open;
            }
        }
    }
    if (all == 0) {
        return room.area;
    }
    return room.area * open / all;
}

/// The resistance of the soil under a floor in m²K/W, after ISO 13370: the wider a floor is for its exposed perimeter,
/// the less it loses.
double soilResistanceUnder(double area, double exposedPerimeter) {
    constexpr double soilConductivity = 2; // W/(m K)
    constexpr double leastResistance = 0.3;
    constexpr double mostResistance = 10;
    const double halfPerimeter = std::max(exposedPerimeter / 2, 0.1);
    return std::clamp(0.457 * area / halfPerimeter / soilConductivity, leastResistance, mostResistance);
}

} // namespace

Zone zoneOf(const Project& project) {
    enum Built { Wall, Roof, GroundFloor, Partition, Slab };
    const RetrofitSettings& settings = project.retrofit.settings;
    if (settings.coolTo < settings.heatTo) {
        throw InputError("the cooling set point is below the heating set point", "Change one of the set points.");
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
    std::array<double, 8> outerWalls{}; // Square metres by compass direction, clockwise from north.
    double partitions = 0;
    double exposedPerimeter = 0;
    for (const WallPiece& piece : wallsOfZone(project, finder)) {
        if (!piece.outer) {
            partitions += piece.length * settings.height;
            continue;
        }
        const double azimuth = degrees(std::atan2(piece.outwards.x, piece.outwards.y)) - settings.north;
        // Three whole turns keep the index from being negative.
        outerWalls[std::lround(azimuth / 45 + 24) % 8] += piece.length * settings.height;
        if (piece.room->floor == project.floors.front().id) {
            exposedPerimeter += piece.length;
        }
    }
    double area = 0;
    double roof = 0;
    double onGround = 0;
    double overhanging = 0;
    for (const Room* room : roomsOfZone(project)) {
        const Floor* floor = project.findFloor(room->floor);
        const Floor* above = floor != &project.floors.back() ? floor + 1 : nullptr;
        area += room->area;
        roof += uncoveredArea(*room, above, finder);
        if (floor == &project.floors.front()) {
            onGround += room->area;
        } else {
            overhanging += uncoveredArea(*room, floor - 1, finder);
        }
    }
    for (std::size_t side = 0; side < outerWalls.size(); ++side) {
        const double windows = outerWalls[side] * settings.windowShare / 100;
        zone.surfaces.push_back({Wall, outerWalls[side] - windows, windows, 90, 45.0 * static_cast<double>(side)});
    }
    zone.surfaces.insert(zone.surfaces.end(), {{Roof, roof, 0, 0},
                                               {GroundFloor, onGround, 0, 180, 0, Beyond::Ground},
                                               {GroundFloor, overhanging, 0, 180, 0, Beyond::ShelteredAir},
                                               {Partition, partitions, 0, 90, 0, Beyond::SameZone},
                                               {Slab, area - roof, 0, 0, 0, Beyond::SameZone},
                                               {Slab, area - onGround - overhanging, 0, 180, 0, Beyond::SameZone}});
    std::erase_if(zone.surfaces, [](const ZoneSurface& surface) { return surface.area < smallestZoneSurface; });
    zone.volume = area * settings.height;
    zone.gains = area * settings.gains;
    zone.soilResistance = soilResistanceUnder(onGround, exposedPerimeter);
    return zone;
}

std::vector<SurveyedWall> surveyedWalls(const Project& project) {
    std::vector<Offset3> outer;
    const std::vector<WallPiece> pieces = wallsOfZone(project, RoomFinder(project.network));
    const Point3 origin{pieces.front().middle.x, pieces.front().middle.y, 0};
    for (const WallPiece& piece : pieces) {
        if (piece.outer) {
            outer.push_back(
                offsetFrom(origin, {piece.middle.x, piece.middle.y, project.findFloor(piece.room->floor)->elevation}));
        }
    }
    if (outer.empty()) {
        return {};
    }
    std::vector<SurveyedWall> walls;
    for (const Scan* survey : currentSurveys(project)) {
        const SurveyConditions conditions = conditionsOf(project, *survey);
        const std::optional<double>& inside = conditions.inside;
        const std::optional<double>& outside = conditions.outside;
        const Floor* floor = project.findFloor(survey->floor);
        if (floor == nullptr || !inside || !outside || *inside - *outside < leastTemperatureDifference) {
            continue;
        }
        const Neighbours index(outer);
        const std::vector<float>& temperatures = survey->mesh->findField(temperatureField)->values;
        std::vector<float> onWall;
        for (std::size_t vertex = 0; vertex < temperatures.size(); ++vertex) {
            const auto [x, y, z] = survey->T_map_scan * survey->mesh->position(vertex);
            if (std::abs(z - floor->elevation - wallBandHeight) < wallBandHalfWidth &&
                std::isfinite(temperatures[vertex]) &&
                index.nearest(offsetFrom(origin, {x, y, floor->elevation}), onWallDistance)) {
                onWall.push_back(temperatures[vertex]);
            }
        }
        if (onWall.size() >= fewestWallVertices) {
            // The median ignores windows and radiators.
            const auto median = onWall.begin() + std::ssize(onWall) / 2;
            std::nth_element(onWall.begin(), median, onWall.end());
            const double uValue = uValueOfSurface(*median, *inside, *outside);
            walls.push_back({survey->name, *median, uValue,
                             uValueOfSurface(*median - surfaceTemperatureError, *inside, *outside) - uValue,
                             survey->simulated});
        }
    }
    return walls;
}

} // namespace thermarover
