#include "hypotheses.hpp"

#include "thermarover/cloud/statistics.hpp"

namespace thermarover::registration {
namespace {

/// The direction that most normals share, among those at right angles to `across`.
std::optional<Vector3f> mainDirection(const Surface& room, const Vector3f& across) {
    std::optional<Vector3f> best;
    for (std::size_t probe = 0; probe < room.size(); probe += 1 + room.size() / 100) {
        const Vector3f& direction = room.normals[probe];
        Vector3f sum = Vector3f::Zero();
        for (const Vector3f& normal : room.normals) {
            const float cosine = normal.dot(direction);
            sum += std::abs(cosine) > 0.98F ? std::copysign(1.0F, cosine) * normal : Vector3f::Zero().eval();
        }
        if (std::abs(direction.dot(across)) < 0.15F && sum.norm() > (best ? best->norm() : 0)) {
            best = sum;
        }
    }
    return best ? std::optional((*best - across * across.dot(*best)).normalized()) : std::nullopt;
}

} // namespace

std::vector<Pose> roomTurns(const Surface& room) {
    const auto first = mainDirection(room, Vector3f::Zero());
    const auto second = first ? mainDirection(room, *first) : std::nullopt;
    if (!first || !second) {
        return {};
    }
    const std::array<Vector3f, 3> axes{*first, *second, first->cross(*second)};
    Vector3d middle = Vector3d::Zero();
    for (const Vector3f& axis : axes) {
        std::vector<float> along;
        for (const Offset3& point : room.points) {
            along.push_back(axis.dot(vectorOf(point)));
        }
        const ValueRange range = rangeOf(along, 0.02);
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
