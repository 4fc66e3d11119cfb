#include "levelled_scan.hpp"

#include <fmt/format.h>
#include <opencv2/imgproc.hpp>

namespace thermarover {
namespace scan_plans {
namespace {

/// A degree each. A wall's direction repeats after half a turn.
constexpr int angleBins = 180;
/// In metres: how far from the user's hint the middle of the scan is looked for.
constexpr double hintRadius = 3;
/// In metres: the width of the Gaussian by which a wall of the scan counts as lying on one of the plan.
constexpr double wallTolerance = 0.15;
/// A placement is doubted if a smaller share of the scan's walls, or of its floor, lies on the plan's.
constexpr double leastFit = 0.45;
constexpr double leastOnFloor = 0.8;
/// It is also doubted if another pose reaches this share of its score, and is shifted or turned beyond these limits.
constexpr double closestRival = 0.95;
constexpr double samePoseDistance = 0.5; // metres
constexpr double samePoseCosine = 0.98;

struct Candidate {
    Pose2 pose; ///< Takes the scan's points, counted from its middle, to the map.
    double score = 0;
};

/// The plan with a margin, as the distance to the edge of its free floor, and as a mask of what is not free.
struct PlanField {
    PlanField(const FloorPlan& plan, double size, double margin)
        : distances(plan.knownBounds().grown(margin), size, CV_8U) {
        cv::Mat& free = distances.image;
        constexpr int mostSamplesAcross = 4; // A pixel is free if the plan is at all of its samples.
        const int fine = std::clamp(static_cast<int>(std::ceil(size / plan.resolution)), 1, mostSamplesAcross);
        free.forEach<std::uint8_t>([&](std::uint8_t& value, const int* place) {
            value = 255;
            for (int part = 0; part < fine * fine; ++part) {
                const int row = part / fine;
                const Point2 within = Point2{part % fine + 0.5, row + 0.5} / fine - Point2{0.5, 0.5};
                if (!plan.isFree(distances.centreOf({place[1], place[0]}) + within * size)) {
                    value = 0;
                }
            }
        });
        const cv::Mat notFree = free == 0;
        notFree.convertTo(solid, CV_32F, 1.0 / 255);
        cv::Mat inner;
        cv::Mat outer;
        cv::distanceTransform(free, inner, cv::DIST_L2, cv::DIST_MASK_PRECISE);
        cv::distanceTransform(~free, outer, cv::DIST_L2, cv::DIST_MASK_PRECISE);
        // At each pixel one of the two is zero, and the edge lies half a pixel short of the other.
        distances.image = (inner + outer - 0.5) * size;
    }

    double distanceAt(Point2 point) const {
        const Point2 pixel = (point - distances.corner) / distances.size - Point2{0.5, 0.5};
        const cv::Point first(cvFloor(pixel.x), cvFloor(pixel.y));
        if (!distances.holds(first) || !distances.holds(first + cv::Point(1, 1))) {
            return infinity;
        }
        // Signed, so that it passes through zero between two pixels.
        const auto at = [&](int right, int down) -> double {
            const cv::Point place = first + cv::Point(right, down);
            return distances.image.at<float>(place) * (1 - 2 * solid.at<float>(place));
        };
        const double across = pixel.x - first.x;
        const double inFirstRow = std::lerp(at(0, 0), at(1, 0), across);
        const double inSecondRow = std::lerp(at(0, 1), at(1, 1), across);
        return std::abs(std::lerp(inFirstRow, inSecondRow, pixel.y - first.y));
    }

    Raster distances;
    cv::Mat solid;
};

int binOf(double angle) {
    return (cvRound(degrees(angle)) % angleBins + angleBins) % angleBins;
}

/// The turns that lay the directions of the scan's walls on those of the plan's: the peaks of the circular
/// cross-correlation of their orientation histograms.
std::vector<double> likelyTurns(const std::vector<LevelledScan::WallPoint>& walls, const PlanField& field) {
    constexpr double smoothingSigma = 2; // pixels
    constexpr int blurRadius = 2;        // degrees, of a triangular window
    constexpr int peaksTried = 4;
    constexpr int peakRadius = 5; // degrees; turns that are nearer to a peak belong to it
    cv::Mat smooth;
    cv::GaussianBlur(field.solid, smooth, {}, smoothingSigma);
    std::array<cv::Mat, 2> gradients;
    cv::Scharr(smooth, gradients[0], CV_32F, 1, 0);
    cv::Scharr(smooth, gradients[1], CV_32F, 0, 1);
    std::array<double, angleBins> ofPlan{};
    for (int pixel = 0; pixel < static_cast<int>(smooth.total()); ++pixel) {
        const Point2 gradient{gradients[0].at<float>(pixel), gradients[1].at<float>(pixel)};
        ofPlan.at(binOf(std::atan2(gradient.y, gradient.x))) += dot(gradient, gradient);
    }
    std::array<double, angleBins> agreement{};
    for (const LevelledScan::WallPoint& wall : walls) {
        for (int turn = 0; turn < angleBins; ++turn) {
            for (int blur = -blurRadius; blur <= blurRadius; ++blur) {
                const int weight = blurRadius + 1 - std::abs(blur);
                agreement.at(turn) += weight * ofPlan.at(binOf(wall.facing + radians(turn + blur)));
            }
        }
    }
    std::vector<double> turns;
    for (int peak = 0; peak < peaksTried; ++peak) {
        const auto best = static_cast<int>(std::max_element(agreement.begin(), agreement.end()) - agreement.begin());
        turns.insert(turns.end(), {radians(best), radians(best + 180)});
        for (int near = -peakRadius; near <= peakRadius; ++near) {
            agreement.at(binOf(radians(best + near))) = 0;
        }
    }
    return turns;
}

class Placer {
public:
    Placer(const LevelledScan& scan, const FloorPlan& plan) {
        constexpr std::size_t reachPercentile = 97; // Walls beyond it are left out of the template.
        constexpr double reachMargin = 0.5;         // metres
        constexpr std::size_t mostGroundPoints = 20'000;
        // A field's pixels are no finer than so many metres, and there are about so many across it at most.
        constexpr double finestCoarsePixel = 0.1;
        constexpr double mostCoarsePixels = 900;
        constexpr double mostFinePixels = 3000;
        constexpr double fineMargin = 1; // metres

        std::vector<Point2> all = scan.ground;
        for (const auto coordinate : {&Point2::x, &Point2::y}) {
            std::sort(all.begin(), all.end(), [&](Point2 a, Point2 b) { return a.*coordinate < b.*coordinate; });
            middle.*coordinate = all[all.size() / 2].*coordinate;
        }
        std::vector<double> reaches;
        for (const LevelledScan::WallPoint& wall : scan.walls) {
            walls_.push_back({wall.position - middle, wall.facing});
            reaches.push_back(norm(walls_.back().position));
        }
        std::sort(reaches.begin(), reaches.end());
        const Point2 size = plan.knownBounds().size();
        reach_ = std::min(reaches[reaches.size() * reachPercentile / 100], norm(size)) + reachMargin;
        for (std::size_t point = 0; point < all.size(); point += 1 + all.size() / mostGroundPoints) {
            ground_.push_back(all[point] - middle);
        }
        const double extent = std::max(size.x, size.y) + 2 * reach_;
        coarse_.emplace(plan, std::max(finestCoarsePixel, extent / mostCoarsePixels), reach_);
        fine_.emplace(plan, std::max(cell, extent / mostFinePixels), fineMargin);
    }

    /// The best few places at each likely turn, by template matching, each improved by a pattern search.
    std::vector<Candidate> candidates(std::optional<Point2> near, const Progress& progress) const {
        constexpr int peaksTried = 4;
        constexpr double peakRadius = 1.5; // metres; positions that are nearer to a peak belong to it
        const Raster& map = coarse_->distances;
        // A Gaussian of the distance to a wall, two pixels wide.
        const double squaredWidth = 4 * map.size * map.size;
        cv::Mat nearWall;
        cv::exp(-map.image.mul(map.image) / squaredWidth, nearWall);
        std::vector<Candidate> found;
        for (const double turn : likelyTurns(walls_, *coarse_)) {
            progress.throwIfCancelled();
            Raster walls(Box2{{}, {}}.grown(reach_ - map.size), map.size, CV_32F);
            Raster ground(Box2{{}, {}}.grown(reach_ - map.size), map.size, CV_32F);
            for (const LevelledScan::WallPoint& wall : walls_) {
                walls.mark(Pose2{{}, turn} * wall.position, 1.0F);
            }
            for (const Point2 point : ground_) {
                ground.mark(Pose2{{}, turn} * point, 1.0F);
            }
            const cv::Mat wallTemplate = walls.image / (cv::sum(walls.image)[0] + 1);
            const cv::Mat groundTemplate = ground.image / (cv::sum(ground.image)[0] + 1);
            cv::Mat scores;
            cv::Mat misfits;
            cv::matchTemplate(nearWall, wallTemplate, scores, cv::TM_CCORR);
            cv::matchTemplate(coarse_->solid, groundTemplate, misfits, cv::TM_CCORR);
            scores -= misfits;
            cv::Mat allowed(scores.size(), CV_8U, cv::Scalar(255));
            if (near) {
                allowed.setTo(0);
                cv::circle(allowed, map.pixelOf(*near + walls.corner), cvRound(hintRadius / map.size), 255, cv::FILLED);
            }
            for (int peak = 0; peak < peaksTried && cv::countNonZero(allowed) > 0; ++peak) {
                cv::Point best;
                cv::minMaxLoc(scores, nullptr, nullptr, nullptr, &best, allowed);
                const Point2 position = map.corner + Point2{1.0 * best.x, 1.0 * best.y} * map.size - walls.corner;
                found.push_back(patternSearch({position, turn}));
                cv::circle(allowed, best, cvRound(peakRadius / map.size), 0, cv::FILLED);
            }
        }
        std::sort(found.begin(), found.end(), [](const Candidate& a, const Candidate& b) { return a.score > b.score; });
        return found;
    }

    double wallsNear(const Pose2& pose, double tolerance) const {
        double sum = 0;
        for (const LevelledScan::WallPoint& wall : walls_) {
            sum += std::exp(-std::pow(fine_->distanceAt(pose * wall.position) / tolerance, 2));
        }
        return sum / static_cast<double>(walls_.size());
    }

    Point2 middle; ///< The median of the scan's floor, about which it is turned.

private:
    /// Tries a step along each axis and a turn each way, and halves the step down to a few millimetres.
    /// The score is the share of the walls that fit, times the share of the floor that lies on the plan's.
    Candidate patternSearch(Pose2 pose) const {
        constexpr double finestStep = 0.004;    // metres
        constexpr double leastTolerance = 0.08; // metres
        constexpr int passesPerStep = 6;
        for (double step = 2 * coarse_->distances.size; step > finestStep; step /= 2) {
            const double tolerance = std::max(2 * step, leastTolerance);
            double best = wallsNear(pose, tolerance);
            for (int pass = 0; pass < passesPerStep; ++pass) {
                for (const Pose2 move : {Pose2{{step, 0}},
                                         {{-step, 0}},
                                         {{0, step}},
                                         {{0, -step}},
                                         {{}, step / reach_},
                                         {{}, -step / reach_}}) {
                    if (const double score = wallsNear(pose * move, tolerance); score > best) {
                        best = score;
                        pose = pose * move;
                    }
                }
            }
        }
        const auto inWalls = std::count_if(ground_.begin(), ground_.end(), [&](Point2 point) {
            const cv::Point pixel = fine_->distances.pixelOf(pose * point);
            return !fine_->distances.holds(pixel) || fine_->solid.at<float>(pixel) > 0;
        });
        const double onFloor = 1 - static_cast<double>(inWalls) / static_cast<double>(ground_.size());
        return {pose, wallsNear(pose, wallTolerance) * onFloor};
    }

    std::vector<LevelledScan::WallPoint> walls_;
    std::vector<Point2> ground_;
    double reach_ = 0; ///< In metres from the middle, to all but the farthest walls.
    std::optional<PlanField> coarse_;
    std::optional<PlanField> fine_;
};

} // namespace
} // namespace scan_plans

Placement placeOnPlan(const PointCloud& scan, const FloorPlan& plan, std::optional<Point2> near,
                      const Progress& progress) {
    using namespace scan_plans;
    progress.report(0, "Levelling the scan");
    const LevelledScan levelled(scan);
    progress.report(0.4, "Searching the plan");
    const Placer placer(levelled, plan);
    const std::vector<Candidate> found = placer.candidates(near, progress);
    if (found.empty()) {
        return {.doubt = "that place is not on the plan"};
    }
    const Pose2 best = found.front().pose * Pose2{-placer.middle};
    Pose3 T_map_level = Pose3::about(2, best.yaw);
    T_map_level.translation = {best.position.x, best.position.y, 0};
    Placement placement{T_map_level * levelled.T_level_scan, placer.wallsNear(found.front().pose, wallTolerance)};
    const auto isRival = [&](const Candidate& other) {
        return other.score > closestRival * found.front().score &&
               (distance(other.pose.position, found.front().pose.position) > samePoseDistance ||
                std::cos(other.pose.yaw - best.yaw) < samePoseCosine);
    };
    if (placement.fit < leastFit) {
        placement.doubt = fmt::format("at best {:.0f}% of its walls lie on those of the plan", 100 * placement.fit);
    } else if (const double onFloor = found.front().score / placement.fit; onFloor < leastOnFloor) {
        placement.doubt = fmt::format("at best {:.0f}% of its floor lies on that of the plan", 100 * onFloor);
    } else if (std::any_of(found.begin(), found.end(), isRival)) {
        placement.doubt = "it fits as well in another place, or turned round";
    }
    return placement;
}

} // namespace thermarover
