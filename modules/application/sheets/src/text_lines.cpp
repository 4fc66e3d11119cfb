#include "text_lines.hpp"

#include "thermarover/core/disjoint_sets.hpp"

#include <opencv2/imgproc.hpp>

#include <map>

namespace thermarover::sheets {
namespace {

/// In pixels. Tesseract cannot read smaller letters.
constexpr int smallestLetter = 7;
constexpr std::size_t mostLetters = 20'000;

void addLetters(const cv::Mat& ink, int smallest, std::vector<cv::Rect>& letters) {
    constexpr double leastFill = 0.15; // An outline or a slanting line fills less of its box.
    const int largest = std::max(ink.cols, ink.rows) / 30;
    cv::Mat labels;
    cv::Mat stats;
    cv::Mat centroids;
    const int count = cv::connectedComponentsWithStats(ink, labels, stats, centroids);
    for (int part = 1; part < count && letters.size() < mostLetters; ++part) {
        const int* measures = stats.ptr<int>(part);
        const cv::Rect box(measures[cv::CC_STAT_LEFT], measures[cv::CC_STAT_TOP], measures[cv::CC_STAT_WIDTH],
                           measures[cv::CC_STAT_HEIGHT]);
        const int size = std::max(box.width, box.height);
        if (size >= smallest && size <= largest && measures[cv::CC_STAT_AREA] > leastFill * box.area()) {
            letters.push_back(box);
        }
    }
}

/// Whether `second`, which begins no farther left, is a next letter of the same level line.
bool follows(const cv::Rect& first, const cv::Rect& second) {
    constexpr double widestGap = 1.3; // heights: a blank, or a letter that is lost in a line
    const auto [lower, higher] = std::minmax(first.height, second.height);
    const int shared = std::min(first.br().y, second.br().y) - std::max(first.y, second.y);
    return lower >= smallestLetter && lower > 0.55 * higher && shared > 0.75 * lower &&
           second.x - first.br().x < widestGap * higher;
}

std::vector<cv::Rect> rowsOf(std::vector<cv::Rect> letters) {
    std::ranges::sort(letters, {}, &cv::Rect::x);
    DisjointSets rows(letters.size());
    for (int first = 0; first < std::ssize(letters); ++first) {
        const int reach = letters[first].br().x + 3 * letters[first].height;
        for (int second = first + 1; second < std::ssize(letters) && letters[second].x < reach; ++second) {
            if (follows(letters[first], letters[second])) {
                rows.join(first, second);
            }
        }
    }
    std::map<int, std::pair<cv::Rect, int>> boxes;
    for (int letter = 0; letter < std::ssize(letters); ++letter) {
        auto& [box, count] = boxes[rows.find(letter)];
        box |= letters[letter];
        ++count;
    }
    std::vector<cv::Rect> found;
    for (const auto& [row, entry] : boxes) {
        if (entry.second > 1 && entry.first.width > entry.first.height) {
            found.push_back(entry.first);
        }
    }
    return found;
}

cv::Rect transposed(const cv::Rect& box) {
    return {box.y, box.x, box.height, box.width};
}

} // namespace

std::vector<TextLine> findTextLines(const cv::Mat& grey) {
    constexpr int window = 41;   // pixels
    constexpr int contrast = 25; // greys below the mean of that window
    cv::Mat ink;
    cv::adaptiveThreshold(grey, ink, 255, cv::ADAPTIVE_THRESH_MEAN_C, cv::THRESH_BINARY_INV, window, contrast);
    std::vector<cv::Rect> letters;
    addLetters(ink, smallestLetter, letters);
    // Letters that a thin line runs through come free when that is taken away.
    cv::morphologyEx(ink, ink, cv::MORPH_OPEN, cv::Mat::ones(3, 3, CV_8U));
    addLetters(ink, 2 * smallestLetter, letters);

    std::vector<TextLine> candidates;
    for (const cv::Rect& row : rowsOf(letters)) {
        candidates.push_back({row});
    }
    std::ranges::transform(letters, letters.begin(), transposed);
    for (const cv::Rect& column : rowsOf(letters)) {
        candidates.push_back({transposed(column), true});
    }
    // The letters of several lines also form short rows across them.
    std::ranges::stable_sort(candidates, std::greater(), &TextLine::length);
    std::vector<TextLine> lines;
    for (const TextLine& candidate : candidates) {
        const auto takesItsLetters = [&](const TextLine& line) {
            return (line.box & candidate.box).area() > 0.25 * candidate.height() * candidate.height();
        };
        if (std::ranges::none_of(lines, takesItsLetters)) {
            lines.push_back(candidate);
        }
    }
    std::ranges::stable_sort(lines, std::greater(), &TextLine::height);
    return lines;
}

} // namespace thermarover::sheets
