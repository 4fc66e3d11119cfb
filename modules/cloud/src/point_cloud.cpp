#include "thermarover/cloud/point_cloud.hpp"

#include <algorithm>

namespace thermarover {

Point3 PointCloud::position(std::size_t point) const {
    return {origin[0] + offsets[point][0], origin[1] + offsets[point][1], origin[2] + offsets[point][2]};
}

const ScalarField* PointCloud::findField(std::string_view name) const {
    const auto found =
        std::find_if(fields.begin(), fields.end(), [&](const ScalarField& field) { return field.name == name; });
    return found == fields.end() ? nullptr : &*found;
}

Box3 boundsOf(const PointCloud& cloud) {
    if (cloud.offsets.empty()) {
        return {};
    }
    Box3 box{cloud.position(0), cloud.position(0)};
    for (std::size_t point = 1; point < cloud.size(); ++point) {
        const Point3 position = cloud.position(point);
        for (int axis = 0; axis < 3; ++axis) {
            box.min[axis] = std::min(box.min[axis], position[axis]);
            box.max[axis] = std::max(box.max[axis], position[axis]);
        }
    }
    return box;
}

std::vector<float> coordinatesAlong(const PointCloud& cloud, int axis) {
    std::vector<float> values(cloud.size());
    std::transform(cloud.offsets.begin(), cloud.offsets.end(), values.begin(),
                   [&](const Offset3& offset) { return static_cast<float>(cloud.origin[axis] + offset[axis]); });
    return values;
}

} // namespace thermarover
