#include "room_detection.hpp"
#include "scout.hpp"
#include "spatial_views.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace exploration {
namespace {

/// Estimates the ceiling's height from the returns that come from steeply above. For a lidar that does not look so
/// high, it takes the highest returns.
double ceilingOver(std::span<const Point3> points, const Point3& eye) {
    constexpr double leastHeadroom = 0.6; // Metres above the scanner.
    constexpr double leastSteepness = 2;  // Rise over run.
    const double lowest = eye[2] + leastHeadroom;
    std::vector<double> heights{lowest};
    for (const Point3& point : points) {
        if (point[2] - eye[2] > leastSteepness * distance(Point2{point[0], point[1]}, {eye[0], eye[1]})) {
            heights.push_back(point[2]);
        }
    }
    if (heights.size() == 1) {
        for (const Point3& point : points) {
            if (point[2] > lowest) {
                heights.push_back(point[2]);
            }
        }
    }
    const auto ninetiethPercentile = heights.begin() + std::ssize(heights) * 9 / 10;
    std::nth_element(heights.begin(), ninetiethPercentile, heights.end());
    return *ninetiethPercentile;
}

double areaWithin(const Polyline& ring) {
    double twice = 0;
    for (std::size_t corner = 2; corner < ring.size(); ++corner) {
        twice += cross(ring[corner - 1] - ring[0], ring[corner] - ring[0]);
    }
    return std::abs(twice) / 2;
}

bool isIn(const ExploredRoom& room, Point2 point) {
    return insideRings(point, {&room.outline, 1}) || distanceToLine(point, room.outline) < 2 * cellSize;
}

struct NextView {
    Point2 position;
    Planner planner = Planner::Flat;
};

/// Figure 3 of Borrmann et al.: views are planned in 2D until a room is found, and then in 3D until it is done.
class Explorer {
public:
    Explorer(Link& link, const ExploreOptions& options, const ExplorationWatch& watch, const Progress& progress,
             const CaptureWatch& captured)
        : options_(options),
          progress_(progress),
          captured_(captured),
          scout_(link, options.robotRadius, result_.state, watch, progress),
          ground_(options.robotRadius),
          voxels_(options.range, scout_.cameraView().value_or(options.fieldOfView)) {}

    /// However it ends, the robot is stopped.
    Exploration run() {
        try {
            exploreAll();
        } catch (...) {
            scout_.stop();
            throw;
        }
        scout_.stop();
        return std::move(result_);
    }

private:
    void exploreAll() {
        scanHere(Planner::Flat);
        std::optional<NextView> next = plan();
        while (next && !scout_.isCalledOff()) {
            visit(*next);
            next = plan();
        }
        result_.complete = !scout_.isCalledOff();
        const Layer<float> pathLengths = ground_.pathLengthsFrom(result_.state.robot.position);
        for (ExploredRoom& room : known_.rooms) {
            viewsIn(room, pathLengths);
        }
        known_.candidates.clear();
        publish();
    }

    void visit(const NextView& view) {
        spent_.push_back(view.position);
        if (!scout_.driveTo(view.position, ground_)) {
            return;
        }
        const std::size_t unseenBefore = known_.unseen.size();
        scanHere(view.planner);
        publish();
        // What a view was to show may give no returns, as glass does. The room is then given up.
        if (view.planner == Planner::Spatial && known_.unseen.size() == unseenBefore) {
            open_.pop_back();
        }
    }

    void scanHere(Planner planner) {
        // Metres. Obstacles are sought from above the floor's unevenness up to the robot's own height.
        constexpr double lowest = 0.15;
        constexpr double highest = 1;
        // Metres below the ceiling, between which the walls of rooms are sought.
        constexpr double upperWallsFrom = 0.6;
        constexpr double upperWallsTo = 0.1;
        message::Capture capture = scout_.scan();
        const Pose2 pose = result_.state.robot;
        std::vector<Point3> points;
        Point3 eye{};
        for (const message::View& view : capture.views) {
            if (!view.cloud) {
                continue;
            }
            for (std::size_t point = 0; point < view.cloud->points->size(); ++point) {
                points.push_back(view.T_map_robot * view.cloud->points->position(point));
            }
            eye = view.T_map_robot * view.cloud->T_robot_sensor.translation;
        }
        if (points.empty()) {
            if (scout_.isCalledOff() && !known_.scans.empty()) {
                return;
            }
            throw NoSolution("the robot has taken no cloud of its 3D lidar", "Check its link, and let it scan once.");
        }
        capture.name = fmt::format("Position {}", known_.scans.size() + 1);
        if (captured_) {
            captured_(capture);
        }
        result_.captures.push_back(std::move(capture));
        const Point2 foot{eye[0], eye[1]};
        const double ceiling = ceilingOver(points, eye);
        eyeHeight_ = eye[2];
        ground_.add(sliceOf(points, foot, lowest, highest, options_.range), foot, options_.range);
        upperWalls_.add(sliceOf(points, foot, ceiling - upperWallsFrom, ceiling - upperWallsTo, options_.range), foot,
                        options_.range);
        voxels_.add(points, eye, ceiling);
        known_.scans.push_back({pose, planner});
        spent_.push_back(pose.position);
        detectRooms();
    }

    void detectRooms() {
        Polyline outside;
        for (const ScanPosition& scan : known_.scans) {
            const bool inKnownRoom = std::ranges::any_of(
                known_.rooms, [&](const ExploredRoom& room) { return isIn(room, scan.pose.position); });
            if (!inKnownRoom) {
                outside.push_back(scan.pose.position);
            }
        }
        for (const Polyline& outline : upperWalls_.roomsAt(outside)) {
            known_.rooms.push_back({outline, areaWithin(outline)});
            ExploredRoom& room = known_.rooms.back();
            viewsIn(room, ground_.pathLengthsFrom(result_.state.robot.position));
            room.unseenAtFirst = room.unseen;
            open_.push_back(known_.rooms.size() - 1);
        }
    }

    std::vector<Candidate> viewsIn(ExploredRoom& room, const Layer<float>& pathLengths) const {
        std::vector<Candidate> views =
            spatialViews(voxels_, room.outline, ground_, pathLengths, spent_, eyeHeight_, options_.leastVoxels);
        room.unseen = 0;
        if (!views.empty()) {
            room.unseen = static_cast<int>(views.front().score);
        }
        std::erase_if(views, [&](const Candidate& view) { return view.score < options_.leastVoxels; });
        return views;
    }

    /// The 3D views of the last room that is not done. Rooms that have none left are closed.
    std::vector<Candidate> viewsInOpenRoom(const Layer<float>& pathLengths) {
        while (!open_.empty()) {
            std::vector<Candidate> views = viewsIn(known_.rooms[open_.back()], pathLengths);
            if (!views.empty()) {
                return views;
            }
            open_.pop_back();
        }
        return {};
    }

    std::optional<NextView> plan() {
        const Layer<float> pathLengths = ground_.pathLengthsFrom(result_.state.robot.position);
        known_.jumpEdges = ground_.jumpEdges();

        std::vector<Candidate> views;
        if (options_.plan3d) {
            views = viewsInOpenRoom(pathLengths);
        }
        Planner planner = Planner::Spatial;
        if (views.empty()) {
            planner = Planner::Flat;
            views = flatViews(ground_, known_.jumpEdges, pathLengths, spent_, options_.range);
        }
        known_.candidates.clear();
        for (const Candidate& view : views) {
            known_.candidates.push_back(view.position);
        }
        publish();
        // How much is left cannot be known, so this is the share of the positions known so far.
        const auto done = static_cast<double>(known_.scans.size());
        reported_ = std::max(reported_, done / (done + 5 + static_cast<double>(known_.jumpEdges.size())));
        progress_.report(reported_,
                         fmt::format("Exploring: {}, {:.0f} m²", counted(known_.scans.size(), "scan"), known_.area));
        if (views.empty()) {
            return std::nullopt;
        }
        return NextView{views.front().position, planner};
    }

    void publish() {
        known_.polygon = ground_.polygon();
        known_.area = cv::countNonZero(ground_.seen().cells) * cellSize * cellSize;
        known_.coverage = voxels_.coverageOver(ground_.seen());
        known_.unseen.clear();
        for (const ExploredRoom& room : known_.rooms) {
            const std::vector<Point3> frontier = voxels_.frontierIn(room.outline);
            known_.unseen.insert(known_.unseen.end(), frontier.begin(), frontier.end());
        }
        result_.state.knowledge = std::make_shared<const Knowledge>(known_);
    }

    ExploreOptions options_;
    const Progress& progress_;
    const CaptureWatch& captured_;
    Exploration result_;
    Scout scout_;
    Knowledge known_;
    Ground ground_;
    UpperWalls upperWalls_;
    VoxelModel voxels_;
    Polyline spent_;                ///< Where it has scanned, or tried to go.
    std::vector<std::size_t> open_; ///< The rooms that are not done.
    double eyeHeight_ = 0;
    double reported_ = 0;
};

} // namespace
} // namespace exploration

Exploration explore(Link& link, const ExploreOptions& options, const ExplorationWatch& watch, const Progress& progress,
                    const CaptureWatch& captured) {
    return exploration::Explorer(link, options, watch, progress, captured).run();
}

} // namespace thermarover
