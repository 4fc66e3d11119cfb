#include "gui/plan_view/building_scene.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/floorplan/room_walls.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"

namespace thermarover::gui {
namespace {

constexpr Rgb slabColour{92, 98, 110};
constexpr Rgb objectColour{128, 122, 112};
constexpr Rgb wallColour{226, 226, 222};
constexpr Rgb glassColour{120, 185, 230};
constexpr Rgb laneColour{70, 150, 255};
constexpr Rgb climbColour{255, 170, 50};
/// In metres.
constexpr double lowWallHeight = 1;
constexpr double halfLaneWidth = 0.07;

Point3 raised(Point2 point, double height) {
    return {point.x, point.y, height};
}

class BuildingPainter {
public:
    BuildingPainter(const Project& project, const FloorStack& stack) : project_(project), stack_(stack) {}

    void addFloor(const Floor& floor) {
        const auto plan = mendedPlan(floor);
        if (!plan) {
            return;
        }
        const double height = stack_.heightOf(project_, floor);
        addSlab(*plan, height);
        if (plan->model.solids.empty()) {
            addWallsOfRooms(floor, *plan, height);
        }
        for (const PlanSolid& solid : plan->model.solids) {
            const Rgb& colour = solid.kind == PlanSolid::Kind::Window ? glassColour : wallColour;
            for (const Polyline& ring : solid.outline) {
                for (std::size_t corner = 0; corner < ring.size(); ++corner) {
                    addUpright({plan->T_map_plan * ring[corner], plan->T_map_plan * ring[(corner + 1) % ring.size()]},
                               height, {solid.bottom, solid.top}, colour);
                }
            }
        }
    }

    void addLane(const Edge& lane) {
        constexpr double aboveSlab = 0.15; // metres
        const auto heightAt = [&](const std::string& node) {
            return stack_.heightOf(project_, *project_.findFloor(project_.network.findNode(node)->floor)) + aboveSlab;
        };
        const double start = heightAt(lane.from);
        const double end = heightAt(lane.to);
        if (start != end) {
            // Two crossed ribbons, so that one shows from any side.
            for (const Point2 aside : {Point2{2 * halfLaneWidth, 0}, Point2{0, 2 * halfLaneWidth}}) {
                addRibbon({lane.path.front(), lane.path.back()}, {start, end}, aside, climbColour);
            }
            return;
        }
        for (std::size_t i = 1; i < lane.path.size(); ++i) {
            const Point2 aside = perpendicular(unit(lane.path[i] - lane.path[i - 1])) * halfLaneWidth;
            addRibbon({lane.path[i - 1], lane.path[i]}, {start, end}, aside, laneColour);
        }
    }

    std::vector<Quad> quads;

private:
    void addRibbon(const std::array<Point2, 2>& ends, const std::array<double, 2>& heights, Point2 aside,
                   const Rgb& colour) {
        quads.push_back({{raised(ends[0] - aside, heights[0]), raised(ends[0] + aside, heights[0]),
                          raised(ends[1] + aside, heights[1]), raised(ends[1] - aside, heights[1])},
                         colour});
    }

    void addUpright(const std::array<Point2, 2>& ends, double floor, const std::array<double, 2>& span,
                    const Rgb& colour) {
        const double bottom = floor + span[0];
        const double top = floor + (stack_.lowWalls ? std::min(span[1], lowWallHeight) : span[1]);
        // Each direction has its own shade, or the walls would run together.
        const double light = 0.68 + 0.3 * std::abs(dot(unit(ends[1] - ends[0]), unit({2, 1})));
        if (top > bottom) {
            quads.push_back(
                {{raised(ends[0], bottom), raised(ends[1], bottom), raised(ends[1], top), raised(ends[0], top)},
                 darkened(colour, light)});
        }
    }

    /// Each run of like pixels along a row is a quad. Rows are skipped to keep them few.
    void addSlab(const FloorPlan& plan, double height) {
        constexpr int mostRows = 400;
        const int step = 1 + std::max(plan.shades.width(), plan.shades.height()) / mostRows;
        const auto corner = [&](int column, int row) { return raised(plan.toMap({1.0 * column, 1.0 * row}), height); };
        const auto colourAt = [&](int column, int row) -> const Rgb* {
            if (column >= plan.shades.width() || plan.shades(column, row) == shade::unknown) {
                return nullptr;
            }
            return plan.isInterpreted() && plan.shades(column, row) == shade::object ? &objectColour : &slabColour;
        };
        for (int row = 0; row < plan.shades.height(); row += step) {
            for (int start = 0, end = 0; start < plan.shades.width(); start = end) {
                const Rgb* colour = colourAt(start, row);
                while (end < plan.shades.width() && colourAt(end, row) == colour) {
                    end += step;
                }
                if (colour != nullptr) {
                    quads.push_back(
                        {{corner(start, row), corner(end, row), corner(end, row + step), corner(start, row + step)},
                         *colour});
                }
            }
        }
    }

    /// A drawing's walls are those round its rooms, up to the ceiling.
    void addWallsOfRooms(const Floor& floor, const FloorPlan& plan, double height) {
        constexpr double pieceLength = 0.4; // metres
        constexpr double intoWall = 0.1;
        for (const Room& room : project_.network.rooms) {
            if (room.floor != floor.id) {
                continue;
            }
            for (const WallFace& face : wallFacesOf(room, &plan, pieceLength)) {
                const bool glazed =
                    plan.isInterpreted() && plan.shadeAt(face.middle - face.inward * intoWall) == shade::glazing;
                addUpright(face.ends(), height, {0, floor.ceilingHeight}, glazed ? glassColour : wallColour);
            }
        }
    }

    const Project& project_;
    const FloorStack& stack_;
};

} // namespace

double FloorStack::heightOf(const Project& project, const Floor& floor) const {
    return floor.elevation + gap * static_cast<double>(&floor - project.floors.data());
}

SceneContent sceneOfBuilding(const Project& project, const FloorStack& stack) {
    BuildingPainter painter(project, stack);
    // The view is framed on points, so each floor has some at its corners.
    std::vector<Point3> corners;
    for (const Floor& floor : project.floors) {
        painter.addFloor(floor);
        if (const Box2 box = boundsOf(project, floor); !box.empty()) {
            corners.push_back(raised(box.min, stack.heightOf(project, floor)));
            corners.push_back(raised(box.max, stack.heightOf(project, floor) + floor.ceilingHeight));
        }
    }
    for (const Edge& lane : project.network.edges) {
        painter.addLane(lane);
    }
    SceneContent content{.pointsHidden = true, .quads = std::move(painter.quads)};
    if (!corners.empty()) {
        auto cloud = std::make_shared<PointCloud>();
        cloud->origin = corners.front();
        for (const Point3& corner : corners) {
            cloud->offsets.push_back(offsetFrom(cloud->origin, corner));
        }
        content.clouds.push_back({std::move(cloud), {}, [](std::size_t) { return slabColour; }});
    }
    return content;
}

std::vector<Annotation> annotationsOfBuilding(const Project& project, const FloorStack& stack) {
    std::vector<Annotation> annotations;
    for (const Floor& floor : project.floors) {
        if (const Box2 box = boundsOf(project, floor); !box.empty()) {
            annotations.push_back({.points = {raised(box.min, stack.heightOf(project, floor))},
                                   .label = toQt(floor.name),
                                   .ringed = false});
        }
    }
    for (const RegisterEntry& entry : outstandingEntriesOf(project)) {
        const Scan& scan = *entry.lastFound().scan;
        const Finding& finding = entry.lastFound().finding;
        if (const Floor* floor = floorOf(project, scan, finding)) {
            Point3 centre = scan.T_map_scan * finding.centre;
            centre[2] += stack.heightOf(project, *floor) - floor->elevation;
            annotations.push_back({.points = {centre},
                                   .label = QString::number(entry.number),
                                   .labelBackground = colourOf(severityOf(project, scan, finding))});
        }
    }
    return annotations;
}

} // namespace thermarover::gui
