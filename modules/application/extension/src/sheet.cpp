#include "thermarover/extension/sheet.hpp"

#include "thermarover/architect_plans/cleanup.hpp"

namespace thermarover {
namespace {

/// The picture keeps its size, so that the map's coordinates are the same with any crop.
void blankOutside(const Box2& crop, FloorPlan& plan) {
    for (int row = 0; row < plan.shades.height(); ++row) {
        for (int column = 0; column < plan.shades.width(); ++column) {
            if (!crop.contains(Point2{column + 0.5, plan.shades.height() - row - 0.5} * plan.resolution)) {
                plan.shades(column, row) = 255;
            }
        }
    }
    std::erase_if(plan.labels, [&](const PlanLabel& label) { return !crop.contains(label.position); });
}

} // namespace

PlanFile planFileOfSheet(Sheet sheet, const PlanReadOptions& options, const Progress& progress) {
    // Metres. Until its scale is known, a drawing is shown at this width.
    constexpr double usualDrawingWidth = 30;
    const PictureKind kind =
        options.picture.value_or(looksLikeDrawing(sheet.grey) ? PictureKind::Drawing : PictureKind::Map);
    const bool drawing = kind != PictureKind::Map;
    double guess = FloorPlan().resolution;
    if (drawing) {
        guess = usualDrawingWidth / sheet.grey.width();
    }
    PlanFile result{.hasScale = options.resolution.has_value(),
                    .resolution = options.resolution.value_or(guess * sheet.pixelsPerUnit),
                    .unitOnPaper = sheet.unitOnPaper,
                    .picture = kind};
    for (const Lettering& line : sheet.lettering) {
        result.lettering.push_back(line.text);
    }
    if (drawing && !result.hasScale && options.proposeScale) {
        result.proposedScale =
            proposeScale(sheet.grey, sheet.lettering, sheet.unitOnPaper / sheet.pixelsPerUnit, progress);
        if (result.proposedScale) {
            result.proposedScale->resolution *= sheet.pixelsPerUnit;
        }
    }

    FloorPlan plan{.shades = std::move(sheet.grey), .resolution = result.resolution / sheet.pixelsPerUnit};
    for (Lettering& line : sheet.lettering) {
        line = {line.text, plan.toMap(line.centre), line.height * plan.resolution};
    }
    plan.labels = roomLabelsOf(std::move(sheet.lettering));
    if (drawing && result.hasScale) {
        if (options.crop) {
            blankOutside(*options.crop, plan);
        }
        plan = cleanUpDrawing(std::move(plan), kind, result.warnings, progress);
    }
    result.floors.push_back({.plan = std::move(plan)});
    return result;
}

} // namespace thermarover
