#include "adjustment.hpp"
#include "pixels.hpp"

namespace thermarover::fusion {
namespace {

/// Kelvin. A place with less round it says nothing of the pose, and a greater misfit counts no more than the second.
constexpr float leastRelief = 0.8F;
constexpr float greatestMisfit = 3;
constexpr std::size_t mostAnchors = 600;
/// What a robot's localisation and a hand-held image's point pairs are usually off by.
constexpr double usualError = radians(1);
constexpr double greatestError = radians(3);

/// An anchor in the frame of the camera as it was given.
struct Tie {
    Vector3f seen;
    float expected = 0;
};

std::vector<Tie> tiesOf(const std::vector<Anchor>& anchors, const Scene& scene, const Pose3& given) {
    const Eigen::Isometry3f pose = toCamera(scene, given);
    std::vector<Tie> ties;
    for (std::size_t at = 0; at < anchors.size(); at += 1 + anchors.size() / mostAnchors) {
        ties.push_back({pose * vectorOf(scene.surfels.positions[anchors[at].disc]), anchors[at].expected});
    }
    return ties;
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
        float relief = 0;
        for (const Point2 step : {Point2{reach, 0}, {-reach, 0}, {0, reach}, {0, -reach}}) {
            relief = std::max(relief, std::abs(valueAt(image.temperatures, pixel + step)[0] - sample.value));
        }
        if (relief > leastRelief) {
            anchors.push_back({sample.disc, others[at]});
        }
    }
    return anchors;
}

class Misfit {
public:
    Misfit(const Scene& scene, const Exposure& exposure, const PosedImage& image, std::span<const float> others)
        : image_(image),
          features_(tiesOf(sharedFeatures(scene, exposure, image, others), scene, exposure.given)),
          contours_(tiesOf(exposure.silhouettes, scene, exposure.given)) {}

    /// In kelvin, summed over the ties, if the camera is turned so from where it was given.
    double operator()(const Eigen::Matrix3f& turn) const {
        const auto pixelOf = [&](const Tie& tie) {
            return image_.camera.pixelOf(pointOf((turn.transpose() * tie.seen).cast<double>()));
        };
        double sum = 0;
        for (const Tie& tie : features_) {
            sum += std::fmin(greatestMisfit, std::abs(valueAt(image_.temperatures, pixelOf(tie))[0] - tie.expected));
        }
        for (const Tie& tie : contours_) {
            // A pixel on the contour is mixed even at the true pose, so any of the four round the point will do.
            const auto [least, most] = rangeAt(image_.temperatures, pixelOf(tie), 1);
            const float beyond = std::max(least[0] - tie.expected, tie.expected - most[0]) - leastRelief;
            sum += std::fmin(greatestMisfit, std::fmax(beyond, 0.0F));
        }
        return sum;
    }

private:
    const PosedImage& image_;
    std::vector<Tie> features_;
    std::vector<Tie> contours_;
};

Eigen::Matrix3d rotationBy(const Vector3d& turn) {
    return Eigen::AngleAxisd(turn.norm(), turn.normalized()).toRotationMatrix();
}

} // namespace

Pose3 refinedPose(const Scene& scene, const Exposure& exposure, const PosedImage& image,
                  std::span<const float> others) {
    const Misfit misfit(scene, exposure, image, others);
    const Eigen::AngleAxisd present(isometryOf(exposure.given.inverse() * exposure.adjustment.T_cloud_camera).linear());
    const Vector3d start = present.angle() * present.axis();
    // A turn by the usual error must gain this much, so that noise moves nothing.
    const double price = std::max(4.0, 0.05 * misfit(rotationBy(start).cast<float>()));
    const auto costOf = [&](const Vector3d& turn) {
        return misfit(rotationBy(turn).cast<float>()) + price * turn.squaredNorm() / (usualError * usualError);
    };
    // A compass search, since the misfit of a sharp contour has no slope to follow.
    Vector3d best = start;
    double least = costOf(best);
    for (const double step : {usualError, usualError / 2, usualError / 4, usualError / 8}) {
        for (bool improved = true; std::exchange(improved, false);) {
            const Vector3d centre = best;
            for (int way = 0; way < 6; ++way) {
                const Vector3d turn = centre + (way < 3 ? step : -step) * Vector3d::Unit(way % 3);
                if (const double cost = costOf(turn); cost < least && turn.norm() <= greatestError) {
                    least = cost;
                    best = turn;
                    improved = true;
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
