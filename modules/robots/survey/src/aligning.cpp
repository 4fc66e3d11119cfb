#include "steps.hpp"

#include "thermarover/floorplan/room_walls.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/spatial/voxels.hpp"

namespace thermarover::survey {
namespace {

constexpr double sliceSpacing = 0.06; // Metres.
constexpr double farthestReturn = 12; // Metres.

/// Upright surfaces as seen from above, with z = 0.
struct Slice {
    std::vector<Offset3> points;
    std::vector<Point2> normals; ///< Towards the air.
};

Point2 flat(const Offset3& point) {
    return {point[0], point[1]};
}

Offset3 atFloorHeight(Point2 point) {
    return offsetFrom({}, {point.x, point.y, 0});
}

/// A view's laser, or else its lidar's returns from between floor and ceiling.
std::vector<Offset3> returnsOf(const message::View& view, const Pose3& T_local_robot) {
    // Heights in metres.
    constexpr double aboveFloor = 0.3;
    constexpr double belowCeiling = 2;
    std::vector<Point3> returns;
    for (const Point2 point : view.laser) {
        returns.push_back({point.x, point.y, 0});
    }
    if (view.laser.empty() && view.cloud) {
        for (std::size_t point = 0; point < view.cloud->points->size(); ++point) {
            const Point3 seen = view.cloud->points->position(point);
            if (seen[2] > aboveFloor && seen[2] < belowCeiling) {
                returns.push_back(seen);
            }
        }
    }
    std::vector<Offset3> points;
    for (const Point3& seen : returns) {
        if (std::hypot(seen[0], seen[1]) < farthestReturn) {
            const auto [x, y, z] = T_local_robot * seen;
            points.push_back(atFloorHeight({x, y}));
        }
    }
    return voxelCentres(points, sliceSpacing);
}

/// Those of the points that lie along a line, each with its normal.
Slice sliceOf(const std::vector<Offset3>& points, Point2 eye) {
    constexpr float reach = 0.3F;         // Metres.
    constexpr double thickestLine = 0.25; // The standard deviation across a line, over that along it.
    const Neighbours index(points);
    Slice slice;
    std::vector<Neighbour> near;
    for (const Offset3& point : points) {
        index.within(point, reach, near);
        Moments moments;
        for (const Neighbour& neighbour : near) {
            moments.add(vectorOf(points[neighbour.point]) - vectorOf(point));
        }
        if (const PlaneFit line = moments.fit();
            near.size() >= 3 && line.deviations[1] < thickestLine * line.deviations[2]) {
            Point2 normal = perpendicular({line.axes(0, 2), line.axes(1, 2)});
            if (dot(normal, eye - flat(point)) < 0) {
                normal = -normal;
            }
            slice.points.push_back(point);
            slice.normals.push_back(normal);
        }
    }
    return slice;
}

/// Point-to-line ICP in the plane. Returns the motion that aligns the points to the target. It is the identity if too
/// few points fit, or if the motion is greater than a localiser's error could be.
Pose2 icp(const std::vector<Offset3>& points, Point2 eye, const Slice& target) {
    constexpr double greatestShift = 0.6; // Metres.
    constexpr double greatestTurn = radians(10);
    constexpr double leastShareOnTarget = 0.25;
    // Damping holds the pose in directions that the walls do not constrain, as along a corridor.
    constexpr double damping = 0.5;
    const Neighbours index(target.points);
    Pose2 motion;
    std::size_t matched = 0;
    // The greatest distance of a correspondence, in metres, shrinks from one iteration to the next.
    for (const float gate : {0.6F, 0.6F, 0.4F, 0.4F, 0.25F, 0.25F, 0.15F, 0.15F, 0.1F, 0.1F, 0.1F}) {
        const Point2 centre = motion * eye;
        Eigen::Matrix3d hessian = damping * Eigen::Matrix3d::Identity();
        Vector3d gradient = Vector3d::Zero();
        matched = 0;
        for (const Offset3& each : points) {
            const Point2 point = motion * flat(each);
            const auto nearest = index.nearest(atFloorHeight(point), gate);
            if (!nearest || dot(target.normals[nearest->point], centre - point) <= 0) {
                continue;
            }
            const Point2 normal = target.normals[nearest->point];
            const double residual = dot(normal, point - flat(target.points[nearest->point]));
            const Vector3d jacobian(normal.x, normal.y, cross(point - centre, normal));
            const double weight = 1 / (1 + std::pow(4 * residual / gate, 2));
            hessian += weight * jacobian * jacobian.transpose();
            gradient += weight * residual * jacobian;
            ++matched;
        }
        const Vector3d step = -hessian.ldlt().solve(gradient);
        motion = Pose2{centre + Point2{step.x(), step.y()}, step.z()} * Pose2{-centre} * motion;
    }
    const bool plausible = static_cast<double>(matched) >= leastShareOnTarget * static_cast<double>(points.size()) &&
                           distance(motion * eye, eye) < greatestShift && std::abs(motion.yaw) < greatestTurn;
    if (!plausible) {
        return {};
    }
    return motion;
}

void moveBy(const Pose2& motion, std::vector<Offset3>& points) {
    for (Offset3& point : points) {
        point = atFloorHeight(motion * flat(point));
    }
}

/// Aligns the views of one stop to each other, and returns all of their returns.
std::vector<Offset3> alignViews(const message::Capture& stop, std::vector<Pose3>& poses) {
    std::vector<Offset3> all;
    Pose2 motion;
    for (std::size_t view = 0; view < poses.size(); ++view) {
        std::vector<Offset3> returns = returnsOf(stop.views[view], poses[view]);
        const Point2 eye = flattened(poses[view]).position;
        if (!returns.empty() && !all.empty()) {
            motion = icp(returns, eye, sliceOf(all, eye));
        }
        poses[view] = raised(motion) * poses[view];
        moveBy(motion, returns);
        all.insert(all.end(), returns.begin(), returns.end());
        all = voxelCentres(all, sliceSpacing);
    }
    return all;
}

Slice wallsOf(const RoomShell& shell, const Point3& origin) {
    Slice walls;
    for (const WallFace& face : wallFacesOf(*shell.room, shell.plan, sliceSpacing)) {
        walls.points.push_back(atFloorHeight(face.middle - Point2{origin[0], origin[1]}));
        walls.normals.push_back(face.inward);
    }
    return walls;
}

Slice partNear(const Slice& slice, Point2 eye) {
    Slice part;
    for (std::size_t point = 0; point < slice.points.size(); ++point) {
        if (distance(flat(slice.points[point]), eye) < farthestReturn) {
            part.points.push_back(slice.points[point]);
            part.normals.push_back(slice.normals[point]);
        }
    }
    return part;
}

} // namespace

StopPoses alignedPoses(std::span<const message::Capture> stops, const RoomShell& shell, const Point3& origin) {
    Slice known;
    if (shell.room != nullptr) {
        known = wallsOf(shell, origin);
    }
    StopPoses all;
    for (const message::Capture& stop : stops) {
        std::vector<Pose3>& poses = all.emplace_back();
        for (const message::View& view : stop.views) {
            poses.push_back(Pose3{.translation = origin}.inverse() * view.T_map_robot);
        }
        std::vector<Offset3> returns = alignViews(stop, poses);
        if (returns.empty()) {
            continue;
        }
        const Point2 eye = flattened(poses.front()).position;
        const Pose2 motion = icp(returns, eye, partNear(known, eye));
        for (Pose3& pose : poses) {
            pose = raised(motion) * pose;
        }
        if (shell.room == nullptr) {
            moveBy(motion, returns);
            const Slice own = sliceOf(returns, motion * eye);
            known.points.insert(known.points.end(), own.points.begin(), own.points.end());
            known.normals.insert(known.normals.end(), own.normals.begin(), own.normals.end());
        }
    }
    return all;
}

} // namespace thermarover::survey
