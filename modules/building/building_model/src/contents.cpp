#include "contents.hpp"

#include <map>

namespace thermarover::bim {
namespace {

/// Metres. A thinner slice of a wall, as under a door, is left out.
constexpr double thinnestSlice = 0.12;

class SolidList {
public:
    SolidList(const Level& level, double ceiling)
        : elevation_(level.storey.elevation), storey_{level.surface, ceiling} {}

    bool reaches(const Element& element) const {
        return heightsOf(element).overlaps({storey_.low + floorTolerance, storey_.high - floorTolerance});
    }

    void add(PlanSolid::Kind kind, const Element& element, const Shape& outline, Interval heights) {
        const Interval within{std::max(heights.low, storey_.low), std::min(heights.high, storey_.high)};
        if (!outline.empty() && within.length() >= thinnestSlice) {
            solids.push_back({kind, element.globalId, outline, roundedToMillimetre(within.low - elevation_),
                              roundedToMillimetre(within.high - elevation_)});
        }
    }

    void addWall(const Element& wall, const std::vector<const Element*>& openings) {
        const Shape whole = footprintOf(wall);
        const Interval heights = heightsOf(wall);
        Shape rest = whole;
        for (const Element* opening : openings) {
            // An opening may be shallower than its wall.
            const Point2 across = perpendicular(wall.axis);
            const Interval depth = extentOf(*opening, across);
            constexpr double beyond = 0.3; // metres
            const Shape hole =
                rectangleOf(wall.axis, extentOf(*opening, wall.axis), {depth.low - beyond, depth.high + beyond});
            const Shape cut = intersectionOf(rest, hole);
            add(PlanSolid::Kind::Wall, wall, cut, {heights.low, heightsOf(*opening).low});
            add(PlanSolid::Kind::Wall, wall, cut, {heightsOf(*opening).high, heights.high});
            rest = differenceOf(rest, hole);
        }
        add(PlanSolid::Kind::Wall, wall, rest, heights);
    }

    std::vector<PlanSolid> solids;

private:
    double elevation_;
    Interval storey_;
};

} // namespace

std::vector<PlanSolid> solidsOf(const Model& model, const Level& level, double ceiling) {
    SolidList list(level, ceiling);
    std::map<std::string, std::vector<const Element*>> openings;
    for (const Element& element : model.elements) {
        if (element.kind == ElementKind::Opening && list.reaches(element)) {
            openings[element.host].push_back(&element);
        }
    }
    for (const Element& element : model.elements) {
        if (element.kind == ElementKind::Wall && list.reaches(element)) {
            list.addWall(element, openings[element.globalId]);
        } else if (element.kind == ElementKind::Column && list.reaches(element)) {
            list.add(PlanSolid::Kind::Column, element, footprintOf(element), heightsOf(element));
        } else if (element.kind == ElementKind::Glazing && list.reaches(element)) {
            // A frame has hundreds of corners, which nobody misses from afar.
            constexpr double smoothing = 0.03; // metres
            const Shape outline = grownBy(grownBy(footprintOf(element), smoothing), -smoothing);
            list.add(PlanSolid::Kind::Window, element, outline, heightsOf(element));
        }
    }
    return std::move(list.solids);
}

std::vector<PlanEquipment> equipmentOf(const Model& model, const Level& level, double ceiling) {
    std::vector<PlanEquipment> equipment;
    for (const Element& element : model.elements) {
        if (element.kind != ElementKind::Equipment || element.faces.empty()) {
            continue;
        }
        if (const double height = heightsOf(element).middle(); height >= level.surface && height < ceiling) {
            equipment.push_back({element.globalId,
                                 element.longName,
                                 element.name,
                                 {extentOf(element, {1, 0}).middle(), extentOf(element, {0, 1}).middle()},
                                 roundedToMillimetre(height - level.storey.elevation)});
        }
    }
    return equipment;
}

} // namespace thermarover::bim
