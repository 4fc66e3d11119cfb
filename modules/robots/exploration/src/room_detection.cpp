#include "room_detection.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover::exploration {

void UpperWalls::add(const Slice& slice, Point2 eye, double range) {
    walls_.cover(Box2{eye, eye}.grown(range + 1));
    drawSurfaces(walls_, slice, eye);
}

std::vector<Polyline> UpperWalls::roomsAt(std::span<const Point2> visited) const {
    constexpr double halfDoorway = 0.6;   // Metres.
    constexpr double smallestCore = 0.25; // Square metres. Smaller parts arise where a door opens off a narrow passage.
    // The space in which a disc as wide as a doorway fits falls into parts: one for each closed room, and one for the
    // rest.
    cv::Mat_<int> parts;
    cv::Mat_<int> boxes;
    cv::Mat centres;
    const int count =
        cv::connectedComponentsWithStats(distancesFrom(walls_).cells > halfDoorway, parts, boxes, centres, 4);
    const int margin = cvCeil(halfDoorway / cellSize) + 1;
    const cv::Rect whole({}, parts.size());
    std::vector<Polyline> rooms;
    for (int part = 1; part < count; ++part) {
        const cv::Rect box(boxes(part, cv::CC_STAT_LEFT) - margin, boxes(part, cv::CC_STAT_TOP) - margin,
                           boxes(part, cv::CC_STAT_WIDTH) + 2 * margin, boxes(part, cv::CC_STAT_HEIGHT) + 2 * margin);
        if ((box & whole) != box || boxes(part, cv::CC_STAT_AREA) * cellSize * cellSize < smallestCore) {
            continue;
        }
        const Mask core{cellSize, walls_.origin + Point2{1.0 * box.x, 1.0 * box.y} * cellSize, parts(box) == part};
        const Mask room = Mask::like(core, distancesFrom(core).cells < halfDoorway);
        if (std::any_of(visited.begin(), visited.end(), [&](Point2 point) { return room.at(point) != 0; })) {
            std::vector<std::vector<cv::Point>> rings;
            cv::findContours(room.cells, rings, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
            rooms.push_back(room.lineOf(rings.front()));
        }
    }
    return rooms;
}

} // namespace thermarover::exploration
