#include "thermarover/architect_plans/scale_proposal.hpp"

#include "doorways.hpp"
#include "picture_structure.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <regex>
#include <set>

namespace thermarover {
namespace drawing {
namespace {

/// Scales within this share of each other agree.
constexpr double scaleTolerance = 0.015;

/// A bare number may be in metres, centimetres or millimetres, and has a blank between its thousands.
std::vector<double> lengthsMeantBy(std::string text) {
    if (const auto metres = parseLength(text)) {
        return {*metres};
    }
    std::erase(text, ' ');
    const auto number = parseTypedNumber(text);
    if (!number || *number <= 0) {
        return {};
    }
    if (text.find_first_of(".,") != std::string::npos) {
        return {*number};
    }
    return {*number / 100, *number / 1000};
}

/// The distances from a figure, along its line in one direction, of the ticks and of the line's end.
std::vector<double> ticksAlong(const cv::Mat& ink, Point2 start, Point2 direction, const Lettering& figure) {
    // The line may be broken for the figure.
    const double halfText = 0.45 * figure.height * static_cast<double>(figure.text.size() + 1);
    const Point2 aside = perpendicular(direction) * std::max(3.0, 0.22 * figure.height);
    const auto isInk = [&](Point2 point) { return shareAlong(ink, point - unit(aside), point + unit(aside)) > 0; };
    std::vector<double> ticks;
    double lastInk = halfText;
    for (double travelled = std::floor(0.6 * halfText); travelled < lastInk + figure.height / 2; ++travelled) {
        const Point2 point = start + direction * travelled;
        if (!isInk(point)) {
            continue;
        }
        lastInk = std::max(lastInk, travelled);
        // A tick is upright, or slants either way.
        const bool crossed = std::ranges::any_of(std::array{0.0, 1.0, -1.0}, [&](double slant) {
            const Point2 half = aside + direction * (slant * norm(aside));
            return shareAlong(ink, point - half, point + half) > 0.9;
        });
        if (crossed && (ticks.empty() || travelled - ticks.back() > figure.height / 2)) {
            ticks.push_back(travelled + 0.5);
        }
    }
    // A line without ticks ends in arrowheads. One with ticks runs a little past them.
    if (lastInk > halfText + figure.height && (ticks.empty() || lastInk - ticks.back() > 2 * figure.height)) {
        ticks.push_back(lastInk);
    }
    return ticks;
}

/// The lengths in pixels that a figure could stand for: those between two ticks that it is about midway between.
std::vector<double> spansBeside(const cv::Mat& ink, const Lettering& figure) {
    constexpr double mostOffCentre = 0.12; // of the span
    constexpr double farthestLine = 1.5;   // heights of the text
    const Point2 along = figure.upright ? Point2{0, 1} : Point2{1, 0};
    std::vector<double> spans;
    for (double offset = -farthestLine * figure.height; offset <= farthestLine * figure.height; offset += 2) {
        const Point2 start = figure.centre + perpendicular(along) * offset;
        const std::vector<double> behind = ticksAlong(ink, start, -along, figure);
        for (const double first : ticksAlong(ink, start, along, figure)) {
            for (const double second : behind) {
                if (std::abs(first - second) < mostOffCentre * (first + second) && first + second > 3 * figure.height) {
                    spans.push_back(first + second);
                }
            }
        }
    }
    return spans;
}

struct ScaleVote {
    double resolution = 0;
    double span = 0;
    std::size_t figure = 0;
};

/// The scale that most figures agree on. Lettering on plans is 2 to 3 mm high, which rules out the wrong unit.
std::optional<ScaleProposal> scaleOfDimensions(const cv::Mat& grey, const std::vector<Lettering>& lettering) {
    constexpr double smallestLettering = 0.06; // metres in the building
    constexpr double largestLettering = 0.6;
    constexpr std::size_t mostFigures = 200;
    constexpr int darkestPaper = 200;
    const cv::Mat ink = grey < darkestPaper;
    std::vector<ScaleVote> votes;
    std::size_t figures = 0;
    for (const Lettering& figure : lettering) {
        const std::vector<double> lengths = lengthsMeantBy(figure.text);
        if (lengths.empty() || !(figure.height > 3 && figure.height < grey.rows / 10.0) || ++figures > mostFigures) {
            continue;
        }
        for (const double span : spansBeside(ink, figure)) {
            for (const double metres : lengths) {
                const double height = figure.height * metres / span;
                if (height > smallestLettering && height < largestLettering) {
                    votes.push_back({metres / span, span, figures});
                }
            }
        }
    }
    std::ranges::sort(votes, {}, &ScaleVote::resolution);
    std::pair<std::size_t, double> most{1, infinity};
    std::optional<ScaleProposal> best;
    for (auto first = votes.begin(), last = first; first != votes.end(); ++first) {
        last = std::find_if(last, votes.end(), [&](const ScaleVote& vote) {
            return vote.resolution > first->resolution * (1 + scaleTolerance);
        });
        std::set<std::size_t> agreeing;
        double spans = 0;
        double metres = 0;
        for (const ScaleVote& vote : std::span(first, last)) {
            agreeing.insert(vote.figure);
            spans += vote.span;
            metres += vote.span * vote.resolution;
        }
        if (const std::pair support(agreeing.size(), spans); support > most) {
            most = support;
            best = {metres / spans, counted(agreeing.size(), "dimension figure")};
        }
    }
    return best;
}

/// The N of each scale 1:N that is printed, also as inches to the foot.
std::set<double> printedRatios(const std::vector<Lettering>& lettering) {
    static const std::regex metric(R"((?:^|\D)1 ?[:/] ?(20|25|50|75|100|125|150|200|250|400|500|1000)(?![\d"']))");
    static const std::regex imperial(R"((\d+(?:/\d+)?[^=\d]{1,4})= ?1 ?(?:'|′|’|ft))");
    constexpr std::size_t longestLine = 200;
    std::set<double> ratios;
    for (const Lettering& line : lettering) {
        const std::string text = line.text.substr(0, longestLine);
        std::smatch parts;
        if (std::regex_search(text, parts, imperial)) {
            if (const auto onPaper = parseLength(parts.str(1))) {
                ratios.insert(std::round(0.3048 / *onPaper));
            }
        } else if (std::regex_search(text, parts, metric)) {
            ratios.insert(*parseNumber(parts.str(1)));
        }
    }
    return ratios;
}

/// Doors are looked for at several scales. At the right one there are the most, and most are 0.8 m wide.
std::optional<ScaleProposal> scaleOfDoors(const cv::Mat& grey, const Progress& progress) {
    constexpr double usualDoor = 0.8; // metres
    constexpr double finestCell = 0.015;
    constexpr double coarsestCell = 0.05;
    constexpr std::array sheetWidths{14.0, 22.0, 35.0, 55.0}; // metres
    std::size_t most = 2;
    std::optional<ScaleProposal> best;
    for (std::size_t trial = 0; trial < sheetWidths.size(); ++trial) {
        progress.step(trial, sheetWidths.size()).report(0, "Measuring the doors");
        const double resolution = sheetWidths[trial] / std::max(grey.cols, grey.rows);
        const double shrink = std::min(1.0, resolution / finestCell);
        if (resolution > coarsestCell || std::min(grey.cols, grey.rows) * shrink < 1) {
            continue;
        }
        cv::Mat small;
        cv::resize(grey, small, {}, shrink, shrink, cv::INTER_AREA);
        Structure structure = structureOfPicture(small, resolution / shrink);
        std::vector<Doorway> doorways = openDoorways(structure);
        if (doorways.size() > most) {
            most = doorways.size();
            std::ranges::sort(doorways, {}, &Doorway::width);
            const double median = doorways[most / 2].width() * structure.cell;
            best = {resolution * usualDoor / median, counted(most, "door") + ", if they are 0.8 m wide"};
        }
    }
    return best;
}

} // namespace
} // namespace drawing

std::optional<ScaleProposal> proposeScale(const Grid<std::uint8_t>& picture, const std::vector<Lettering>& lettering,
                                          double pixelOnPaper, const Progress& progress) {
    using namespace drawing;
    // Figures come first, since a sheet may have been printed or scanned at another size than it was drawn for.
    auto measured = scaleOfDimensions(viewOf(picture), lettering);
    const std::set<double> ratios = printedRatios(lettering);
    for (const double ratio : ratios) {
        const ScaleProposal printed{ratio * pixelOnPaper, fmt::format("the printed scale of 1:{}", ratio)};
        if (measured && std::abs(printed.resolution / measured->resolution - 1) < scaleTolerance) {
            return ScaleProposal{printed.resolution, printed.reason + " and " + measured->reason};
        }
        if (!measured && pixelOnPaper > 0 && ratios.size() == 1) {
            return printed;
        }
    }
    if (measured) {
        return measured;
    }
    return scaleOfDoors(viewOf(picture), progress);
}

} // namespace thermarover
