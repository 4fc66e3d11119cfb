#include "thermarover/airflow/air_views.hpp"

#include "thermarover/spatial/algebra.hpp"

#include <algorithm>
#include <numeric>

namespace thermarover {
namespace {

std::uint32_t addPoint(PointCloud& cloud, const Point3& point, double value) {
    cloud.offsets.push_back(offsetFrom({}, point));
    cloud.fields[0].values.push_back(static_cast<float>(value));
    return static_cast<std::uint32_t>(cloud.size() - 1);
}

/// Of the last four points.
void addQuad(PointCloud& cloud) {
    const auto first = static_cast<std::uint32_t>(cloud.size() - 4);
    cloud.faces.insert(cloud.faces.end(), {{first, first + 1, first + 2}, {first, first + 2, first + 3}});
}

Index3 cornerOf(const Index3& cell, int corner) {
    return {cell[0] + (corner & 1), cell[1] + (corner >> 1 & 1), cell[2] + (corner >> 2)};
}

void addTetrahedron(PointCloud& mesh, std::array<std::pair<double, Point3>, 4> corners, double level) {
    std::ranges::sort(corners);
    const auto below = std::ranges::count_if(corners, [&](const auto& corner) { return corner.first < level; });
    const auto cut = [&](int low, int high) {
        const double share = (level - corners[low].first) / (corners[high].first - corners[low].first);
        return addPoint(
            mesh, pointOf((1 - share) * vectorOf(corners[low].second) + share * vectorOf(corners[high].second)), level);
    };
    if (below == 1) {
        mesh.faces.push_back({cut(0, 1), cut(0, 2), cut(0, 3)});
    } else if (below == 3) {
        mesh.faces.push_back({cut(0, 3), cut(1, 3), cut(2, 3)});
    } else if (below == 2) {
        for (const auto& [low, high] : {std::pair(0, 2), {0, 3}, {1, 3}, {1, 2}}) {
            cut(low, high);
        }
        addQuad(mesh);
    }
}

} // namespace

std::optional<double> valueAt(const AirGrid& grid, std::span<const float> values, const Point3& point) {
    if (grid.numberOf(grid.cellAt(point)) < 0) {
        return std::nullopt;
    }
    const Index3 first = grid.cellAt(pointOf(vectorOf(point) - vectorOf(grid.cellSize()) / 2));
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 8; ++corner) {
        if (const Index3 cell = cornerOf(first, corner); grid.numberOf(cell) >= 0) {
            const Vector3d apart =
                (vectorOf(grid.positionOf(cell)) - vectorOf(point)).cwiseQuotient(vectorOf(grid.cellSize()));
            const double weight = (1 - apart.array().abs()).prod();
            sum += weight * values[grid.numberOf(cell)];
            weights += weight;
        }
    }
    return sum / weights;
}

PointCloud sliceOf(const AirGrid& grid, std::span<const float> values, int axis, double share) {
    PointCloud mesh{.fields = {{"value"}}};
    const double place = std::clamp(share, 1e-4, 1 - 1e-4) * grid.size()[axis];
    // A colour scale bends, so colours are taken more often than values.
    const int parts = grid.air().size() < 200'000 ? 4 : 1;
    for (const Index3& cell : grid.air()) {
        for (int part = 0; part < parts * parts && cell[axis] == static_cast<int>(place / grid.cellSize()[axis]);
             ++part) {
            for (const auto& [across, along] : {std::pair(0, 0), {1, 0}, {1, 1}, {0, 1}}) {
                Point3 point = grid.positionOf(cell, 0);
                const auto [row, column] = std::div(part, parts);
                for (const auto& [other, step] :
                     {std::pair((axis + 1) % 3, column + across), {(axis + 2) % 3, row + along}}) {
                    point[other] += std::clamp(1.0 * step / parts, 1e-4, 1 - 1e-4) * grid.cellSize()[other];
                }
                point[axis] = place;
                addPoint(mesh, point, valueAt(grid, values, point).value_or(values[grid.numberOf(cell)]));
            }
            addQuad(mesh);
        }
    }
    return mesh;
}

PointCloud isoSurfaceOf(const AirGrid& grid, std::span<const float> values, double level) {
    PointCloud mesh{.fields = {{"value"}}};
    for (const Index3& cell : grid.air()) {
        // Six tetrahedra round the diagonal of the cube between eight cells' middles.
        for (const auto& [second, third] : {std::pair(1, 3), {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}}) {
            const std::array cells{cell, cornerOf(cell, second), cornerOf(cell, third), cornerOf(cell, 7)};
            if (std::ranges::all_of(cells, [&](const Index3& each) { return grid.numberOf(each) >= 0; })) {
                std::array<std::pair<double, Point3>, 4> corners;
                std::ranges::transform(cells, corners.begin(), [&](const Index3& each) {
                    return std::pair<double, Point3>(values[grid.numberOf(each)], grid.positionOf(each));
                });
                addTetrahedron(mesh, corners, level);
            }
        }
    }
    return mesh;
}

PointCloud streamlinesOf(const AirSolution& solution, std::span<const float> values, int lines) {
    const AirGrid& grid = solution.grid;
    std::array<std::span<const float>, 3> parts;
    std::ranges::transform(air_field::velocity, parts.begin(),
                           [&](const char* name) { return std::span(solution.cells.findField(name)->values); });
    const auto velocityAt = [&](const Vector3d& point) {
        const auto along = [&](int axis) { return valueAt(grid, parts[axis], pointOf(point)).value_or(0); };
        return Vector3d(along(0), along(1), along(2));
    };
    std::vector<int> fastest(grid.air().size());
    std::iota(fastest.begin(), fastest.end(), 0);
    std::ranges::stable_sort(fastest, std::greater(),
                             [&](int cell) { return std::hypot(parts[0][cell], parts[1][cell], parts[2][cell]); });
    const double step = vectorOf(grid.size()).norm() / 800;
    PointCloud points{.fields = {{"value"}}};
    for (int line = 0; line < lines; ++line) {
        // Most begin in the fastest cells, and some in the slower fifth.
        Vector3d point = vectorOf(grid.positionOf(grid.air()[fastest[static_cast<std::size_t>(
            0.2 * std::pow(1.0 * line / lines, 3) * static_cast<double>(fastest.size()))]]));
        for (int count = 0; count < 1200; ++count) {
            const Vector3d velocity = velocityAt(point + step / 2 * velocityAt(point).normalized());
            const auto value = valueAt(grid, values, pointOf(point));
            if (!value || velocity.norm() < 1e-3) {
                break;
            }
            addPoint(points, pointOf(point), *value);
            point += step * velocity.normalized();
        }
    }
    return points;
}

PointCloud meshOf(const AirCase& room, const std::function<bool(const AirFace&)>& isShown) {
    PointCloud mesh{.fields = {{"value"}}};
    for (const AirCase::Surface& surface : room.surfaces) {
        if (isShown(surface.face)) {
            for (const Index3& corner : cornersOf(surface.face)) {
                addPoint(mesh, room.grid.positionOf(corner, 0),
                         surface.temperature.value_or(std::numeric_limits<double>::quiet_NaN()));
            }
            addQuad(mesh);
        }
    }
    return mesh;
}

} // namespace thermarover
