#include "thermarover/exploration/known_plan.hpp"

#include "layer.hpp"
#include "set_cover.hpp"

#include "thermarover/core/error.hpp"

#include <opencv2/imgproc.hpp>
#include <tbb/parallel_for.h>

namespace thermarover {
namespace exploration {
namespace {

/// Tests the cell's middle and eight points around it, since a wall may be thinner than a cell.
bool isWhollyFree(const FloorPlan& plan, Point2 centre) {
    const auto isFreeTowards = [&](cv::Point side) {
        return plan.isFree(centre + Point2{1.0 * side.x, 1.0 * side.y} * (cellSize / 3));
    };
    return std::ranges::all_of(neighbours, isFreeTowards) && plan.isFree(centre);
}

/// A plan in cells of the usual size, with the floor that a robot can drive on.
class KnownFloor {
public:
    KnownFloor(const FloorPlan& plan, std::span<const Point2> starts, double radius) {
        solid_.cover(plan.knownBounds().grown(cellSize));
        solid_.cells.forEach([&](std::uint8_t& cell, const int* rowAndColumn) {
            if (!isWhollyFree(plan, solid_.centreOf({rowAndColumn[1], rowAndColumn[0]}))) {
                cell = 255;
            }
        });
        clearance_ = distancesFrom(solid_);
        cv::Mat_<int> parts;
        std::vector<int> areas(cv::connectedComponents(clearance_.cells >= radius, parts));
        // Part 0 is the background, where the robot does not fit.
        for (const int part : parts) {
            if (part > 0) {
                ++areas[part];
            }
        }
        std::vector<char> chosen(areas.size());
        for (const Point2 start : starts) {
            chosen[Layer<int>::like(solid_, parts).at(start)] = 1;
        }
        if (std::find(chosen.begin() + 1, chosen.end(), 1) == chosen.end()) {
            chosen[std::max_element(areas.begin(), areas.end()) - areas.begin()] = 1;
        }
        if (areas.size() < 2) {
            throw NoSolution("the plan has no floor that is wide enough for the robot", "Check its scale.");
        }
        chosen[0] = 0;
        floor_ = Mask::like(solid_, cv::Mat_<std::uint8_t>(parts.size()));
        std::transform(parts.begin(), parts.end(), floor_.cells.begin(), [&](int part) { return chosen[part]; });
    }

    double area() const { return cv::countNonZero(floor_.cells) * cellSize * cellSize; }

    /// Divides the floor into squares of `side` cells, and returns the cell of each that is farthest from obstacles.
    Polyline roomiestOfSquares(int side, double leastClearance = 0) const {
        Polyline points;
        for (int row = 0; row < floor_.cells.rows; row += side) {
            for (int column = 0; column < floor_.cells.cols; column += side) {
                const cv::Rect square = cv::Rect(column, row, side, side) & cv::Rect({}, floor_.cells.size());
                cv::Point best(-1, -1);
                cv::minMaxLoc(clearance_.cells(square), nullptr, nullptr, nullptr, &best, floor_.cells(square));
                if (best.x >= 0 && clearance_.cells(square.tl() + best) >= leastClearance) {
                    points.push_back(floor_.centreOf(square.tl() + best));
                }
            }
        }
        return points;
    }

    std::vector<cv::Point> everyNth(int stride) const {
        std::vector<cv::Point> cells;
        cv::findNonZero(floor_.cells, cells);
        std::erase_if(cells, [&](cv::Point cell) { return cell.x % stride != 0 || cell.y % stride != 0; });
        return cells;
    }

    /// The indices of the targets that are seen from a position.
    std::vector<int> seenFrom(Point2 position, const std::vector<cv::Point>& targets, double range) const {
        const cv::Point eye = solid_.cellOf(position);
        const double reach = std::pow(range / cellSize, 2);
        std::vector<int> seen;
        for (int target = 0; target < std::ssize(targets); ++target) {
            if ((targets[target] - eye).ddot(targets[target] - eye) < reach && isInSight(eye, targets[target])) {
                seen.push_back(target);
            }
        }
        return seen;
    }

private:
    /// Sphere tracing: each step is as long as the clearance allows.
    bool isInSight(cv::Point from, cv::Point to) const {
        const Point2 start = solid_.centreOf(from);
        const Point2 way = solid_.centreOf(to) - start;
        const double length = norm(way);
        double gone = 0;
        while (gone < length) {
            const double clear = clearance_.at(start + way * (gone / length));
            if (clear == 0) {
                return false;
            }
            gone += std::max(clear - 1.5 * cellSize, cellSize / 2);
        }
        return true;
    }

    Mask solid_;
    Mask floor_;
    Layer<float> clearance_;
};

} // namespace
} // namespace exploration

Cover fewestScanPositions(const FloorPlan& plan, std::span<const Point2> starts, const CoverOptions& options,
                          const Progress& progress) {
    progress.report(0, "Finding scan positions");
    const exploration::KnownFloor floor(plan, starts, options.robotRadius + exploration::cellSize);
    // Targets and candidates are sampled more coarsely on a larger floor.
    const int stride = std::clamp(static_cast<int>(std::sqrt(floor.area()) / 6), 2, 10);
    const std::vector<cv::Point> targets = floor.everyNth(stride);
    const Polyline candidates = floor.roomiestOfSquares(std::max(8, 2 * stride), options.standingRoom);
    if (candidates.empty()) {
        throw NoSolution("the plan has no place where the robot has room to turn round", "Check its scale.");
    }
    std::vector<std::vector<int>> seen(candidates.size());
    tbb::parallel_for(std::size_t{0}, candidates.size(), [&](std::size_t candidate) {
        progress.throwIfCancelled();
        seen[candidate] = floor.seenFrom(candidates[candidate], targets, options.range);
    });
    const auto wanted = static_cast<int>(std::ceil(options.share * static_cast<double>(targets.size())));
    const exploration::SetCover cover =
        exploration::smallCover(seen, static_cast<int>(targets.size()), wanted, progress.part(0.5, 1));
    Cover result{.share = cover.covered / std::max(1.0, static_cast<double>(targets.size()))};
    for (const int candidate : cover.sets) {
        result.positions.push_back(roundedToMillimetre(candidates[candidate]));
    }
    return result;
}

double shareSeenFrom(std::span<const Point2> positions, const FloorPlan& plan, std::span<const Point2> starts,
                     const CoverOptions& options) {
    const exploration::KnownFloor floor(plan, starts, options.robotRadius);
    const std::vector<cv::Point> targets = floor.everyNth(3);
    std::vector<char> seen(targets.size());
    for (const Point2 position : positions) {
        for (const int target : floor.seenFrom(position, targets, options.range)) {
            seen[target] = 1;
        }
    }
    return static_cast<double>(std::count(seen.begin(), seen.end(), 1)) /
           std::max(1.0, static_cast<double>(seen.size()));
}

Point2 roomiestPlace(const FloorPlan& plan, double robotRadius) {
    constexpr int largerThanAnyPlan = 1 << 20; // Cells.
    return exploration::KnownFloor(plan, {}, robotRadius).roomiestOfSquares(largerThanAnyPlan).front();
}

} // namespace thermarover
