#include "thermarover/extension/sheet.hpp"

#include "thermarover/architect_plans/cleanup.hpp"

namespace thermarover {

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
                    .picture = kind};

    FloorPlan plan{.shades = std::move(sheet.grey), .resolution = result.resolution / sheet.pixelsPerUnit};
    for (Lettering& line : sheet.lettering) {
        line = {line.text, plan.toMap(line.centre), line.height * plan.resolution};
    }
    plan.labels = roomLabelsOf(std::move(sheet.lettering));
    if (drawing && result.hasScale) {
        plan = cleanUpDrawing(std::move(plan), kind, progress);
    }
    result.floors.push_back({.plan = std::move(plan)});
    return result;
}

} // namespace thermarover
