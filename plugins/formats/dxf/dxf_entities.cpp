#include "dxf_entities.hpp"

#include "dxf_text.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/text.hpp"

#include <dxflib/dl_creationadapter.h>
#include <dxflib/dl_dxf.h>
#include <fmt/format.h>

#include <set>
#include <sstream>

namespace thermarover {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

double anticlockwiseSweep(double from, double to) {
    const double sweep = std::fmod(to - from, fullTurn);
    return sweep > 1e-9 ? sweep : sweep + fullTurn;
}

/// De Boor's algorithm, without weights.
Polyline splinePoints(const Polyline& controls, const std::vector<double>& knots, std::size_t degree) {
    if (degree == 0 || degree > 9 || controls.size() <= degree || knots.size() != controls.size() + degree + 1) {
        return controls;
    }
    Polyline line;
    for (std::size_t span = degree; span < controls.size(); ++span) {
        for (int step = 0; step <= 8 && knots[span + 1] > knots[span]; ++step) {
            const double t = std::lerp(knots[span], knots[span + 1], step / 8.0);
            Polyline points(controls.begin() + static_cast<std::ptrdiff_t>(span - degree),
                            controls.begin() + static_cast<std::ptrdiff_t>(span + 1));
            for (std::size_t level = 1; level <= degree; ++level) {
                for (std::size_t j = degree; j >= level; --j) {
                    const double low = knots[j + span - degree];
                    points[j] =
                        points[j - 1] + (points[j] - points[j - 1]) * ((t - low) / (knots[j + 1 + span - level] - low));
                }
            }
            line.push_back(points.back());
        }
    }
    return line;
}

class EntityCollector : public DL_CreationAdapter {
public:
    DxfDrawing drawing;

    /// Polylines and splines arrive point by point, and end where something else begins.
    void finishCurve() {
        if (!curve_.controls.empty() || !curve_.fits.empty()) {
            curve_.layer->lines.push_back(
                curve_.controls.empty() ? curve_.fits : splinePoints(curve_.controls, curve_.knots, curve_.degree));
        }
        const auto& corners = curve_.corners;
        for (std::size_t i = 0; i + (curve_.closed ? 0 : 1) < corners.size(); ++i) {
            const auto [from, bulge] = corners[i];
            const Point2 to = corners[(i + 1) % corners.size()].first;
            if (std::abs(bulge) < 1e-6 || from == to) {
                curve_.layer->lines.push_back({from, to});
            } else {
                const Point2 centre = (from + to) / 2 + perpendicular(to - from) * ((1 - bulge * bulge) / (4 * bulge));
                curve_.layer->arcs.push_back({centre, distance(centre, from),
                                              std::atan2(from.y - centre.y, from.x - centre.x), 4 * std::atan(bulge)});
            }
        }
        curve_ = {};
    }

    using DL_CreationAdapter::setVariableInt;
    void setVariableInt(const std::string& key, int value, int /*code*/) override {
        drawing.unitCode = key == "$INSUNITS" ? value : drawing.unitCode;
    }

    void addLayer(const DL_LayerData& data) override {
        drawing.layersSwitchedOff[plainDxfLines(data.name).front()] = data.off || (data.flags & 1) != 0;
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
        const double start = radians(data.angle1);
        layer().arcs.push_back({{mirror() * data.cx, data.cy},
                                data.radius,
                                mirror() < 0 ? std::numbers::pi - start : start,
                                mirror() * anticlockwiseSweep(start, radians(data.angle2))});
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
        Polyline& line = layer().lines.emplace_back();
        for (const int corner : {0, 1, 3, 2, 0}) {
            line.push_back({mirror() * data.x[corner], data.y[corner]});
        }
    }

    void addPolyline(const DL_PolylineData& data) override {
        constexpr int meshFlags = 16 | 64;
        finishCurve();
        curve_ = {.layer = (data.flags & meshFlags) == 0 ? &layer() : &ignored_,
                  .closed = (data.flags & 1) != 0,
                  .mirror = mirror()};
    }

    void addVertex(const DL_VertexData& data) override {
        if (curve_.layer != nullptr) {
            curve_.corners.emplace_back(Point2{curve_.mirror * data.x, data.y}, curve_.mirror * data.bulge);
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
        for (int row = 0; row < std::clamp(data.rows, 1, mostInRow) && !attributes.isInPaperSpace(); ++row) {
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
        const Point2 anchor = aligned ? Point2{data.apx, data.apy} : Point2{data.ipx, data.ipy};
        const int across = data.hJustification == 0 ? 0 : data.hJustification == 1 || data.hJustification == 4 ? 1 : 2;
        addLines(data.text, anchor, data.height, data.angle, across,
                 data.hJustification == 4 ? 1 : std::min(2, 3 - data.vJustification));
    }

    void addAttribute(const DL_AttributeData& data) override { addText(data); }

    void addMText(const DL_MTextData& data) override {
        addLines(data.text, {data.ipx, data.ipy}, data.height, data.angle, (data.attachmentPoint - 1) % 3,
                 (data.attachmentPoint - 1) / 3);
    }

private:
    struct Curve {
        DrawingLayer* layer = nullptr;
        bool closed = false;
        double mirror = 1;
        std::size_t degree = 0;
        std::vector<std::pair<Point2, double>> corners;
        Polyline controls;
        Polyline fits;
        std::vector<double> knots;
    };

    std::string layerName() const {
        return attributes.getLayer().find('\\') == std::string::npos ? attributes.getLayer()
                                                                     : plainDxfLines(attributes.getLayer()).front();
    }
    DrawingLayer& layer() { return attributes.isInPaperSpace() ? ignored_ : block_->layers[layerName()]; }

    /// A shape that was mirrored in the CAD program is stored as seen from below.
    double mirror() { return getExtrusion()->getDirection()[2] < 0 ? -1 : 1; }

    /// `across` and `down` say where the anchor is in the text's box: 0 at the left or top, 1 in the middle, 2 at the
    /// end.
    void addLines(const std::string& text, Point2 anchor, double height, double angle, int across, int down) {
        constexpr double lineSpacing = 1.6;
        const std::vector<std::string> lines = plainDxfLines(text);
        const double blockHeight = height * (1 + lineSpacing * static_cast<double>(lines.size() - 1));
        double drop = height / 2 - blockHeight * down / 2;
        for (const std::string& line : lines) {
            const double width = 0.75 * height * static_cast<double>(line.size());
            layer().texts.push_back({line, Pose2{anchor, angle} * Point2{width * (1 - across) / 2, -drop}, height});
            drop += lineSpacing * height;
        }
    }

    DxfBlock* block_ = &drawing.model;
    DrawingLayer ignored_;
    Curve curve_;
};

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
    std::string entity;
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
        const bool count =
            (entity == "LWPOLYLINE" && *code == 90) || (entity == "SPLINE" && *code >= 72 && *code <= 74);
        if (count && !(parseNumber(value) >= 0.0 && parseNumber(value) <= static_cast<double>(text.size()))) {
            break;
        }
        entity = *code == 0 ? value : entity;
        if (*code == 0 || (wanted.contains(entity) && *code < 1000)) {
            // dxflib never gets past a line of more than 1024 bytes.
            group.clear();
            group.str(fmt::format("{}\n{}\n", static_cast<int>(*code),
                                  wanted.contains(entity) ? value.substr(0, 1000) : "IGNORED"));
            reader.readDxfGroups(group, &collector);
        }
        if (entity == "EOF") {
            collector.finishCurve();
            return std::move(collector.drawing);
        }
    }
    throw InputError("the drawing is cut short", "Copy or export it again.");
}

} // namespace thermarover
