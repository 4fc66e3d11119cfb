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
        std::string block;       ///< The outermost one whose name tells what it is.
        std::string frozenLayer; ///< The layer of an outer block, if that hides it.

        /// What a block has on layer 0 goes onto the layer that the block is placed on.
        const std::string& layerFor(const std::string& own) const {
            if (!frozenLayer.empty()) {
                return frozenLayer;
            }
            return own == "0" ? layer : own;
        }
    };

    void draw(const DxfBlock& block, const QTransform& placement, const Host& host, int depth) {
        drawOwnShapes(block, placement, host);
        requireRoom();
        for (const DxfBlock::Insert& insert : block.inserts) {
            if (depth >= deepestBlock) {
                throw InputError(fmt::format("the block {} holds itself, or blocks are nested more than {} deep",
                                             inQuotes(insert.block), deepestBlock),
                                 "Export the floor plan alone.");
            }
            ++shapes_;
            requireRoom();
            Host next{host.layerFor(insert.layer), host.block, host.frozenLayer};
            const DxfLayer layer = layerCalled(next.layer);
            const auto inner = drawing_.blocks.find(foldedCase(insert.block));
            if (inner == drawing_.blocks.end()) {
                if (!layer.switchedOff) {
                    missingBlocks.insert(inQuotes(insert.block));
                }
                continue;
            }
            if (layer.frozen) {
                next.frozenLayer = next.layer;
            } else if (!inner->second.externalFile.empty()) {
                externalFiles.insert(inQuotes(inner->second.externalFile));
            }
            if (next.block.empty() && tells(insert.block)) {
                next.block = insert.block;
            }
            const Point2 base = inner->second.base;
            const QTransform placed = QTransform::fromTranslate(-base.x, -base.y) * insert.placement * placement;
            addSymbol(insert.block, inner->second, placed, partOf({next.layer}, {}));
            draw(inner->second, placed, next, depth + 1);
        }
    }

    std::map<std::string, DrawingLayer> layers;
    std::map<std::string, std::vector<DxfBand>> bands;
    std::map<std::string, std::size_t> undrawn; ///< By type, on the layers that are shown.
    std::set<std::string> missingBlocks;
    std::set<std::string> externalFiles;
    std::optional<double> sectionHeight;

private:
    void requireRoom() const {
        if (shapes_ > mostShapes) {
            throw InputError("with its blocks drawn out, the drawing has more than 20 million points and shapes",
                             "Export the floor plan alone.");
        }
    }

    void drawOwnShapes(const DxfBlock& block, const QTransform& placement, const Host& host) {
        const auto partFor = [&](const DxfStyle& style) -> DrawingLayer& {
            return partOf({host.layerFor(style.layer), style.lineType, style.colour, style.weight}, host.block);
        };
        for (const auto& [style, shapes] : block.layers) {
            copy(shapes, placement, partFor(style));
        }
        for (const auto& [style, own] : block.bands) {
            for (const DxfBand& band : own) {
                DrawingLayer placed;
                copy({.lines = {band.ring}}, placement, placed);
                for (Polyline& ring : placed.lines) {
                    const double scale = std::sqrt(std::abs(placement.determinant()));
                    bands[partFor(style).name].push_back({band.width * scale, std::move(ring)});
                }
            }
        }
        std::vector<DxfFace> allFaces;
        for (const auto& [style, faces] : block.faces) {
            allFaces.insert(allFaces.end(), faces.begin(), faces.end());
        }
        shapes_ += allFaces.size();
        const std::optional<double> height = sectionHeightOf(allFaces);
        if (height && (!sectionHeight || &block == &drawing_.model)) {
            sectionHeight = height;
        }
        for (const auto& [style, faces] : block.faces) {
            for (const DxfFace& face : faces) {
                if (Polyline line = sectionOf(face, height); line.size() > 1) {
                    copy({.lines = {std::move(line)}}, placement, partFor(style));
                }
            }
        }
        for (const auto& [layerAndType, count] : block.undrawn) {
            if (!layerCalled(host.layerFor(layerAndType.first)).switchedOff) {
                undrawn[layerAndType.second] += count;
            }
        }
    }

    DxfLayer layerCalled(const std::string& name) const {
        const auto listed = drawing_.layers.find(foldedCase(name));
        return listed != drawing_.layers.end() ? listed->second : DxfLayer{name};
    }

    bool tells(const std::string& name) {
        const auto [known, isNew] = telling_.try_emplace(name);
        if (isNew) {
            known->second = roleByName(name).has_value();
        }
        return known->second;
    }

    DrawingLayer& partOf(const DxfStyle& style, const std::string& block) {
        const DxfLayer own = layerCalled(style.layer);
        const bool dashed = drawing_.dashedLineTypes.contains(style.lineType.empty() ? own.lineType : style.lineType);
        std::string name = own.name;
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

void accountForUndrawn(const std::map<std::string, std::size_t>& undrawn, Account& account) {
    // These annotate a plan or help to construct it. None of them stands in anybody's way.
    static const std::set<std::string> harmless{"ACAD_TABLE", "ARC_DIMENSION", "DIMENSION",   "LEADER",
                                                "LIGHT",      "MLEADER",       "MULTILEADER", "POINT",
                                                "RAY",        "TOLERANCE",     "VIEWPORT",    "XLINE"};
    std::vector<std::string> annotations;
    std::vector<std::string> others;
    for (const auto& [type, count] : undrawn) {
        std::vector<std::string>& list = harmless.contains(type) ? annotations : others;
        list.push_back(fmt::format("{} {}", count, inQuotes(type)));
    }
    if (!annotations.empty()) {
        account.passedOver(
            fmt::format("Dimensions and other annotation: {}.", listed(annotations, annotations.size())));
    }
    if (!others.empty()) {
        constexpr std::size_t mostNamed = 20;
        account.leftOut(fmt::format("These entities cannot be drawn, and are left out: {}. If they hold walls, explode "
                                    "them into lines in your CAD program.",
                                    listed(others, mostNamed)));
    }
}

} // namespace

void FlatDrawing::fillBands(double leastWidth) {
    for (DrawingLayer& layer : layers) {
        for (DxfBand& band : bands[layer.name]) {
            if (band.width >= leastWidth) {
                layer.areas.push_back({std::move(band.ring)});
            }
        }
    }
    bands.clear();
}

FlatDrawing flattened(const DxfDrawing& drawing, Account& account) {
    Flattener flattener(drawing);
    flattener.draw(drawing.model, {}, {}, 0);
    FlatDrawing flat{.bands = std::move(flattener.bands)};
    for (auto& [name, layer] : flattener.layers) {
        flat.layers.push_back(std::move(layer));
    }

    const auto listOf = [](const std::set<std::string>& names) { return listed({names.begin(), names.end()}); };
    accountForUndrawn(flattener.undrawn, account);
    if (!flattener.externalFiles.empty()) {
        account.leftOut(fmt::format("The drawing refers to {}, whose lines are not in it. Bind its external references "
                                    "in your CAD program, and export it again.",
                                    listOf(flattener.externalFiles)));
    }
    if (!flattener.missingBlocks.empty()) {
        account.leftOut("Blocks are placed that the drawing does not hold: " + listOf(flattener.missingBlocks) + ".");
    }
    if (flattener.sectionHeight) {
        account.guessed(fmt::format("The drawing's 3D faces are taken for one storey, and cut at z = {:.4g}.",
                                    *flattener.sectionHeight));
    }
    if (drawing.clippedInserts > 0) {
        account.warn(
            fmt::format("The drawing clips {}, which are drawn whole here. Crop the plan if they show too much.",
                        counted(drawing.clippedInserts, "placed block")));
    }
    if (drawing.invisibleEntities > 0) {
        account.passedOver(
            fmt::format("What is marked as invisible: {}.", counted(drawing.invisibleEntities, "shape")));
    }
    if (drawing.paperSpaceEntities > 0) {
        account.passedOver(
            fmt::format("The layouts for printing, with {}.", counted(drawing.paperSpaceEntities, "shape")));
    }
    return flat;
}

} // namespace thermarover
