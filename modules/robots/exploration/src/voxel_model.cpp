#include "voxel_model.hpp"

#include <bit>

namespace thermarover::exploration {
namespace {

constexpr int mostLevels = 31;

int bitOf(int level) {
    if (level < 0 || level >= mostLevels) {
        return 0;
    }
    return 1 << level;
}

} // namespace

template <typename Visit>
bool VoxelModel::trace(const Point3& from, const Point3& to, const Visit& visit) const {
    const auto inVoxels = [this](const Point3& point) {
        return Point3{(point[0] - columns_.origin.x) / size, (point[1] - columns_.origin.y) / size,
                      point[2] / size + 0.5};
    };
    const Point3 start = inVoxels(from);
    const Point3 end = inVoxels(to);
    std::array<int, 3> voxel{};
    std::array<int, 3> direction{};
    Point3 next{}; // The share of the ray at which it enters the next voxel along each axis.
    Point3 stride{};
    int steps = 0;
    for (int axis = 0; axis < 3; ++axis) {
        voxel[axis] = cvFloor(start[axis]);
        steps += std::abs(cvFloor(end[axis]) - voxel[axis]);
        stride[axis] = 1 / std::max(std::abs(end[axis] - start[axis]), 1e-9);
        if (end[axis] > start[axis]) {
            direction[axis] = 1;
            next[axis] = stride[axis] * (voxel[axis] + 1 - start[axis]);
        } else {
            direction[axis] = -1;
            next[axis] = stride[axis] * (start[axis] - voxel[axis]);
        }
    }
    for (; steps > 0; --steps) {
        if (!visit(cv::Point(voxel[0], voxel[1]), bitOf(voxel[2]))) {
            return false;
        }
        const auto axis = std::min_element(next.begin(), next.end()) - next.begin();
        voxel[axis] += direction[axis];
        next[axis] += stride[axis];
    }
    return true;
}

void VoxelModel::add(std::span<const Point3> points, const Point3& eye, double ceiling) {
    // Near the scanner a few beams cross every voxel, so only one in four is traced there.
    constexpr double nearRange = 3; // Metres.
    constexpr int nearStride = 4;
    const Point2 foot{eye[0], eye[1]};
    columns_.cover(Box2{foot, foot}.grown(range_ + 1));
    levels_ |= (2U << std::clamp(levelOf(ceiling), 0, mostLevels - 1)) - 1;
    int near = 0;
    for (const Point3& point : points) {
        const double apart = distance(foot, {point[0], point[1]});
        const bool inView = std::abs(point[2] - eye[2]) <= slope_ * apart;
        if (apart <= range_) {
            cv::Vec3i& column = columns_.cells(columns_.cellOf({point[0], point[1]}));
            column[Occupied] |= bitOf(levelOf(point[2]));
            if (inView) {
                column[Seen] |= bitOf(levelOf(point[2]));
            }
        }
        if (inView && (apart > nearRange || ++near % nearStride == 0)) {
            const auto within = [&](int axis) {
                return std::lerp(eye[axis], point[axis], std::min(1.0, range_ / apart));
            };
            trace(eye, {within(0), within(1), within(2)}, [this](cv::Point crossed, int bit) {
                columns_.cells(crossed)[Crossed] |= bit;
                return true;
            });
        }
    }
}

std::uint32_t VoxelModel::emptyAt(cv::Point column) const {
    const cv::Vec3i words = columns_.at(column);
    return words[Crossed] & ~words[Occupied];
}

std::uint32_t VoxelModel::unseenAt(cv::Point column) const {
    const cv::Vec3i words = columns_.at(column);
    return levels_ & ~(words[Crossed] | words[Seen]);
}

std::vector<Point3> VoxelModel::frontierIn(const Polyline& outline) const {
    constexpr double almostHalfVoxel = 0.45 * size;
    const Box2 box = boundsOf(outline);
    std::vector<Point3> frontier;
    for (int row = columns_.cellOf(box.min).y; row <= columns_.cellOf(box.max).y; ++row) {
        for (int across = columns_.cellOf(box.min).x; across <= columns_.cellOf(box.max).x; ++across) {
            const cv::Point column(across, row);
            std::uint32_t beside = emptyAt(column) << 1 | emptyAt(column) >> 1;
            for (int side = 0; side < 4; ++side) {
                beside |= emptyAt(column + neighbours[side]);
            }
            const Point2 centre = columns_.centreOf(column);
            std::uint32_t open = beside & unseenAt(column);
            if (open == 0 || !insideRings(centre, {&outline, 1})) {
                continue;
            }
            for (; open != 0; open &= open - 1) {
                const int level = std::countr_zero(open);
                const auto shiftTo = [&](cv::Point aside, int up) {
                    const bool isEmpty = (emptyAt(column + aside) & bitOf(level + up)) != 0;
                    return isEmpty ? almostHalfVoxel : 0;
                };
                frontier.push_back({centre.x + shiftTo({1, 0}, 0) - shiftTo({-1, 0}, 0),
                                    centre.y + shiftTo({0, 1}, 0) - shiftTo({0, -1}, 0),
                                    size * level + shiftTo({}, 1) - shiftTo({}, -1)});
            }
        }
    }
    return frontier;
}

int VoxelModel::countVisible(const Point3& eye, std::span<const Point3> frontier) const {
    return static_cast<int>(std::count_if(frontier.begin(), frontier.end(), [&](const Point3& voxel) {
        const double apart = distance(Point2{eye[0], eye[1]}, {voxel[0], voxel[1]});
        return distance(eye, voxel) < range_ - size && std::abs(voxel[2] - eye[2]) <= slope_ * apart &&
               trace(eye, voxel, [this](cv::Point column, int bit) { return (emptyAt(column) & bit) != 0; });
    }));
}

double VoxelModel::coverageOver(const Mask& floor) const {
    double unseen = 0;
    double all = 0;
    for (int index = 0; index < static_cast<int>(columns_.cells.total()); ++index) {
        if (const cv::Point column(index % columns_.cells.cols, index / columns_.cells.cols);
            floor.at(columns_.centreOf(column)) != 0) {
            unseen += std::popcount(unseenAt(column));
            all += std::popcount(levels_);
        }
    }
    if (all == 0) {
        return 0;
    }
    return 1 - unseen / all;
}

} // namespace thermarover::exploration
