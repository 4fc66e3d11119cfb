#include "thermarover/airflow/air_case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace thermarover {
namespace {

/// A vent that is farther than this and one cell from every surface was not meant to lie on one.
constexpr double maxVentDistance = 0.5; // m.

InputError misplacedVent(const Vent& vent, std::string_view where) {
    return InputError(fmt::format("the {} at {:.2f}, {:.2f}, {:.2f} lies {}", ventKindNames(vent.kind),
                                  vent.position[0], vent.position[1], vent.position[2], where),
                      "Move it, or remove it.");
}

/// The faces that a vent covers: a square of whole cells in the plane of the face nearest to it.
struct VentFootprint {
    const AirGrid& grid;
    AirFace nearest;
    Point3 centre; ///< In the grid's frame.
    double size;

    bool covers(const AirFace& face) const {
        return face.side == nearest.side && coversAlong(face, 0) && coversAlong(face, 1) && coversAlong(face, 2);
    }

    bool coversAlong(const AirFace& face, int axis) const {
        if (face.cell[axis] == nearest.cell[axis]) {
            return true;
        }
        if (axis == nearest.axis()) {
            return false;
        }
        // The interval is half open and slightly shifted, so that of two faces on its very ends only one counts.
        constexpr double shift = 1e-6; // m.
        const double cellSize = grid.cellSize()[axis];
        const double halfWidth = std::max(1.0, std::round(size / cellSize)) * cellSize / 2;
        const double offset = grid.centreOf(face)[axis] - centre[axis];
        return offset > shift - halfWidth && offset <= shift + halfWidth;
    }
};

/// The centre, in the map frame, of the boundary face on this side that is nearest to a point of the grid's frame.
Point3 nearestFaceCentre(const AirGrid& grid, int side, const Point3& point) {
    constexpr double wrongSidePenalty = 1e3; // m, which is more than any room measures.
    const auto costOf = [&](const AirFace& face) {
        double cost = distance(grid.centreOf(face), point);
        if (face.side != side) {
            cost += wrongSidePenalty;
        }
        return cost;
    };
    return grid.T_map_grid * grid.centreOf(std::ranges::min(grid.boundary(), {}, costOf));
}

} // namespace

AirCase::AirCase(AirGrid cells, std::optional<double> wallTemperature) : grid(std::move(cells)) {
    for (const AirFace& face : grid.boundary()) {
        surfaces.push_back({face, wallTemperature});
    }
}

void AirCase::addVent(const Vent& vent) {
    const Point3 centre = grid.T_map_grid.inverse() * vent.position;
    const auto distanceTo = [&](const Surface& surface) { return distance(grid.centreOf(surface.face), centre); };
    const Surface nearest = std::ranges::min(surfaces, {}, distanceTo);
    if (distanceTo(nearest) > maxVentDistance + grid.cellSize()[0]) {
        throw misplacedVent(vent, "on no surface of the room");
    }
    if (nearest.isOpening()) {
        throw misplacedVent(vent, "on another vent");
    }

    const VentFootprint footprint{grid, nearest.face, centre, vent.size};
    double area = 0;
    for (Surface& surface : surfaces) {
        if (!surface.isOpening() && footprint.covers(surface.face)) {
            surface.temperature.reset();
            surface.opening = static_cast<int>(openings.size());
            area += grid.areaOf(surface.face);
        }
    }
    const double flow = vent.speed * vent.size * vent.size;
    openings.push_back(
        {.kind = vent.kind, .speed = flow / area, .temperature = vent.temperature, .lengthScale = vent.size / 10});
}

double AirCase::meanWallTemperature() const {
    constexpr double roomTemperature = 20; // °C, for a room whose walls are all adiabatic.
    double sum = 0;
    double area = 0;
    for (const Surface& surface : surfaces) {
        if (surface.temperature) {
            sum += *surface.temperature * grid.areaOf(surface.face);
            area += grid.areaOf(surface.face);
        }
    }
    return area > 0 ? sum / area : roomTemperature;
}

double AirCase::conductanceOf(const AirFace& face) const {
    // The convective coefficient of a wall in ISO 6946. On cells of a decimetre or more, wall functions give far less.
    constexpr double convection = 2.5; // W/(m² K).
    const double wallDistance = grid.cellSize()[face.axis()] / 2;
    double coefficient = airHeatCapacity * viscosity / prandtl / wallDistance;
    if (turbulent) {
        coefficient = std::max(convection, coefficient);
    }
    return grid.areaOf(face) * coefficient;
}

std::vector<Vent> defaultVents(const AirGrid& grid) {
    constexpr double airChangesPerHour = 3;
    constexpr double supplyBelowCeiling = 0.3; // m.
    constexpr double returnAlongRoom = 0.85;   // Of the room's length.
    constexpr double sizeStepsPerMetre = 20;

    const Point3 size = grid.size();
    int longAxis = 0;
    int endWall = AirFace::minX;
    if (size[1] > size[0]) {
        longAxis = 1;
        endWall = AirFace::minY;
    }

    Point3 supplyPoint{size[0] / 2, size[1] / 2, size[2] - supplyBelowCeiling};
    supplyPoint[longAxis] = 0;
    Vent supply{VentKind::Supply, nearestFaceCentre(grid, endWall, supplyPoint)};
    const double flow = airChangesPerHour * grid.cellVolume() * static_cast<double>(grid.air().size()) / 3600;
    const double exactSize = std::sqrt(flow / supply.speed);
    supply.size = std::clamp(std::round(sizeStepsPerMetre * exactSize) / sizeStepsPerMetre, 0.1, 2.0);

    Point3 returnPoint{size[0] / 2, size[1] / 2, size[2]};
    returnPoint[longAxis] = returnAlongRoom * size[longAxis];
    return {supply, {VentKind::Return, nearestFaceCentre(grid, AirFace::maxZ, returnPoint), supply.size}};
}

double AirSummary::imbalance() const {
    constexpr double minHeatFlow = 1e-3; // W. It keeps the ratio finite in an isothermal room.
    const double heatFlow = (fromWalls + toWalls + fromSources + std::abs(carriedOut)) / 2;
    return std::abs(fromWalls + fromSources - toWalls - carriedOut) / std::max(heatFlow, minHeatFlow);
}

} // namespace thermarover
