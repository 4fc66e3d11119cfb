#include "thermarover/cloud_display/view.hpp"

#include <cmath>

namespace thermarover {

void ViewCamera::look(StandardView view, double turn) {
    // Azimuth and elevation, in the order of StandardView.
    constexpr std::array<std::pair<double, double>, 4> directions{{{-60, 48}, {-90, 90}, {-90, 0}, {0, 0}}};
    std::tie(azimuth, elevation) = directions.at(static_cast<std::size_t>(view));
    azimuth += turn;
}

Pose3 ViewCamera::axes() const {
    const double x = std::cos(radians(azimuth));
    const double y = std::sin(radians(azimuth));
    const double level = std::cos(radians(elevation));
    const double high = std::sin(radians(elevation));
    return {.rotation = {{{-y, x, 0}, {x * high, y * high, -level}, {-x * level, -y * level, -high}}}};
}

View View::moved(const Pose3& motion) const {
    View view{camera, cut.moved(motion)};
    view.camera.target = motion * camera.target;
    view.camera.azimuth += headingOf(motion);
    return view;
}

void View::takeSection(StandardView from, const Point3& through, double thickness) {
    int axis = 2;
    if (from == StandardView::Front) {
        axis = 1;
    } else if (from == StandardView::Side) {
        axis = 0;
    }
    const double place = (cut.unturn() * through)[axis];
    cut.box = wholeSpace;
    cut.box.min[axis] = place - thickness / 2;
    cut.box.max[axis] = place + thickness / 2;
    camera.look(from, cut.turn);
    camera.orthographic = true;
}

} // namespace thermarover
