#include "thermarover/calibration/calibration.hpp"
#include "thermarover/core/disjoint_sets.hpp"
#include "thermarover/spatial/algebra.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

#include <map>
#include <random>

namespace thermarover {
namespace calibration {
namespace {

constexpr float farthestBoard = 6;
constexpr float cellSize = 0.03F;
constexpr float planeThickness = 0.015F;

using Plane = Eigen::Hyperplane<float, 3>;
using Points = std::vector<Offset3>;

/// RANSAC. The three points are drawn near each other, or a small board would never be hit in a large room.
Plane mostProminentPlane(const Points& points, std::mt19937& random) {
    const Neighbours index(points);
    std::vector<Neighbour> near;
    std::pair<std::size_t, Plane> best{0, Plane(Vector3f::UnitZ(), 0)};
    const auto visitInliers = [&](const Plane& plane, std::size_t stride, const auto& visit) {
        for (std::size_t point = 0; point < points.size(); point += stride) {
            if (plane.absDistance(vectorOf(points[point])) < planeThickness) {
                visit(points[point]);
            }
        }
    };
    for (int trial = 0; trial < 100; ++trial) {
        index.within(points[random() % points.size()], 0.25F, near);
        const std::array three{random() % near.size(), random() % near.size(), random() % near.size()};
        const auto at = [&](int which) { return vectorOf(points[near[three[which]].point]); };
        const Plane plane = Plane::Through(at(0), at(1), at(2));
        std::size_t inliers = 0;
        visitInliers(plane, 1 + points.size() / 5000, [&](const Offset3&) { ++inliers; });
        best = inliers > best.first ? std::pair(inliers, plane) : best;
    }
    for (int step = 0; step < 3 && best.first > 3; ++step) {
        Moments moments;
        visitInliers(best.second, 1, [&](const Offset3& point) { moments.add(vectorOf(point)); });
        best.second = Plane(moments.fit().normal().cast<float>(), moments.fit().centre.cast<float>());
    }
    return best.second;
}

/// Only broad parts hang together, so that the board comes off its pole.
std::vector<Points> piecesOf(const Points& points) {
    constexpr float leastBreadth = 0.8F * cellSize;
    const Neighbours index(points);
    DisjointSets sets(static_cast<int>(points.size()));
    std::vector<Neighbour> near;
    for (int point = 0; point < std::ssize(points); ++point) {
        index.within(points[point], 2.5F * cellSize, near);
        Moments around;
        std::for_each(near.begin(), near.end(),
                      [&](const Neighbour& other) { around.add(vectorOf(points[other.point])); });
        for (const Neighbour& other :
             around.fit().deviations[1] > leastBreadth ? std::span(near) : std::span<Neighbour>()) {
            sets.join(point, static_cast<int>(other.point));
        }
    }
    std::map<int, Points> pieces;
    for (int point = 0; point < std::ssize(points); ++point) {
        pieces[sets.find(point)].push_back(points[point]);
    }
    std::vector<Points> all;
    std::transform(pieces.begin(), pieces.end(), std::back_inserter(all),
                   [](auto& entry) { return std::move(entry.second); });
    return all;
}

/// The scan's points about a candidate, laid flat, and the board's outline to be fitted to them.
class BoardFit {
public:
    BoardFit(const Points& scan, const PlaneFit& rough, Point2 size) : half_(size.x / 2, size.y / 2), plane_(rough) {
        for (int step = 0; step < 3; ++step) {
            Moments moments;
            forNearPoints(scan, [&](const Offset3& point) { moments.add(vectorOf(point)); });
            plane_ = moments.weight > 3 ? moments.fit() : plane_;
        }
        const Vector3d away = plane_.normal() * (plane_.normal().dot(plane_.centre) < 0 ? -1 : 1);
        plane_.axes << away, away.unitOrthogonal(), away.cross(away.unitOrthogonal());
        forNearPoints(scan, [&](const Offset3& point) {
            // Along its ray onto the plane, which takes the noise of its range out.
            const Vector3d ray = vectorOf(point).cast<double>();
            const Vector3d local =
                plane_.axes.transpose() * (ray * away.dot(plane_.centre) / away.dot(ray) - plane_.centre);
            flat_.push_back(offsetFrom({}, {local.y(), local.z(), 0}));
        });
    }

    /// Nothing unless all of the board is covered and little is left over.
    std::optional<Pose3> pose() const {
        std::pair<std::size_t, double> start{0, 0};
        for (int angle = 0; angle < 180; angle += 2) {
            start = std::max(start,
                             {countWithin(Eigen::Isometry2d(Eigen::Rotation2Dd(radians(angle))), 0), radians(angle)});
        }
        if (start.first < 50) {
            return std::nullopt;
        }
        const Neighbours index(flat_);
        Eigen::Isometry2d pose(Eigen::Rotation2Dd(start.second));
        double worst = 0;
        for (int step = 0; step < 100; ++step) {
            worst = closeIn(pose, index);
        }
        const double spacing = std::sqrt(4 * half_.prod() / static_cast<double>(start.first));
        if (worst > 4 * spacing + 0.01 || 10 * countWithin(pose, 0.01) < 9 * flat_.size()) {
            return std::nullopt;
        }
        Eigen::Isometry3d board = Eigen::Isometry3d::Identity();
        board.linear() << plane_.axes.rightCols<2>() * pose.linear(), plane_.axes.col(0);
        board.translation() = plane_.centre + plane_.axes.rightCols<2>() * pose.translation();
        return poseOf(board);
    }

private:
    template <typename Visit>
    void forNearPoints(const Points& scan, const Visit& visit) const {
        for (const Offset3& point : scan) {
            const Vector3d away = vectorOf(point).cast<double>() - plane_.centre;
            if (std::abs(away.dot(plane_.normal())) < planeThickness && away.norm() < 1.3 * half_.norm()) {
                visit(point);
            }
        }
    }

    std::size_t countWithin(const Eigen::Isometry2d& pose, double margin) const {
        return std::count_if(flat_.begin(), flat_.end(), [&, inverse = pose.inverse()](const Offset3& point) {
            return ((inverse * Eigen::Vector2d(point[0], point[1])).array().abs() < half_.array() + margin).all();
        });
    }

    /// One step of ICP, and the greatest distance before it. Only the outline is matched: within it any pose fits.
    double closeIn(Eigen::Isometry2d& pose, const Neighbours& index) const {
        constexpr int eachSide = 60;
        Eigen::Vector2d shift = Eigen::Vector2d::Zero();
        double turn = 0;
        double worst = 0;
        for (int at = 0; at < 4 * eachSide; ++at) {
            Eigen::Vector2d model(at % 2 == 0 ? -1 : 1, (std::div(at, 4).quot + 0.5) * 2 / eachSide - 1);
            model = half_.cwiseProduct(at % 4 < 2 ? model : model.reverse().eval());
            const Eigen::Vector2d placed = pose * model;
            const Offset3& found = flat_
                [index.nearest(offsetFrom({}, {placed.x(), placed.y(), 0}), farthestBoard).value_or(Neighbour{}).point];
            const Eigen::Vector2d miss = pose.inverse() * Eigen::Vector2d(found[0], found[1]) - model;
            shift += miss / (4 * eachSide);
            turn += (model.x() * miss.y() - model.y() * miss.x()) / (4 * eachSide * model.squaredNorm());
            worst = std::max(worst, miss.norm());
        }
        pose = pose * Eigen::Translation2d(shift) * Eigen::Rotation2Dd(turn);
        return worst;
    }

    Eigen::Vector2d half_;
    PlaneFit plane_;
    Points flat_;
};

} // namespace
} // namespace calibration

std::optional<Pose3> findBoard(const PointCloud& scan, Point2 size, const Progress& progress) {
    using namespace calibration;
    constexpr int mostPlanes = 80;
    const Point3 scanner = scan.viewpoint.value_or(Point3{});
    Points near;
    for (std::size_t point = 0; point < scan.size(); ++point) {
        const double range = distance(scan.position(point), scanner);
        near.insert(near.end(), range > 0.2 && range < farthestBoard ? 1 : 0,
                    offsetFrom(scanner, scan.position(point)));
    }
    Points left = voxelCentres(near, cellSize);
    std::mt19937 random(1);
    for (int round = 0; round < mostPlanes && left.size() > 30; ++round) {
        progress.step(round, mostPlanes).report(0);
        const Plane plane = mostProminentPlane(left, random);
        const auto inliers = std::partition(left.begin(), left.end(), [&](const Offset3& point) {
            return plane.absDistance(vectorOf(point)) > planeThickness;
        });
        for (const Points& piece : piecesOf({inliers, left.end()})) {
            Moments moments;
            std::for_each(piece.begin(), piece.end(), [&](const Offset3& point) { moments.add(vectorOf(point)); });
            const double share = 12 * moments.fit().deviations.tail<2>().prod() / (size.x * size.y);
            if (const auto pose =
                    share > 0.6 && share < 2.5 ? BoardFit(near, moments.fit(), size).pose() : std::nullopt) {
                return Pose3{.translation = scanner} * *pose;
            }
        }
        left.erase(inliers, left.end());
    }
    return std::nullopt;
}

} // namespace thermarover
