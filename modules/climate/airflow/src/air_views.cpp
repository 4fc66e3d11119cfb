#include "thermarover/airflow/air_views.hpp"

#include "thermarover/spatial/algebra.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace thermarover {
namespace {

/// A fraction that is kept just inside 0 and 1, so that a point on a cell's border counts as within the cell.
double justInside(double fraction) {
    return std::clamp(fraction, 1e-4, 1 - 1e-4);
}

std::uint32_t addPoint(PointCloud& cloud, const Point3& point, double value) {
    cloud.offsets.push_back(offsetFrom({}, point));
    cloud.fields[0].values.push_back(static_cast<float>(value));
    return static_cast<std::uint32_t>(cloud.size() - 1);
}

/// Joins the last four points into two triangles.
void addQuad(PointCloud& cloud) {
    const auto first = static_cast<std::uint32_t>(cloud.size() - 4);
    cloud.faces.insert(cloud.faces.end(), {{first, first + 1, first + 2}, {first, first + 2, first + 3}});
}

/// One of the 2 × 2 × 2 cells from `cell` on. The bits of `corner` are its steps along x, y and z.
Index3 cornerOf(const Index3& cell, int corner) {
    return {cell[0] + (corner & 1), cell[1] + (corner >> 1 & 1), cell[2] + (corner >> 2)};
}

struct Vertex {
    double value = 0;
    Point3 position{};

    friend auto operator<=>(const Vertex&, const Vertex&) = default;
};

/// Adds the triangle or the quadrilateral in which the iso-surface cuts a tetrahedron.
void addTetrahedronCut(PointCloud& mesh, std::array<Vertex, 4> vertices, double isoValue) {
    std::ranges::sort(vertices);
    const auto below = std::ranges::count_if(vertices, [&](const Vertex& vertex) { return vertex.value < isoValue; });
    const auto cutEdge = [&](int low, int high) {
        const Vertex& from = vertices[low];
        const Vertex& to = vertices[high];
        const double t = (isoValue - from.value) / (to.value - from.value);
        return addPoint(mesh, pointOf((1 - t) * vectorOf(from.position) + t * vectorOf(to.position)), isoValue);
    };
    if (below == 1) {
        mesh.faces.push_back({cutEdge(0, 1), cutEdge(0, 2), cutEdge(0, 3)});
    } else if (below == 3) {
        mesh.faces.push_back({cutEdge(0, 3), cutEdge(1, 3), cutEdge(2, 3)});
    } else if (below == 2) {
        cutEdge(0, 2);
        cutEdge(0, 3);
        cutEdge(1, 3);
        cutEdge(1, 2);
        addQuad(mesh);
    }
}

} // namespace

std::optional<double> valueAt(const AirGrid& grid, std::span<const float> values, const Point3& point) {
    if (!grid.isAir(grid.cellAt(point))) {
        return std::nullopt;
    }
    const Index3 first = grid.cellAt(pointOf(vectorOf(point) - vectorOf(grid.cellSize()) / 2));
    double sum = 0;
    double weights = 0;
    for (int corner = 0; corner < 8; ++corner) {
        const Index3 cell = cornerOf(first, corner);
        if (grid.isAir(cell)) {
            const Vector3d apart =
                (vectorOf(grid.positionOf(cell)) - vectorOf(point)).cwiseQuotient(vectorOf(grid.cellSize()));
            const double weight = (1 - apart.array().abs()).prod();
            sum += weight * values[grid.numberOf(cell)];
            weights += weight;
        }
    }
    return sum / weights;
}

PointCloud sliceOf(const AirGrid& grid, std::span<const float> values, int axis, double fraction) {
    // Colours are blended linearly between vertices, but a colour scale is not linear. So the cells of all but a large
    // grid are subdivided.
    constexpr std::size_t largeGrid = 200'000;
    const int divisions = grid.air().size() < largeGrid ? 4 : 1;
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    const double plane = justInside(fraction) * grid.size()[axis];
    const int layer = static_cast<int>(plane / grid.cellSize()[axis]);

    PointCloud mesh{.fields = {{"value"}}};
    const auto addVertex = [&](const Index3& cell, int column, int row) {
        Point3 point = grid.positionOf(cell, 0);
        point[u] += justInside(1.0 * column / divisions) * grid.cellSize()[u];
        point[v] += justInside(1.0 * row / divisions) * grid.cellSize()[v];
        point[axis] = plane;
        addPoint(mesh, point, valueAt(grid, values, point).value_or(values[grid.numberOf(cell)]));
    };
    for (const Index3& cell : grid.air()) {
        if (cell[axis] != layer) {
            continue;
        }
        for (int row = 0; row < divisions; ++row) {
            for (int column = 0; column < divisions; ++column) {
                addVertex(cell, column, row);
                addVertex(cell, column + 1, row);
                addVertex(cell, column + 1, row + 1);
                addVertex(cell, column, row + 1);
                addQuad(mesh);
            }
        }
    }
    return mesh;
}

PointCloud isoSurfaceOf(const AirGrid& grid, std::span<const float> values, double isoValue) {
    const auto isAir = [&](const Index3& cell) { return grid.isAir(cell); };
    const auto vertexAt = [&](const Index3& cell) {
        return Vertex{values[grid.numberOf(cell)], grid.positionOf(cell)};
    };
    PointCloud mesh{.fields = {{"value"}}};
    for (const Index3& cell : grid.air()) {
        // The cube between the centres of eight cells is split into six tetrahedra round its diagonal from 0 to 7.
        for (const auto& [second, third] : {std::pair(1, 3), {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}}) {
            const std::array cells{cell, cornerOf(cell, second), cornerOf(cell, third), cornerOf(cell, 7)};
            if (std::ranges::all_of(cells, isAir)) {
                std::array<Vertex, 4> vertices;
                std::ranges::transform(cells, vertices.begin(), vertexAt);
                addTetrahedronCut(mesh, vertices, isoValue);
            }
        }
    }
    return mesh;
}

PointCloud streamlinesOf(const AirSolution& solution, std::span<const float> values, int lines) {
    constexpr int stepsPerDiagonal = 800;
    constexpr int maxSteps = 1200;
    constexpr double stagnationSpeed = 1e-3; // m/s.

    const AirGrid& grid = solution.grid;
    const std::span<const float> ux = solution.field(air_field::velocity[0]);
    const std::span<const float> uy = solution.field(air_field::velocity[1]);
    const std::span<const float> uz = solution.field(air_field::velocity[2]);
    const auto velocityAt = [&](const Vector3d& point) {
        const auto sample = [&](std::span<const float> component) {
            return valueAt(grid, component, pointOf(point)).value_or(0);
        };
        return Vector3d(sample(ux), sample(uy), sample(uz));
    };
    std::vector<int> bySpeed(grid.air().size());
    std::iota(bySpeed.begin(), bySpeed.end(), 0);
    std::ranges::stable_sort(bySpeed, std::greater(),
                             [&](int cell) { return std::hypot(ux[cell], uy[cell], uz[cell]); });

    const double step = vectorOf(grid.size()).norm() / stepsPerDiagonal;
    PointCloud points{.fields = {{"value"}}};
    for (int line = 0; line < lines; ++line) {
        // The seeds lie in the fastest fifth of the cells, and most of them in the very fastest.
        const double quantile = 0.2 * std::pow(1.0 * line / lines, 3);
        const int seed = bySpeed[static_cast<std::size_t>(quantile * static_cast<double>(bySpeed.size()))];
        Vector3d point = vectorOf(grid.positionOf(grid.air()[seed]));
        for (int count = 0; count < maxSteps; ++count) {
            // The midpoint method, with steps of equal length.
            const Vector3d velocity = velocityAt(point + step / 2 * velocityAt(point).normalized());
            const auto value = valueAt(grid, values, pointOf(point));
            if (!value || velocity.norm() < stagnationSpeed) {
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
