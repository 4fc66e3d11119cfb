#include "thermarover/architect_plans/cleanup.hpp"

#include "ink.hpp"
#include "picture_structure.hpp"

#include "thermarover/architect_plans/outdoors.hpp"

namespace thermarover {
namespace drawing {
namespace {

/// A picture with more pixels, or with finer ones than these metres, is shrunk first.
constexpr double mostWorkingPixels = 24e6;
constexpr double finestWorkingResolution = 0.005;

void shrinkIfHuge(FloorPlan& plan) {
    constexpr int shortestShrunkSide = 200; // pixels; a picture that would get narrower is left as it is
    const int factor =
        cvCeil(std::max(std::sqrt(plan.shades.size() / mostWorkingPixels), finestWorkingResolution / plan.resolution));
    if (factor > 1 && std::min(plan.shades.width(), plan.shades.height()) > shortestShrunkSide * factor) {
        const cv::Size size(plan.shades.width() / factor, plan.shades.height() / factor);
        const cv::Mat whole = viewOf(plan.shades);
        const cv::Rect wholeBlocks(0, whole.rows - size.height * factor, size.width * factor, size.height * factor);
        cv::Mat small;
        cv::resize(whole(wholeBlocks), small, size, 0, 0, cv::INTER_AREA);
        plan.shades = gridOf(small);
        plan.resolution *= factor;
    }
}

} // namespace
} // namespace drawing

bool looksLikeDrawing(const Grid<std::uint8_t>& picture) {
    constexpr double leastWhiteShare = 0.6; // of the border; with less, the picture is taken for a map

    // A little way in, because scans and exports often have a dark edge.
    const int inset = std::min(picture.width(), picture.height()) / 100;
    int white = 0;
    int total = 0;
    const auto look = [&](int column, int row) {
        if (picture(column, row) > drawing::darkestPaper) {
            ++white;
        }
        ++total;
    };
    for (int column = 0; column < picture.width(); ++column) {
        look(column, inset);
        look(column, picture.height() - 1 - inset);
    }
    for (int row = 0; row < picture.height(); ++row) {
        look(inset, row);
        look(picture.width() - 1 - inset, row);
    }
    return white > leastWhiteShare * total;
}

FloorPlan cleanUpDrawing(FloorPlan plan, PictureKind kind, const Progress& progress) {
    Warnings unheard;
    return cleanUpDrawing(std::move(plan), kind, unheard, progress);
}

FloorPlan cleanUpDrawing(FloorPlan plan, PictureKind kind, Warnings& warnings, const Progress& progress) {
    using namespace drawing;
    requireUsableResolution(plan.resolution);
    shrinkIfHuge(plan);
    plan.backdrop = plan.shades;
    Structure structure = structureOfPicture(viewOf(plan.backdrop), plan.resolution, progress);
    structure.kind = kind;
    progress.report(0.7, "Finding rooms");
    completePlan(structure, plan, warnings);
    leaveOutdoorsOut(plan, warnings);
    return plan;
}

} // namespace thermarover
