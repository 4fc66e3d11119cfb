#include "halls.hpp"

#include "opencv_view.hpp"

namespace thermarover::floorplan {
namespace {

// In metres.
constexpr double narrowestHall = 5.5;
constexpr double shortestCorridor = 4;
constexpr double narrowestCorridor = 0.9;
constexpr double largestHallDiscRadius = 2.2;

void splitRegion(const Space& space, Grid<int>& labels, std::vector<Basin>& regions, int region) {
    const cv::Mat whole = matrixOf(labels) == region;
    const cv::Rect box = cv::boundingRect(whole);
    const cv::Mat openness = matrixOf(space.openness)(box);
    cv::Mat view = matrixOf(labels)(box);

    // A morphological opening: the hall is what a disc too wide for a corridor can sweep, and a little more for its
    // corners.
    constexpr double discShare = 0.6; // of the radius of the largest disc that fits in the region
    constexpr double hallReach = 1.3; // radii from the disc's centres; what lies beyond is an arm
    const double radius = std::min(discShare * regions[region].peak, largestHallDiscRadius);
    cv::Mat fromCore;
    cv::distanceTransform(~(whole(box) & (openness >= radius)), fromCore, cv::DIST_L2, cv::DIST_MASK_5);
    cv::Mat parts;
    std::vector<Basin> arms(
        cv::connectedComponents(whole(box) & (fromCore > hallReach * radius / space.cell), parts, 4));
    for (int row = 0; row < box.height; ++row) {
        for (int column = 0; column < box.width; ++column) {
            arms[parts.at<int>(row, column)].addCell(openness.at<float>(row, column), space.cell * space.cell);
        }
    }
    for (int part = 1; part < std::ssize(arms); ++part) {
        const Basin& arm = arms[part];
        const double width = 2 * arm.peak;
        const double length = arm.area / width;
        if (width > narrowestCorridor && length > std::max(shortestCorridor, 2 * width)) {
            view.setTo(static_cast<int>(regions.size()), parts == part);
            regions[region].area -= arm.area;
            regions.push_back(arm);
        }
    }
}

} // namespace

void splitCorridorsFromHalls(const Space& space, Grid<int>& labels, std::vector<Basin>& regions) {
    for (int region = static_cast<int>(regions.size()) - 1; region >= 0; --region) {
        if (2 * regions[region].peak >= narrowestHall) {
            splitRegion(space, labels, regions, region);
        }
    }
}

} // namespace thermarover::floorplan
