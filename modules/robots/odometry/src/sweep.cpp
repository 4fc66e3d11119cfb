#include "sweep.hpp"

#include "cells.hpp"

#include <span>

namespace thermarover::odometry {
namespace {

using Returns = std::span<const Sweep::Return>;

/// Whether two neighbours in a ring lie on different things, or on a surface that the beam only grazes.
bool isBreak(const Sweep::Return& a, const Sweep::Return& b) {
    return (a.position - b.position).squaredNorm() > std::pow(0.09F + 0.025F * std::min(a.range, b.range), 2.0F);
}

Vector3f meanOf(Returns run) {
    Vector3f sum = Vector3f::Zero();
    for (const Sweep::Return& each : run) {
        sum += each.position;
    }
    return sum / static_cast<float>(run.size());
}

/// LOAM's smoothness, in metres: how far the middle of a run lies off the line between its ends.
float bendOf(Returns run) {
    const std::size_t third = run.size() / 3;
    const Vector3f first = meanOf(run.first(third));
    const Vector3f along = (meanOf(run.last(third)) - first).normalized();
    return (meanOf(run.subspan(third, run.size() - 2 * third)) - first).cross(along).norm();
}

/// Of a stretch without breaks. The mean of a smooth run lies on its surface, with a third of one return's noise.
void addStretch(Returns stretch, std::size_t runLength, Features& features) {
    constexpr float smooth = 0.025F;
    constexpr float sharp = 0.05F;
    for (std::size_t start = 0; start + runLength <= stretch.size(); start += runLength) {
        const Returns run = stretch.subspan(start, runLength);
        const float bend = bendOf(run);
        if (bend < smooth) {
            features.push_back({meanOf(run), (run.front().phase + run.back().phase) / 2, false,
                                (meanOf(run.last(runLength / 2)) - meanOf(run.first(runLength / 2))) / 2});
        } else if (bend > sharp) {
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
    constexpr float leastStep = 0.3F;
    const std::size_t runLength = ring.size() > 600 ? 10 : 5;
    // Only the near side of a step is an edge. The far side is a shadow's, which moves with the lidar, and so does the
    // place where a grazed wall's returns come apart.
    const auto isEdge = [&](std::size_t last, std::size_t beyond, std::size_t within) {
        const float slope = std::abs(ring[last].range - ring[within].range);
        return ring[beyond].range > ring[last].range + leastStep + 2 * slope;
    };
    for (std::size_t start = 0, end = 1; end <= ring.size(); ++end) {
        if (end < ring.size() && !isBreak(ring[end - 1], ring[end])) {
            continue;
        }
        addStretch(ring.subspan(start, end - start), runLength, features);

        if (end - start >= runLength && start > 0 && isEdge(start, start - 1, start + 3)) {
            features.push_back({ring[start].position, ring[start].phase, true});
        }
        if (end - start >= runLength && end < ring.size() && isEdge(end - 1, end, end - 4)) {
            features.push_back({ring[end - 1].position, ring[end - 1].phase, true});
        }
        start = end;
    }
}

Features evenSampleOf(const Sweep& sweep) {
    constexpr float spacing = 0.15F;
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
    constexpr float nearest = 0.4F;
    constexpr float farthest = 300;
    constexpr int mostRings = 256;
    const PointCloud& points = *cloud.points;
    const auto valueOf = [](const ScalarField* field, std::size_t point) {
        return field != nullptr && std::isfinite(field->values[point]) ? field->values[point] : 0.0F;
    };
    const ScalarField* times = points.findField("time");
    const ScalarField* rings = points.findField("ring");
    const ScalarField* intensities = points.findField("intensity");
    Sweep sweep{{}, isometryOf(cloud.T_robot_sensor), cloud.stamp > 0 ? cloud.stamp : received};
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
            const float phase = sweep.duration > 0 ? valueOf(times, point) / static_cast<float>(sweep.duration) : 0.5F;
            sweep.returns.push_back({position, range, phase, valueOf(intensities, point), ring});
            sweep.rings = rings != nullptr ? std::max(sweep.rings, ring + 1) : 0;
        }
    }
    return sweep;
}

Features featuresOf(const Sweep& sweep) {
    constexpr std::size_t most = 4000;
    std::vector<std::vector<Sweep::Return>> rings(sweep.rings);
    for (std::size_t index = 0; index < sweep.returns.size() && !rings.empty(); ++index) {
        rings[sweep.returns[index].ring].push_back(sweep.returns[index]);
    }
    Features features;
    for (const auto& ring : rings) {
        addRing(ring, features);
    }
    // So few mean that there are no rings, or that the points were thinned or put in another order.
    if (50 * features.size() < sweep.returns.size()) {
        features = evenSampleOf(sweep);
    }
    if (features.size() > most) {
        for (std::size_t index = 0; index < most; ++index) {
            features[index] = features[index * features.size() / most];
        }
        features.resize(most);
    }
    return features;
}

Features placed(Features features, const Motion& motion) {
    const PoseTable poses = PoseTable::of(motion);
    for (Feature& feature : features) {
        feature.position = poses.at(feature.phase) * feature.position;
        feature.extent = poses.at(feature.phase).linear() * feature.extent;
    }
    return features;
}

} // namespace thermarover::odometry
