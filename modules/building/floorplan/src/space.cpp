#include "space.hpp"

#include "furniture.hpp"
#include "opencv_view.hpp"

#include <numeric>

namespace thermarover::floorplan {
namespace {

/// In metres. Finer cells than this add time but no better lanes.
constexpr double fineEnoughCell = 0.05;
constexpr int rimCells = 3;

/// A cell is as dark as its darkest pixel, so no wall is lost.
void copyCoarsely(const FloorPlan& plan, Space& space) {
    for (int row = 0; row < space.shades.height(); ++row) {
        for (int column = 0; column < space.shades.width(); ++column) {
            std::uint8_t darkest = 255;
            for (int y = 0; y < space.pixelsPerCell; ++y) {
                for (int x = 0; x < space.pixelsPerCell; ++x) {
                    const int planColumn = space.firstColumn + column * space.pixelsPerCell + x;
                    const int planRow = space.firstRow + row * space.pixelsPerCell + y;
                    if (plan.shades.contains(planColumn, planRow)) {
                        darkest = std::min(darkest, plan.shades(planColumn, planRow));
                    } else {
                        darkest = std::min(darkest, shade::unknown);
                    }
                }
            }
            space.shades(column, row) = darkest;
        }
    }
}

/// Bilinear, between the centres of the four nearest cells.
double interpolatedClearance(const Space& space, Point2 point) {
    const Point2 corner{(std::floor(point.x / space.cell - 0.5) + 0.5) * space.cell,
                        (std::floor(point.y / space.cell - 0.5) + 0.5) * space.cell};
    const Point2 share = (point - corner) / space.cell;
    const auto alongRow = [&](double down) {
        return std::lerp(space.clearanceAt(corner + Point2{0, down}),
                         space.clearanceAt(corner + Point2{space.cell, down}), share.x);
    };
    return std::lerp(alongRow(0), alongRow(space.cell), share.y);
}

/// Climbs sideways to the ridge of the clearance. Two samples a cell apart that straddle it add up to the width.
double passageWidth(const Space& space, Point2 point, Point2 sideways) {
    const auto straddle = [&](Point2 at) {
        return interpolatedClearance(space, at - sideways * space.cell) +
               interpolatedClearance(space, at + sideways * space.cell);
    };
    double best = straddle(point);
    const double reach = space.clearanceAt(point);
    for (const double side : {-1.0, 1.0}) {
        for (double shift = space.cell / 2; shift <= reach; shift += space.cell / 2) {
            const double sum = straddle(point + sideways * (side * shift));
            if (sum < best - space.cell / 4) {
                break;
            }
            best = std::max(best, sum);
        }
    }
    return best + 2 * space.cell;
}

} // namespace

Point2 Space::centreOf(int index) const {
    const auto [row, column] = std::div(index, shades.width());
    return Point2{column + 0.5, row + 0.5} * cell;
}

int Space::cellAt(Point2 point) const {
    return shades.indexOf(static_cast<int>(std::clamp(point.x / cell, 0.0, shades.width() - 1.0)),
                          static_cast<int>(std::clamp(point.y / cell, 0.0, shades.height() - 1.0)));
}

Point2 Space::toPlanPixel(Point2 point) const {
    return point * (pixelsPerCell / cell) + Point2{1.0 * firstColumn, 1.0 * firstRow};
}

Point2 Space::fromPlanPixel(Point2 pixel) const {
    return (pixel - Point2{1.0 * firstColumn, 1.0 * firstRow}) * (cell / pixelsPerCell);
}

bool Space::staysAbove(const Grid<float>& field, Point2 start, Point2 end, double least) const {
    const double length = distance(start, end);
    const Point2 direction = unit(end - start);
    for (double travelled = 0; travelled < length;) {
        const double spare = field[cellAt(start + direction * travelled)] - least;
        if (spare < 0) {
            return false;
        }
        // A distance field cannot fall faster than one moves.
        travelled += std::max(cell / 4, spare - 1.5 * cell);
    }
    return field[cellAt(end)] >= least;
}

double Space::leastClearWidth(Point2 start, Point2 end) const {
    const int steps = 1 + static_cast<int>(2 * distance(start, end) / cell);
    const Point2 sideways = perpendicular(unit(end - start));
    double least = infinity;
    for (int step = 0; step <= steps; ++step) {
        const Point2 point = start + (end - start) * (1.0 * step / steps);
        if (2 * clearanceAt(point) < least) {
            least = std::min(least, passageWidth(*this, point, sideways));
        }
    }
    return least;
}

Space prepareSpace(const FloorPlan& plan, double robotRadius) {
    requireUsableResolution(plan.resolution);
    requireFreeSpace(plan);
    cv::Rect floor = cv::boundingRect(matrixOf(plan.shades) > shade::unknown);
    if (plan.isInterpreted()) {
        floor |= cv::boundingRect(matrixOf(plan.shades) == shade::object);
    }
    const double wantedCell = std::clamp(robotRadius / 4, fineEnoughCell / 2, fineEnoughCell);
    const int factor = std::max(1, static_cast<int>(wantedCell / plan.resolution + 1e-6));

    Space space{.cell = plan.resolution * factor,
                .pixelsPerCell = factor,
                .firstColumn = floor.x - rimCells * factor,
                .firstRow = floor.y - rimCells * factor,
                .shades = {(floor.width + factor - 1) / factor + 2 * rimCells,
                           (floor.height + factor - 1) / factor + 2 * rimCells}};
    copyCoarsely(plan, space);
    const cv::Mat free = matrixOf(space.shades) > shade::unknown;
    space.clearance = distanceToBlocked(free, space.cell);
    cv::Mat withoutObjects = free.clone();
    if (plan.isInterpreted()) {
        withoutObjects.setTo(255, matrixOf(space.shades) == shade::object);
    }
    space.openness = distanceToBlocked(floorWithoutFurniture(withoutObjects, space.cell), space.cell);
    return space;
}

Space spaceOfPixels(const FloorPlan& plan, const Box2& pixels) {
    const auto within = [](double pixel, int size) { return cvFloor(std::clamp(pixel, -2.0, size + 2.0)); };
    const int left = within(pixels.min.x, plan.shades.width());
    const int top = within(pixels.min.y, plan.shades.height());
    Space space{.cell = plan.resolution,
                .firstColumn = left,
                .firstRow = top,
                .shades = {within(pixels.max.x, plan.shades.width()) - left + 1,
                           within(pixels.max.y, plan.shades.height()) - top + 1, shade::unknown}};
    for (int row = 1; row + 1 < space.shades.height(); ++row) {
        for (int column = 1; column + 1 < space.shades.width(); ++column) {
            if (plan.shades.contains(left + column, top + row)) {
                space.shades(column, row) = plan.shades(left + column, top + row);
            }
        }
    }
    space.clearance = distanceToBlocked(matrixOf(space.shades) > shade::unknown, space.cell);
    return space;
}

std::vector<int> cellsInRisingOrder(const Grid<float>& field, double least, double cell) {
    const auto levelOf = [scale = 16 / cell](float value) { return static_cast<std::size_t>(value * scale); };
    const float highest = *std::max_element(field.values().begin(), field.values().end());
    std::vector<int> starts(levelOf(std::max(highest, 0.0F)) + 2);
    for (const float value : field.values()) {
        if (value >= least) {
            ++starts[levelOf(value) + 1];
        }
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<int> order(starts.back());
    for (int index = 0; index < field.size(); ++index) {
        if (field[index] >= least) {
            order[starts[levelOf(field[index])]++] = index;
        }
    }
    return order;
}

} // namespace thermarover::floorplan
