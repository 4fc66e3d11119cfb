#include "thermarover/cloud_display/detail.hpp"

#include "thermarover/spatial/algebra.hpp"

#include <tbb/parallel_for.h>

#include <atomic>
#include <bit>

namespace thermarover {
namespace {

/// Takes a cloud's offsets to the scene's frame.
Eigen::Isometry3f fromOffsets(const PointScene::Part& part) {
    return isometryOf(part.T_scene_cloud * Pose3{.translation = part.cloud->origin}).cast<float>();
}

/// A scene's cut, for one of its clouds.
class ShownPoints {
public:
    ShownPoints(const Cut& cut, const PointCloud& cloud)
        : keepsAll_(cut.keepsAll()),
          unturn_(isometryOf(cut.unturn()).cast<float>()),
          box_(vectorOf(cut.box.min).cast<float>(), vectorOf(cut.box.max).cast<float>()),
          values_(cut.values, cloud) {}

    bool contains(std::size_t point, const Vector3f& position) const {
        return keepsAll_ ||
               (box_.contains(unturn_.linear() * position + unturn_.translation()) && values_.passes(point));
    }

private:
    bool keepsAll_;
    Eigen::Isometry3f unturn_;
    Eigen::AlignedBox3f box_;
    ValueTest values_;
};

std::vector<ScenePoint> oneInEvery(const PointScene& scene, double stride) {
    std::vector<ScenePoint> points;
    for (std::uint32_t part = 0; part < scene.parts.size(); ++part) {
        const std::vector<Offset3>& offsets = scene.parts[part].cloud->offsets;
        const Eigen::Isometry3f pose = fromOffsets(scene.parts[part]);
        const ShownPoints shown(scene.cut, *scene.parts[part].cloud);
        std::size_t start = 0;
        for (std::size_t run = 1; start < offsets.size(); ++run) {
            const std::size_t end =
                std::min(offsets.size(), static_cast<std::size_t>(static_cast<double>(run) * stride));
            // A hash picks within each run, because a fixed step would leave stripes in a scanner's grid.
            const std::size_t point = start + (run * 0x9E3779B97F4A7C15U >> 40U) % (end - start);
            if (const Vector3f position = pose * vectorOf(offsets[point]); shown.contains(point, position)) {
                points.push_back({part, static_cast<std::uint32_t>(point), offsetOf(position)});
            }
            start = end;
        }
    }
    return points;
}

struct NearestPoint {
    float depth = 0;
    std::uint32_t point = 0; ///< Counted through all parts of the scene.
};

/// A z-buffer that many threads fill. Positive floats compare as their bits do, so one atomic number holds a cell's
/// depth in its high half and its point in the low half.
class DepthBuffer {
public:
    explicit DepthBuffer(std::size_t cells) : cells_(cells) { std::fill(cells_.begin(), cells_.end(), empty); }

    void offer(std::size_t cell, float depth, std::size_t point) {
        const std::uint64_t entry = std::uint64_t{std::bit_cast<std::uint32_t>(depth)} << 32U | point;
        std::uint64_t held = cells_[cell].load(std::memory_order_relaxed);
        while (entry < held && !cells_[cell].compare_exchange_weak(held, entry, std::memory_order_relaxed)) {
        }
    }

    std::optional<NearestPoint> at(std::size_t cell) const {
        const std::uint64_t entry = cells_[cell];
        if (entry == empty) {
            return std::nullopt;
        }
        return NearestPoint{std::bit_cast<float>(static_cast<std::uint32_t>(entry >> 32U)),
                            static_cast<std::uint32_t>(entry)};
    }

private:
    static constexpr std::uint64_t empty = std::numeric_limits<std::uint64_t>::max();
    std::vector<std::atomic<std::uint64_t>> cells_;
};

/// Eye-dome lighting: a cell is darker the more steeply it lies behind eight cells round it.
float eyeDomeLight(const DepthBuffer& buffer, const GridCamera& camera, int cell, float depth) {
    constexpr float darkest = 0.35F; // A share of the full colour.
    constexpr float strength = 0.8F;
    constexpr float steepest = 6; // Depth over width. It keeps one far edge from outweighing the rest.
    float slopes = 0;
    for (const int reach : {1, 3}) {
        for (const auto& [across, down] : {std::pair(reach, 0), {-reach, 0}, {0, reach}, {0, -reach}}) {
            const int column = std::clamp(cell % camera.columns + across, 0, camera.columns - 1);
            const int row = std::clamp(cell / camera.columns + down, 0, camera.rows - 1);
            if (const auto other = buffer.at(row * camera.columns + column)) {
                slopes += std::clamp((depth - other->depth) / camera.cellAt(depth) / static_cast<float>(reach), 0.0F,
                                     steepest);
            }
        }
    }
    return std::lerp(darkest, 1.0F, std::exp(-strength * slopes / 8));
}

/// The corner of a triangle that is nearest to the point with these barycentric coordinates.
int nearestCorner(float u, float v) {
    if (1 - u - v > std::max(u, v)) {
        return 0;
    }
    return u > v ? 1 : 2;
}

} // namespace

std::size_t PointScene::size() const {
    std::size_t sum = 0;
    for (const Part& part : parts) {
        sum += part.cloud->size();
    }
    return sum;
}

std::vector<ScenePoint> spreadPoints(const PointScene& scene, std::size_t count) {
    // If the cut leaves less than this share of the points wanted, a denser sample is taken.
    constexpr double leastKept = 0.8;
    constexpr double mostDensification = 12;
    const double stride = std::max(1.0, static_cast<double>(scene.size()) / static_cast<double>(count));
    std::vector<ScenePoint> points = oneInEvery(scene, stride);
    const double kept = static_cast<double>(points.size()) / static_cast<double>(count);
    if (stride > 1 && kept < leastKept) {
        return oneInEvery(scene, std::max(1.0, stride * std::max(kept, 1 / mostDensification)));
    }
    return points;
}

std::vector<ScenePoint> visiblePoints(const PointScene& scene, const GridCamera& camera, const std::stop_token& stop) {
    const Eigen::Array2f size(camera.columns, camera.rows);
    Eigen::Matrix3f axes;
    axes << vectorOf(camera.axes[0]), vectorOf(camera.axes[1]), vectorOf(camera.axes[2]);
    const Eigen::Matrix3f toCamera = axes.transpose();
    DepthBuffer buffer(static_cast<std::size_t>(camera.columns) * camera.rows);
    std::vector<std::size_t> starts{0}; // The number of each part's first point.
    for (const PointScene::Part& part : scene.parts) {
        const std::vector<Offset3>& offsets = part.cloud->offsets;
        const Eigen::Isometry3f pose = fromOffsets(part);
        const ShownPoints shown(scene.cut, *part.cloud);
        const auto project = [&, start = starts.back()](const tbb::blocked_range<std::size_t>& range) {
            if (stop.stop_requested()) {
                return;
            }
            for (std::size_t point = range.begin(); point < range.end(); ++point) {
                const Vector3f position = pose.linear() * vectorOf(offsets[point]) + pose.translation();
                const Vector3f seen = toCamera * (position - vectorOf(camera.eye));
                const Eigen::Array2f cell =
                    seen.head<2>().array() * (camera.focalLength / camera.orthographicDepth.value_or(seen.z())) +
                    size / 2;
                if (seen.z() > camera.nearest && (cell >= 0).all() && (cell < size).all() &&
                    shown.contains(point, position)) {
                    buffer.offer(static_cast<int>(cell.y()) * camera.columns + static_cast<int>(cell.x()), seen.z(),
                                 start + point);
                }
            }
        };
        tbb::parallel_for(tbb::blocked_range<std::size_t>(0, offsets.size(), 1U << 16U), project,
                          tbb::simple_partitioner());
        starts.push_back(starts.back() + offsets.size());
    }
    std::vector<ScenePoint> points;
    for (int cell = 0; cell < camera.columns * camera.rows; ++cell) {
        if (stop.stop_requested()) {
            return {};
        }
        const auto nearest = buffer.at(cell);
        if (!nearest) {
            continue;
        }
        const auto start = std::upper_bound(starts.begin(), starts.end(), nearest->point) - 1;
        const Eigen::Array2i columnAndRow(cell % camera.columns, cell / camera.columns);
        const Eigen::Array2f aside = (columnAndRow.cast<float>() + 0.5F - size / 2) * camera.cellAt(nearest->depth);
        ScenePoint point{.part = static_cast<std::uint32_t>(start - starts.begin()),
                         .point = static_cast<std::uint32_t>(nearest->point - *start),
                         .position =
                             offsetOf(vectorOf(camera.eye) + axes * Vector3f(aside.x(), aside.y(), nearest->depth))};
        if (camera.shaded) {
            point.light = eyeDomeLight(buffer, camera, cell, nearest->depth);
        }
        points.push_back(point);
    }
    return points;
}

std::optional<ScenePoint> meshHit(const PointScene& scene, const Offset3& start, const Offset3& direction) {
    std::optional<ScenePoint> hit;
    float nearest = std::numeric_limits<float>::infinity();
    for (std::uint32_t part = 0; part < scene.parts.size(); ++part) {
        const PointCloud& mesh = *scene.parts[part].cloud;
        const Eigen::Isometry3f back = fromOffsets(scene.parts[part]).inverse();
        const Vector3f from = back * vectorOf(start);
        const Vector3f ray = back.linear() * vectorOf(direction);
        const ShownPoints shown(scene.cut, mesh);
        for (const Triangle& face : mesh.faces) {
            // Möller and Trumbore's intersection of a ray and a triangle.
            const Vector3f corner = vectorOf(mesh.offsets[face[0]]);
            const Vector3f first = vectorOf(mesh.offsets[face[1]]) - corner;
            const Vector3f second = vectorOf(mesh.offsets[face[2]]) - corner;
            const Vector3f across = ray.cross(second);
            const Vector3f up = (from - corner).cross(first);
            const auto [u, v, along] =
                offsetOf(Vector3f((from - corner).dot(across), ray.dot(up), second.dot(up)) / first.dot(across));
            const Vector3f position = vectorOf(start) + along * vectorOf(direction);
            if (u >= 0 && v >= 0 && u + v <= 1 && along > 0 && along < nearest &&
                shown.contains(face[nearestCorner(u, v)], position)) {
                nearest = along;
                hit = {part, face[nearestCorner(u, v)], offsetOf(position)};
            }
        }
    }
    return hit;
}

} // namespace thermarover
