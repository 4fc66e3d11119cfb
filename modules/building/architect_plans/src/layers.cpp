#include "envelope.hpp"

#include "thermarover/core/error.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// In metres. A wider building can only come of a wrong scale.
constexpr double widestBuilding = 5000;

/// Metres a pixel for a sheet of so many square metres: coarser for a larger one, so that its pixels stay few enough.
double resolutionFor(double area) {
    constexpr double smallSheetArea = 3000;
    constexpr double smallSheetResolution = 0.025;
    if (area < smallSheetArea) {
        return smallSheetResolution;
    }
    // One step serves up to this area, two steps up to four times as much, and so on.
    constexpr double resolutionStep = 0.05;
    constexpr double oneStepArea = 100'000;
    return resolutionStep * std::ceil(std::sqrt(area / oneStepArea));
}

/// The greys of the backdrop.
constexpr int backdropPaper = 255;
constexpr int backdropLine = 90;

FloorPlan blankSheet(const Box2& walls) {
    if (std::max(walls.size().x, walls.size().y) > widestBuilding) {
        throw InputError(
            fmt::format("at this scale the building is {:.0f} by {:.0f} m", walls.size().x, walls.size().y),
            "Check the scale.");
    }
    constexpr double margin = 2; // metres
    const Box2 sheet = walls.grown(margin);
    const double cell = resolutionFor(sheet.size().x * sheet.size().y);
    return {.shades = {cvCeil(sheet.size().x / cell), cvCeil(sheet.size().y / cell)},
            .resolution = cell,
            .T_map_plan = {Point2{std::round(sheet.min.x / cell), std::round(sheet.min.y / cell)} * cell}};
}

} // namespace

Polyline CircularArc::points() const {
    constexpr double mostCountedSweep = 7; // radians, a little over a full turn
    constexpr double stepAngle = radians(2);
    const int steps = 2 + static_cast<int>(std::min(std::abs(sweep), mostCountedSweep) / stepAngle);
    Polyline line;
    for (int step = 0; step <= steps; ++step) {
        line.push_back(pointAt(1.0 * step / steps));
    }
    return line;
}

FloorPlan planOfLayers(const std::vector<DrawingLayer>& layers, double metresPerUnit, const Progress& progress) {
    using namespace drawing;
    const Box2 bounds = wallBounds(layers);
    if (bounds.empty()) {
        throw InputError("no layer that is taken as walls has any lines", "Choose the layers that hold the walls.");
    }
    FloorPlan plan = blankSheet({bounds.min * metresPerUnit, bounds.max * metresPerUnit});
    const double cell = plan.resolution;
    const auto blank = [&] { return cv::Mat(cv::Mat::zeros(plan.shades.height(), plan.shades.width(), CV_8U)); };
    const auto draw = [&](cv::Mat& mask, Polyline line, int value) {
        std::transform(line.begin(), line.end(), line.begin(),
                       [&](Point2 point) { return plan.toPixel(point * metresPerUnit); });
        drawLine(mask, line, value);
    };

    progress.report(0, "Drawing the layers");
    cv::Mat walls = blank();
    cv::Mat ink = blank();
    cv::Mat backdrop = ~blank();
    std::vector<CircularArc> swings;
    std::vector<Lettering> lettering;
    for (const DrawingLayer& layer : layers) {
        const int backdropGrey = layer.switchedOff ? backdropPaper : backdropLine;
        const auto add = [&](const Polyline& line, bool obstacle) {
            draw(backdrop, line, backdropGrey);
            if (obstacle && layer.role != LayerRole::Hidden) {
                draw(ink, line, 255);
            }
            if (obstacle && layer.role == LayerRole::Walls) {
                draw(walls, line, 255);
            }
        };
        for (const Polyline& line : layer.lines) {
            add(line, true);
        }
        for (const CircularArc& arc : layer.arcs) {
            const bool swing = isSwing(arc.radius * metresPerUnit, arc.sweep) && layer.role != LayerRole::Hidden;
            add(arc.points(), !swing);
            if (swing) {
                swings.push_back({plan.toPixel(arc.centre * metresPerUnit), arc.radius * metresPerUnit / cell,
                                  -arc.start, -arc.sweep});
            }
        }
        if (layer.switchedOff) {
            continue;
        }
        for (const Lettering& text : layer.texts) {
            lettering.push_back(
                {text.text, text.centre * metresPerUnit - plan.T_map_plan.position, text.height * metresPerUnit});
        }
    }
    progress.report(0.4, "Finding the outside");
    constexpr double jambMarginInPixels = 1.2; // of each jamb, left standing when a door is opened
    const double jambMargin = jambMarginInPixels * cell;
    Structure structure{.doorways = openDoors(ink, swings, cell, jambMargin), .cell = cell};
    structure.walls = closed(walls & ink, wallClosingRadius / cell);
    structure.ink = ink;
    structure.shell = structure.walls | ink;
    completePlan(structure, plan);
    plan.backdrop = gridOf(backdrop);
    plan.labels = roomLabelsOf(std::move(lettering));
    return plan;
}

} // namespace thermarover
