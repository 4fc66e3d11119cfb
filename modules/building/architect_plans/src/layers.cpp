#include "bands.hpp"
#include "curves.hpp"
#include "structure.hpp"
#include "swings.hpp"

#include "thermarover/architect_plans/outdoors.hpp"
#include "thermarover/core/error.hpp"
#include "thermarover/floorplan/room_words.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// In metres. A wider building can only come of a wrong scale.
constexpr double widestBuilding = 5000;

/// Metres a pixel for a sheet of so many square metres: coarser for a larger one, so that its pixels stay few enough.
double resolutionFor(double area) {
    constexpr double smallSheetArea = 5000;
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

/// Draws layers into the masks of a structure, and onto the backdrop.
class LayerPainter {
public:
    LayerPainter(const FloorPlan& plan, double metresPerUnit)
        : plan_(plan),
          metresPerUnit_(metresPerUnit),
          structure_(drawing::blankStructure({plan.shades.width(), plan.shades.height()}, plan.resolution)),
          backdrop_(structure_.walls.size(), CV_8U, cv::Scalar(backdropPaper)),
          filled_(drawing::blankLike(backdrop_)) {}

    void paint(DrawingLayer layer) {
        if (layer.role != LayerRole::Obstacles) {
            drawing::recoverSwings(layer, metresPerUnit_);
        }
        for (const Polyline& line : layer.lines) {
            paintLine(layer, inPixels(line));
        }
        for (const CircularArc& arc : layer.arcs) {
            if (couldBeSwing(layer, arc)) {
                structure_.swings.push_back({plan_.toPixel(arc.centre * metresPerUnit_),
                                             arc.radius * metresPerUnit_ / plan_.resolution, -arc.start, -arc.sweep});
                drawing::drawLine(backdrop_, inPixels(arc.points()), backdropLine);
            } else {
                paintLine(layer, inPixels(arc.points()));
            }
        }
        for (std::vector<Polyline>& area : layer.areas) {
            std::ranges::transform(area, area.begin(), [&](const Polyline& ring) { return inPixels(ring); });
            if (cv::Mat* mask =
                    layer.role == LayerRole::Mixed || layer.role == LayerRole::Walls ? &filled_ : maskFor(layer.role)) {
                drawing::fillRings(*mask, area, 255);
            }
            if (layer.role == LayerRole::Walls) {
                std::ranges::for_each(area, [&](const Polyline& ring) { paintLine(layer, ring); });
            }
        }
    }

    const cv::Mat& backdrop() const { return backdrop_; }

    drawing::Structure finish() {
        using namespace drawing;
        const double cell = plan_.resolution;
        // Of what is filled or hatched, the long and narrow parts are walls. The rest are floor finishes and arrows.
        constexpr double thickestWall = 0.9; // metres
        constexpr double shortestWall = 0.8;
        const cv::Mat narrow =
            filled_ & ~dilated(distanceFrom(~filled_) > thickestWall / 2 / cell, thickestWall / cell);
        structure_.walls |=
            partsWhere(opened(narrow, 2), [&](const Blob& blob) { return blob.length * cell > shortestWall; });
        backdrop_.setTo(backdropLine, narrow);
        structure_.walls = closed(structure_.walls, bandClosingRadius / cell);
        constexpr double thickestHollowWall = 0.68; // metres
        const Parts hollows(~structure_.walls, Parts::Sides);
        const std::vector<double> widths = hollows.widths();
        structure_.walls |= hollows.where([&](int hollow) { return widths[hollow] * cell < thickestHollowWall; });
        structure_.glazing =
            closed(structure_.glazing | structure_.walls, bandClosingRadius / cell) & ~structure_.walls;
        structure_.swingsAreExact = true;
        structure_.distanceToWall = [edges = std::move(wallEdges_)](Point2 from, Point2 direction, double reach) {
            return distanceToEdges(edges, from, direction, reach);
        };
        return structure_;
    }

private:
    using Segment = std::array<Point2, 2>;

    static std::optional<double> distanceToEdges(const std::vector<Segment>& edges, Point2 from, Point2 direction,
                                                 double reach) {
        std::optional<double> nearest;
        for (const auto& [start, end] : edges) {
            const double slant = cross(direction, end - start);
            const double travelled = cross(start - from, end - start) / slant;
            const double share = cross(start - from, direction) / slant;
            if (share >= 0 && share <= 1 && travelled >= 0 && travelled <= nearest.value_or(reach)) {
                nearest = travelled;
            }
        }
        return nearest;
    }

    Polyline inPixels(Polyline line) const {
        for (Point2& point : line) {
            point = plan_.toPixel(point * metresPerUnit_);
        }
        return line;
    }

    cv::Mat* maskFor(LayerRole role) {
        switch (role) {
        case LayerRole::Walls:
            return &structure_.walls;
        case LayerRole::Openings:
            return &structure_.openings;
        case LayerRole::Obstacles:
            return &structure_.objects;
        case LayerRole::Windows:
            return &structure_.glazing;
        case LayerRole::Mixed:
            return &structure_.lines;
        case LayerRole::Hidden:
            break;
        }
        return nullptr;
    }

    /// Swings are often dashed. Among walls an arc may be a rounded corner, unless a leaf leads to its centre.
    bool couldBeSwing(const DrawingLayer& layer, const CircularArc& arc) const {
        constexpr double hingeTolerance = 0.12; // metres
        if (!drawing::isSwing(arc.radius * metresPerUnit_, arc.sweep) || layer.role == LayerRole::Obstacles) {
            return false;
        }
        if (layer.role == LayerRole::Hidden) {
            return layer.dashed;
        }
        return layer.role != LayerRole::Walls || std::ranges::any_of(layer.lines, [&](const Polyline& line) {
                   return distanceToLine(arc.centre, line) * metresPerUnit_ < hingeTolerance;
               });
    }

    void paintLine(const DrawingLayer& layer, const Polyline& line) {
        constexpr double thinnestStrokedWall = 0.07; // metres; a finer pen only outlines
        drawing::drawLine(backdrop_, line, backdropLine);
        cv::Mat* mask = maskFor(layer.role);
        if (mask == nullptr) {
            return;
        }
        const double weight = layer.weight * metresPerUnit_;
        if (layer.role == LayerRole::Walls && weight >= thinnestStrokedWall) {
            drawing::drawLine(*mask, line, 255, std::min(weight, 1.0) / plan_.resolution);
        } else {
            drawing::drawLine(*mask, line, 255);
        }
        if (layer.role == LayerRole::Walls) {
            for (std::size_t i = 1; i < line.size(); ++i) {
                wallEdges_.push_back({line[i - 1], line[i]});
            }
        }
    }

    const FloorPlan& plan_;
    double metresPerUnit_;
    drawing::Structure structure_;
    cv::Mat backdrop_;
    cv::Mat filled_;
    std::vector<Segment> wallEdges_;
};

/// The names that are written on the drawing, and then those that its blocks suggest.
std::vector<PlanLabel> labelsOf(const std::vector<DrawingLayer>& layers, double metresPerUnit, Point2 origin) {
    std::vector<Lettering> lettering;
    std::vector<PlanLabel> suggested;
    for (const DrawingLayer& layer : layers) {
        if (layer.switchedOff) {
            continue;
        }
        for (const Lettering& text : layer.texts) {
            // Furniture has its maker's numbers.
            if (layer.role != LayerRole::Obstacles || namesRoom(text.text)) {
                lettering.push_back({text.text, text.centre * metresPerUnit - origin, text.height * metresPerUnit});
            }
        }
        for (const DrawingSymbol& symbol : layer.symbols) {
            if (namesToilet(symbol.name) || namesLift(symbol.name)) {
                suggested.push_back({namesLift(symbol.name) ? "Lift" : "Toilet", symbol.centre * metresPerUnit - origin,
                                     PlanLabel::Kind::Guess});
            }
        }
    }
    std::vector<PlanLabel> labels = roomLabelsOf(std::move(lettering));
    labels.insert(labels.end(), suggested.begin(), suggested.end());
    return labels;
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
    Warnings unheard;
    return planOfLayers(layers, metresPerUnit, unheard, progress);
}

FloorPlan planOfLayers(const std::vector<DrawingLayer>& layers, double metresPerUnit, Warnings& warnings,
                       const Progress& progress) {
    const Box2 bounds = wallBounds(layers);
    if (bounds.empty()) {
        throw InputError("no layer that is taken as walls has any lines", "Choose the layers that hold the walls.");
    }
    FloorPlan plan = blankSheet({bounds.min * metresPerUnit, bounds.max * metresPerUnit});
    progress.report(0, "Drawing the layers");
    LayerPainter painter(plan, metresPerUnit);
    for (const DrawingLayer& layer : layers) {
        if (!layer.switchedOff || layer.role != LayerRole::Hidden) {
            painter.paint(layer);
        }
    }
    progress.report(0.4, "Finding rooms");
    plan.labels = labelsOf(layers, metresPerUnit, plan.T_map_plan.position);
    drawing::completePlan(painter.finish(), plan, warnings);
    plan.backdrop = drawing::gridOf(painter.backdrop());
    leaveOutdoorsOut(plan, warnings);
    return plan;
}

} // namespace thermarover
