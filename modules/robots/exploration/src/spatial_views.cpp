#include "spatial_views.hpp"

#include <tbb/parallel_for_each.h>

namespace thermarover::exploration {
namespace {

struct RoomPart {
    Box2 box;
    std::vector<Candidate> candidates;
    double pathLength = infinity; ///< To its nearest candidate.
};

/// Divides a room into parts with a grid of candidates each, the nearest part first.
std::vector<RoomPart> partsOf(const Polyline& room, const Ground& ground, const Layer<float>& pathLengths,
                              std::span<const Point2> spent) {
    constexpr double longestSide = 10; // Metres, as are the next two.
    constexpr double spacing = 0.3;
    constexpr double clearanceMargin = 0.1;
    const Box2 box = boundsOf(room);
    const cv::Size count(cvFloor(box.size().x / longestSide) + 1, cvFloor(box.size().y / longestSide) + 1);
    const Point2 side{box.size().x / count.width, box.size().y / count.height};
    std::vector<RoomPart> parts;
    for (int index = 0; index < count.area(); ++index) {
        const auto [row, column] = std::div(index, count.width);
        const Point2 corner = box.min + Point2{side.x * column, side.y * row};
        RoomPart& part = parts.emplace_back(RoomPart{{corner, corner + side}});
        for (double y = corner.y + spacing / 2; y < part.box.max.y; y += spacing) {
            for (double x = corner.x + spacing / 2; x < part.box.max.x; x += spacing) {
                const cv::Point cell = pathLengths.cellOf({x, y});
                if (ground.clearance().at(cell) > ground.leastClearance() + clearanceMargin &&
                    std::isfinite(pathLengths.at(cell)) && !isNearAny({x, y}, spent, spacing) &&
                    insideRings({x, y}, {&room, 1})) {
                    part.candidates.push_back({pathLengths.centreOf(cell)});
                    part.pathLength = std::min<double>(part.pathLength, pathLengths.at(cell));
                }
            }
        }
    }
    std::stable_sort(parts.begin(), parts.end(),
                     [](const RoomPart& a, const RoomPart& b) { return a.pathLength < b.pathLength; });
    return parts;
}

} // namespace

std::vector<Candidate> spatialViews(const VoxelModel& voxels, const Polyline& room, const Ground& ground,
                                    const Layer<float>& pathLengths, std::span<const Point2> spent, double eyeHeight,
                                    int enough) {
    constexpr double overlap = 3; // Metres beyond a part within which unseen voxels count.
    const std::vector<Point3> all = voxels.frontierIn(room);
    std::vector<Candidate> best;
    for (RoomPart& part : partsOf(room, ground, pathLengths, spent)) {
        std::vector<Point3> frontier;
        std::copy_if(all.begin(), all.end(), std::back_inserter(frontier),
                     [box = part.box.grown(overlap)](const Point3& voxel) {
                         return box.contains({voxel[0], voxel[1]});
                     });
        tbb::parallel_for_each(part.candidates, [&](Candidate& each) {
            each.score = voxels.countVisible({each.position.x, each.position.y, eyeHeight}, frontier);
        });
        std::stable_sort(part.candidates.begin(), part.candidates.end(),
                         [](const Candidate& a, const Candidate& b) { return a.score > b.score; });
        if (!part.candidates.empty() && (best.empty() || part.candidates.front().score > best.front().score)) {
            best = std::move(part.candidates);
        }
        if (!best.empty() && best.front().score >= enough) {
            break;
        }
    }
    return best;
}

} // namespace thermarover::exploration
