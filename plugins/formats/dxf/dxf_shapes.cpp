#include "dxf_shapes.hpp"

#include "dxf_curves.hpp"
#include "dxf_text.hpp"

#include "thermarover/core/text.hpp"

#include <dxflib/dl_creationadapter.h>
#include <dxflib/dl_dxf.h>
#include <fmt/format.h>

#include <set>
#include <sstream>

namespace thermarover {

/// Where a text's anchor is in its box, in halves of the box: 0 at the left or top, 1 in the middle, 2 at the far side.
struct TextAnchor {
    int across = 0;
    int down = 0;
};

namespace {

/// In bytes. dxflib never gets past a line of more than 1024.
constexpr std::size_t longestValue = 1000;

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

} // namespace

class EntityCollector : public DL_CreationAdapter {
public:
    /// Of the entity that is being read.
    DxfStyle style;
    DxfBlock* block = nullptr;

    /// A spline arrives point by point.
    void finishCurve() {
        if (!curve_.controls.empty()) {
            curve_.layer->lines.push_back(splinePoints(curve_.controls, curve_.knots, curve_.degree));
        } else if (!curve_.fits.empty()) {
            curve_.layer->lines.push_back(curve_.fits);
        }
        curve_ = {};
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
        layer().areas.push_back({ring});
    }

    void addTrace(const DL_TraceData& data) override { addSolid(data); }

    void addSpline(const DL_SplineData& data) override { curve_ = {.layer = &layer(), .degree = data.degree}; }

    void addControlPoint(const DL_ControlPointData& data) override { curve_.controls.push_back({data.x, data.y}); }
    void addFitPoint(const DL_FitPointData& data) override { curve_.fits.push_back({data.x, data.y}); }
    void addKnot(const DL_KnotData& data) override { curve_.knots.push_back(data.k); }

    void addInsert(const DL_InsertData& data) override {
        constexpr int mostInRow = 300;
        for (int row = 0; row < std::clamp(data.rows, 1, mostInRow); ++row) {
            for (int column = 0; column < std::clamp(data.cols, 1, mostInRow); ++column) {
                QTransform placement;
                placement.scale(mirror(), 1).translate(data.ipx, data.ipy).rotate(data.angle);
                placement.translate(column * data.colSp, row * data.rowSp).scale(data.sx, data.sy);
                block->inserts.push_back({data.name, style.layer, placement});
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
        std::size_t degree = 0;
        Polyline controls;
        Polyline fits;
        std::vector<double> knots;
    };

    DrawingLayer& layer() const { return block->layers[style]; }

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

    Curve curve_;
};

struct DxfShapeReader::Parts {
    EntityCollector collector;
    DL_Dxf reader;
    std::istringstream stream;

    void feed(int code, std::string_view value) {
        stream.clear();
        stream.str(fmt::format("{}\n{}\n", code, value.substr(0, longestValue)));
        reader.readDxfGroups(stream, &collector);
    }
};

DxfShapeReader::DxfShapeReader() : parts_(std::make_unique<Parts>()) {}

DxfShapeReader::~DxfShapeReader() = default;

bool DxfShapeReader::reads(const std::string& type) {
    static const std::set<std::string> types{"LINE",   "CIRCLE", "ARC",  "ELLIPSE", "SOLID",  "TRACE",
                                             "SPLINE", "INSERT", "TEXT", "MTEXT",   "ATTRIB", "ATTDEF"};
    return types.contains(type);
}

// The groups are fed to dxflib one by one: its own loop cannot be cancelled and does not notice a cut file.
void DxfShapeReader::draw(const DxfEntity& entity, const DxfStyle& style, DxfBlock& block) {
    parts_->collector.style = style;
    parts_->collector.block = &block;
    parts_->feed(0, entity.type == "ATTDEF" ? "ATTRIB" : entity.type);
    for (const DxfGroup& group : entity.groups) {
        // dxflib takes memory for as many points as a curve claims to have.
        const bool isPointCount = entity.type == "SPLINE" && group.code >= 72 && group.code <= 74;
        if (isPointCount && !(parseNumber(group.value) >= 0.0 && parseNumber(group.value) <= entity.groups.size())) {
            throw InputError("a spline has fewer points than it claims", "Copy or export the drawing again.");
        }
        parts_->feed(group.code, group.value);
    }
    // dxflib hands an entity over when the next one starts.
    parts_->feed(0, "IGNORED");
    parts_->collector.finishCurve();
}

} // namespace thermarover
