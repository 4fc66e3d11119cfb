#include "surface_view.hpp"

namespace thermarover::fusion {
namespace {

/// Of the angle to the normal. From 84 degrees on a pixel is too long, and a surface mirrors more than it emits.
constexpr float leastCosine = 0.1F;
/// In spacings. Smaller discs leave holes, through which hidden points would be seen.
constexpr float discRadius = 0.9F;
/// A disc that is wider than this many voxels stands for stray points, which hide nothing.
constexpr float widestDisc = 6;

} // namespace

Scene::Scene(const PointCloud& cloud, double grain, double farthest, const Progress& progress)
    : origin(cloud.origin),
      range(static_cast<float>(farthest)),
      surfels(cloud.offsets, grain, progress),
      blocks(surfels.positions, blockSize) {}

Eigen::Isometry3f toCamera(const Scene& scene, const Pose3& T_cloud_camera) {
    return isometryOf(T_cloud_camera.inverse() * Pose3{.translation = scene.origin}).cast<float>();
}

SurfaceView::SurfaceView(const Scene& scene, const Camera& camera, int width, int height, const Pose3& T_cloud_camera)
    : camera_(camera),
      size_(width, height),
      pose_(toCamera(scene, T_cloud_camera)),
      reach_(static_cast<float>(camera.reach(width, height))),
      range_(scene.range),
      tolerance_(0.6F * scene.surfels.voxel) {
    // The buffer's half extent at z = 1 must hold the image's corners and the middles of its sides, with a margin.
    for (const double across : {0.0, 0.5, 1.0}) {
        for (const double down : {0.0, 0.5, 1.0}) {
            const Point3 ray = camera.rayOf({across * width - 0.5, down * height - 0.5});
            half_ = half_.max(
                Eigen::Array2d(std::fmin(std::abs(ray[0]), reach_), std::fmin(std::abs(ray[1]), reach_)).cast<float>());
        }
    }
    half_ *= 1.03F;
    // One cell a pixel, but between 260 and 640 cells along the longer side.
    focal_ = std::clamp(static_cast<float>(camera.fx), 130 / half_.maxCoeff(), 320 / half_.maxCoeff());
    cells_ = {static_cast<int>(2 * half_.x() * focal_) + 1, static_cast<int>(2 * half_.y() * focal_) + 1};
    const Surfels& surfels = scene.surfels;
    for (const std::uint32_t block : blocksInView(scene.blocks)) {
        for (const std::uint32_t disc : scene.blocks.pointsIn(block)) {
            if (surfels.spacings[disc] < widestDisc * surfels.voxel) {
                draw(pose_ * vectorOf(surfels.positions[disc]), pose_.linear() * vectorOf(surfels.normals[disc]),
                     discRadius * surfels.spacings[disc]);
            }
        }
    }
    findEdges();
}

std::vector<std::uint32_t> SurfaceView::blocksInView(const PointBlocks& blocks) const {
    const Eigen::Array2f margin = (blocks.radius + 2 * tolerance_) * (1 + half_.square()).sqrt();
    std::vector<std::uint32_t> seen;
    for (std::uint32_t block = 0; block < blocks.centres.size(); ++block) {
        const Vector3f centre = pose_ * vectorOf(blocks.centres[block]);
        if ((centre.head<2>().array().abs() < half_ * centre.z() + margin).all() &&
            centre.norm() < range_ + blocks.radius) {
            seen.push_back(block);
        }
    }
    return seen;
}

SurfaceView::Sides SurfaceView::sidesOf(const Sighting& sighting) const {
    constexpr int farthest = 30; // Cells, which is beyond the widest band of an edge.

    Sides sides;
    std::array<float, 4> offPlane{};
    float least = toleranceAt(sighting.seen.z());
    for (const Eigen::Array2i& way : {Eigen::Array2i(1, 0), {-1, 0}, {0, 1}, {0, -1}}) {
        for (int step = 1; step <= farthest; ++step) {
            const Eigen::Array2i place = sighting.cell + step * way;
            if (!cells_.contains(place.x(), place.y())) {
                break;
            }
            const Cell& cell = cells_(place.x(), place.y());
            if (cell.edge == Edge::None && std::isfinite(cell.depth)) {
                const Vector3f surface = rayOf(place.x(), place.y()) * cell.depth;
                offPlane.at(sides.count) = std::abs(cell.normal.dot(sighting.seen - surface));
                least = std::min(least, offPlane.at(sides.count));
                if (const float lead = sighting.seen.z() - cell.depth; lead > toleranceAt(cell.depth)) {
                    sides.all.at(sides.count).lead = lead;
                }
                sides.all.at(sides.count++).pixel = camera_.pixelOf(pointOf(surface.cast<double>()));
                break;
            }
        }
    }
    for (std::size_t side = 0; side < sides.count; ++side) {
        sides.all.at(side).own = offPlane.at(side) <= least + tolerance_ / 4;
    }
    return sides;
}

std::optional<SurfaceView::Sighting> SurfaceView::sightingOf(const Offset3& point) const {
    const Vector3f seen = pose_.linear() * vectorOf(point) + pose_.translation();
    if (!(seen.head<2>().array().abs() < half_ * seen.z()).all() || seen.head<2>().norm() > reach_ * seen.z() ||
        seen.norm() > range_) {
        return std::nullopt;
    }
    const Point2 pixel = camera_.pixelOf(pointOf(seen.cast<double>()));
    const Eigen::Array2d inside =
        (Eigen::Array2d(pixel.x, pixel.y) + 0.5).min(size_ - 0.5 - Eigen::Array2d(pixel.x, pixel.y));
    const Eigen::Array2i place = ((seen.head<2>().array() / seen.z() + half_) * focal_).cast<int>();
    if (inside.minCoeff() < 0 || !cells_.contains(place.x(), place.y())) {
        return std::nullopt;
    }
    const Cell& cell = cells_(place.x(), place.y());
    const Vector3f surface = rayOf(place.x(), place.y()) * cell.depth;
    const float cosine = std::abs(cell.normal.dot(seen.normalized()));
    if (!(std::abs(cell.normal.dot(seen - surface)) < toleranceAt(seen.z())) || cosine < leastCosine ||
        (seen - surface).norm() * cosine > 2 * toleranceAt(seen.z())) {
        return std::nullopt;
    }
    // It fades towards the image's border, so that overlapping images leave no seam.
    const auto fade = static_cast<float>(std::min(1.0, 0.01 + 10 * (inside / size_).minCoeff()));
    return Sighting{pixel, fade * cosine * static_cast<float>(camera_.fx * camera_.fy) / seen.squaredNorm(), cell.edge,
                    seen, place};
}

void SurfaceView::draw(const Vector3f& centre, const Vector3f& normal, float radius) {
    if (centre.z() < 3 * radius || !(centre.head<2>().array().abs() < half_ * centre.z() + 2 * radius).all()) {
        return;
    }
    // It covers a cell at least, however far away it is.
    radius = std::max(radius, 0.75F * centre.z() / focal_);
    const Eigen::Array2f projected = centre.head<2>().array() / centre.z();
    const Eigen::Array2f middle = (projected + half_) * focal_;
    const Eigen::Array2f extent = (1 + projected.square()).sqrt() * (radius * focal_ / centre.z());
    const Eigen::Array2i first = (middle - extent).max(0).cast<int>();
    const Eigen::Array2i last =
        (middle + extent).cast<int>().min(Eigen::Array2i(cells_.width() - 1, cells_.height() - 1));
    for (int row = first.y(); row <= last.y(); ++row) {
        for (int column = first.x(); column <= last.x(); ++column) {
            Cell& cell = cells_(column, row);
            if (cell.depth < centre.z() - radius) {
                continue;
            }
            const Vector3f ray = rayOf(column, row);
            const float depth = normal.dot(centre) / normal.dot(ray);
            if (depth < cell.depth && (ray * depth - centre).squaredNorm() < radius * radius) {
                cell = {depth, normal};
            }
        }
    }
}

SurfaceView::Edge SurfaceView::edgeBetween(int column, int row, int otherColumn, int otherRow) const {
    // Normals that differ by more than about 32 degrees belong to two surfaces.
    constexpr float leastSmoothCosine = 0.85F;
    if (!cells_.contains(otherColumn, otherRow)) {
        return Edge::None;
    }
    const Cell& cell = cells_(column, row);
    const Cell& other = cells_(otherColumn, otherRow);
    if (!std::isfinite(other.depth)) {
        return Edge::Silhouette;
    }
    const Vector3f apart = rayOf(otherColumn, otherRow) * other.depth - rayOf(column, row) * cell.depth;
    const bool offOwnPlane = std::abs(cell.normal.dot(apart)) >= toleranceAt(cell.depth);
    if (offOwnPlane && std::abs(other.normal.dot(apart)) >= toleranceAt(cell.depth)) {
        return Edge::Silhouette;
    }
    if (offOwnPlane || std::abs(cell.normal.dot(other.normal)) < leastSmoothCosine) {
        return Edge::Crease;
    }
    return Edge::None;
}

/// Where edges of both kinds reach a cell, it is marked as a silhouette, which `Edge` lists last for that reason.
void SurfaceView::findEdges() {
    const int step = std::max(2, static_cast<int>(std::ceil(1.5 * focal_ / camera_.fx)));
    std::vector<std::pair<int, Edge>> edges;
    for (int index = 0; index < cells_.size(); ++index) {
        const auto [row, column] = std::div(index, cells_.width());
        if (!std::isfinite(cells_[index].depth)) {
            continue;
        }
        const Edge edge =
            std::max({edgeBetween(column, row, column + step, row), edgeBetween(column, row, column - step, row),
                      edgeBetween(column, row, column, row + step), edgeBetween(column, row, column, row - step)});
        if (edge != Edge::None) {
            edges.emplace_back(index, edge);
        }
    }
    // A disc overhangs its object's edge, so the edge in the image lies up to its radius within that drawn.
    for (const auto& [index, edge] : edges) {
        const auto [row, column] = std::div(index, cells_.width());
        const int reach = std::clamp(static_cast<int>(2.5F * tolerance_ * focal_ / cells_[index].depth), 1, 12);
        for (int down = std::max(0, row - reach); down <= std::min(cells_.height() - 1, row + reach); ++down) {
            for (int across = std::max(0, column - reach); across <= std::min(cells_.width() - 1, column + reach);
                 ++across) {
                cells_(across, down).edge = std::max(cells_(across, down).edge, edge);
            }
        }
    }
}

} // namespace thermarover::fusion
