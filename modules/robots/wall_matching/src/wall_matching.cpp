#include "thermarover/wall_matching/wall_matching.hpp"

#include "thermarover/core/error.hpp"

#include <fmt/format.h>
#include <opencv2/imgproc.hpp>
#include <tbb/parallel_for.h>

#include <algorithm>

namespace thermarover {
namespace {

constexpr std::size_t fewestScanPoints = 20;

Polyline thinned(std::span<const Point2> scan, std::size_t most) {
    Polyline kept;
    for (std::size_t point = 0; point < std::min(most, scan.size()); ++point) {
        kept.push_back(scan[point * scan.size() / std::min(most, scan.size())]);
    }
    return kept;
}

/// How far each point of a plan is from the edge of the free floor, which is what a laser sees.
class EdgeDistances {
public:
    explicit EdgeDistances(const FloorPlan& plan)
        : resolution_(plan.resolution), planFromMap_(plan.T_map_plan.inverse()) {
        cv::Mat1b free(plan.shades.height(), plan.shades.width());
        std::ranges::transform(plan.shades.values(), free.begin(), shade::isFree);
        cv::Mat1f outside;
        cv::distanceTransform(free, pixels_, cv::DIST_L2, cv::DIST_MASK_PRECISE);
        cv::distanceTransform(cv::Mat1b(free == 0), outside, cv::DIST_L2, cv::DIST_MASK_PRECISE);
        // The edge lies half a pixel from the middles of the pixels on its two sides.
        pixels_ = pixels_ + outside - 0.5;
    }

    /// The mean over the points of 1 at an edge, falling to 0 at `reach` metres from it.
    double fitOf(const Pose2& pose, const Polyline& scan, double reach) const {
        const Pose2 inPlan = planFromMap_ * pose;
        const Point2 ahead = directionAt(inPlan.yaw);
        double sum = 0;
        for (const Point2 point : scan) {
            const Point2 pixel = (inPlan.position + ahead * point.x + perpendicular(ahead) * point.y) / resolution_;
            const double row = pixels_.rows - pixel.y;
            if (pixel.x >= 0 && row >= 0 && pixel.x < pixels_.cols && row < pixels_.rows) {
                const double away = pixels_(static_cast<int>(row), static_cast<int>(pixel.x)) * resolution_ / reach;
                sum += std::max(0.0, 1 - away * away);
            }
        }
        return sum / static_cast<double>(scan.size());
    }

private:
    double resolution_;
    Pose2 planFromMap_;
    cv::Mat1f pixels_;
};

struct Candidate {
    Pose2 pose;
    double fit = 0;
};

bool isSamePlace(const Pose2& one, const Pose2& other) {
    return distance(one.position, other.position) < 0.6 &&
           std::abs(std::remainder(one.yaw - other.yaw, radians(360))) < radians(15);
}

/// A coarse search over all headings and all free places of the box. It gives the best that differ from each other.
std::vector<Candidate> likelyPoses(const FloorPlan& plan, const EdgeDistances& edges, const Polyline& scan,
                                   const Box2& box, const Progress& progress) {
    constexpr double stride = 0.25; // Metres.
    constexpr double reach = 0.5;   // Metres: what half a stride and half a turn move a point at 8 m.
    constexpr int headings = 90;
    constexpr std::size_t mostKept = 150;
    Polyline places;
    for (int row = 0; row * stride <= box.size().y; ++row) {
        for (int column = 0; column * stride <= box.size().x; ++column) {
            if (const Point2 place = box.min + Point2{column * stride, row * stride}; plan.isFree(place)) {
                places.push_back(place);
            }
        }
    }
    // Two for each place, so that a room that looks the same from both ends gives both.
    std::vector<Candidate> all(2 * places.size());
    tbb::parallel_for(std::size_t{0}, places.size(), [&](std::size_t place) {
        progress.throwIfCancelled();
        for (int heading = 0; heading < headings; ++heading) {
            const Pose2 pose{places[place], radians(360.0 * heading / headings)};
            Candidate& best = all[2 * place + 2 * heading / headings];
            if (const double fit = edges.fitOf(pose, scan, reach); fit >= best.fit) {
                best = {pose, fit};
            }
        }
    });
    std::ranges::stable_sort(all, std::greater(), &Candidate::fit);
    std::vector<Candidate> kept;
    for (auto next = all.begin(); next != all.end() && kept.size() < mostKept; ++next) {
        if (std::ranges::none_of(kept, [&](const Candidate& other) { return isSamePlace(other.pose, next->pose); })) {
            kept.push_back(*next);
        }
    }
    return kept;
}

/// Climbs to the best pose nearby, in ever smaller steps.
Candidate refined(const EdgeDistances& edges, const Polyline& scan, Pose2 pose) {
    constexpr double leastReach = 0.12; // Metres: a pixel or two, and the noise of a cheap laser.
    constexpr double usualRange = 4;    // Metres, by which a shift and a turn are compared.
    double fit = 0;
    for (const double step : {0.12, 0.06, 0.03, 0.015, 0.007}) {
        const double reach = std::max(leastReach, 4 * step);
        fit = edges.fitOf(pose, scan, reach);
        for (double before = -1; fit > before;) {
            before = fit;
            for (const Pose2& move : {Pose2{{step, 0}}, Pose2{{-step, 0}}, Pose2{{0, step}}, Pose2{{0, -step}},
                                      Pose2{{}, step / usualRange}, Pose2{{}, -step / usualRange}}) {
                if (const double moved = edges.fitOf(pose * move, scan, reach); moved > fit) {
                    fit = moved;
                    pose = pose * move;
                }
            }
        }
    }
    return {pose, fit};
}

} // namespace

std::optional<double> shareThroughWalls(const FloorPlan& plan, const Pose2& pose, std::span<const Point2> scan) {
    constexpr std::size_t mostRays = 60;
    // Metres by which a ray must reach beyond a wall: more than a plan and a sound localisation differ.
    constexpr double leastOvershoot = 0.5;
    // A laser sees through glass, and under or over many objects.
    constexpr std::uint8_t lightestWall = shade::glazing - 10;
    if (scan.size() < fewestScanPoints) {
        return std::nullopt;
    }
    const Polyline rays = thinned(scan, mostRays);
    const Point2 start = plan.toPixel(pose.position);
    const double farthest = plan.shades.width() + plan.shades.height();
    const auto passesWall = [&](Point2 ray) {
        const Point2 step = unit(plan.toPixel(pose * ray) - start);
        const double pixels = std::min((norm(ray) - leastOvershoot) / plan.resolution, farthest);
        for (int along = 0; along < pixels; ++along) {
            const Point2 pixel = start + step * along;
            const auto column = static_cast<int>(std::clamp(pixel.x, -1.0, farthest));
            const auto row = static_cast<int>(std::clamp(pixel.y, -1.0, farthest));
            if (plan.shades.contains(column, row) && plan.shades(column, row) <= lightestWall) {
                return true;
            }
        }
        return false;
    };
    if (!Box2{{0, 0}, {1.0 * plan.shades.width(), 1.0 * plan.shades.height()}}.contains(start)) {
        return 1;
    }
    return static_cast<double>(std::ranges::count_if(rays, passesWall)) / static_cast<double>(rays.size());
}

ScanMatch locateScan(const FloorPlan& plan, std::span<const Point2> scan, std::optional<Point2> near,
                     const Progress& progress) {
    constexpr double nearReach = 2;    // Metres.
    constexpr double leastFit = 0.45;  // Up to half of what a laser sees may be furniture that no plan has.
    constexpr double leastLead = 0.04; // Over the next best place. A door's recess is about this much of a scan.
    if (scan.size() < fewestScanPoints) {
        throw NoSolution("the robot's laser sees too little", "Move the robot to where it has walls round it.");
    }
    progress.report(0, "Matching the laser to the walls");
    Box2 box = plan.knownBounds();
    if (near) {
        box = Box2{*near, *near}.grown(nearReach);
    }
    const EdgeDistances edges(plan);
    const Polyline points = thinned(scan, 360);
    std::vector<Candidate> candidates = likelyPoses(plan, edges, thinned(scan, 60), box, progress);
    for (Candidate& candidate : candidates) {
        candidate = refined(edges, points, candidate.pose);
        candidate.fit -= shareThroughWalls(plan, candidate.pose, scan).value_or(0);
    }
    std::ranges::stable_sort(candidates, std::greater(), &Candidate::fit);
    if (candidates.empty() || candidates.front().fit < leastFit) {
        throw NoSolution("the robot's laser fits no place on this floor's plan",
                         "Check the floor, move the robot to a place with bare walls, or align it by points.");
    }
    const Candidate& best = candidates.front();
    for (const Candidate& rival : candidates) {
        if (!isSamePlace(rival.pose, best.pose) && rival.fit > best.fit - leastLead) {
            throw NoSolution(fmt::format("the robot's laser fits as well at {:.1f}, {:.1f} as at {:.1f}, {:.1f}",
                                         best.pose.position.x, best.pose.position.y, rival.pose.position.x,
                                         rival.pose.position.y),
                             "Say roughly where it stands, or move it to a place that looks like no other.");
        }
    }
    constexpr double onWallWithin = 0.2; // Metres.
    return {{best.pose.position, std::remainder(best.pose.yaw, radians(360))},
            edges.fitOf(best.pose, points, onWallWithin)};
}

} // namespace thermarover
