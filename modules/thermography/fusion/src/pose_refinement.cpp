#include "adjustment.hpp"
#include "pixels.hpp"

namespace thermarover::fusion {
namespace {

/// Kelvin. A place with less contrast round it says nothing of the pose.
constexpr float leastLocalContrast = 0.8F;
/// Kelvin. Residuals are truncated here, so that outliers do not turn the camera.
constexpr float greatestResidual = 3;
constexpr std::size_t mostAnchors = 600;
/// What a robot's localisation and a hand-held image's point pairs are usually off by.
constexpr double usualError = radians(1);
constexpr double greatestError = radians(3);

/// An anchor in the frame of the camera as it was given.
struct CameraAnchor {
    Vector3f seen;
    float expected = 0;
};

std::vector<CameraAnchor> inCameraFrame(const std::vector<Anchor>& anchors, const Scene& scene, const Pose3& given) {
    const Eigen::Isometry3f pose = toCamera(scene, given);
    std::vector<CameraAnchor> sampled;
    for (std::size_t at = 0; at < anchors.size(); at += 1 + anchors.size() / mostAnchors) {
        sampled.push_back({pose * vectorOf(scene.surfels.positions[anchors[at].disc]), anchors[at].expected});
    }
    return sampled;
}

/// The samples that other images have too, and near which the image is not flat.
std::vector<Anchor> sharedFeatures(const Scene& scene, const Exposure& exposure, const PosedImage& image,
                                   std::span<const float> others) {
    const Eigen::Isometry3f pose = toCamera(scene, exposure.adjustment.T_cloud_camera);
    const double reach = std::max(2.0, 1.5 * usualError * image.camera.fx);
    std::vector<Anchor> anchors;
    for (std::size_t at = 0; at < others.size(); ++at) {
        const Sample& sample = exposure.samples[at];
        if (std::isnan(others[at])) {
            continue;
        }
        const Point2 pixel =
            image.camera.pixelOf(pointOf((pose * vectorOf(scene.surfels.positions[sample.disc])).cast<double>()));
        float localContrast = 0;
        for (const Point2 step : {Point2{reach, 0}, {-reach, 0}, {0, reach}, {0, -reach}}) {
            localContrast =
                std::max(localContrast, std::abs(valueAt(image.temperatures, pixel + step)[0] - sample.value));
        }
        if (localContrast > leastLocalContrast) {
            anchors.push_back({sample.disc, others[at]});
        }
    }
    return anchors;
}

class PhotometricError {
public:
    PhotometricError(const Scene& scene, const Exposure& exposure, const PosedImage& image,
                     std::span<const float> others)
        : image_(image),
          features_(inCameraFrame(sharedFeatures(scene, exposure, image, others), scene, exposure.given)),
          contours_(inCameraFrame(exposure.silhouettes, scene, exposure.given)) {}

    /// In kelvin, summed over the anchors, for a camera that is turned from its given pose by `turn`.
    double operator()(const Eigen::Matrix3f& turn) const {
        const auto pixelOf = [&](const CameraAnchor& anchor) {
            return image_.camera.pixelOf(pointOf((turn.transpose() * anchor.seen).cast<double>()));
        };
        double sum = 0;
        for (const CameraAnchor& anchor : features_) {
            sum += std::fmin(greatestResidual,
                             std::abs(valueAt(image_.temperatures, pixelOf(anchor))[0] - anchor.expected));
        }
        for (const CameraAnchor& anchor : contours_) {
            // A pixel on the contour is mixed even at the true pose, so any of the four round the point will do.
            const auto [least, most] = rangeAt(image_.temperatures, pixelOf(anchor), 1);
            const float beyond = std::max(least[0] - anchor.expected, anchor.expected - most[0]) - leastLocalContrast;
            sum += std::fmin(greatestResidual, std::fmax(beyond, 0.0F));
        }
        return sum;
    }

private:
    const PosedImage& image_;
    std::vector<CameraAnchor> features_;
    std::vector<CameraAnchor> contours_;
};

Eigen::Matrix3d rotationBy(const Vector3d& turn) {
    return Eigen::AngleAxisd(turn.norm(), turn.normalized()).toRotationMatrix();
}

} // namespace

Pose3 refinedPose(const Scene& scene, const Exposure& exposure, const PosedImage& image,
                  std::span<const float> others) {
    const PhotometricError errorOf(scene, exposure, image, others);
    const Eigen::AngleAxisd present(isometryOf(exposure.given.inverse() * exposure.adjustment.T_cloud_camera).linear());
    const Vector3d start = present.angle() * present.axis();
    // A turn by the usual error must gain this much, so that noise moves nothing.
    const double priorWeight = std::max(4.0, 0.05 * errorOf(rotationBy(start).cast<float>()));
    const auto costOf = [&](const Vector3d& turn) {
        return errorOf(rotationBy(turn).cast<float>()) + priorWeight * turn.squaredNorm() / (usualError * usualError);
    };
    // A compass search, since the error at a sharp contour has no gradient to follow.
    Vector3d best = start;
    double least = costOf(best);
    for (const double step : {usualError, usualError / 2, usualError / 4, usualError / 8}) {
        bool improved = true;
        while (improved) {
            improved = false;
            const Vector3d centre = best;
            for (const double signedStep : {step, -step}) {
                for (int axis = 0; axis < 3; ++axis) {
                    const Vector3d turn = centre + signedStep * Vector3d::Unit(axis);
                    if (const double cost = costOf(turn); cost < least && turn.norm() <= greatestError) {
                        least = cost;
                        best = turn;
                        improved = true;
                    }
                }
            }
        }
    }
    if (best == start) {
        return exposure.adjustment.T_cloud_camera;
    }
    return exposure.given * poseOf(Eigen::Isometry3d(rotationBy(best)));
}

} // namespace thermarover::fusion
