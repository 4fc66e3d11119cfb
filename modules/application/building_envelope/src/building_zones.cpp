#include "thermarover/building_envelope/building_zones.hpp"

#include "thermarover/building_envelope/room_walls.hpp"
#include "thermarover/core/text.hpp"

#include <algorithm>
#include <utility>

namespace thermarover {
namespace {

/// A zone's constructions. Each side of a wall or floor within a zone stores heat in its own half.
enum Built { OuterWall, Roof, GroundFloor, HalfPartition, HalfSlab, Partition, Slab };

/// Square metres. Smaller surfaces are left out of a zone.
constexpr double smallestZoneSurface = 0.01;
/// A frame and a slab's edge take at least the rest of a wall.
constexpr double greatestGlazedShare = 0.95;
/// W/(m² K). Walls that face one way, and whose U-values are as close as this, are simulated as one.
constexpr double uValueStep = 0.1;

/// What a zone's rooms add up to, in square metres.
struct ZoneAreas {
    struct Facade {
        double opaque = 0;
        double glazed = 0;
        double conductance = 0; ///< Of the opaque part, in W/K.
    };

    std::map<std::pair<int, long>, Facade> facades; ///< By the point of the compass and the step of the U-value.
    double floor = 0;
    double roof = 0;
    double onGround = 0;
    double overhanging = 0;
    double partitions = 0;
    double innerCeilings = 0;
    double innerFloors = 0;
};

std::string zoneNameOf(const Project& project, const Room& room) {
    const RetrofitSettings& settings = project.retrofit.settings;
    if (!settings.room.empty()) {
        return room.name;
    }
    std::string name;
    switch (settings.zoning) {
    case Zoning::Building:
        return "The whole building";
    case Zoning::Floors:
        return project.findFloor(room.floor)->name;
    case Zoning::Departments:
        name = room.department;
        break;
    case Zoning::Uses:
        name = room.use;
        break;
    }
    return name.empty() ? "Other rooms" : name;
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

class ZoneBuilder {
public:
    ZoneBuilder(const Project& project, const WallValues& walls)
        : project_(project),
          settings_(project.retrofit.settings),
          finder_(project.network),
          envelope_(renewed(settings_.envelope, settings_.ageing, {})),
          usualUValue_(walls.ofOtherWalls.value_or(envelope_.front().uValue())) {
        for (const WallValue& wall : walls.walls) {
            uValues_[wall.key] = wall.used();
        }
    }

    BuildingZones build() {
        const std::vector<const Room*> rooms = studiedRooms(project_);
        for (const Room* room : rooms) {
            assign(*room);
        }
        const std::vector<WallPiece> pieces = wallPiecesOf(rooms, finder_);
        for (const Floor& floor : project_.floors) {
            addWalls(floor, pieces);
        }
        double onGround = 0;
        for (const Room* room : rooms) {
            addFloorAndCeiling(*room);
        }
        for (const ZoneAreas& areas : areas_) {
            onGround += areas.onGround;
        }
        for (std::size_t zone = 0; zone < areas_.size(); ++zone) {
            describe(built_.zones[zone], areas_[zone]);
            addSurfaces(built_.zones[zone], areas_[zone]);
            built_.zones[zone].soilResistance = soilResistanceUnder(onGround, exposedPerimeter_);
        }
        joinZones();
        return std::move(built_);
    }

private:
    void assign(const Room& room) {
        const std::string name = zoneNameOf(project_, room);
        const auto zone = std::ranges::find(built_.zones, name, &Zone::name) - built_.zones.begin();
        if (zone == std::ssize(built_.zones)) {
            built_.zones.push_back({.name = name});
            built_.rooms.emplace_back();
            areas_.emplace_back();
        }
        built_.rooms[zone].insert(room.id);
        zoneOfRoom_[&room] = static_cast<int>(zone);
    }

    /// A room outside the study counts as part of the zone beside it, so that no heat passes.
    int zoneBeside(const Room* other, int own) const {
        const auto zone = zoneOfRoom_.find(other);
        return zone != zoneOfRoom_.end() ? zone->second : own;
    }

    void addWalls(const Floor& floor, std::span<const WallPiece> pieces) {
        const DrawnWindows windows(floor, settings_.shading.windowHeight);
        const auto isOuterWall = [&](const WallPiece& piece) {
            return piece.isOuter() && piece.room->floor == floor.id;
        };
        const bool isDrawn = settings_.drawnWindows &&
                             (windows.areModelled() || std::ranges::any_of(pieces, [&](const WallPiece& piece) {
                                  return isOuterWall(piece) && windows.heightAt(piece) > 0;
                              }));
        for (const WallPiece& piece : pieces) {
            if (isOuterWall(piece)) {
                double share = settings_.windowShare / 100;
                double* windowSum = &built_.assumedWindows;
                if (isDrawn) {
                    share = std::min(greatestGlazedShare, windows.heightAt(piece) / settings_.height);
                    windowSum = windows.areModelled() ? &built_.modelledWindows : &built_.drawnWindows;
                }
                *windowSum += share * piece.length * settings_.height;
                addOuterWall(piece, share);
            } else if (piece.room->floor == floor.id) {
                addInnerWall(piece);
            }
        }
    }

    void addOuterWall(const WallPiece& piece, double glazedShare) {
        const auto own = uValues_.find(piece.wallKey());
        const double uValue = own != uValues_.end() ? own->second : usualUValue_;
        const double area = piece.length * settings_.height;
        ZoneAreas::Facade& facade =
            areas_[zoneOfRoom_.at(piece.room)]
                .facades[{compassPointOf(piece.outwards, northOf(project_)), std::lround(uValue / uValueStep)}];
        facade.glazed += glazedShare * area;
        facade.opaque += (1 - glazedShare) * area;
        facade.conductance += (1 - glazedShare) * area * uValue;
        if (piece.room->floor == project_.floors.front().id) {
            exposedPerimeter_ += piece.length;
        }
    }

    void addInnerWall(const WallPiece& piece) {
        const int own = zoneOfRoom_.at(piece.room);
        const int other = zoneBeside(piece.behind, own);
        if (other == own) {
            areas_[own].partitions += piece.length * settings_.height;
        } else {
            // It is met from both sides.
            sharedWalls_[std::minmax(own, other)] += piece.length * settings_.height / 2;
        }
    }

    void addFloorAndCeiling(const Room& room) {
        const Floor& floor = *project_.findFloor(room.floor);
        const int own = zoneOfRoom_.at(&room);
        ZoneAreas& areas = areas_[own];
        areas.floor += room.area;
        for (const auto& [above, area] : overlapsOf(room, floorAbove(project_, floor), finder_)) {
            if (above == nullptr) {
                areas.roof += area;
            } else if (zoneBeside(above, own) == own) {
                areas.innerCeilings += area;
            }
        }
        for (const auto& [below, area] : overlapsOf(room, floorBelow(project_, floor), finder_)) {
            if (&floor == &project_.floors.front()) {
                areas.onGround += area;
            } else if (below == nullptr) {
                areas.overhanging += area;
            } else if (zoneBeside(below, own) == own) {
                areas.innerFloors += area;
            } else {
                sharedSlabs_[{zoneBeside(below, own), own}] += area;
            }
        }
    }

    void describe(Zone& zone, const ZoneAreas& areas) const {
        zone.constructions = {envelope_.begin(), envelope_.end()};
        for (const double halves : {1, 2}) {
            zone.constructions.push_back({"Partition", {MaterialLayer::of("Block", halves * 0.05, 0.51, 1400, 1000)}});
            zone.constructions.push_back({"Slab", {MaterialLayer::of("Concrete", halves * 0.08, 1.311, 2240, 837)}});
        }
        zone.glazing = settings_.glazing;
        zone.volume = areas.floor * settings_.height;
        zone.airChanges = settings_.airChanges;
        zone.gains = areas.floor * settings_.gains;
        zone.heatTo = settings_.heatTo;
        zone.coolTo = settings_.coolTo;
        zone.night = {settings_.nightKelvin, static_cast<int>(settings_.nightFrom),
                      static_cast<int>(settings_.nightUntil)};
        const FittedSetPoint* fit = settings_.fitInForce();
        if (fit == nullptr || !fit->zoneOffsets.contains(zone.name)) {
            return;
        }
        if (fit->ofHeating) {
            zone.heatTo += fit->zoneOffsets.at(zone.name);
        } else {
            zone.coolTo += fit->zoneOffsets.at(zone.name);
        }
    }

    void addSurfaces(Zone& zone, const ZoneAreas& areas) const {
        for (const auto& [key, facade] : areas.facades) {
            zone.surfaces.push_back(
                {.construction = OuterWall,
                 .area = facade.opaque,
                 .windowArea = facade.glazed,
                 .azimuth = 45.0 * key.first,
                 .addedResistance = facade.opaque / facade.conductance - 1 / envelope_.front().uValue(),
                 .shading = settings_.shading});
        }
        zone.surfaces.insert(zone.surfaces.end(), {{Roof, areas.roof, 0, 0},
                                                   {GroundFloor, areas.onGround, 0, 180, 0, Beyond::Ground},
                                                   {GroundFloor, areas.overhanging, 0, 180, 0, Beyond::ShelteredAir},
                                                   {HalfPartition, areas.partitions, 0, 90, 0, Beyond::SameZone},
                                                   {HalfSlab, areas.innerCeilings, 0, 0, 0, Beyond::SameZone},
                                                   {HalfSlab, areas.innerFloors, 0, 180, 0, Beyond::SameZone}});
        std::erase_if(zone.surfaces, [](const ZoneSurface& surface) {
            return surface.area + surface.windowArea < smallestZoneSurface;
        });
    }

    void joinZones() {
        const auto join = [&](std::pair<int, int> zones, Built construction, double area, double tilt) {
            const auto [one, other] = zones;
            built_.zones[one].surfaces.push_back({construction, area, 0, tilt, 0, Beyond::OtherZone, other});
            built_.zones[other].surfaces.push_back({construction, area, 0, 180 - tilt, 180, Beyond::OtherZone, one});
        };
        for (const auto& [zones, area] : sharedWalls_) {
            join(zones, Partition, area, 90);
        }
        for (const auto& [zones, area] : sharedSlabs_) {
            join(zones, Slab, area, 0);
        }
    }

    const Project& project_;
    const RetrofitSettings& settings_;
    RoomFinder finder_;
    Envelope envelope_;
    double usualUValue_;
    std::map<std::string, double> uValues_; ///< By the wall's key.
    BuildingZones built_;
    std::vector<ZoneAreas> areas_;
    std::map<const Room*, int> zoneOfRoom_;
    std::map<std::pair<int, int>, double> sharedWalls_;
    std::map<std::pair<int, int>, double> sharedSlabs_; ///< By the zone below and the one above.
    double exposedPerimeter_ = 0;
};

} // namespace

BuildingZones zonesOf(const Project& project, const WallValues& walls) {
    if (project.retrofit.settings.coolTo < project.retrofit.settings.heatTo) {
        throw InputError("the cooling set point is below the heating set point", "Change one of the set points.");
    }
    return ZoneBuilder(project, walls).build();
}

} // namespace thermarover
