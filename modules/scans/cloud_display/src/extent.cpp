#include "thermarover/cloud/statistics.hpp"
#include "thermarover/cloud_display/detail.hpp"

#include <algorithm>

namespace thermarover {
namespace {

constexpr std::size_t sampleSize = 50'000;

std::vector<float> along(const std::vector<ScenePoint>& points, int axis) {
    std::vector<float> values(points.size());
    std::transform(points.begin(), points.end(), values.begin(),
                   [&](const ScenePoint& at) { return at.position[axis]; });
    return values;
}

/// Unlike `rangeOf`, it leaves a flat scan flat.
ValueRange unwidenedRangeOf(const std::vector<float>& values, double tail) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    if (!values.empty() && *least == *most) {
        return {*least, *most};
    }
    return rangeOf(values, tail);
}

} // namespace

Box3 extentOf(const PointScene& scene, double tail) {
    return extentOf(scene, tail, {});
}

Box3 extentOf(const PointScene& scene, double tail, const Pose3& turn) {
    std::vector<ScenePoint> points = spreadPoints(scene, sampleSize);
    for (ScenePoint& point : points) {
        const auto [x, y, z] = point.position;
        point.position = offsetFrom({}, turn.rotate({x, y, z}));
    }
    Box3 box;
    for (int axis = 0; axis < 3; ++axis) {
        const ValueRange range = unwidenedRangeOf(along(points, axis), tail);
        box.min[axis] = range.low;
        box.max[axis] = range.high;
    }
    return box;
}

double heightBelowCeiling(const PointScene& scene) {
    // In metres. The ceiling is sought in layers above head height, and cut off with a margin for lamps and tilt.
    constexpr double headHeight = 1.9;
    constexpr double layer = 0.1;
    constexpr double lampsAndTilt = 0.3;
    std::vector<float> heights = along(spreadPoints(scene, sampleSize), 2);
    const ValueRange range = rangeOf(heights, 0.02);
    std::erase_if(heights, [&](float height) { return height < range.low + headHeight; });
    std::sort(heights.begin(), heights.end());
    // The ceiling is the lowest layer above head height that is more than half as full as the fullest.
    std::vector<std::ptrdiff_t> counts;
    for (auto height = heights.begin(); height != heights.end(); ++height) {
        counts.push_back(std::upper_bound(height, heights.end(), *height + layer) - height);
    }
    if (counts.empty()) {
        // The scan is lower than a person, so only its top is cut off.
        return std::lerp(range.low, range.high, 0.85);
    }
    const auto fullest = *std::max_element(counts.begin(), counts.end());
    const auto ceiling = std::find_if(counts.begin(), counts.end(), [&](auto count) { return 2 * count > fullest; });
    return heights[ceiling - counts.begin()] + layer - lampsAndTilt;
}

} // namespace thermarover
