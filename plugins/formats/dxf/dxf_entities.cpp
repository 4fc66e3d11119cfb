#include "dxf_entities.hpp"

#include "dxf_curves.hpp"
#include "dxf_hatch.hpp"
#include "dxf_text.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <dxflib/dl_creationadapter.h>
#include <dxflib/dl_dxf.h>
#include <fmt/format.h>

#include <set>
#include <sstream>
#include <utility>

namespace thermarover {
namespace {

/// The group codes from here on carry other programs' extended data.
constexpr int firstExtendedCode = 1000;
/// In bytes. dxflib never gets past a line of more than 1024.
constexpr std::size_t longestValue = 1000;

/// Where a text's anchor is in its box, in halves of the box: 0 at the left or top, 1 in the middle, 2 at the far side.
struct TextAnchor {
    int across = 0;
    int down = 0;
};

TextAnchor anchorOf(const DL_TextData& text) {
    enum Justification { Left = 0, Centre = 1, Middle = 4 };
    // The vertical justification counts from the baseline (0) and the bottom (1) to the top (3).
    const int down = std::min(2, 3 - text.vJustification);
    switch (text.hJustification) {
    case Left:
        return {0, down};
    case Centre:
        return {1, down};
    case Middle:
        return {1, 1};
    default:
        return {2, down};
    }
}

class EntityCollector : public DL_CreationAdapter {
public:
    DxfDrawing drawing;

    /// Polylines and splines arrive point by point, and end where something else begins.
    void finishCurve() {
        if (!curve_.controls.empty()) {
            curve_.layer->lines.push_back(splinePoints(curve_.controls, curve_.knots, curve_.degree));
        } else if (!curve_.fits.empty()) {
            curve_.layer->lines.push_back(curve_.fits);
        }
        if (!curve_.vertices.empty()) {
            addDxfPolyline(curve_.vertices, curve_.closed, *curve_.layer);
        }
        curve_ = {};
    }

    using DL_CreationAdapter::setVariableInt;
    void setVariableInt(const std::string& key, int value, int /*code*/) override {
        if (key == "$INSUNITS") {
            drawing.unitCode = value;
        }
    }

    void addLayer(const DL_LayerData& data) override {
        const bool frozen = (data.flags & 1) != 0;
        drawing.layers[plainDxfLines(data.name).front()] = {data.off || frozen, lowerCase(attributes.getLinetype())};
    }

    void addArea(std::vector<Polyline> rings, const DxfStyle& style) {
        finishCurve();
        block_->layers[style].areas.push_back(std::move(rings));
    }

    void addBlock(const DL_BlockData& data) override {
        finishCurve();
        block_ = &drawing.blocks[data.name];
        block_->base = {data.bpx, data.bpy};
    }

    void endBlock() override {
        finishCurve();
        block_ = &drawing.model;
    }

    void addLine(const DL_LineData& data) override {
        layer().lines.push_back({{data.x1, data.y1}, {data.x2, data.y2}});
    }
    void addCircle(const DL_CircleData& data) override {
        layer().arcs.push_back({{mirror() * data.cx, data.cy}, data.radius, 0, fullTurn});
    }

    void addArc(const DL_ArcData& data) override {
        double start = radians(data.angle1);
        const double sweep = anticlockwiseSweep(start, radians(data.angle2));
        if (mirror() < 0) {
            start = std::numbers::pi - start;
        }
        layer().arcs.push_back({{mirror() * data.cx, data.cy}, data.radius, start, mirror() * sweep});
    }

    void addEllipse(const DL_EllipseData& data) override {
        Polyline line = CircularArc{{}, 1, data.angle1, anticlockwiseSweep(data.angle1, data.angle2)}.points();
        const Point2 major{data.mx, data.my};
        for (Point2& point : line) {
            point =
                Point2{data.cx, data.cy} + major * point.x + perpendicular(major) * (mirror() * data.ratio * point.y);
        }
        layer().lines.push_back(std::move(line));
    }

    void addSolid(const DL_SolidData& data) override {
        Polyline ring;
        for (const int corner : {0, 1, 3, 2, 0}) {
            ring.push_back({mirror() * data.x[corner], data.y[corner]});
        }
        finishCurve();
        layer().areas.push_back({ring});
    }

    void addPolyline(const DL_PolylineData& data) override {
        constexpr int meshFlags = 16 | 64;
        finishCurve();
        curve_ = {.layer = &ignored_, .closed = (data.flags & 1) != 0, .mirror = mirror()};
        if ((data.flags & meshFlags) == 0) {
            curve_.layer = &layer();
        }
    }

    void addVertex(const DL_VertexData& data) override {
        if (curve_.layer != nullptr) {
            curve_.vertices.push_back({{curve_.mirror * data.x, data.y}, curve_.mirror * data.bulge});
        }
    }

    void addSpline(const DL_SplineData& data) override {
        finishCurve();
        curve_ = {.layer = &layer(), .degree = data.degree};
    }

    void addControlPoint(const DL_ControlPointData& data) override { curve_.controls.push_back({data.x, data.y}); }
    void addFitPoint(const DL_FitPointData& data) override { curve_.fits.push_back({data.x, data.y}); }
    void addKnot(const DL_KnotData& data) override { curve_.knots.push_back(data.k); }

    void addInsert(const DL_InsertData& data) override {
        constexpr int mostInRow = 300;
        if (attributes.isInPaperSpace()) {
            return;
        }
        for (int row = 0; row < std::clamp(data.rows, 1, mostInRow); ++row) {
            for (int column = 0; column < std::clamp(data.cols, 1, mostInRow); ++column) {
                QTransform placement;
                placement.scale(mirror(), 1).translate(data.ipx, data.ipy).rotate(data.angle);
                placement.translate(column * data.colSp, row * data.rowSp).scale(data.sx, data.sy);
                block_->inserts.push_back({data.name, layerName(), placement});
            }
        }
    }

    void addText(const DL_TextData& data) override {
        const bool aligned =
            (data.hJustification != 0 || data.vJustification != 0) && std::isfinite(data.apx + data.apy);
        const Point2 position = aligned ? Point2{data.apx, data.apy} : Point2{data.ipx, data.ipy};
        addLines(data.text, {position, data.angle}, data.height, anchorOf(data));
    }

    void addAttribute(const DL_AttributeData& data) override { addText(data); }

    void addMText(const DL_MTextData& data) override {
        // The attachment points are numbered row by row, from 1 at the top left to 9 at the bottom right.
        const TextAnchor anchor{(data.attachmentPoint - 1) % 3, (data.attachmentPoint - 1) / 3};
        addLines(data.text, {{data.ipx, data.ipy}, data.angle}, data.height, anchor);
    }

private:
    struct Curve {
        DrawingLayer* layer = nullptr;
        bool closed = false;
        double mirror = 1;
        std::size_t degree = 0;
        std::vector<DxfVertex> vertices;
        Polyline controls;
        Polyline fits;
        std::vector<double> knots;
    };

    std::string layerName() const {
        std::string name = attributes.getLayer();
        if (name.find('\\') != std::string::npos) {
            return plainDxfLines(name).front();
        }
        return name;
    }

    DrawingLayer& layer() {
        if (attributes.isInPaperSpace()) {
            return ignored_;
        }
        constexpr int byLayerColour = 256;
        DxfStyle style{layerName(), lowerCase(attributes.getLinetype()),
                       std::max(0, attributes.getColor()) % byLayerColour, std::max(0, attributes.getWidth())};
        if (style.lineType == "bylayer" || style.lineType == "byblock") {
            style.lineType.clear();
        }
        return block_->layers[style];
    }

    /// A shape that was mirrored in the CAD program is stored as seen from below.
    double mirror() { return getExtrusion()->getDirection()[2] < 0 ? -1 : 1; }

    void addLines(const std::string& text, const Pose2& pose, double height, TextAnchor anchor) {
        // The font is not known, so a text's box is estimated from its height.
        constexpr double lineSpacing = 1.6;
        constexpr double letterWidth = 0.75;
        const std::vector<std::string> lines = plainDxfLines(text);
        const double blockHeight = height * (1 + lineSpacing * static_cast<double>(lines.size() - 1));
        double drop = height / 2 - blockHeight * anchor.down / 2;
        for (const std::string& line : lines) {
            const double width = letterWidth * height * static_cast<double>(line.size());
            layer().texts.push_back({line, pose * Point2{width * (1 - anchor.across) / 2, -drop}, height});
            drop += lineSpacing * height;
        }
    }

    DxfBlock* block_ = &drawing.model;
    DrawingLayer ignored_;
    Curve curve_;
};

/// dxflib runs the loops of a hatch together, and hands a line type's dashes over with the next one. So these two are
/// read here, from all their groups.
void addOwnEntity(const std::string& entity, const std::vector<DxfGroup>& groups, EntityCollector& collector) {
    enum Code { Name = 2, Layer = 8, Dash = 49, PaperSpace = 67 };
    const auto valueOf = [&](int code) {
        const auto group = std::ranges::find(groups, code, &DxfGroup::code);
        return group != groups.end() ? group->value : std::string();
    };
    // A dash of negative length is a gap.
    const auto isGap = [](const DxfGroup& group) { return group.code == Dash && group.value.starts_with('-'); };
    if (entity == "LTYPE" && std::ranges::any_of(groups, isGap)) {
        collector.drawing.dashedLineTypes.insert(lowerCase(valueOf(Name)));
    } else if (entity == "HATCH" && valueOf(PaperSpace) != "1") {
        collector.addArea(ringsOfHatch(groups), {plainDxfLines(valueOf(Layer)).front()});
    }
}

} // namespace

// The groups are fed to dxflib one by one: its own loop cannot be cancelled and does not notice a cut file.
DxfDrawing parseDxf(std::string_view text, const Progress& progress) {
    static const std::set<std::string, std::less<>> wanted{
        "SECTION",  "ENDSEC",     "LAYER",  "BLOCK",  "ENDBLK", "LINE",   "CIRCLE", "ARC",   "ELLIPSE", "SOLID",
        "POLYLINE", "LWPOLYLINE", "VERTEX", "SEQEND", "SPLINE", "INSERT", "TEXT",   "MTEXT", "ATTRIB"};
    const std::size_t size = text.size();
    EntityCollector collector;
    DL_Dxf reader;
    std::istringstream group;
    const auto feed = [&](int code, const std::string& value) {
        group.clear();
        group.str(fmt::format("{}\n{}\n", code, value));
        reader.readDxfGroups(group, &collector);
    };
    std::string entity;
    std::vector<DxfGroup> ownGroups;
    for (std::size_t line = 1; !text.empty(); line += 2) {
        if (line % 65536 == 1) {
            progress.report(1 - static_cast<double>(text.size()) / static_cast<double>(size), "Reading the drawing");
        }
        const std::string_view word = trimmed(takeLine(text));
        const auto code = parseNumber(word);
        if (!code || !(*code >= 0 && *code < 1100)) {
            throw InputError({{}, fmt::format("line {}", line)}, inQuotes(word) + " stands where DXF has a group code",
                             "Export the drawing again as ASCII DXF.");
        }
        const std::string value(trimmed(takeLine(text)));
        // dxflib takes memory for as many points as a curve claims to have.
        const bool isPointCount =
            (entity == "LWPOLYLINE" && *code == 90) || (entity == "SPLINE" && *code >= 72 && *code <= 74);
        if (isPointCount && !(parseNumber(value) >= 0.0 && parseNumber(value) <= static_cast<double>(text.size()))) {
            break;
        }
        if (*code == 0) {
            addOwnEntity(entity, std::exchange(ownGroups, {}), collector);
            entity = value;
        } else if (entity == "HATCH" || entity == "LTYPE") {
            ownGroups.push_back({static_cast<int>(*code), value});
        }
        if (wanted.contains(entity) && *code < firstExtendedCode) {
            feed(static_cast<int>(*code), value.substr(0, longestValue));
        } else if (*code == 0) {
            // dxflib hands an entity over when the next one starts, so it must hear of unwanted ones too.
            feed(0, "IGNORED");
        }
        if (entity == "EOF") {
            collector.finishCurve();
            return std::move(collector.drawing);
        }
    }
    throw InputError("the drawing is cut short", "Copy or export it again.");
}

} // namespace thermarover
