#include "near_misses.hpp"

namespace thermarover::registration {
namespace {

/// In voxels. A point is near a surface within the first distance, and on it within the second.
constexpr float nearDistance = 5;
constexpr float onDistance = 0.8F;
/// A point lies over a surface, and not beyond its rim, if its nearest point is less than `onDistance` aside, plus this
/// share of its height for the error of the normal.
constexpr float normalError = 0.15F;
/// A hit's normal is within about 45 degrees of the surface's. This is the cosine.
constexpr float leastHitCosine = 0.7F;

} // namespace

Contacts contactsOf(const SeenSurface& source, const SeenSurface& target, const Pose& pose, std::size_t probes) {
    const Eigen::Isometry3f transform = pose.cast<float>();
    const std::optional<Vector3f> sourceScanner = source.freeSpace.viewpoint();
    const std::optional<Vector3f> targetScanner = target.freeSpace.viewpoint();
    const float voxel = target.surface.voxel;
    const std::size_t count = std::min(probes, source.surface.size());
    Contacts contacts;
    for (std::size_t probe = 0; probe < count; ++probe) {
        const std::size_t point = probe * source.surface.size() / count;
        const Vector3f moved = transform * source.surface[point];
        const auto nearest = target.surface.index.nearest(offsetOf(moved), nearDistance * voxel);
        if (!nearest) {
            continue;
        }
        const Vector3f foot = target.surface[nearest->point];
        const Vector3f& normal = target.surface.normals[nearest->point];
        const float height = normal.dot(moved - foot);
        if ((moved - foot - height * normal).norm() > onDistance * voxel + normalError * std::abs(height)) {
            continue;
        }
        const auto isOtherFace = [&] {
            return sourceScanner && targetScanner && height * normal.dot(*targetScanner - foot) < 0 &&
                   height * normal.dot(transform * *sourceScanner - moved) > 0;
        };
        if (std::abs(height) <= onDistance * voxel) {
            if (std::abs(normal.dot(transform.linear() * source.surface.normals[point])) > leastHitCosine) {
                ++contacts.hits;
            }
        } else if (!isOtherFace()) {
            ++contacts.nearMisses;
        }
    }
    return contacts;
}

} // namespace thermarover::registration
