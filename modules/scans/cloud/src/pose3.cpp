#include "thermarover/cloud/pose3.hpp"

#include <algorithm>
#include <cmath>

namespace thermarover {

Pose3 Pose3::about(int axis, double angle) {
    const int first = (axis + 1) % 3;
    const int second = (axis + 2) % 3;
    Pose3 pose;
    pose.rotation[first][first] = pose.rotation[second][second] = std::cos(angle);
    pose.rotation[second][first] = std::sin(angle);
    pose.rotation[first][second] = -std::sin(angle);
    return pose;
}

Point3 Pose3::rotate(const Point3& direction) const {
    Point3 turned{};
    for (int row = 0; row < 3; ++row) {
        turned[row] =
            rotation[row][0] * direction[0] + rotation[row][1] * direction[1] + rotation[row][2] * direction[2];
    }
    return turned;
}

Point3 Pose3::operator*(const Point3& point) const {
    const Point3 turned = rotate(point);
    return {turned[0] + translation[0], turned[1] + translation[1], turned[2] + translation[2]};
}

Pose3 Pose3::operator*(const Pose3& other) const {
    const Pose3 transposed = other.inverse();
    return {{transposed.rotate(rotation[0]), transposed.rotate(rotation[1]), transposed.rotate(rotation[2])},
            *this * other.translation};
}

Pose3 Pose3::inverse() const {
    Pose3 back;
    for (int row = 0; row < 3; ++row) {
        back.rotation[row] = {rotation[0][row], rotation[1][row], rotation[2][row]};
    }
    back.translation = back.rotate({-translation[0], -translation[1], -translation[2]});
    return back;
}

double Pose3::angle() const {
    return std::acos(std::clamp((rotation[0][0] + rotation[1][1] + rotation[2][2] - 1) / 2, -1.0, 1.0));
}

double distance(const Point3& a, const Point3& b) {
    // std::hypot is several times slower, to guard against an overflow that no length in metres has.
    const Point3 apart{a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    return std::sqrt(apart[0] * apart[0] + apart[1] * apart[1] + apart[2] * apart[2]);
}

} // namespace thermarover
