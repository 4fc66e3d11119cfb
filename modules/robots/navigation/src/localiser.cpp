#include "thermarover/navigation/localiser.hpp"

#include "thermarover/spatial/algebra.hpp"

namespace thermarover {
namespace navigation {
namespace {

using State = Eigen::Vector4d;
using Covariance = Eigen::Matrix4d;
using Pixels = Eigen::Matrix<double, 8, 1>;

/// Standard deviations: of a corner in the image (pixels), of a marker from its position in the map (metres), and of
/// the state at the start.
constexpr double pixelNoise = 0.7;
constexpr double hangingError = 0.02;
const State startDeviations(0.2, 0.2, 0.15, 0.03);
/// The validation gate: chi-square with eight degrees of freedom, at one in a thousand.
constexpr double gate = 26.1;

/// A tag's corners as a measurement of the robot's pose on the floor. Since the tag's tilt is known and not solved
/// for, the two poses that a square has never come into it.
struct CornerModel {
    /// The predicted corners less the seen ones.
    Pixels residualAt(const State& state) const {
        const Pose3 T_camera_floor =
            (Pose3{.translation = {state[0], state[1], 0}} * Pose3::about(2, state[2]) * camera.T_robot_camera)
                .inverse();
        Pixels pixels;
        for (Eigen::Index corner = 0; corner < 4; ++corner) {
            Point3 point = T_camera_floor * corners[corner];
            point[2] = std::max(point[2], 0.01);
            const Point2 pixel = camera.lens.pixelOf(point);
            pixels.segment<2>(2 * corner) << pixel.x - sighting.corners[corner].x, pixel.y - sighting.corners[corner].y;
        }
        return pixels;
    }

    /// The iterated update of an extended Kalman filter. Returns the squared Mahalanobis distance of the measurement.
    double update(State& state, Covariance& covariance) const {
        constexpr int iterations = 6;
        const State prior = state;
        Eigen::Matrix<double, 8, 4> jacobian;
        Eigen::Matrix<double, 4, 8> kalmanGain;
        double mahalanobis = 0;
        for (int iteration = 0; iteration < iterations; ++iteration) {
            const Pixels residual = residualAt(state);
            // The Jacobian by forward differences.
            for (int axis = 0; axis < 4; ++axis) {
                jacobian.col(axis) = (residualAt(state + 1e-6 * State::Unit(axis)) - residual) * 1e6;
            }
            const Eigen::Matrix<double, 8, 8> innovationCovariance =
                jacobian *
                    (covariance + State(1, 1, 0.25, 0).asDiagonal().toDenseMatrix() * hangingError * hangingError) *
                    jacobian.transpose() +
                pixelNoise * pixelNoise * Eigen::Matrix<double, 8, 8>::Identity();
            const Pixels innovation = jacobian * (state - prior) - residual;
            const auto solver = innovationCovariance.ldlt();
            kalmanGain = solver.solve(jacobian * covariance).transpose();
            mahalanobis = innovation.dot(solver.solve(innovation));
            state = prior + kalmanGain * innovation;
        }
        covariance = (Covariance::Identity() - kalmanGain * jacobian) * covariance;
        covariance = ((covariance + covariance.transpose()) / 2).eval();
        return mahalanobis;
    }

    /// The pose from this one sighting alone, sought from eight headings. Nothing if no pose on the floor fits it.
    std::optional<State> fix() const {
        std::optional<State> best;
        double leastMahalanobis = gate;
        for (int eighth = 0; eighth < 8; ++eighth) {
            const Point2 heading = directionAt(radians(45.0 * eighth));
            const Point3 ahead = camera.T_robot_camera.rotate({0, 0, 1.5});
            const Point2 start =
                Point2{corners[0][0], corners[0][1]} - heading * ahead[0] - perpendicular(heading) * ahead[1];
            State state(start.x, start.y, radians(45.0 * eighth), 0);
            Covariance wideCovariance = State(100, 100, 10, 0).asDiagonal();
            if (const double mahalanobis = update(state, wideCovariance); mahalanobis < leastMahalanobis) {
                leastMahalanobis = mahalanobis;
                best = state;
            }
        }
        return best;
    }

    const RobotCamera& camera;
    const TagSighting& sighting;
    const std::array<Point3, 4>& corners;
};

} // namespace
} // namespace navigation

RobotCamera usualRobotCamera(Mounting mounting) {
    constexpr int width = 640;
    constexpr int height = 480;
    constexpr Point3 mount{0, 0, 0.4};
    const Camera lens = Camera::ofFieldOfView(70, width, height);
    if (mounting == Mounting::Ceiling) {
        return {lens, width, height, cameraLooking(mount, radians(90), radians(90))};
    }
    return {lens, width, height, cameraLooking(mount, radians(-50), radians(25))};
}

Localiser::Localiser(std::span<const Marker> markers, const MarkerOptions& options, const RobotCamera& camera,
                     const Pose2& start, Correction correction)
    : camera_(camera),
      correction_(correction),
      state_{start.position.x, start.position.y, start.yaw, 0},
      lastFix_(start.position) {
    for (const Marker& marker : markers) {
        const Pose3 T_floor_tag = poseOf(marker, options);
        Corners corners = tagCorners(options.size);
        for (Point3& corner : corners) {
            corner = T_floor_tag * corner;
        }
        tags_[marker.id] = corners;
    }
    navigation::Covariance::Map(covariance_.data()) = navigation::startDeviations.cwiseAbs2().asDiagonal();
}

void Localiser::move(const Pose2& step) {
    using namespace navigation;
    const Pose2 before = pose();
    const Pose2 after = before * Pose2{step.position, step.yaw + state_[3] * step.position.x};
    Covariance jacobian = Covariance::Identity();
    jacobian(0, 2) = before.position.y - after.position.y;
    jacobian(1, 2) = after.position.x - before.position.x;
    jacobian(2, 3) = step.position.x;
    // The variances grow with each metre driven and each radian turned.
    const State processNoise = norm(step.position) * State(0.02, 0.02, 0.01, 0.001).cwiseAbs2() +
                               std::abs(step.yaw) * State(0.005, 0.005, 0.03, 0).cwiseAbs2();
    auto covariance = Covariance::Map(covariance_.data());
    covariance = jacobian * covariance * jacobian.transpose() + Covariance(processNoise.asDiagonal());
    state_ = {after.position.x, after.position.y, after.yaw, state_[3]};
}

void Localiser::see(std::span<const TagSighting> sightings) {
    for (const TagSighting& sighting : sightings) {
        const auto tag = tags_.find(sighting.id);
        if (tag == tags_.end()) {
            continue;
        }
        if (correction_ == Correction::Filtered) {
            filter(sighting, tag->second);
        } else if (correction_ != Correction::None) {
            correctOnce(sighting, tag->second);
        }
    }
}

double Localiser::uncertainty() const {
    return std::sqrt(covariance_[0] + covariance_[5]);
}

void Localiser::filter(const TagSighting& sighting, const Corners& corners) {
    using namespace navigation;
    constexpr int mostRejections = 8;
    const CornerModel model{camera_, sighting, corners};
    State state(state_.data());
    Covariance covariance(covariance_.data());
    if (!(model.update(state, covariance) < gate)) {
        // One misplaced tag is ignored. If all sightings keep disagreeing, the robot has been carried, and starts
        // afresh.
        if (++rejections_ <= mostRejections) {
            return;
        }
        const auto fix = model.fix();
        if (!fix) {
            return;
        }
        state = *fix;
        covariance = startDeviations.cwiseAbs2().asDiagonal();
    }
    State::Map(state_.data()) = state;
    Covariance::Map(covariance_.data()) = covariance;
    rejections_ = 0;
    lastMarker_ = sighting.id;
}

void Localiser::correctOnce(const TagSighting& sighting, const Corners& corners) {
    constexpr double leastBaseline = 1; // Metres.
    if (sighting.id == lastMarker_) {
        return;
    }
    const auto fix = navigation::CornerModel{camera_, sighting, corners}.fix();
    if (!fix) {
        return;
    }
    const Point2 position{fix->x(), fix->y()};
    if (correction_ == Correction::Configurable) {
        state_[2] = fix->z();
    } else if (distance(position, lastFix_) > leastBaseline) {
        // The first term of the thesis's equation 3, with its sign: the angle by which it has missed, seen from the
        // last marker. The second is the pilot's aiming at the next.
        state_[2] += turnBetween(pose().position - lastFix_, position - lastFix_);
    }
    state_[0] = position.x;
    state_[1] = position.y;
    lastFix_ = position;
    lastMarker_ = sighting.id;
}

} // namespace thermarover
