#include "gui/inspect/scan_pages/plan_underlay.hpp"

namespace thermarover::gui {

std::vector<Quad> wallsAround(const Floor& floor, const Box3& box) {
    constexpr double marginMetres = 3;
    const FloorPlan& plan = *floor.plan;
    const Box2 near{{box.min[0] - marginMetres, box.min[1] - marginMetres},
                    {box.max[0] + marginMetres, box.max[1] + marginMetres}};
    const auto corner = [&](int column, int row) {
        const Point2 point = plan.toMap({1.0 * column, 1.0 * row});
        return Point3{point.x, point.y, floor.elevation};
    };
    std::vector<Quad> quads;
    for (int row = 0; row < plan.shades.height(); ++row) {
        // Each run of wall pixels, from `start` up to `column`, becomes one quad.
        for (int column = 0, start = 0; column <= plan.shades.width(); ++column) {
            const bool wall = column < plan.shades.width() && shade::isObstacle(plan.shades(column, row)) &&
                              near.contains(plan.toMap({column + 0.5, row + 0.5}));
            if (wall) {
                continue;
            }
            if (start < column) {
                quads.push_back(
                    {{corner(start, row), corner(column, row), corner(column, row + 1), corner(start, row + 1)},
                     {205, 208, 214}});
            }
            start = column + 1;
        }
    }
    return quads;
}

} // namespace thermarover::gui
