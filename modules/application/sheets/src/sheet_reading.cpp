#include "thermarover/sheets/sheet_reading.hpp"

#include "tesseract.hpp"

#include "thermarover/architect_plans/outdoors.hpp"
#include "thermarover/extension/drawing.hpp"

#include <opencv2/imgproc.hpp>

namespace thermarover {
namespace {

cv::Mat matrixOfPicture(Grid<std::uint8_t>& grey) {
    return {grey.height(), grey.width(), CV_8U, grey.values().data()};
}

/// A scan may have a stamp or a title in real text, and a CAD program may plot all of its text as lines.
bool hasOwnText(const Sheet& sheet) {
    constexpr std::size_t leastLines = 4;
    return sheet.lettering.size() >= leastLines;
}

/// Names the plan's rooms after the lettering that stands in them. The picture's lower-left corner is the map's origin.
void addNamesFromPicture(PlanFile& file, Grid<std::uint8_t>& picture, double metresPerPixel, const Progress& progress) {
    FloorPlan& plan = *file.floors.front().plan;
    const auto onMap = [&](Point2 pixel) { return Point2{pixel.x, picture.height() - pixel.y} * metresPerPixel; };
    std::vector<sheets::TextLine> lines = sheets::findTextLines(matrixOfPicture(picture));
    std::erase_if(lines, [&](const sheets::TextLine& line) {
        const cv::Point middle = (line.box.tl() + line.box.br()) / 2;
        const std::uint8_t grey = plan.shadeAt(onMap({1.0 * middle.x, 1.0 * middle.y}));
        return !shade::isFree(grey) && grey != shade::object;
    });
    std::vector<Lettering> lettering = sheets::readTextLines(matrixOfPicture(picture), lines, file.warnings, progress);
    for (Lettering& line : lettering) {
        file.lettering.push_back(line.text);
        line = {line.text, plan.T_map_plan.inverse() * onMap(line.centre), line.height * metresPerPixel};
    }
    const std::vector<PlanLabel> labels = roomLabelsOf(std::move(lettering));
    plan.labels.insert(std::ranges::find(plan.labels, PlanLabel::Kind::Guess, &PlanLabel::kind), labels.begin(),
                       labels.end());
    leaveOutdoorsOut(plan, file.warnings);
}

/// The user reads the dimension figures off the backdrop.
void showBehind(FloorPlan& plan, Grid<std::uint8_t>& picture, double metresPerPixel) {
    cv::Mat scaled;
    const double zoom = metresPerPixel / plan.resolution;
    constexpr double mostScaledPixels = 200e6; // Only a wrong scale gives more, or less than a pixel.
    const cv::Size2d size(picture.width() * zoom, picture.height() * zoom);
    if (plan.backdrop.empty() || size.area() > mostScaledPixels || std::min(size.width, size.height) < 1) {
        return;
    }
    cv::resize(matrixOfPicture(picture), scaled, {}, zoom, zoom, cv::INTER_AREA);
    const Point2 corner = plan.toPixel({0, picture.height() * metresPerPixel});
    cv::warpAffine(scaled, matrixOfPicture(plan.backdrop), cv::Matx23d(1, 0, corner.x, 0, 1, corner.y),
                   {plan.backdrop.width(), plan.backdrop.height()}, cv::INTER_LINEAR, cv::BORDER_CONSTANT, 255);
}

} // namespace

PlanFile readSheet(Sheet sheet, const PlanReadOptions& options, const Progress& progress) {
    const bool drawing = options.picture ? *options.picture != PictureKind::Map : looksLikeDrawing(sheet.grey);
    if (!drawing || hasOwnText(sheet) || (!options.resolution && !options.proposeScale)) {
        return planFileOfSheet(std::move(sheet), options, progress);
    }
    if (options.resolution) {
        PlanFile file = planFileOfSheet(sheet, options, progress.part(0, 0.7));
        addNamesFromPicture(file, sheet.grey, *options.resolution / sheet.pixelsPerUnit, progress.part(0.7, 1));
        return file;
    }
    Warnings warnings;
    const cv::Mat grey = matrixOfPicture(sheet.grey);
    std::ranges::move(sheets::readTextLines(grey, sheets::findTextLines(grey), warnings, progress.part(0, 0.5)),
                      std::back_inserter(sheet.lettering));
    PlanFile file = planFileOfSheet(std::move(sheet), options, progress.part(0.5, 1));
    file.warnings.insert(file.warnings.end(), warnings.begin(), warnings.end());
    return file;
}

PlanFile readVectorSheet(Sheet sheet, std::vector<DrawingLayer> layers, bool mostlyPicture,
                         const PlanReadOptions& options, const Progress& progress) {
    if (!options.resolution || options.picture || mostlyPicture || layers.empty()) {
        PlanReadOptions asDrawing = options;
        asDrawing.picture = options.picture.value_or(PictureKind::Drawing);
        Grid<std::uint8_t> printed = std::move(sheet.printed);
        PlanFile file = readSheet(std::move(sheet), asDrawing, progress);
        // Without a scale, the picture itself is shown to be measured on.
        FloorPlan& plan = *file.floors.front().plan;
        if (Grid<std::uint8_t>& shown = file.hasScale ? plan.backdrop : plan.shades; shown.size() == printed.size()) {
            shown = std::move(printed);
        }
        return file;
    }
    DrawingLayer& text = layers.emplace_back(DrawingLayer{.name = "text", .named = false});
    for (const Lettering& line : sheet.lettering) {
        text.texts.push_back({line.text,
                              Point2{line.centre.x, sheet.grey.height() - line.centre.y} / sheet.pixelsPerUnit,
                              line.height / sheet.pixelsPerUnit});
    }
    PlanFile file = planFileOfLayers(std::move(layers), *options.resolution, options, progress.part(0, 0.7));
    file.unitOnPaper = sheet.unitOnPaper;
    showBehind(*file.floors.front().plan, sheet.printed, *options.resolution / sheet.pixelsPerUnit);
    if (!hasOwnText(sheet)) {
        addNamesFromPicture(file, sheet.grey, *options.resolution / sheet.pixelsPerUnit, progress.part(0.7, 1));
    }
    return file;
}

} // namespace thermarover
