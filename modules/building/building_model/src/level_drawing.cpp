#include "level_drawing.hpp"

#include <fmt/format.h>
#include <opencv2/imgproc.hpp>

#include <algorithm>
#include <map>

namespace thermarover::bim {
namespace {

/// Metres a pixel. The finest is doubled until the plan has few enough pixels; beyond the coarsest, doors would close.
constexpr double finestPixel = 0.025;
constexpr double coarsestPixel = 0.1;
constexpr double mostPixels = 24e6;
/// Metres round the rooms, for the outer walls and some of the outside.
constexpr double planMargin = 2;
/// Metres. What is lower is driven over, such as a mat or the edge of a top step.
constexpr double highestFlatObject = 0.1;
/// Metres from a floor's surface down to its slab, which may be all that the model has of it.
constexpr double thickestFloorBuildUp = 0.45;
/// Slabs under less of the rooms' area than this are incomplete, and say nothing about holes in the floor.
constexpr double leastSlabCover = 0.6;
/// Metres. Narrower gaps between slabs and walls are the model's own inexactness.
constexpr double narrowestFloorHole = 0.3;

cv::Mat matrixOf(const Grid<std::uint8_t>& grid) {
    return {grid.height(), grid.width(), CV_8U, const_cast<std::uint8_t*>(grid.values().data())};
}

FloorPlan blankPlanFor(const Level& level) {
    Box2 bounds;
    for (const LevelRoom& room : level.rooms) {
        const Box2 box = boundsOfShape(room.room.outline).grown(planMargin);
        bounds.include(box.min);
        bounds.include(box.max);
    }
    const Point2 size = bounds.size();
    double pixel = finestPixel;
    while (size.x * size.y > mostPixels * pixel * pixel) {
        pixel *= 2;
    }
    if (pixel > coarsestPixel) {
        throw InputError(
            fmt::format("the rooms of {} spread over {:.0f} by {:.0f} m", level.storey.name, size.x, size.y),
            "Export one building at a time, and check the model's unit of length.");
    }
    return {.shades = {cvCeil(size.x / pixel), cvCeil(size.y / pixel), shade::unknown},
            .resolution = pixel,
            .T_map_plan = {roundedToMillimetre(bounds.min)}};
}

/// Every pixel that the shape's edge runs through is filled too, so that a pane of glass is not lost.
void fill(FloorPlan& plan, const Shape& shape, std::uint8_t grey) {
    constexpr int fractionBits = 4;
    constexpr double farOffPlan = 3e4; // Pixels. OpenCV's fixed-point numbers overflow beyond.
    const auto fixedPoint = [&](double pixel) {
        return cvRound(std::clamp(pixel - 0.5, -farOffPlan, farOffPlan) * (1 << fractionBits));
    };
    std::vector<std::vector<cv::Point>> rings;
    for (const Polyline& ring : shape) {
        auto& pixels = rings.emplace_back();
        for (const Point2 point : ring) {
            const Point2 pixel = plan.toPixel(point);
            pixels.emplace_back(fixedPoint(pixel.x), fixedPoint(pixel.y));
        }
    }
    if (!rings.empty()) {
        cv::fillPoly(matrixOf(plan.shades), rings, grey, cv::LINE_4, fractionBits);
    }
}

void fillFacesWithin(FloorPlan& plan, const Element& element, Interval heights, std::uint8_t grey) {
    for (const Face& face : element.faces) {
        if (heightsOf(face).overlaps(heights)) {
            fill(plan, outlineOf(face), grey);
        }
    }
}

bool isStairPart(const Element& element) {
    return element.kind == ElementKind::StairFlight || element.kind == ElementKind::StairLanding;
}

/// What one can stand on at a height: slabs less their openings, and the landings of stairs.
Shape slabsAt(const Model& model, Interval tops) {
    std::vector<Shape> slabs;
    for (const Element& slab : model.elements) {
        if (slab.kind != ElementKind::Slab && slab.kind != ElementKind::StairLanding) {
            continue;
        }
        if (const double top = heightsOf(slab).high; top < tops.low || top > tops.high) {
            continue;
        }
        Shape rest = footprintOf(slab);
        for (const Element& opening : model.elements) {
            if (opening.kind == ElementKind::Opening && opening.host == slab.globalId) {
                rest = differenceOf(rest, footprintOf(opening));
            }
        }
        slabs.push_back(std::move(rest));
    }
    return unionOf(slabs);
}

/// Spaces run on over stairwells and galleries, into which a robot would fall.
void drawFloorHoles(FloorPlan& plan, const Model& model, const Level& level) {
    std::map<double, Shape> slabsByBottom;
    std::vector<Shape> holes;
    double roomArea = 0;
    double holeArea = 0;
    for (const LevelRoom& room : level.rooms) {
        if (room.lift) {
            continue;
        }
        const double bottom = roundedToMillimetre(room.heights.low);
        if (!slabsByBottom.contains(bottom)) {
            slabsByBottom[bottom] = slabsAt(model, {bottom - thickestFloorBuildUp, bottom + floorTolerance});
        }
        const Shape unsupported = differenceOf(room.room.outline, slabsByBottom[bottom]);
        holes.push_back(grownBy(grownBy(unsupported, -narrowestFloorHole / 2), narrowestFloorHole / 2));
        roomArea += room.area;
        holeArea += areaInside(holes.back());
    }
    if (holeArea <= (1 - leastSlabCover) * roomArea) {
        for (const Shape& hole : holes) {
            fill(plan, hole, shade::unknown);
        }
        return;
    }
    for (const Element& element : model.elements) {
        if (isStairPart(element) && heightsOf(element).high < level.surface + floorTolerance) {
            fillFacesWithin(plan, element, {level.surface - headroom, level.surface - floorTolerance}, shade::unknown);
        }
    }
}

void drawFittings(FloorPlan& plan, const Model& model, const Level& level) {
    const Interval inTheWay{level.surface + highestFlatObject, level.surface + headroom};
    for (const Element& element : model.elements) {
        const bool fitting = element.kind == ElementKind::Furniture || element.kind == ElementKind::Equipment ||
                             element.kind == ElementKind::RampFlight;
        // The top of the stairs from below may stand a little proud of a floor whose space begins at the bare slab.
        if ((fitting || isStairPart(element)) && heightsOf(element).high > level.surface + floorTolerance) {
            fillFacesWithin(plan, element, inTheWay, shade::object);
        }
    }
}

} // namespace

FloorPlan drawLevel(const Model& model, const Level& level, const std::vector<Doorway>& doorways) {
    FloorPlan plan = blankPlanFor(level);
    const auto drawSections = [&](ElementKind kind) {
        for (const Shape& section : sectionsOf(model, kind, level.surface)) {
            fill(plan, section, kind == ElementKind::Glazing ? shade::glazing : shade::wall);
        }
    };
    const auto openDoorways = [&](bool withDoor) {
        for (const Doorway& doorway : doorways) {
            if (doorway.door.has_value() == withDoor) {
                fill(plan, doorway.passage, shade::floor);
            }
        }
    };
    for (const LevelRoom& room : level.rooms) {
        fill(plan, room.room.outline, shade::floor);
    }
    drawFloorHoles(plan, model, level);
    drawFittings(plan, model, level);
    drawSections(ElementKind::Wall);
    // A wall of several layers has an opening in each, of which only one holds the window. So glass comes after them.
    openDoorways(false);
    drawSections(ElementKind::Glazing);
    drawSections(ElementKind::Column);
    drawSections(ElementKind::Door);
    openDoorways(true);
    return plan;
}

std::vector<const Doorway*> outerDoorsOf(const FloorPlan& plan, const std::vector<Doorway>& doorways) {
    constexpr std::uint8_t outside = 1;
    cv::Mat reached = matrixOf(plan.shades).clone();
    // Steps before a door are outside too.
    reached.setTo(shade::unknown, reached == shade::object);
    cv::copyMakeBorder(reached, reached, 1, 1, 1, 1, cv::BORDER_CONSTANT, shade::unknown);
    cv::floodFill(reached, {0, 0}, outside);

    constexpr double beyondWall = 0.6; // Metres: past its cladding and the door's handle.
    std::vector<const Doorway*> outer;
    for (const Doorway& doorway : doorways) {
        if (!doorway.outer) {
            continue;
        }
        const auto& [innerFace, outwards, thickness] = *doorway.outer;
        const Point2 pixel = plan.toPixel(innerFace + outwards * (thickness + beyondWall));
        const int column = cvFloor(std::clamp(pixel.x + 1, 0.0, reached.cols - 1.0));
        const int row = cvFloor(std::clamp(pixel.y + 1, 0.0, reached.rows - 1.0));
        if (reached.at<std::uint8_t>(row, column) == outside) {
            outer.push_back(&doorway);
        }
    }
    return outer;
}

} // namespace thermarover::bim
