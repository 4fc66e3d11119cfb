#include "levels.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace thermarover::bim {
namespace {

/// Metres above the floor at which architects cut their plans.
constexpr double sectionHeight = 1.2;
/// Metres. Walls that miss each other by less than twice this still enclose a room.
constexpr double wallGap = 0.06;
/// Square metres. A smaller area between walls is a duct, and a smaller space a slip of the modeller's.
constexpr double smallestEnclosedRoom = 1;
constexpr double smallestSpace = 0.05;

/// The storey that holds an element, or else the highest that its bottom is not below.
int storeyOf(const Model& model, const Element& element) {
    if (element.storey) {
        return *element.storey;
    }
    const double bottom = heightsOf(element).low;
    const auto fitOf = [&](const Storey& storey) {
        return std::pair(storey.elevation > bottom + floorTolerance, std::abs(storey.elevation - bottom));
    };
    return static_cast<int>(std::ranges::min_element(model.storeys, {}, fitOf) - model.storeys.begin());
}

/// The bottom that the rooms have on most of their area: the median, weighted by area.
double surfaceOf(std::vector<LevelRoom> rooms) {
    std::ranges::sort(rooms, {}, [](const LevelRoom& room) { return room.heights.low; });
    double half = 0;
    for (const LevelRoom& room : rooms) {
        half += room.area / 2;
    }
    for (const LevelRoom& room : rooms) {
        half -= room.area;
        if (half <= 0) {
            return room.heights.low;
        }
    }
    return rooms.back().heights.low;
}

void addSpaces(const Model& model, std::vector<Level>& levels, Warnings& warnings) {
    std::vector<std::string> shapeless;
    for (const Element& space : model.elements) {
        if (space.kind != ElementKind::Space) {
            continue;
        }
        const Shape outline = footprintOf(space);
        const double area = areaInside(outline);
        if (area < smallestSpace) {
            shapeless.push_back(labelOf(space));
            continue;
        }
        levels[storeyOf(model, space)].addRoom(
            {{.globalId = space.globalId, .number = space.name, .name = space.longName, .outline = outline},
             heightsOf(space),
             area});
    }
    if (!shapeless.empty()) {
        warnings.push_back(fmt::format("Left out for want of a shape: {} ({}).", counted(shapeless.size(), "space"),
                                       listed(shapeless)));
    }
}

bool hasDoorAt(const Model& model, double surface) {
    return std::ranges::any_of(model.elements, [&](const Element& element) {
        return element.kind == ElementKind::Door && std::abs(heightsOf(element).low - surface) < sectionHeight / 2;
    });
}

/// The areas that the walls enclose on a level.
std::vector<LevelRoom> enclosedRoomsOf(const Model& model, const Level& level) {
    std::vector<Shape> barriers;
    for (const ElementKind kind : {ElementKind::Wall, ElementKind::Column, ElementKind::Glazing, ElementKind::Door}) {
        for (const Shape& section : sectionsOf(model, kind, level.surface)) {
            barriers.push_back(grownBy(section, wallGap));
        }
    }
    std::vector<LevelRoom> rooms;
    for (const Shape& enclosed : areasEnclosedBy(unionOf(barriers))) {
        const Shape outline = grownBy(enclosed, wallGap);
        if (const double area = areaInside(outline); area >= smallestEnclosedRoom) {
            rooms.push_back({{.outline = outline}, {level.surface, level.surface}, area});
        }
    }
    return rooms;
}

/// Modellers forget the small lobbies, and the rooms beyond would then have no way in. Returns how many it has added.
std::size_t addLobbiesWithoutSpaces(const Model& model, Level& level) {
    constexpr double largestLobby = 8; // square metres; a larger area may be a light well
    constexpr double besideDoor = 0.35;
    std::size_t added = 0;
    for (LevelRoom& room : enclosedRoomsOf(model, level)) {
        if (room.area >= largestLobby || level.roomAt(boundsOfShape(room.room.outline).centre()) != nullptr) {
            continue;
        }
        const Shape surroundings = grownBy(room.room.outline, besideDoor);
        std::vector<double> sills;
        for (const Element& door : model.elements) {
            if (door.kind == ElementKind::Door && std::abs(heightsOf(door).low - level.surface) < sectionHeight &&
                insideRings(boundsOfShape(footprintOf(door)).centre(), surroundings)) {
                sills.push_back(heightsOf(door).low);
            }
        }
        if (sills.size() >= 2) {
            room.heights = {std::ranges::min(sills), std::ranges::min(sills)};
            level.addRoom(std::move(room));
            ++added;
        }
    }
    return added;
}

} // namespace

const LevelRoom* Level::roomAt(Point2 point) const {
    const auto found = std::find_if(rooms.rbegin(), rooms.rend(),
                                    [&](const LevelRoom& room) { return insideRings(point, room.room.outline); });
    if (found == rooms.rend()) {
        return nullptr;
    }
    return &*found;
}

void Level::addRoom(LevelRoom room) {
    const auto smaller = std::ranges::upper_bound(rooms, room.area, std::greater(), &LevelRoom::area);
    rooms.insert(smaller, std::move(room));
}

std::vector<Level> levelsOf(const Model& model, Warnings& warnings) {
    std::vector<Level> levels;
    for (const Storey& storey : model.storeys) {
        levels.push_back({.storey = storey, .surface = storey.elevation});
    }
    addSpaces(model, levels, warnings);

    std::vector<std::string> fromWalls;
    std::vector<std::string> empty;
    for (Level& level : levels) {
        if (!level.rooms.empty()) {
            level.surface = surfaceOf(level.rooms);
            if (const std::size_t lobbies = addLobbiesWithoutSpaces(model, level); lobbies > 0) {
                warnings.push_back(fmt::format("Found from the walls on {}, for want of a space: {} between doors.",
                                               level.storey.name, counted(lobbies, "small room")));
            }
        }
    }
    for (Level& level : levels) {
        // Models often have a second storey at nearly the same height, such as for the top of the bare slab.
        const bool repeatsAnother = std::ranges::any_of(levels, [&](const Level& other) {
            return !other.rooms.empty() && std::abs(other.surface - level.surface) < headroom;
        });
        if (!repeatsAnother && hasDoorAt(model, level.surface)) {
            for (LevelRoom& room : enclosedRoomsOf(model, level)) {
                level.addRoom(std::move(room));
            }
            level.roomsFromWalls = true;
        }
        if (level.rooms.empty()) {
            empty.push_back(level.storey.name);
        } else if (level.roomsFromWalls) {
            fromWalls.push_back(level.storey.name);
        }
    }
    if (!fromWalls.empty()) {
        warnings.push_back(fmt::format("The model has no spaces on {}, so the rooms there were found from the walls.",
                                       listed(fromWalls)));
    }
    if (!empty.empty()) {
        warnings.push_back(
            fmt::format("Left out for want of rooms: {} ({}).", counted(empty.size(), "floor"), listed(empty)));
    }
    std::erase_if(levels, [](const Level& level) { return level.rooms.empty(); });
    std::ranges::stable_sort(levels, {}, [](const Level& level) { return level.storey.elevation; });
    return levels;
}

std::optional<std::size_t> levelNear(const std::vector<Level>& levels, double height, double tolerance) {
    const auto gapOf = [&](const Level& level) { return std::abs(level.surface - height); };
    const auto nearest = std::ranges::min_element(levels, {}, gapOf);
    if (nearest == levels.end() || !(gapOf(*nearest) <= tolerance)) {
        return std::nullopt;
    }
    return nearest - levels.begin();
}

std::vector<Shape> sectionsOf(const Model& model, ElementKind kind, double surface) {
    // The wall of the storey below may end at this one's floor, and a parapet is in the way as much as a wall.
    const Interval inTheWay{surface + floorTolerance, surface + sectionHeight};
    std::vector<Shape> sections;
    for (const Element& element : model.elements) {
        if (element.kind == kind && heightsOf(element).overlaps(inTheWay)) {
            sections.push_back(footprintOf(element, inTheWay.high));
        }
    }
    return sections;
}

const std::string& labelOf(const Element& element) {
    return element.name.empty() ? element.globalId : element.name;
}

} // namespace thermarover::bim
