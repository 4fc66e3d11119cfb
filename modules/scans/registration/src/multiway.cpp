#include "pairing.hpp"

#include "thermarover/registration/pose_graph.hpp"

#include <fmt/format.h>

#include <set>

namespace thermarover {
namespace registration {
namespace {

/// In voxels. A smaller RMSE is not believed, or a noiseless pair would get an infinite weight.
constexpr double leastRmse = 0.01;

/// Multiway registration: registers many scans and keeps their pose graph.
/// All poses here are those of the scans' middles.
class MultiwayRegistrar {
public:
    MultiwayRegistrar(std::span<const PosedScan> scans, bool fromPoses, std::uint64_t seed)
        : fromPoses_(fromPoses), seed_(seed), doubts_(scans.size(), "it was not tried") {
        for (const PosedScan& scan : scans) {
            given_.push_back(isometryOf(scan.T_map_scan) * scans_.emplace_back(*scan.cloud).T_cloud_middle);
        }
        poses_ = given_;
        doubts_.front().clear();
    }

    /// A scan that fits none before it may fit one after it, so those left over are tried again.
    void placeAll(const Progress& progress) {
        bool placedAny = true;
        while (placedAny) {
            placedAny = false;
            for (int scan = 1; scan < std::ssize(scans_); ++scan) {
                progress.step(scan, scans_.size()).report(0, fmt::format("Placing scan {}", scan + 1));
                if (!isPlaced(scan) && place(scan, progress.step(scan, scans_.size()))) {
                    placedAny = true;
                }
            }
        }
    }

    /// Links all further pairs that overlap where they now lie, starting with those that are closest in the list.
    /// The graph is optimised after each step, so that little drift is left by the time a long loop is closed.
    void closeLoops(const Progress& progress) {
        const int count = static_cast<int>(scans_.size());
        for (int apart = 1; apart < count; ++apart) {
            progress.step(apart, count).report(0, "Closing loops");
            const std::size_t before = links_.size();
            for (int source = apart; source < count; ++source) {
                const int target = source - apart;
                const Pose guess = poses_[target].inverse() * poses_[source];
                if (isPlaced(source) && isPlaced(target) && !isLinked(source, target) &&
                    mayOverlap(source, target, guess)) {
                    progress.throwIfCancelled();
                    link(source, target, registerLocally(scans_[source], scans_[target], guess));
                }
            }
            if (links_.size() > before) {
                relax();
            }
        }
    }

    MultiwayRegistration result(std::span<const PosedScan> scans) const {
        MultiwayRegistration outcome{.doubts = doubts_, .links = links_};
        for (std::size_t scan = 0; scan < scans_.size(); ++scan) {
            if (scan == 0 || !isPlaced(scan)) {
                outcome.poses.push_back(scans[scan].T_map_scan);
            } else {
                outcome.poses.push_back(poseOf(poses_[scan] * scans_[scan].T_cloud_middle.inverse()));
            }
        }
        return outcome;
    }

private:
    enum class Method { Local, Global };

    bool isPlaced(std::size_t scan) const { return doubts_[scan].empty(); }

    void relax() {
        std::vector<Pose3> poses;
        std::transform(poses_.begin(), poses_.end(), std::back_inserter(poses), poseOf);
        poses = relaxedPoses(poses, constraints_);
        std::transform(poses.begin(), poses.end(), poses_.begin(), isometryOf);
    }

    bool place(int scan, const Progress& progress) {
        if (fromPoses_ && placeBy(Method::Local, scan, progress)) {
            return true;
        }
        return placeBy(Method::Global, scan, progress);
    }

    /// Tries the placed scans in turn, outwards from this one in the list: the one before, the one after, and so on.
    bool placeBy(Method method, int scan, const Progress& progress) {
        const int count = static_cast<int>(scans_.size());
        for (int apart = 1; apart < count; ++apart) {
            for (const int other : {scan - apart, scan + apart}) {
                if (other < 0 || other >= count || !isPlaced(other) || !tried_.insert({scan, other, method}).second) {
                    continue;
                }
                const Pairing pairing = registerBy(method, scan, other, progress);
                doubts_[scan] = pairing.doubt;
                if (link(scan, other, pairing)) {
                    poses_[scan] = poses_[other] * pairing.pose;
                    return true;
                }
            }
        }
        return false;
    }

    Pairing registerBy(Method method, int source, int target, const Progress& progress) const {
        if (method == Method::Local) {
            return registerLocally(scans_[source], scans_[target], given_[target].inverse() * given_[source]);
        }
        return registerGlobally(scans_[source], scans_[target], seed_, progress);
    }

    /// Adds a trusted registration to the pose graph. Its information is ICP's Hessian over the residuals' variance.
    bool link(int source, int target, const Pairing& pairing) {
        if (pairing.doubt.empty()) {
            links_.push_back({source, target, pairing.residuals.overlap, pairing.residuals.rmse});
            constraints_.push_back({source, target, poseOf(pairing.pose)});
            Eigen::Map<Matrix6d>(constraints_.back().information.data()) =
                pairing.residuals.hessian /
                std::pow(std::max(pairing.residuals.rmse, leastRmse * scans_[target].voxel), 2);
        }
        return pairing.doubt.empty();
    }

    bool isLinked(int a, int b) const {
        return std::any_of(links_.begin(), links_.end(), [&](const MultiwayRegistration::Link& link) {
            return std::minmax(link.source, link.target) == std::minmax(a, b);
        });
    }

    /// Whether more than a tenth of the source lies in the target's bounding box.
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
            if (box.exteriorDistance(point) < scans_[target].voxel) {
                ++inside;
            }
        }
        return inside > probes / 10;
    }

    bool fromPoses_;
    std::uint64_t seed_;
    std::vector<Prepared> scans_;
    std::vector<Pose> given_;
    std::vector<Pose> poses_;
    std::vector<std::string> doubts_;
    std::set<std::tuple<int, int, Method>> tried_;
    std::vector<MultiwayRegistration::Link> links_;
    std::vector<PoseConstraint> constraints_;
};

} // namespace
} // namespace registration

MultiwayRegistration registerScans(std::span<const PosedScan> scans, bool fromPoses, std::uint64_t seed,
                                   const Progress& progress) {
    if (scans.empty()) {
        return {};
    }
    registration::MultiwayRegistrar registrar(scans, fromPoses, seed);
    registrar.placeAll(progress.part(0, 0.6));
    registrar.closeLoops(progress.part(0.6, 1));
    return registrar.result(scans);
}

} // namespace thermarover
