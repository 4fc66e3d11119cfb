#include "dxf_blocks.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

namespace thermarover {
namespace {

/// These two stop a block that holds itself, or that multiplies until the memory is full.
constexpr int deepestBlock = 24;
constexpr std::size_t mostShapes = 20'000'000;
/// In drawing units. A shape that lies farther out, or is not finite, is damage and is left out.
constexpr double farthestCoordinate = 1e13;
/// A block whose two scales differ by less than this share keeps its arcs; in any other they become ellipses.
constexpr double scaleTolerance = 0.1;

class Flattener {
public:
    explicit Flattener(const DxfDrawing& drawing) : drawing_(drawing) {}

    /// What a block has on layer 0 goes onto the layer that the block is placed on.
    void draw(const DxfBlock& block, const QTransform& placement, const std::string& hostLayer, int depth) {
        const auto layerFor = [&](const std::string& name) { return name == "0" ? hostLayer : name; };
        for (const auto& [name, layer] : block.layers) {
            copy(layer, placement, layers[layerFor(name)]);
        }
        for (const DxfBlock::Insert& insert : block.inserts) {
            if (depth > deepestBlock || ++shapes_ > mostShapes) {
                throw InputError("the block " + inQuotes(insert.block) +
                                     " holds itself, or is placed millions of times",
                                 "Export the floor plan alone.");
            }
            if (const auto inner = drawing_.blocks.find(insert.block); inner != drawing_.blocks.end()) {
                const Point2 base = inner->second.base;
                draw(inner->second, QTransform::fromTranslate(-base.x, -base.y) * insert.placement * placement,
                     layerFor(insert.layer), depth + 1);
            }
        }
    }

    std::map<std::string, DrawingLayer> layers;

private:
    void copy(const DrawingLayer& from, const QTransform& placement, DrawingLayer& to) {
        const auto placed = [&](Point2 point) {
            const QPointF mapped = placement.map(QPointF(point.x, point.y));
            return Point2{mapped.x(), mapped.y()};
        };
        const auto addLine = [&](Polyline line) {
            std::transform(line.begin(), line.end(), line.begin(), placed);
            shapes_ += line.size();
            if (std::all_of(line.begin(), line.end(), [](Point2 point) { return norm(point) < farthestCoordinate; })) {
                to.lines.push_back(std::move(line));
            }
        };
        std::for_each(from.lines.begin(), from.lines.end(), addLine);
        const double scale = norm(placed({1, 0}) - placed({}));
        const bool keepsCircles = std::abs(norm(placed({0, 1}) - placed({})) - scale) < scaleTolerance * scale;
        for (const CircularArc& arc : from.arcs) {
            const Point2 arm = placed(arc.pointAt(0)) - placed(arc.centre);
            if (keepsCircles && norm(placed(arc.centre)) + norm(arm) + std::abs(arc.sweep) < farthestCoordinate) {
                const bool mirrored = placement.determinant() < 0;
                const double sweep = mirrored ? -arc.sweep : arc.sweep;
                to.arcs.push_back({placed(arc.centre), norm(arm), std::atan2(arm.y, arm.x), sweep});
            } else if (std::isfinite(arc.sweep)) {
                addLine(arc.points());
            }
        }
        for (const Lettering& text : from.texts) {
            if (norm(placed(text.centre)) + std::abs(text.height * scale) < farthestCoordinate) {
                to.texts.push_back({text.text, placed(text.centre), text.height * scale});
            }
        }
        shapes_ += from.arcs.size() + from.texts.size();
    }

    const DxfDrawing& drawing_;
    std::size_t shapes_ = 0;
};

} // namespace

std::vector<DrawingLayer> flattened(const DxfDrawing& drawing) {
    Flattener flattener(drawing);
    flattener.draw(drawing.model, {}, "0", 0);
    std::vector<DrawingLayer> layers;
    for (auto& [name, layer] : flattener.layers) {
        layer.name = name;
        layer.switchedOff = drawing.layersSwitchedOff.contains(name) && drawing.layersSwitchedOff.at(name);
        layers.push_back(std::move(layer));
    }
    return layers;
}

} // namespace thermarover
