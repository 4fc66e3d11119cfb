#include "hypotheses.hpp"

#include "thermarover/cloud/statistics.hpp"

namespace thermarover::registration {
namespace {

/// Normals share a direction if they are within 11 degrees of it. This is the cosine.
constexpr float parallelCosine = 0.98F;
/// Two directions are at right angles if they are within 9 degrees of that.
constexpr float perpendicularCosine = 0.15F;
/// The share of the points that is left out as strays at either end of the room.
constexpr double strayShare = 0.02;

/// The direction that most normals share, among those at right angles to `across`.
std::optional<Vector3f> mainDirection(const Surface& room, const Vector3f& across) {
    Vector3f best = Vector3f::Zero();
    for (std::size_t probe = 0; probe < room.size(); probe += 1 + room.size() / 100) {
        const Vector3f& direction = room.normals[probe];
        Vector3f sum = Vector3f::Zero();
        for (const Vector3f& normal : room.normals) {
            const float cosine = normal.dot(direction);
            if (std::abs(cosine) > parallelCosine) {
                sum += std::copysign(1.0F, cosine) * normal;
            }
        }
        if (std::abs(direction.dot(across)) < perpendicularCosine && sum.norm() > best.norm()) {
            best = sum;
        }
    }
    if (best.norm() == 0) {
        return std::nullopt;
    }
    return (best - across * across.dot(best)).normalized();
}

} // namespace

std::vector<Pose> roomTurns(const Surface& room) {
    const auto first = mainDirection(room, Vector3f::Zero());
    if (!first) {
        return {};
    }
    const auto second = mainDirection(room, *first);
    if (!second) {
        return {};
    }
    const std::array<Vector3f, 3> axes{*first, *second, first->cross(*second)};
    Vector3d middle = Vector3d::Zero();
    for (const Vector3f& axis : axes) {
        std::vector<float> along;
        for (const Offset3& point : room.points) {
            along.push_back(axis.dot(vectorOf(point)));
        }
        const ValueRange range = rangeOf(along, strayShare);
        middle += axis.cast<double>() * std::midpoint(range.low, range.high);
    }
    std::vector<Pose> turns;
    for (const Vector3f& axis : axes) {
        for (const double quarters : {1, 2, 3}) {
            turns.push_back(Eigen::Translation3d(middle) *
                            Eigen::AngleAxisd(quarters * std::numbers::pi / 2, axis.cast<double>().normalized()) *
                            Eigen::Translation3d(-middle));
        }
    }
    return turns;
}

} // namespace thermarover::registration
