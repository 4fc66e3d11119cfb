#include "dxf_blocks.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <fmt/format.h>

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

    /// Where a block is placed.
    struct Host {
        std::string layer = "0";
        std::string block; ///< The outermost one whose name tells what it is.
    };

    /// What a block has on layer 0 goes onto the layer that the block is placed on.
    void draw(const DxfBlock& block, const QTransform& placement, const Host& host, int depth) {
        const auto layerFor = [&](const std::string& name) { return name == "0" ? host.layer : name; };
        for (const auto& [style, shapes] : block.layers) {
            copy(shapes, placement,
                 partOf({layerFor(style.layer), style.lineType, style.colour, style.weight}, host.block));
        }
        for (const DxfBlock::Insert& insert : block.inserts) {
            if (depth > deepestBlock || ++shapes_ > mostShapes) {
                throw InputError("the block " + inQuotes(insert.block) +
                                     " holds itself, or is placed millions of times",
                                 "Export the floor plan alone.");
            }
            if (const auto inner = drawing_.blocks.find(insert.block); inner != drawing_.blocks.end()) {
                const Point2 base = inner->second.base;
                const QTransform placed = QTransform::fromTranslate(-base.x, -base.y) * insert.placement * placement;
                Host next{layerFor(insert.layer), host.block};
                if (next.block.empty() && tells(insert.block)) {
                    next.block = insert.block;
                }
                addSymbol(insert.block, inner->second, placed, partOf({next.layer}, {}));
                draw(inner->second, placed, next, depth + 1);
            }
        }
    }

    std::map<std::string, DrawingLayer> layers;

private:
    bool tells(const std::string& name) {
        const auto [known, isNew] = telling_.try_emplace(name);
        if (isNew) {
            known->second = roleByName(name).has_value();
        }
        return known->second;
    }

    DrawingLayer& partOf(const DxfStyle& style, const std::string& block) {
        DxfLayer own;
        if (const auto listed = drawing_.layers.find(style.layer); listed != drawing_.layers.end()) {
            own = listed->second;
        }
        const bool dashed = drawing_.dashedLineTypes.contains(style.lineType.empty() ? own.lineType : style.lineType);
        std::string name = style.layer;
        if (dashed && !style.lineType.empty()) {
            name += " (dashed)";
        } else if (!tells(style.layer) && !block.empty()) {
            name += fmt::format(" ({})", block.substr(block.find_last_of("$|") + 1));
        } else if (!tells(style.layer) && style.weight > 0) {
            name += fmt::format(" ({:.2f} mm)", style.weight / 100.0);
        } else if (!tells(style.layer) && style.colour > 0) {
            name += fmt::format(" (colour {})", style.colour);
        }
        const DrawingLayer part{.name = name, .switchedOff = own.switchedOff, .dashed = dashed};
        return layers.try_emplace(name, part).first->second;
    }

    /// A block's base point may lie far from its shapes, so the middle of its first lines stands for it.
    static void addSymbol(const std::string& name, const DxfBlock& block, const QTransform& placement,
                          DrawingLayer& to) {
        constexpr std::size_t mostLines = 50;
        Box2 bounds;
        for (const auto& [style, shapes] : block.layers) {
            for (const Polyline& line : std::span(shapes.lines).first(std::min(mostLines, shapes.lines.size()))) {
                std::ranges::for_each(line, [&](Point2 point) { bounds.include(point); });
            }
        }
        const QPointF centre = placement.map(QPointF(bounds.centre().x, bounds.centre().y));
        if (!bounds.empty() && centre.manhattanLength() < farthestCoordinate) {
            to.symbols.push_back({name, {centre.x(), centre.y()}});
        }
    }

    void copy(const DrawingLayer& from, const QTransform& placement, DrawingLayer& to) {
        const auto placed = [&](Point2 point) {
            const QPointF mapped = placement.map(QPointF(point.x, point.y));
            return Point2{mapped.x(), mapped.y()};
        };
        const auto addTo = [&](std::vector<Polyline>& lines, Polyline line) {
            std::transform(line.begin(), line.end(), line.begin(), placed);
            shapes_ += line.size();
            if (std::all_of(line.begin(), line.end(), [](Point2 point) { return norm(point) < farthestCoordinate; })) {
                lines.push_back(std::move(line));
            }
        };
        for (const Polyline& line : from.lines) {
            addTo(to.lines, line);
        }
        for (const std::vector<Polyline>& area : from.areas) {
            std::vector<Polyline>& rings = to.areas.emplace_back();
            for (const Polyline& ring : area) {
                addTo(rings, ring);
            }
        }
        const double scale = norm(placed({1, 0}) - placed({}));
        const bool keepsCircles = std::abs(norm(placed({0, 1}) - placed({})) - scale) < scaleTolerance * scale;
        for (const CircularArc& arc : from.arcs) {
            const Point2 arm = placed(arc.pointAt(0)) - placed(arc.centre);
            if (keepsCircles && norm(placed(arc.centre)) + norm(arm) + std::abs(arc.sweep) < farthestCoordinate) {
                const bool mirrored = placement.determinant() < 0;
                const double sweep = mirrored ? -arc.sweep : arc.sweep;
                to.arcs.push_back({placed(arc.centre), norm(arm), std::atan2(arm.y, arm.x), sweep});
            } else if (std::isfinite(arc.sweep)) {
                addTo(to.lines, arc.points());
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
    std::map<std::string, bool> telling_;
    std::size_t shapes_ = 0;
};

} // namespace

std::vector<DrawingLayer> flattened(const DxfDrawing& drawing) {
    Flattener flattener(drawing);
    flattener.draw(drawing.model, {}, {}, 0);
    std::vector<DrawingLayer> layers;
    for (auto& [name, layer] : flattener.layers) {
        layers.push_back(std::move(layer));
    }
    return layers;
}

} // namespace thermarover
