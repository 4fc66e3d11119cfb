#include "thermarover/spatial/cut.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>

namespace thermarover {

ValueTest::ValueTest(const std::optional<ValueWindow>& window, const PointCloud& cloud)
    : window_(window), cloud_(cloud) {
    if (window && !window->field.empty()) {
        field_ = cloud.findField(window->field);
        if (field_ == nullptr) {
            window_.reset();
        }
    }
}

bool ValueTest::isWithin(std::size_t point) const {
    double value = 0;
    if (field_ != nullptr) {
        value = field_->values[point];
    } else {
        value = distance(cloud_.position(point), cloud_.viewpoint.value_or(Point3{}));
    }
    return window_ && value >= window_->least && value <= window_->most;
}

void requireField(const PointCloud& cloud, const std::optional<ValueWindow>& window) {
    if (!window || window->field.empty() || cloud.findField(window->field) != nullptr) {
        return;
    }
    std::vector<std::string> names{"range"};
    std::ranges::transform(cloud.fields, std::back_inserter(names), &ScalarField::name);
    throw InputError("the scan has no field " + inQuotes(window->field), "It has " + listed(names) + ".");
}

Pose3 Cut::unturn() const {
    const Pose3 toPivot{.translation = pivot};
    return toPivot * Pose3::about(2, -radians(turn)) * toPivot.inverse();
}

double headingOf(const Pose3& motion) {
    return degrees(std::atan2(motion.rotation[1][0], motion.rotation[0][0]));
}

Cut Cut::moved(const Pose3& motion) const {
    Cut cut = *this;
    cut.pivot = motion * pivot;
    cut.turn += headingOf(motion);
    for (int axis = 0; axis < 3; ++axis) {
        cut.box.min[axis] += cut.pivot[axis] - pivot[axis];
        cut.box.max[axis] += cut.pivot[axis] - pivot[axis];
    }
    return cut;
}

std::vector<char> keptBy(const Cut& cut, const PointCloud& cloud, const Pose3& T_map_cloud) {
    const Pose3 T_box_cloud = cut.unturn() * T_map_cloud;
    const ValueTest values(cut.values, cloud);
    std::vector<char> kept(cloud.size());
    tbb::parallel_for(std::size_t{0}, cloud.size(), [&](std::size_t point) {
        kept[point] = static_cast<char>(cut.box.contains(T_box_cloud * cloud.position(point)) && values.passes(point));
    });
    return kept;
}

std::vector<char> keptBy(const Lasso& lasso, const PointCloud& cloud, const Pose3& T_map_cloud) {
    const Pose3 T_eye_cloud = lasso.T_eye_map * T_map_cloud;
    const std::vector<char> shown = keptBy(lasso.shown, cloud, T_map_cloud);
    Box2 bounds;
    for (const Point2 corner : lasso.outline) {
        bounds.include(corner);
    }
    std::vector<char> kept(cloud.size(), 1);
    tbb::parallel_for(std::size_t{0}, cloud.size(), [&](std::size_t point) {
        const auto [x, y, depth] = T_eye_cloud * cloud.position(point);
        if (shown[point] == 0 || depth <= lasso.nearest) {
            return;
        }
        const Point2 seen = Point2{x, y} / (lasso.perspective ? depth : 1);
        const bool inside = bounds.contains(seen) && insideRings(seen, {&lasso.outline, 1});
        kept[point] = static_cast<char>(inside == lasso.removesOutside);
    });
    return kept;
}

} // namespace thermarover
