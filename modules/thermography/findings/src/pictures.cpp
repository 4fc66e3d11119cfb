#include "thermarover/findings/pictures.hpp"

#include "steps.hpp"

#include "thermarover/core/error.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover {
namespace findings {
namespace {

/// A person can review no more in one picture, and a cluttered one would give dozens.
constexpr std::size_t mostProposals = 6;
/// A spot of fewer pixels cannot be measured, since the lens blurs it over three of them each way.
constexpr int leastPixels = 9;
constexpr double leastShareOfPicture = 0.0004;

cv::Mat1f matrixOf(const Grid<float>& temperatures) {
    cv::Mat1f matrix(temperatures.height(), temperatures.width());
    std::ranges::copy(temperatures.values(), matrix.begin());
    return matrix;
}

cv::Mat1b whereKnown(const cv::Mat1f& values) {
    cv::Mat1b known(values.size());
    std::transform(values.begin(), values.end(), known.begin(),
                   [](float value) { return std::isfinite(value) ? 255 : 0; });
    return known;
}

std::vector<float> valuesWhere(const cv::Mat1f& values, const cv::Mat1b& mask) {
    std::vector<float> found;
    for (int row = 0; row < values.rows; ++row) {
        for (int column = 0; column < values.cols; ++column) {
            if (mask(row, column) != 0 && std::isfinite(values(row, column))) {
                found.push_back(values(row, column));
            }
        }
    }
    return found;
}

cv::Mat1b grown(const cv::Mat1b& mask, int pixels) {
    cv::Mat1b result;
    cv::dilate(mask, result, cv::getStructuringElement(cv::MORPH_RECT, {2 * pixels + 1, 2 * pixels + 1}));
    return result;
}

/// The picture without the sky, and without the pixels beside it, which mix it with a roof's edge.
cv::Mat1f withoutSky(const Grid<float>& temperatures, const SurveyConditions& conditions) {
    cv::Mat1f values = matrixOf(temperatures);
    const std::vector<float> known = valuesWhere(values, whereKnown(values));
    if (known.empty()) {
        return values;
    }
    // The sky may fill most of the picture.
    const double usual = quantileOf(known, 0.7);
    cv::Mat1b sky(values.size());
    std::transform(values.begin(), values.end(), sky.begin(),
                   [&](float celsius) { return isSky(celsius, usual, conditions) ? 255 : 0; });
    values.setTo(NAN, grown(sky, 1 + values.cols / 100));
    return values;
}

/// The median of a window of about half the picture's width. It follows a wall's gradient and the straight edge between
/// two surfaces, but not what is narrower than a quarter of the picture.
cv::Mat1f pictureBackgroundOf(const cv::Mat1f& values) {
    constexpr int cells = 48;
    constexpr int reach = 11;
    const double shrink = std::min(1.0, 1.0 * cells / std::max(values.cols, values.rows));
    const cv::Size size(std::max(1, cvRound(shrink * values.cols)), std::max(1, cvRound(shrink * values.rows)));
    cv::Mat1f coarse;
    cv::resize(values, coarse, size, 0, 0, cv::INTER_NEAREST_EXACT);
    const cv::Mat1b known = whereKnown(coarse);
    cv::Mat1f medians(size, NAN);
    for (int row = 0; row < size.height; ++row) {
        for (int column = 0; column < size.width; ++column) {
            const cv::Rect window =
                cv::Rect(column - reach, row - reach, 2 * reach + 1, 2 * reach + 1) & cv::Rect({}, size);
            if (std::vector<float> near = valuesWhere(coarse(window), known(window)); !near.empty()) {
                medians(row, column) = quantileOf(std::move(near), 0.5);
            }
        }
    }
    cv::resize(medians, medians, values.size(), 0, 0, cv::INTER_LINEAR);
    return medians;
}

/// Each connected piece of a mask that is large enough to be measured.
std::vector<cv::Mat1b> piecesOf(const cv::Mat1b& mask, double leastShare) {
    cv::Mat1i labels;
    cv::Mat1i facts;
    cv::Mat centres;
    const int count = cv::connectedComponentsWithStats(mask, labels, facts, centres);
    const double least = std::max<double>(leastPixels, leastShare * static_cast<double>(mask.total()));
    std::vector<cv::Mat1b> pieces;
    for (int label = 1; label < count; ++label) {
        if (facts(label, cv::CC_STAT_AREA) >= least) {
            pieces.emplace_back(labels == label);
        }
    }
    return pieces;
}

Polyline contourOf(const cv::Mat1b& piece) {
    std::vector<std::vector<cv::Point>> contours;
    cv::findContours(grown(piece, 1), contours, cv::RETR_EXTERNAL, cv::CHAIN_APPROX_SIMPLE);
    std::vector<cv::Point> corners;
    cv::approxPolyDP(contours.front(), corners, std::max(0.7, piece.cols / 250.0), true);
    Polyline outline;
    for (const cv::Point& corner : corners) {
        outline.push_back(middleOf({corner.x, corner.y}));
    }
    return outline;
}

/// The places whose `excess` reaches `least`, each out to where it has half of its own.
std::vector<cv::Mat1b> placesBeyond(const cv::Mat1f& excess, float least) {
    std::vector<cv::Mat1b> places;
    for (const cv::Mat1b& piece : piecesOf(excess > least / 2, leastShareOfPicture)) {
        const float own = quantileOf(valuesWhere(excess, piece), 0.9);
        if (own < least) {
            continue;
        }
        for (const cv::Mat1b& core : piecesOf(piece & (excess > own / 2), leastShareOfPicture)) {
            places.push_back(core);
        }
    }
    return places;
}

std::optional<Finding> measuredIn(const cv::Mat1f& values, const Polyline& outline, const Marking& marking) {
    cv::Mat1b inside(values.size(), 0);
    for (const auto& [column, row] : pixelsUnder(polygonThrough(outline), values.cols, values.rows)) {
        inside(row, column) = 255;
    }
    const std::vector<float> within = valuesWhere(values, inside);
    if (within.empty()) {
        return std::nullopt;
    }
    // The band keeps off the finding's blurred edge.
    const int gap = 1 + values.cols / 80;
    std::vector<float> around = valuesWhere(values, grown(inside, 4 * gap) & ~grown(inside, gap));
    if (around.empty()) {
        around = within;
    }
    Finding finding;
    finding.pixels = outline;
    const auto [coldest, warmest] = std::ranges::minmax(within);
    measureMarked(finding, coldest, warmest, quantileOf(std::move(around), 0.5), marking);
    return finding;
}

void addProposal(std::vector<Finding>& proposals, const cv::Mat1f& values, const cv::Mat1b& place,
                 const Marking& marking, double leastContrast) {
    try {
        const auto finding = measuredIn(values, contourOf(place), marking);
        if (finding && std::abs(finding->contrast()) >= leastContrast) {
            proposals.push_back(*finding);
        }
    } catch (const InputError&) {
        // It stands out from the wide window, but not from what it touches.
        return;
    }
}

} // namespace
} // namespace findings

std::vector<Finding> proposeFindings(const Grid<float>& temperatures, const SurveyConditions& conditions,
                                     double leastContrast) {
    using namespace findings;
    const cv::Mat1f values = withoutSky(temperatures, conditions);
    const cv::Mat1f above = values - pictureBackgroundOf(values);
    const std::vector<float> residuals = valuesWhere(cv::abs(above), whereKnown(above));
    if (residuals.empty()) {
        return {};
    }
    constexpr float mediansOfClutter = 4;
    const float least = std::max(static_cast<float>(leastContrast), mediansOfClutter * quantileOf(residuals, 0.5));
    cv::Mat1f excess = above.clone();
    cv::patchNaNs(excess, 0);
    std::vector<Finding> proposals;
    cv::Mat1b foundCold(values.size(), 0);
    // The wall beside a radiator is colder than its window's median, but not than the picture as a whole.
    const float usual = quantileOf(valuesWhere(values, whereKnown(values)), 0.5);
    const auto leadOf = [&](const cv::Mat1b& place) { return quantileOf(valuesWhere(values, place), 0.5) - usual; };
    for (const cv::Mat1b& place : placesBeyond(excess, least)) {
        if (leadOf(place) > leastContrast / 2) {
            addProposal(proposals, values, place, {conditions, true}, least);
        }
    }
    const bool coldIsLoss = !conditions.exterior || conditions.difference().value_or(usualWinterDifference) < 0;
    for (const cv::Mat1b& place : placesBeyond(-excess, least)) {
        if (coldIsLoss && -leadOf(place) > leastContrast / 2) {
            addProposal(proposals, values, place, {conditions, false}, least);
            foundCold |= place;
        }
    }
    numberByContrast(proposals);
    proposals.resize(std::min(proposals.size(), mostProposals));
    if (const auto limit = conditions.leastSurfaceTemperature()) {
        constexpr double leastShareBelowLimit = 0.02;
        for (const cv::Mat1b& place : piecesOf((values < *limit) & whereKnown(values), leastShareBelowLimit)) {
            if (cv::countNonZero(place & foundCold) < cv::countNonZero(place) / 2) {
                addProposal(proposals, values, place, {conditions, false}, 0);
            }
        }
    }
    numberByContrast(proposals);
    return proposals;
}

Finding measureInPicture(const Grid<float>& temperatures, const Polyline& outline, const Marking& marking) {
    const auto finding = findings::measuredIn(findings::withoutSky(temperatures, marking.conditions), outline, marking);
    if (!finding) {
        throw InputError("the picture has no temperature of a surface there", "Mark another place.");
    }
    return *finding;
}

Polyline outlineMarkedBy(const ImageShape& shape, int width, int height) {
    if (shape.isArea()) {
        return shape.outline();
    }
    const double margin = std::max(2, width / 80);
    const Point2 from = middleOf(shape.from);
    const Point2 to = middleOf(shape.to);
    Point2 along{margin, 0};
    if (from != to) {
        along = unit(to - from) * margin;
    }
    const Point2 across = perpendicular(along);
    Polyline outline{from - along - across, to + along - across, to + along + across, from - along + across};
    for (Point2& corner : outline) {
        corner = {std::clamp(corner.x, 0.0, width - 1.0), std::clamp(corner.y, 0.0, height - 1.0)};
    }
    return outline;
}

} // namespace thermarover
