#include "doorways.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace thermarover::bim {
namespace {

// All in metres.
/// A door whose sill is farther from every floor is on a half landing, or is a hatch.
constexpr double farthestSill = 1;
/// A wall that seems thicker is curved, or does not run along the doorway.
constexpr double thickestWall = 1.2;
/// Insulation and plaster may lie between a wall and its room's space. They are looked through in these steps.
constexpr double thickestWallLining = 0.4;
constexpr double liningStep = 0.05;
/// What a door's frame takes off each side of its opening, where the model does not say.
constexpr double usualLiningThickness = 0.05;
/// A narrower hole in a wall is for pipes.
constexpr double narrowestArchway = 0.5;
/// A niche stops short of the wall's far face by more than this.
constexpr double nicheTolerance = 0.02;

/// A hole in a wall, measured along the wall and through it.
struct WallHole {
    Point2 direction;
    Interval along;
    Interval through; ///< Along the perpendicular of `direction`.
    Interval heights;

    Point2 pointAt(double depth) const { return direction * along.middle() + perpendicular(direction) * depth; }
};

/// A room beside a hole, and the depth at which it begins.
struct Side {
    const LevelRoom* room = nullptr;
    double depth = 0;
};

Side sideOf(const WallHole& hole, const Level& level, double face, double outwards) {
    for (int step = 1; step * liningStep <= thickestWallLining; ++step) {
        const double depth = face + outwards * step * liningStep;
        if (const LevelRoom* room = level.roomAt(hole.pointAt(depth))) {
            return {room, depth};
        }
    }
    return {};
}

WallHole holeOf(const Element& shape, const Element* wall, Point2 direction) {
    const Point2 normal = perpendicular(direction);
    WallHole hole{direction, extentOf(shape, direction), extentOf(shape, normal), heightsOf(shape)};
    // Openings are often drawn much deeper than their wall.
    if (wall != nullptr && !wall->faces.empty() && extentOf(*wall, normal).length() < thickestWall) {
        hole.through = extentOf(*wall, normal);
    }
    return hole;
}

/// IFC asks for a door's x axis to run across the doorway, and not every program keeps to that.
Point2 directionOfDoor(const Element& door) {
    constexpr double clearlyLonger = 1.5;
    const Point2 turned = perpendicular(door.axis);
    if (!door.faces.empty() && extentOf(door, turned).length() > clearlyLonger * extentOf(door, door.axis).length()) {
        return turned;
    }
    return door.axis;
}

double clearWidthOf(const DoorFacts& door, double holeWidth) {
    const double overall = std::min(holeWidth, door.overallWidth.value_or(holeWidth));
    const double betweenLinings = overall - 2 * door.liningThickness.value_or(usualLiningThickness);
    return std::min(overall, door.clearWidth.value_or(betweenLinings));
}

/// Whether one can go through a hole without a step that would need stairs.
bool isLevelWith(const WallHole& hole, const LevelRoom& first, const LevelRoom& second) {
    if (first.lift || second.lift) {
        return true; // A shaft's space begins in its pit.
    }
    const auto [lower, higher] = std::minmax(first.heights.low, second.heights.low);
    return std::max(hole.heights.low, higher) - lower <= floorTolerance;
}

class DoorwayFinder {
public:
    DoorwayFinder(const Model& model, const std::vector<Level>& levels) : levels_(levels) {
        for (const Element& element : model.elements) {
            byId_[element.globalId] = &element;
            if (element.kind == ElementKind::Door || element.kind == ElementKind::Glazing) {
                ++fillings_[element.host];
            }
        }
    }

    std::optional<Doorway> ofDoor(const Element& door) {
        const Element* opening = find(door.host);
        const bool ownsOpening = opening != nullptr && !opening->faces.empty() && fillings_[door.host] == 1;
        const Element& shape = ownsOpening ? *opening : door;
        const Element* wall = nullptr;
        if (opening != nullptr) {
            wall = find(opening->host);
        }
        const WallHole hole = holeOf(shape, wall, directionOfDoor(door));
        const auto level = levelNear(levels_, hole.heights.low, farthestSill);
        const double width = clearWidthOf(door.door, hole.along.length());
        if (!level || !(width > 0)) {
            offFloors_.push_back(labelOf(door));
            return std::nullopt;
        }
        if (!door.door.clearWidth) {
            ++estimated_;
        }

        const Point2 centre = hole.pointAt(hole.through.middle());
        const Point2 toJamb = hole.direction * (width / 2);
        Doorway doorway{
            .level = *level,
            .door =
                PlanDoor{door.globalId, {centre - toJamb, centre + toJamb}, door.door.operation, door.door.automatic},
            .fireExit = door.door.fireExit};
        const auto [back, front] = sidesOf(hole, *level);
        const Point2 normal = perpendicular(hole.direction);
        if (back.room != nullptr && front.room != nullptr) {
            if (isLevelWith(hole, *back.room, *front.room)) {
                const Interval clear{hole.along.middle() - width / 2, hole.along.middle() + width / 2};
                doorway.passage = rectangleOf(hole.direction, clear, {back.depth, front.depth});
            } else {
                atSteps_.push_back(labelOf(door));
            }
        } else if (back.room != nullptr) {
            doorway.outer = {hole.pointAt(back.depth), normal, hole.through.high - back.depth};
        } else if (front.room != nullptr) {
            doorway.outer = {hole.pointAt(front.depth), -normal, front.depth - hole.through.low};
        }
        return doorway;
    }

    /// An opening with nothing in it, through which one can walk from room to room.
    std::optional<Doorway> ofArchway(const Element& opening) const {
        const Element* wall = find(opening.host);
        if (wall == nullptr || wall->kind != ElementKind::Wall || fillings_.contains(opening.globalId)) {
            return std::nullopt;
        }
        const WallHole hole = holeOf(opening, wall, wall->axis);
        const Interval depth = extentOf(opening, perpendicular(wall->axis));
        const bool niche = depth.length() < hole.through.length() - nicheTolerance;
        const auto level = levelNear(levels_, hole.heights.low, farthestSill);
        if (!level || niche || hole.along.length() < narrowestArchway || hole.heights.length() < headroom) {
            return std::nullopt;
        }
        const auto [back, front] = sidesOf(hole, *level);
        if (back.room == nullptr || front.room == nullptr || !isLevelWith(hole, *back.room, *front.room)) {
            return std::nullopt;
        }
        // It opens only its own wall: another one behind it may have no hole.
        const Interval through{hole.through.low - liningStep, hole.through.high + liningStep};
        return Doorway{.level = *level, .passage = rectangleOf(hole.direction, hole.along, through)};
    }

    void addWarnings(Warnings& warnings) const {
        if (estimated_ > 0) {
            warnings.push_back(fmt::format("The model gives no clear width for {}, so it is taken as the opening less "
                                           "the frame. Measure the doors that decide an accessible route.",
                                           counted(estimated_, "door")));
        }
        if (!offFloors_.empty()) {
            warnings.push_back(fmt::format("Left out for want of a shape, or of a floor at the sill's height: {} ({}).",
                                           counted(offFloors_.size(), "door"), listed(offFloors_, 3)));
        }
        if (!atSteps_.empty()) {
            warnings.push_back(fmt::format("No lane leads through {} with a step of over {} m: {}.",
                                           counted(atSteps_.size(), "door"), floorTolerance, listed(atSteps_, 3)));
        }
    }

private:
    const Element* find(const std::string& globalId) const {
        const auto found = byId_.find(globalId);
        if (globalId.empty() || found == byId_.end()) {
            return nullptr;
        }
        return found->second;
    }

    std::pair<Side, Side> sidesOf(const WallHole& hole, std::size_t level) const {
        return {sideOf(hole, levels_[level], hole.through.low, -1), sideOf(hole, levels_[level], hole.through.high, 1)};
    }

    const std::vector<Level>& levels_;
    std::map<std::string, const Element*> byId_;
    std::map<std::string, int> fillings_; ///< How many doors and windows each opening holds.
    std::size_t estimated_ = 0;
    std::vector<std::string> offFloors_;
    std::vector<std::string> atSteps_;
};

} // namespace

std::vector<Doorway> doorwaysOf(const Model& model, const std::vector<Level>& levels, Warnings& warnings) {
    DoorwayFinder finder(model, levels);
    std::vector<Doorway> doorways;
    for (const Element& element : model.elements) {
        std::optional<Doorway> doorway;
        if (element.kind == ElementKind::Door) {
            doorway = finder.ofDoor(element);
        } else if (element.kind == ElementKind::Opening) {
            doorway = finder.ofArchway(element);
        }
        if (doorway) {
            doorways.push_back(std::move(*doorway));
        }
    }
    finder.addWarnings(warnings);
    return doorways;
}

} // namespace thermarover::bim
