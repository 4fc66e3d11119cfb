#include "thermarover/sheets/line_recorder.hpp"

#include <fmt/format.h>

#include <QPaintEngine>
#include <QPainterPath>
#include <map>

namespace thermarover {
namespace {

/// Lighter paint only hides what lies under it, as behind a figure.
constexpr int lightestPaint = 245;
/// Curves are flattened at this many times their size, so that a door's swing has points enough to be known by.
constexpr double curveMagnification = 40;
constexpr std::size_t mostRecordedPoints = 20'000'000;

/// The colour as it looks on white paper.
QColor onWhitePaper(const QColor& colour, double opacity) {
    const double cover = colour.alphaF() * opacity;
    const auto mix = [&](int channel) { return qRound(std::lerp(255, channel, cover)); };
    return {mix(colour.red()), mix(colour.green()), mix(colour.blue())};
}

std::string nameOfColour(const QColor& colour) {
    if (qGray(colour.rgb()) < 20 && colour.value() < 40) {
        return "black";
    }
    return colour.name().toStdString();
}

} // namespace

class LineRecorder::Engine : public QPaintEngine {
public:
    Engine(QSizeF size, double unitOnPaper) : QPaintEngine(AllFeatures), size_(size), unitOnPaper_(unitOnPaper) {}

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawTextItem(const QPointF& /*position*/, const QTextItem& /*text*/) override {}

    void drawPixmap(const QRectF& target, const QPixmap& /*picture*/, const QRectF& /*source*/) override {
        notePicture(target);
    }
    void drawImage(const QRectF& target, const QImage& /*picture*/, const QRectF& /*source*/,
                   Qt::ImageConversionFlags /*flags*/) override {
        notePicture(target);
    }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList(points, points + count));
        if (mode != PolylineMode) {
            path.closeSubpath();
        }
        record(path, mode != PolylineMode);
    }

    void drawPath(const QPainterPath& path) override { record(path, true); }

    /// It cannot throw, since it is called from within the libraries that paint.
    bool isOverfull() const { return points_ > mostRecordedPoints; }

    std::map<std::string, DrawingLayer> layers;
    QRectF painted;
    double pictureArea = 0;
    std::size_t pictures = 0;

private:
    /// What a sheet clips away is mostly the rest of the model round a view of it, so a box is exact enough.
    QRectF visibleBox() const {
        const QRectF sheet({}, size_);
        if (!painter()->hasClipping()) {
            return sheet;
        }
        return sheet & painter()->combinedTransform().mapRect(painter()->clipBoundingRect());
    }

    void notePicture(const QRectF& target) {
        const QRectF box = painter()->combinedTransform().mapRect(target) & visibleBox();
        ++pictures;
        pictureArea += box.width() * box.height();
        painted |= box;
    }

    std::vector<Polyline> flattened(const QPainterPath& path) {
        std::vector<Polyline> lines;
        const QTransform magnified =
            painter()->combinedTransform() * QTransform::fromScale(curveMagnification, curveMagnification);
        for (const QPolygonF& polygon : path.toSubpathPolygons(magnified)) {
            Polyline& line = lines.emplace_back();
            for (const QPointF& point : polygon) {
                line.push_back({point.x() / curveMagnification, size_.height() - point.y() / curveMagnification});
            }
            points_ += line.size();
        }
        return lines;
    }

    void record(const QPainterPath& path, bool mayBeFilled) {
        const QRectF box = painter()->combinedTransform().mapRect(path.controlPointRect());
        // A curve that is far larger than the sheet is damage, and would be flattened into millions of points.
        const double farthest = 1000 * (size_.width() + size_.height());
        if (isOverfull() || !(std::abs(box.left()) + std::abs(box.top()) + box.width() + box.height() < farthest)) {
            return;
        }
        const std::vector<Polyline> lines = flattened(path);
        const QPen& pen = painter()->pen();
        const QBrush& brush = painter()->brush();
        const QColor fill = onWhitePaper(brush.color(), painter()->opacity());
        if (mayBeFilled && brush.style() != Qt::NoBrush && qGray(fill.rgb()) < lightestPaint) {
            add({.name = nameOfColour(fill) + " fill", .areas = {lines}, .grey = qGray(fill.rgb())}, box);
        }
        const QColor ink = onWhitePaper(pen.color(), painter()->opacity());
        if (pen.style() != Qt::NoPen && qGray(ink.rgb()) < lightestPaint) {
            DrawingLayer stroke{.lines = lines, .dashed = pen.style() != Qt::SolidLine, .grey = qGray(ink.rgb())};
            if (!pen.isCosmetic()) {
                stroke.weight = pen.widthF() * std::sqrt(std::abs(painter()->combinedTransform().determinant()));
            }
            stroke.name = nameOfColour(ink) + " " + nameOfWeight(stroke.weight) + (stroke.dashed ? " dashed" : "");
            add(std::move(stroke), box);
        }
    }

    std::string nameOfWeight(double weight) const {
        if (weight == 0) {
            return "hairline";
        }
        if (unitOnPaper_ > 0) {
            return fmt::format("{:.2f} mm", weight * unitOnPaper_ * 1000);
        }
        return fmt::format("{:.2g} px", weight);
    }

    void add(DrawingLayer shape, const QRectF& box) {
        const QRectF visible = visibleBox();
        painted |= box & visible;
        std::vector<DrawingLayer> shapes{std::move(shape)};
        if (!visible.contains(box.topLeft()) || !visible.contains(box.bottomRight())) {
            cropLayers(shapes, {{visible.left(), size_.height() - visible.bottom()},
                                {visible.right(), size_.height() - visible.top()}});
        }
        DrawingLayer& added = shapes.front();
        added.named = false;
        if (const auto [known, isNew] = layers.try_emplace(added.name, added); !isNew) {
            std::ranges::move(added.lines, std::back_inserter(known->second.lines));
            std::ranges::move(added.areas, std::back_inserter(known->second.areas));
        }
    }

    QSizeF size_;
    double unitOnPaper_;
    std::size_t points_ = 0;
};

LineRecorder::LineRecorder(QSizeF size, double unitOnPaper)
    : size_(size), engine_(std::make_unique<Engine>(size, unitOnPaper)) {}

LineRecorder::~LineRecorder() = default;

std::vector<DrawingLayer> LineRecorder::takeLayers() {
    if (engine_->isOverfull()) {
        throw InputError("the drawing has more than 20 million points", "Export the floor plan alone.");
    }
    std::vector<DrawingLayer> layers;
    for (auto& [name, layer] : engine_->layers) {
        layers.push_back(std::move(layer));
    }
    engine_->layers.clear();
    return layers;
}

bool LineRecorder::isMostlyPicture() const {
    return engine_->pictureArea > engine_->painted.width() * engine_->painted.height() / 2;
}

std::size_t LineRecorder::pictureCount() const {
    return engine_->pictures;
}

QPaintEngine* LineRecorder::paintEngine() const {
    return engine_.get();
}

int LineRecorder::metric(PaintDeviceMetric metric) const {
    constexpr int dotsPerInch = 72;
    constexpr double largestSide = 1e9;
    switch (metric) {
    case PdmWidth:
        return qCeil(std::min(size_.width(), largestSide));
    case PdmHeight:
        return qCeil(std::min(size_.height(), largestSide));
    case PdmDpiX:
    case PdmDpiY:
    case PdmPhysicalDpiX:
    case PdmPhysicalDpiY:
        return dotsPerInch;
    case PdmDepth:
        return 32;
    case PdmDevicePixelRatioScaled:
        return static_cast<int>(devicePixelRatioFScale());
    default:
        return 1;
    }
}

} // namespace thermarover
