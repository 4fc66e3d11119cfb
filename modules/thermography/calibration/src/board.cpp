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

// All in metres. Nearer points are the scanner's own stand, and a farther board has too few points.
constexpr double nearestBoard = 0.2;
constexpr float farthestBoard = 6;
constexpr float cellSize = 0.03F;
constexpr float planeThickness = 0.015F; ///< How far an inlier may lie from its plane.

using Plane = Eigen::Hyperplane<float, 3>;
using Points = std::vector<Offset3>;

/// RANSAC. The three points are drawn near each other, or a small board would never be hit in a large room.
Plane mostProminentPlane(const Points& points, std::mt19937& random) {
    const Neighbours index(points);
    std::vector<Neighbour> near;
    constexpr int trials = 100;
    constexpr float sampleRadius = 0.25F; // Metres.
    constexpr std::size_t pointsScored = 5000;
    constexpr int refits = 3;
    Plane best(Vector3f::UnitZ(), 0);
    std::size_t mostInliers = 0;
    const auto visitInliers = [&](const Plane& plane, std::size_t stride, const auto& visit) {
        for (std::size_t point = 0; point < points.size(); point += stride) {
            if (plane.absDistance(vectorOf(points[point])) < planeThickness) {
                visit(points[point]);
            }
        }
    };
    for (int trial = 0; trial < trials; ++trial) {
        index.within(points[random() % points.size()], sampleRadius, near);
        const std::array three{random() % near.size(), random() % near.size(), random() % near.size()};
        const auto at = [&](int which) { return vectorOf(points[near[three[which]].point]); };
        const Plane plane = Plane::Through(at(0), at(1), at(2));
        std::size_t inliers = 0;
        visitInliers(plane, 1 + points.size() / pointsScored, [&](const Offset3&) { ++inliers; });
        if (inliers > mostInliers) {
            mostInliers = inliers;
            best = plane;
        }
    }
    if (mostInliers <= 3) {
        return best;
    }
    for (int refit = 0; refit < refits; ++refit) {
        Moments moments;
        visitInliers(best, 1, [&](const Offset3& point) { moments.add(vectorOf(point)); });
        best = Plane(moments.fit().normal().cast<float>(), moments.fit().centre.cast<float>());
    }
    return best;
}

/// Connected components in which only broad parts connect, so that the board comes off its pole.
std::vector<Points> piecesOf(const Points& points) {
    constexpr float leastBreadth = 0.8F * cellSize;
    const Neighbours index(points);
    DisjointSets sets(static_cast<int>(points.size()));
    std::vector<Neighbour> near;
    for (int point = 0; point < std::ssize(points); ++point) {
        index.within(points[point], 2.5F * cellSize, near);
        Moments around;
        for (const Neighbour& other : near) {
            around.add(vectorOf(points[other.point]));
        }
        const bool isBroad = around.fit().deviations[1] > leastBreadth;
        if (!isBroad) {
            continue;
        }
        for (const Neighbour& other : near) {
            sets.join(point, static_cast<int>(other.point));
        }
    }
    std::map<int, Points> pieces;
    for (int point = 0; point < std::ssize(points); ++point) {
        pieces[sets.find(point)].push_back(points[point]);
    }
    std::vector<Points> all;
    for (auto& [root, piece] : pieces) {
        all.push_back(std::move(piece));
    }
    return all;
}

/// The scan's points about a candidate, laid flat, and the board's outline to be fitted to them.
class BoardFit {
public:
    BoardFit(const Points& scan, const PlaneFit& rough, Point2 size) : half_(size.x / 2, size.y / 2), plane_(rough) {
        for (int step = 0; step < 3; ++step) {
            Moments moments;
            forNearPoints(scan, [&](const Offset3& point) { moments.add(vectorOf(point)); });
            if (moments.weight > 3) {
                plane_ = moments.fit();
            }
        }
        Vector3d away = plane_.normal();
        if (away.dot(plane_.centre) < 0) {
            away = -away;
        }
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
        constexpr std::size_t leastPoints = 50;
        constexpr int icpIterations = 100;
        constexpr double margin = 0.01; // Metres.

        // ICP starts from the rotation at which the outline holds the most points.
        std::size_t mostWithin = 0;
        double startAngle = 0;
        for (int angle = 0; angle < 180; angle += 2) {
            const std::size_t within = countWithin(Eigen::Isometry2d(Eigen::Rotation2Dd(radians(angle))), 0);
            if (within >= mostWithin) {
                mostWithin = within;
                startAngle = radians(angle);
            }
        }
        if (mostWithin < leastPoints) {
            return std::nullopt;
        }
        const Neighbours index(flat_);
        Eigen::Isometry2d pose{Eigen::Rotation2Dd(startAngle)};
        double worst = 0;
        for (int iteration = 0; iteration < icpIterations; ++iteration) {
            worst = icpStep(pose, index);
        }
        const double spacing = std::sqrt(4 * half_.prod() / static_cast<double>(mostWithin));
        const bool outlineHasGap = worst > 4 * spacing + margin;
        const bool overATenthOutside = 10 * countWithin(pose, margin) < 9 * flat_.size();
        if (outlineHasGap || overATenthOutside) {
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
        constexpr double nearRadius = 1.3; // Half diagonals of the board, from its centre.
        for (const Offset3& point : scan) {
            const Vector3d away = vectorOf(point).cast<double>() - plane_.centre;
            if (std::abs(away.dot(plane_.normal())) < planeThickness && away.norm() < nearRadius * half_.norm()) {
                visit(point);
            }
        }
    }

    std::size_t countWithin(const Eigen::Isometry2d& pose, double margin) const {
        return std::count_if(flat_.begin(), flat_.end(), [&, inverse = pose.inverse()](const Offset3& point) {
            return ((inverse * Eigen::Vector2d(point[0], point[1])).array().abs() < half_.array() + margin).all();
        });
    }

    /// The points of the outline, taken from its left, right, bottom and top sides in turn.
    Eigen::Vector2d outlinePoint(int index, int pointsPerSide) const {
        const auto [place, side] = std::div(index, 4);
        const double along = (place + 0.5) * 2 / pointsPerSide - 1;
        const std::array<Eigen::Vector2d, 4> onUnitSquare{Eigen::Vector2d(-1, along), Eigen::Vector2d(1, along),
                                                          Eigen::Vector2d(along, -1), Eigen::Vector2d(along, 1)};
        return half_.cwiseProduct(onUnitSquare[side]);
    }

    /// One step of ICP, and the greatest distance before it. Only the outline is matched: within it any pose fits.
    double icpStep(Eigen::Isometry2d& pose, const Neighbours& index) const {
        constexpr int pointsPerSide = 60;
        Eigen::Vector2d shift = Eigen::Vector2d::Zero();
        double turn = 0;
        double worst = 0;
        for (int at = 0; at < 4 * pointsPerSide; ++at) {
            const Eigen::Vector2d model = outlinePoint(at, pointsPerSide);
            const Eigen::Vector2d placed = pose * model;
            const auto nearest = index.nearest(offsetFrom({}, {placed.x(), placed.y(), 0}), farthestBoard);
            const Offset3& found = flat_[nearest.value_or(Neighbour{}).point];
            const Eigen::Vector2d residual = pose.inverse() * Eigen::Vector2d(found[0], found[1]) - model;
            shift += residual / (4 * pointsPerSide);
            turn += (model.x() * residual.y() - model.y() * residual.x()) / (4 * pointsPerSide * model.squaredNorm());
            worst = std::max(worst, residual.norm());
        }
        pose = pose * Eigen::Translation2d(shift) * Eigen::Rotation2Dd(turn);
        return worst;
    }

    Eigen::Vector2d half_;
    PlaneFit plane_;
    Points flat_;
};

/// The board's pose if a piece of a plane is the board.
std::optional<Pose3> boardAt(const Points& piece, const Points& scan, Point2 size) {
    // Of the board's area. These only spare the fit for pieces that are clearly something else.
    constexpr double leastShare = 0.6;
    constexpr double greatestShare = 2.5;
    Moments moments;
    for (const Offset3& point : piece) {
        moments.add(vectorOf(point));
    }
    // The area of an evenly filled rectangle is 12 times the product of its two standard deviations.
    const double share = 12 * moments.fit().deviations.tail<2>().prod() / (size.x * size.y);
    if (share > leastShare && share < greatestShare) {
        return BoardFit(scan, moments.fit(), size).pose();
    }
    return std::nullopt;
}

} // namespace
} // namespace calibration

std::optional<Pose3> findBoard(const PointCloud& scan, Point2 size, const Progress& progress) {
    using namespace calibration;
    constexpr int mostPlanes = 80;
    constexpr std::size_t leastPointsLeft = 30;
    const Point3 scanner = scan.viewpoint.value_or(Point3{});
    Points near;
    for (std::size_t point = 0; point < scan.size(); ++point) {
        const double range = distance(scan.position(point), scanner);
        if (range > nearestBoard && range < farthestBoard) {
            near.push_back(offsetFrom(scanner, scan.position(point)));
        }
    }
    Points left = voxelCentres(near, cellSize);
    std::mt19937 random(1);
    // Planes are peeled off, the most prominent first, until a piece of one is the board.
    for (int peeled = 0; peeled < mostPlanes && left.size() > leastPointsLeft; ++peeled) {
        progress.step(peeled, mostPlanes).report(0);
        const Plane plane = mostProminentPlane(left, random);
        const auto inliers = std::partition(left.begin(), left.end(), [&](const Offset3& point) {
            return plane.absDistance(vectorOf(point)) > planeThickness;
        });
        for (const Points& piece : piecesOf({inliers, left.end()})) {
            if (const auto pose = boardAt(piece, near, size)) {
                return Pose3{.translation = scanner} * *pose;
            }
        }
        left.erase(inliers, left.end());
    }
    return std::nullopt;
}

} // namespace thermarover
