#include "thermarover/cloud/point_cloud.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace thermarover {
namespace {

constexpr float noValue = std::numeric_limits<float>::quiet_NaN();
constexpr Rgb grey{128, 128, 128};

PointCloud withoutZeroPoints(const PointCloud& cloud) {
    std::vector<char> kept(cloud.size());
    for (std::size_t point = 0; point < cloud.size(); ++point) {
        kept[point] = !cloud.isZero(point);
    }
    return selected(cloud, kept);
}

Point3 roundedToKilometre(Point3 point) {
    for (double& coordinate : point) {
        coordinate = std::round(coordinate / 1000) * 1000 + 0.0; // Adding zero turns -0 into 0.
    }
    return point;
}

ScalarField& findOrAddField(PointCloud& cloud, const std::string& name) {
    for (ScalarField& field : cloud.fields) {
        if (field.name == name) {
            return field;
        }
    }
    return cloud.fields.emplace_back(ScalarField{name});
}

/// Fields and colours that `part` lacks are left short.
void appendPoints(PointCloud& whole, const PointCloud& part, const Pose3& T_whole_part) {
    const std::size_t before = whole.size();
    if (before == 0 && part.size() > 0) {
        whole.origin = roundedToKilometre(T_whole_part * part.position(0));
    }
    for (std::size_t point = 0; point < part.size(); ++point) {
        whole.offsets.push_back(offsetFrom(whole.origin, T_whole_part * part.position(point)));
    }
    for (const ScalarField& field : part.fields) {
        std::vector<float>& values = findOrAddField(whole, field.name).values;
        values.resize(before, noValue);
        values.insert(values.end(), field.values.begin(), field.values.end());
    }
    if (!part.colours.empty()) {
        whole.colours.resize(before, grey);
        whole.colours.insert(whole.colours.end(), part.colours.begin(), part.colours.end());
    }
}

} // namespace

Point3 PointCloud::position(std::size_t point) const {
    return {origin[0] + offsets[point][0], origin[1] + offsets[point][1], origin[2] + offsets[point][2]};
}

bool PointCloud::isZero(std::size_t point) const {
    const Offset3& offset = offsets[point];
    return offset[0] == static_cast<float>(-origin[0]) && offset[1] == static_cast<float>(-origin[1]) &&
           offset[2] == static_cast<float>(-origin[2]) && faces.empty();
}

bool Box3::contains(const Point3& point) const {
    return point[0] >= min[0] && point[0] <= max[0] && point[1] >= min[1] && point[1] <= max[1] && point[2] >= min[2] &&
           point[2] <= max[2];
}

const ScalarField* PointCloud::findField(std::string_view name) const {
    for (const ScalarField& field : fields) {
        if (field.name == name) {
            return &field;
        }
    }
    return nullptr;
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

PointCloud selected(const PointCloud& cloud, std::span<const char> kept) {
    const auto keep = [&]<typename Value>(const std::vector<Value>& all) {
        std::vector<Value> some;
        for (std::size_t point = 0; point < all.size(); ++point) {
            if (kept[point] != 0) {
                some.push_back(all[point]);
            }
        }
        return some;
    };
    PointCloud part{.origin = cloud.origin,
                    .offsets = keep(cloud.offsets),
                    .colours = keep(cloud.colours),
                    .viewpoint = cloud.viewpoint};
    for (const ScalarField& field : cloud.fields) {
        part.fields.push_back({field.name, keep(field.values)});
    }
    return part;
}

PointCloud joined(std::span<const std::pair<const PointCloud*, Pose3>> parts) {
    PointCloud whole;
    for (const auto& [cloud, pose] : parts) {
        const auto shift = static_cast<std::uint32_t>(whole.size());
        appendPoints(whole, withoutZeroPoints(*cloud), pose);
        for (const Triangle& face : cloud->faces) {
            whole.faces.push_back({face[0] + shift, face[1] + shift, face[2] + shift});
        }
        if (parts.size() == 1 && cloud->viewpoint) {
            whole.viewpoint = pose * *cloud->viewpoint;
        }
    }
    for (ScalarField& field : whole.fields) {
        field.values.resize(whole.size(), noValue);
    }
    if (!whole.colours.empty()) {
        whole.colours.resize(whole.size(), grey);
    }
    // Faces stand for the whole surface, so they are kept only if every part has some.
    if (std::any_of(parts.begin(), parts.end(), [](const auto& part) { return part.first->faces.empty(); })) {
        whole.faces.clear();
    }
    return whole;
}

} // namespace thermarover
