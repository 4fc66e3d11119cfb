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

cv::Mat openedByDisc(const cv::Mat& mask, double radius) {
    return dilated(distanceFrom(~mask) > radius, radius) & mask;
}

cv::Mat blankLike(const cv::Mat& mask) {
    return cv::Mat::zeros(mask.size(), CV_8U);
}

namespace {

cv::Mat partsByLabel(const cv::Mat& labels, const std::vector<std::uint8_t>& values) {
    cv::Mat result(labels.size(), CV_8U);
    std::transform(labels.ptr<int>(), labels.ptr<int>() + labels.total(), result.data,
                   [&](int label) { return values[label]; });
    return result;
}

Blob blobOf(const std::vector<cv::Point>& rowEnds, double area, double areaBetweenEnds) {
    std::vector<cv::Point> hull;
    cv::convexHull(rowEnds, hull);
    const cv::RotatedRect rectangle = cv::minAreaRect(hull);
    // The points are the centres of pixels, so half a pixel is added all round.
    const cv::Size2f size = rectangle.size + cv::Size2f(1, 1);
    const double angle = size.width >= size.height ? rectangle.angle : rectangle.angle + 90;
    return {.length = std::max(size.width, size.height),
            .breadth = std::min(size.width, size.height),
            .fill = areaBetweenEnds / size.area(),
            .centre = {rectangle.center.x + 0.5, rectangle.center.y + 0.5},
            .along = directionAt(radians(angle)),
            .area = area,
            .solidity = area / (cv::contourArea(hull) + cv::arcLength(hull, true) / 2 + 1),
            .corners = static_cast<int>(hull.size()),
            .box = cv::boundingRect(rowEnds)};
}

cv::Point pixelOf(Point2 point) {
    constexpr double farthest = 3e4; // OpenCV's fixed-point numbers overflow beyond.
    return {cvFloor(std::clamp(point.x, -farthest, farthest)), cvFloor(std::clamp(point.y, -farthest, farthest))};
}

} // namespace

Parts::Parts(const cv::Mat& mask, Contact contact) {
    blobs_.resize(cv::connectedComponents(mask, labels_, contact, CV_32S));
    // The first and last pixel of each of its rows are enough to span a part's convex hull.
    std::vector<std::vector<cv::Point>> rowEnds(blobs_.size());
    std::vector<int> areas(blobs_.size());
    for (int row = 0; row < labels_.rows; ++row) {
        const int* labels = labels_.ptr<int>(row);
        for (int column = 0; column < labels_.cols; ++column) {
            if (labels[column] == 0) {
                continue;
            }
            ++areas[labels[column]];
            std::vector<cv::Point>& ends = rowEnds[labels[column]];
            if (ends.empty() || ends.back().y != row) {
                ends.insert(ends.end(), 2, {column, row});
            }
            ends.back().x = column;
        }
    }
    for (int part = 1; part < count(); ++part) {
        double areaBetweenEnds = 0;
        for (std::size_t end = 0; end < rowEnds[part].size(); end += 2) {
            areaBetweenEnds += rowEnds[part][end + 1].x - rowEnds[part][end].x + 1;
        }
        blobs_[part] = blobOf(rowEnds[part], areas[part], areaBetweenEnds);
    }
}

int Parts::at(Point2 point) const {
    const cv::Point pixel = pixelOf(point);
    return cv::Rect({}, labels_.size()).contains(pixel) ? labels_.at<int>(pixel) : 0;
}

std::vector<int> Parts::overlaps(const cv::Mat& mask) const {
    std::vector<int> counts(blobs_.size());
    for (std::size_t pixel = 0; pixel < labels_.total(); ++pixel) {
        if (mask.data[pixel] != 0) {
            ++counts[labels_.ptr<int>()[pixel]];
        }
    }
    return counts;
}

std::vector<double> Parts::widths() const {
    const cv::Mat depths = distanceFrom(labels_ == 0);
    std::vector<double> widths(blobs_.size());
    for (std::size_t pixel = 0; pixel < labels_.total(); ++pixel) {
        double& width = widths[labels_.ptr<int>()[pixel]];
        width = std::max(width, 2.0 * depths.ptr<float>()[pixel]);
    }
    return widths;
}

cv::Mat Parts::where(const std::function<bool(int)>& keep) const {
    std::vector<std::uint8_t> kept(blobs_.size());
    for (int part = 1; part < count(); ++part) {
        kept[part] = keep(part) ? 255 : 0;
    }
    return partsByLabel(labels_, kept);
}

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
    const Parts parts(mask);
    return parts.where([&](int part) { return keep(parts[part]); });
}

double shareAlong(const cv::Mat& mask, Point2 from, Point2 to) {
    const int steps = std::max(1, cvCeil(distance(from, to)));
    int hits = 0;
    for (int step = 0; step <= steps; ++step) {
        if (isSet(mask, from + (to - from) * (1.0 * step / steps))) {
            ++hits;
        }
    }
    return hits / (steps + 1.0);
}

void fillRings(cv::Mat& mask, const std::vector<Polyline>& rings, int value) {
    std::vector<std::vector<cv::Point>> outlines;
    for (const Polyline& ring : rings) {
        if (!ring.empty()) {
            std::ranges::transform(ring, std::back_inserter(outlines.emplace_back()), pixelOf);
        }
    }
    if (!outlines.empty()) {
        cv::fillPoly(mask, outlines, value, cv::LINE_4);
    }
}

cv::Mat coarsened(const cv::Mat& mask, int factor) {
    cv::Mat padded;
    cv::copyMakeBorder(mask, padded, 0, (factor - mask.rows % factor) % factor, 0,
                       (factor - mask.cols % factor) % factor, cv::BORDER_CONSTANT, 0);
    cv::Mat coarse;
    cv::resize(padded, coarse, padded.size() / factor, 0, 0, cv::INTER_AREA);
    return coarse > 0;
}

bool isSet(const cv::Mat& mask, Point2 point) {
    return point.x >= 0 && point.y >= 0 && point.x < mask.cols && point.y < mask.rows &&
           mask.at<std::uint8_t>(static_cast<int>(point.y), static_cast<int>(point.x)) != 0;
}

void drawLine(cv::Mat& mask, std::span<const Point2> line, int value, double thickness) {
    for (std::size_t i = 1; i < line.size(); ++i) {
        cv::line(mask, pixelOf(line[i - 1]), pixelOf(line[i]), value, std::max(1, cvRound(thickness)), cv::LINE_4);
    }
}

cv::Mat viewOf(const Grid<std::uint8_t>& grid) {
    return {grid.height(), grid.width(), CV_8U, const_cast<std::uint8_t*>(grid.values().data())};
}

Grid<std::uint8_t> gridOf(const cv::Mat& picture) {
    Grid<std::uint8_t> grid(picture.cols, picture.rows);
    picture.copyTo(cv::Mat(picture.size(), CV_8U, grid.values().data()));
    return grid;
}

} // namespace thermarover::drawing
