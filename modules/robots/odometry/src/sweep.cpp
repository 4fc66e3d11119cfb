#include "sweep.hpp"

#include "cells.hpp"

#include <span>

namespace thermarover::odometry {
namespace {

using Returns = std::span<const Sweep::Return>;

/// Whether two neighbours in a ring lie on different things, or on a surface that the beam only grazes.
bool isBreak(const Sweep::Return& a, const Sweep::Return& b) {
    // The widest gap within one surface, which is empirical: metres, and a share of the range.
    constexpr float baseGap = 0.09F;
    constexpr float gapPerMetre = 0.025F;
    return (a.position - b.position).squaredNorm() > std::pow(baseGap + gapPerMetre * std::min(a.range, b.range), 2.0F);
}

Vector3f meanOf(Returns run) {
    Vector3f sum = Vector3f::Zero();
    for (const Sweep::Return& each : run) {
        sum += each.position;
    }
    return sum / static_cast<float>(run.size());
}

/// LOAM's smoothness, in metres: how far the middle of a run lies off the line between its ends.
float curvatureOf(Returns run) {
    const std::size_t third = run.size() / 3;
    const Vector3f first = meanOf(run.first(third));
    const Vector3f along = (meanOf(run.last(third)) - first).normalized();
    return (meanOf(run.subspan(third, run.size() - 2 * third)) - first).cross(along).norm();
}

/// Takes a part of a ring that has no breaks. The mean of a smooth run lies on its surface, with a third of one
/// return's noise.
void addSegment(Returns segment, std::size_t runLength, Features& features) {
    // Metres. A run that bends less than the first is planar, and one that bends more than the second has an edge.
    constexpr float smooth = 0.025F;
    constexpr float sharp = 0.05F;
    for (std::size_t start = 0; start + runLength <= segment.size(); start += runLength) {
        const Returns run = segment.subspan(start, runLength);
        const float curvature = curvatureOf(run);
        if (curvature < smooth) {
            features.push_back({meanOf(run), (run.front().phase + run.back().phase) / 2, false,
                                (meanOf(run.last(runLength / 2)) - meanOf(run.first(runLength / 2))) / 2});
        } else if (curvature > sharp) {
            const Vector3f along = run.back().position - run.front().position;
            const auto offLine = [&](const Sweep::Return& each) {
                return (each.position - run.front().position).cross(along).squaredNorm();
            };
            const auto corner = std::max_element(run.begin(), run.end(),
                                                 [&](const auto& a, const auto& b) { return offLine(a) < offLine(b); });
            features.push_back({corner->position, corner->phase, true});
        }
    }
}

void addRing(Returns ring, Features& features) {
    constexpr float leastStep = 0.3F; // Metres in range.
    constexpr std::size_t returnsOfDenseRing = 600;
    const std::size_t runLength = ring.size() > returnsOfDenseRing ? 10 : 5;
    // Only the near side of a step is an edge. The far side is a shadow's, which moves with the lidar, and so does the
    // place where a grazed wall's returns come apart.
    const auto isEdge = [&](std::size_t last, std::size_t beyond, std::size_t within) {
        const float rangeChange = std::abs(ring[last].range - ring[within].range);
        return ring[beyond].range > ring[last].range + leastStep + 2 * rangeChange;
    };
    std::size_t start = 0;
    for (std::size_t end = 1; end <= ring.size(); ++end) {
        if (end < ring.size() && !isBreak(ring[end - 1], ring[end])) {
            continue;
        }
        addSegment(ring.subspan(start, end - start), runLength, features);

        if (end - start >= runLength && start > 0 && isEdge(start, start - 1, start + 3)) {
            features.push_back({ring[start].position, ring[start].phase, true});
        }
        if (end - start >= runLength && end < ring.size() && isEdge(end - 1, end, end - 4)) {
            features.push_back({ring[end - 1].position, ring[end - 1].phase, true});
        }
        start = end;
    }
}

/// Zero if the cloud lacks the field, or the point's value is not finite.
float valueOf(const ScalarField* field, std::size_t point) {
    if (field == nullptr || !std::isfinite(field->values[point])) {
        return 0;
    }
    return field->values[point];
}

Features evenSampleOf(const Sweep& sweep) {
    constexpr float spacing = 0.15F; // Metres.
    CellMap<char> taken;
    Features features;
    for (const Sweep::Return& each : sweep.returns) {
        if (taken.try_emplace(keyOf(cellOf(each.position / spacing))).second) {
            features.push_back({each.position, each.phase});
        }
    }
    return features;
}

} // namespace

Sweep sweepOf(const message::Cloud& cloud, double received) {
    constexpr float nearest = 0.4F; // Metres. Nearer returns are from the robot itself.
    constexpr float farthest = 300; // Metres.
    constexpr int mostRings = 256;
    const PointCloud& points = *cloud.points;
    const ScalarField* times = points.findField("time");
    const ScalarField* rings = points.findField("ring");
    const ScalarField* intensities = points.findField("intensity");
    Sweep sweep{.T_robot_sensor = isometryOf(cloud.T_robot_sensor), .start = stampOr(cloud.stamp, received)};
    for (std::size_t point = 0; point < points.size(); ++point) {
        sweep.duration = std::max<double>(sweep.duration, valueOf(times, point));
    }
    const Vector3f sensor = sweep.T_robot_sensor.translation().cast<float>();
    const Vector3f origin = vectorOf(points.origin).cast<float>();
    sweep.returns.reserve(points.size());
    for (std::size_t point = 0; point < points.size(); ++point) {
        const Vector3f position = origin + vectorOf(points.offsets[point]);
        if (const float range = (position - sensor).norm(); range > nearest && range < farthest) {
            const auto ring = static_cast<int>(std::clamp<float>(valueOf(rings, point), 0, mostRings - 1));
            float phase = 0.5F;
            if (sweep.duration > 0) {
                phase = valueOf(times, point) / static_cast<float>(sweep.duration);
            }
            sweep.returns.push_back({position, range, phase, valueOf(intensities, point), ring});
            if (rings != nullptr) {
                sweep.rings = std::max(sweep.rings, ring + 1);
            }
        }
    }
    return sweep;
}

Features featuresOf(const Sweep& sweep) {
    constexpr std::size_t mostFeatures = 4000;
    constexpr std::size_t mostReturnsPerFeature = 50;
    std::vector<std::vector<Sweep::Return>> rings(sweep.rings);
    if (!rings.empty()) {
        for (const Sweep::Return& each : sweep.returns) {
            rings[each.ring].push_back(each);
        }
    }
    Features features;
    for (const auto& ring : rings) {
        addRing(ring, features);
    }
    // Too few features mean that there are no rings, or that the points were thinned or put in another order.
    if (mostReturnsPerFeature * features.size() < sweep.returns.size()) {
        features = evenSampleOf(sweep);
    }
    if (features.size() > mostFeatures) {
        for (std::size_t index = 0; index < mostFeatures; ++index) {
            features[index] = features[index * features.size() / mostFeatures];
        }
        features.resize(mostFeatures);
    }
    return features;
}

Features transformed(Features features, const Motion& motion) {
    const PoseTable poses = PoseTable::of(motion);
    for (Feature& feature : features) {
        feature.position = poses.at(feature.phase) * feature.position;
        feature.extent = poses.at(feature.phase).linear() * feature.extent;
    }
    return features;
}

} // namespace thermarover::odometry
