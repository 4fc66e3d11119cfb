#include "masks.hpp"

namespace thermarover::drawing {

cv::Mat distanceFrom(const cv::Mat& mask) {
    cv::Mat distances;
    cv::distanceTransform(~mask, distances, cv::DIST_L2, cv::DIST_MASK_5);
    return distances;
}

cv::Mat dilated(const cv::Mat& mask, double radius) {
    // For a large disc the distance transform is the quicker way.
    constexpr double largestKernelRadius = 6; // pixels
    if (radius > largestKernelRadius) {
        return distanceFrom(mask) <= radius;
    }
    const int side = 2 * cvRound(radius) + 1;
    cv::Mat result;
    cv::dilate(mask, result, cv::getStructuringElement(cv::MORPH_ELLIPSE, {side, side}));
    return result;
}

cv::Mat closed(const cv::Mat& mask, double radius) {
    // Only slots are filled; the fillets that a disc leaves in corners are not.
    constexpr double longestFillet = 1.6; // radii
    constexpr double mostFilletFill = 0.8;
    const auto isSlot = [&](const Blob& blob) {
        return blob.length > longestFillet * radius || blob.fill > mostFilletFill;
    };
    const cv::Mat grown = dilated(mask, radius);
    const cv::Mat closing = ~dilated(~grown, radius);
    const cv::Mat added = closing & ~mask;
    return mask | partsWhere(added, isSlot);
}

cv::Mat opened(const cv::Mat& mask, int side) {
    // Mirrored anchors, so that an even side shifts nothing.
    const cv::Mat square = cv::Mat::ones(side, side, CV_8U);
    cv::Mat result;
    cv::erode(mask, result, square, {0, 0});
    cv::dilate(result, result, square, {side - 1, side - 1});
    return result & mask;
}

namespace {

cv::Mat partsByLabel(const cv::Mat& labels, const std::vector<std::uint8_t>& values) {
    cv::Mat result(labels.size(), CV_8U);
    std::transform(labels.ptr<int>(), labels.ptr<int>() + labels.total(), result.data,
                   [&](int label) { return values[label]; });
    return result;
}

} // namespace

cv::Mat partsTouching(const cv::Mat& mask, const cv::Mat& seeds) {
    cv::Mat labels;
    std::vector<std::uint8_t> touched(cv::connectedComponents(mask, labels, 4, CV_32S));
    for (std::size_t pixel = 0; pixel < labels.total(); ++pixel) {
        touched[labels.ptr<int>()[pixel]] |= seeds.data[pixel];
    }
    touched[0] = 0;
    return partsByLabel(labels, touched);
}

cv::Mat partsWhere(const cv::Mat& mask, const std::function<bool(const Blob&)>& keep) {
    cv::Mat labels;
    std::vector<std::uint8_t> kept(cv::connectedComponents(mask, labels, 8, CV_32S));
    std::vector<std::vector<cv::Point>> outlines;
    std::vector<cv::Vec4i> hierarchy;
    cv::findContours(mask, outlines, hierarchy, cv::RETR_CCOMP, cv::CHAIN_APPROX_SIMPLE);
    for (std::size_t i = 0; i < outlines.size(); ++i) {
        const int parent = hierarchy[i][3]; // Only the outline of a hole has one.
        if (parent < 0) {
            // An outline runs through the centres of its pixels, so half a pixel is added all round.
            const cv::Size2f box = cv::minAreaRect(outlines[i]).size + cv::Size2f(1, 1);
            const double area = cv::contourArea(outlines[i]) + cv::arcLength(outlines[i], true) / 2 + 1;
            const Blob blob{std::max(box.width, box.height), std::min(box.width, box.height), area / box.area()};
            if (keep(blob)) {
                kept[labels.at<int>(outlines[i].front())] = 255;
            }
        }
    }
    return partsByLabel(labels, kept);
}

bool isSet(const cv::Mat& mask, Point2 point) {
    return point.x >= 0 && point.y >= 0 && point.x < mask.cols && point.y < mask.rows &&
           mask.at<std::uint8_t>(static_cast<int>(point.y), static_cast<int>(point.x)) != 0;
}

void drawLine(cv::Mat& mask, std::span<const Point2> line, int value, double thickness) {
    static constexpr double farthest = 1e8; // pixels; well within the range of an int
    const auto pixelOf = [](Point2 point) {
        return cv::Point(cvFloor(std::clamp(point.x, -farthest, farthest)),
                         cvFloor(std::clamp(point.y, -farthest, farthest)));
    };
    for (std::size_t i = 1; i < line.size(); ++i) {
        cv::line(mask, pixelOf(line[i - 1]), pixelOf(line[i]), value, std::max(1, cvRound(thickness)), cv::LINE_4);
    }
}

Grid<std::uint8_t> gridOf(const cv::Mat& picture) {
    Grid<std::uint8_t> grid(picture.cols, picture.rows);
    picture.copyTo(cv::Mat(picture.size(), CV_8U, grid.values().data()));
    return grid;
}

} // namespace thermarover::drawing
