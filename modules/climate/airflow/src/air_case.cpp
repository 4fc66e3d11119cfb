#include "thermarover/airflow/air_case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace thermarover {

AirCase::AirCase(AirGrid cells, std::optional<double> wallTemperature) : grid(std::move(cells)) {
    for (const AirFace& face : grid.boundary()) {
        surfaces.push_back({face, wallTemperature});
    }
}

void AirCase::addVent(const Vent& vent) {
    const Point3 place = grid.T_map_grid.inverse() * vent.position;
    const Surface nearest =
        std::ranges::min(surfaces, {}, [&](const Surface& each) { return distance(grid.centreOf(each.face), place); });
    const Point3 centre = grid.centreOf(nearest.face);
    const bool astray = distance(centre, place) > 0.5 + grid.cellSize()[0];
    if (astray || nearest.opening >= 0) {
        throw InputError(fmt::format("the {} at {:.2f}, {:.2f}, {:.2f} lies {}", ventKindNames(vent.kind),
                                     vent.position[0], vent.position[1], vent.position[2],
                                     astray ? "on no surface of the room" : "on another vent"),
                         "Move it, or remove it.");
    }
    double area = 0;
    for (Surface& surface : surfaces) {
        const auto isWithin = [&](int axis) {
            const double cell = grid.cellSize()[axis];
            const double half = std::max(1.0, std::round(vent.size / cell)) * cell / 2;
            const double off = grid.centreOf(surface.face)[axis] - place[axis];
            return surface.face.cell[axis] == nearest.face.cell[axis] ||
                   (axis != nearest.face.axis() && off > 1e-6 - half && off <= 1e-6 + half);
        };
        if (surface.face.side == nearest.face.side && surface.opening < 0 && isWithin(0) && isWithin(1) &&
            isWithin(2)) {
            surface = {surface.face, std::nullopt, static_cast<int>(openings.size())};
            area += grid.areaOf(surface.face);
        }
    }
    openings.push_back({vent.kind, vent.speed * vent.size * vent.size / area, vent.temperature, 0.1, vent.size / 10});
}

double AirCase::meanWallTemperature() const {
    double sum = 0;
    double area = 0;
    for (const Surface& surface : surfaces) {
        sum += surface.temperature.value_or(0) * grid.areaOf(surface.face);
        area += surface.temperature ? grid.areaOf(surface.face) : 0;
    }
    return area > 0 ? sum / area : 20;
}

double AirCase::conductanceOf(const AirFace& face) const {
    // That of ISO 6946 for a wall. On cells of a decimetre or more, the law of the wall gives far too little.
    constexpr double convection = 2.5;
    const double conduction = airHeatCapacity * viscosity / prandtl / (grid.cellSize()[face.axis()] / 2);
    return grid.areaOf(face) * (turbulent ? std::max(convection, conduction) : conduction);
}

std::vector<Vent> usualVents(const AirGrid& grid) {
    const Point3 size = grid.size();
    const int along = size[0] >= size[1] ? 0 : 1;
    const std::vector<AirFace> faces = grid.boundary();
    const auto nearestTo = [&](int side, double share, double height) {
        Point3 wanted{size[0] / 2, size[1] / 2, height};
        wanted[along] = share * size[along];
        const auto cost = [&](const AirFace& face) {
            return distance(grid.centreOf(face), wanted) + (face.side == side ? 0 : 1e3);
        };
        return grid.T_map_grid * grid.centreOf(std::ranges::min(faces, {}, cost));
    };
    Vent supply{VentKind::Supply, nearestTo(2 * along, 0, size[2] - 0.3)};
    const double flow = 3 * grid.cellVolume() * static_cast<double>(grid.air().size()) / 3600;
    supply.size = std::clamp(std::round(20 * std::sqrt(flow / supply.speed)) / 20, 0.1, 2.0);
    return {supply, {VentKind::Return, nearestTo(5, 0.85, size[2]), supply.size}};
}

double AirSummary::imbalance() const {
    const double flowing = (fromWalls + toWalls + fromSources + std::abs(carriedOut)) / 2;
    return std::abs(fromWalls + fromSources - toWalls - carriedOut) / std::max(flowing, 1e-3);
}

} // namespace thermarover
