#include "pairing.hpp"

#include "thermarover/registration/pose_graph.hpp"

#include <fmt/format.h>

#include <set>
#include <utility>

namespace thermarover {
namespace registration {
namespace {

/// All poses here are those of the scans' middles.
class Surveyor {
public:
    Surveyor(std::span<const SurveyScan> scans, bool fromPoses, std::uint64_t seed)
        : fromPoses_(fromPoses), seed_(seed), doubts_(scans.size(), "it was not tried") {
        for (const SurveyScan& scan : scans) {
            given_.push_back(isometryOf(scan.T_map_scan) * scans_.emplace_back(*scan.cloud).T_cloud_middle);
        }
        poses_ = given_;
        doubts_.front().clear();
    }

    /// A scan that fits none before it may fit one after it, so those left over are tried again.
    void placeAll(const Progress& progress) {
        for (bool placed = true; std::exchange(placed, false);) {
            for (int scan = 1; scan < std::ssize(scans_); ++scan) {
                progress.step(scan, scans_.size()).report(0, fmt::format("Placing scan {}", scan + 1));
                placed = (!doubts_[scan].empty() && place(scan, progress.step(scan, scans_.size()))) || placed;
            }
        }
    }

    /// Links every other pair that overlaps where it now lies, the nearest in the order first, and relaxes after each
    /// distance so that a long loop is met with the least drift.
    void closeLoops(const Progress& progress) {
        const int count = static_cast<int>(scans_.size());
        for (int apart = 1; apart < count; ++apart) {
            progress.step(apart, count).report(0, "Closing loops");
            const std::size_t before = links_.size();
            for (int source = apart; source < count; ++source) {
                const int target = source - apart;
                const Pose guess = poses_[target].inverse() * poses_[source];
                if (doubts_[source].empty() && doubts_[target].empty() && !isLinked(source, target) &&
                    mayOverlap(source, target, guess)) {
                    progress.throwIfCancelled();
                    link(source, target, pairFrom(scans_[source], scans_[target], guess));
                }
            }
            if (links_.size() > before) {
                relax();
            }
        }
    }

    void refineAll(const Progress& progress) {
        // A scan that moves farther has slid along a corridor.
        constexpr double farthestMove = 0.1;
        constexpr std::size_t partners = 2;
        for (int scan = 1; scan < std::ssize(scans_); ++scan) {
            progress.step(scan, scans_.size()).report(0, fmt::format("Registering scan {}", scan + 1));
            std::vector<std::pair<double, int>> others;
            for (int other = 0; other < scan; ++other) {
                others.emplace_back((given_[other].translation() - given_[scan].translation()).norm(), other);
            }
            std::sort(others.begin(), others.end());
            for (const auto& [apart, other] : std::span(others).first(std::min(partners, others.size()))) {
                const Pose guess = given_[other].inverse() * given_[scan];
                const Pairing pairing = pairFrom(scans_[scan], scans_[other], guess);
                if ((pairing.pose.translation() - guess.translation()).norm() < farthestMove) {
                    link(scan, other, pairing);
                }
            }
            constraints_.push_back(constraintWithin(0, scan, poseOf(given_[scan].inverse() * given_[0]), 0.002, 0.01));
            doubts_[scan].clear();
        }
        relax();
    }

    Survey result(std::span<const SurveyScan> scans) const {
        Survey survey{.doubts = doubts_, .links = links_};
        for (std::size_t scan = 0; scan < scans_.size(); ++scan) {
            survey.poses.push_back(scan == 0 || !doubts_[scan].empty()
                                       ? scans[scan].T_map_scan
                                       : poseOf(poses_[scan] * scans_[scan].T_cloud_middle.inverse()));
        }
        return survey;
    }

private:
    void relax() {
        std::vector<Pose3> poses;
        std::transform(poses_.begin(), poses_.end(), std::back_inserter(poses), poseOf);
        poses = relaxedPoses(poses, constraints_);
        std::transform(poses.begin(), poses.end(), poses_.begin(), isometryOf);
    }

    bool place(int scan, const Progress& progress) {
        for (const bool guessing : {true, false}) {
            for (int apart = 1; apart < 2 * std::ssize(scans_) && (fromPoses_ || !guessing); ++apart) {
                const int other = scan + (apart % 2 == 1 ? -(apart + 1) / 2 : apart / 2);
                if (other < 0 || other >= std::ssize(scans_) || !doubts_[other].empty() ||
                    !tried_.insert({scan, other, guessing}).second) {
                    continue;
                }
                const Pairing pairing =
                    guessing ? pairFrom(scans_[scan], scans_[other], given_[other].inverse() * given_[scan])
                             : pairAnyhow(scans_[scan], scans_[other], seed_, progress);
                doubts_[scan] = pairing.doubt;
                if (link(scan, other, pairing)) {
                    poses_[scan] = poses_[other] * pairing.pose;
                    return true;
                }
            }
        }
        return false;
    }

    bool link(int source, int target, const Pairing& pairing) {
        if (pairing.doubt.empty()) {
            links_.push_back({source, target, pairing.contact.overlap, pairing.contact.rmse});
            constraints_.push_back({source, target, poseOf(pairing.pose)});
            Eigen::Map<Matrix6d>(constraints_.back().information.data()) =
                pairing.contact.information / std::pow(std::max(pairing.contact.rmse, 0.01 * scans_[target].voxel), 2);
        }
        return pairing.doubt.empty();
    }

    bool isLinked(int a, int b) const {
        return std::any_of(links_.begin(), links_.end(), [&](const Survey::Link& link) {
            return std::minmax(link.source, link.target) == std::minmax(a, b);
        });
    }

    bool mayOverlap(int source, int target, const Pose& pose) const {
        constexpr std::size_t probes = 200;
        Eigen::AlignedBox3d box;
        for (const Offset3& point : scans_[target].points) {
            box.extend(vectorOf(point).cast<double>());
        }
        const std::vector<Offset3>& points = scans_[source].points;
        std::size_t inside = 0;
        for (std::size_t probe = 0; probe < probes; ++probe) {
            const Vector3d point = pose * vectorOf(points[probe * points.size() / probes]).cast<double>();
            inside += box.exteriorDistance(point) < scans_[target].voxel ? 1 : 0;
        }
        return inside > probes / 10;
    }

    bool fromPoses_;
    std::uint64_t seed_;
    std::vector<Prepared> scans_;
    std::vector<Pose> given_;
    std::vector<Pose> poses_;
    std::vector<std::string> doubts_;
    std::set<std::tuple<int, int, bool>> tried_;
    std::vector<Survey::Link> links_;
    std::vector<PoseConstraint> constraints_;
};

} // namespace
} // namespace registration

Survey registerScans(std::span<const SurveyScan> scans, bool fromPoses, std::uint64_t seed, const Progress& progress) {
    if (scans.empty()) {
        return {};
    }
    registration::Surveyor surveyor(scans, fromPoses, seed);
    surveyor.placeAll(progress.part(0, 0.6));
    surveyor.closeLoops(progress.part(0.6, 1));
    return surveyor.result(scans);
}

std::vector<Pose3> refinedPoses(std::span<const SurveyScan> scans, const Progress& progress) {
    if (scans.empty()) {
        return {};
    }
    registration::Surveyor surveyor(scans, true, 1);
    surveyor.refineAll(progress);
    return surveyor.result(scans).poses;
}

} // namespace thermarover
