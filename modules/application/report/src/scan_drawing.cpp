#include "thermarover/report/scan_drawing.hpp"

#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/cloud/temperature.hpp"
#include "thermarover/cloud_display/detail.hpp"
#include "thermarover/painting/scan_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/surveys.hpp"
#include "thermarover/spatial/cleaning.hpp"

#include <QPainterPath>
#include <QtMath>

namespace thermarover {
namespace report {
namespace {

/// What a sheet loses to its margins, its heading, and the bars for length and colour.
constexpr QSizeF drawingSurround(190, 220);

bool fitsSheet(QSizeF size, int scale, QPageSize::PageSizeId sheet) {
    const QSizeF room = QSizeF(QPageSize(sheet).sizePixels(96).transposed()) - drawingSurround;
    const QSizeF drawn = size * Sheets::pixelsPerMetre / scale;
    return drawn.width() <= room.width() && drawn.height() <= room.height();
}

int usualScaleFor(QSizeF size) {
    for (int power = 1; power < 100'000; power *= 10) {
        for (const int step : {1, 2, 5}) {
            if (fitsSheet(size, step * power, QPageSize::A3)) {
                return step * power;
            }
        }
    }
    return 100'000;
}

QPageSize::PageSizeId sheetFor(QSizeF size, int scale) {
    for (const auto sheet : {QPageSize::A4, QPageSize::A3, QPageSize::A2, QPageSize::A1, QPageSize::A0}) {
        if (fitsSheet(size, scale, sheet)) {
            return sheet;
        }
    }
    throw InputError("at 1:" + std::to_string(scale) + " the drawing is larger than an A0 sheet",
                     "Choose a smaller scale, or clip the view.");
}

/// The scans of a view, as its camera sees them from infinitely far.
class ScanDrawing {
public:
    ScanDrawing(const Project& project, const std::vector<const Scan*>& scans, const View& view)
        : scans_(scans), cut_(view.cut), display_(project.thermalDisplay), axes_(view.camera.axes()) {
        constexpr double strayShare = 0.0005;
        constexpr double marginShare = 0.02;
        const Scan& first = *scans.front();
        mapToScene_ = Pose3{.translation = first.T_map_scan * first.cloud->origin}.inverse();
        scene_.cut = view.cut.moved(mapToScene_);
        for (const Scan* scan : scans) {
            scene_.parts.push_back({scan->cloud.share(), mapToScene_ * scan->T_map_scan});
        }
        if (spreadPoints(scene_, 50'000).empty()) {
            throw InputError("the view shows no points", "Widen its clipping box, or move its section.");
        }
        box_ = extentOf(scene_, strayShare, axes_);
        const double margin = marginShare * distance(box_.min, box_.max) + 1e-3;
        for (int axis = 0; axis < 3; ++axis) {
            box_.min[axis] -= margin;
            box_.max[axis] += margin;
        }
        if (first.cloud.facts.hasTemperatures) {
            const ValueRange range = usualTemperatures(first);
            temperatures_ = ColourScale{range.low, range.high, display_.palette};
        }
    }

    /// In metres.
    QSizeF size() const { return {box_.max[0] - box_.min[0], box_.max[1] - box_.min[1]}; }

    void paint(QPainter& painter, const QRectF& room, int scale) const {
        const double pixelsAMetre = Sheets::pixelsPerMetre / scale;
        QRectF frame({}, size() * pixelsAMetre);
        frame.moveCenter(room.adjusted(0, 0, -80, -30).center()); // Clear of the two bars.
        paintPoints(painter, frame, scale);
        painter.setPen(Colours::light().text);
        paintLengthBar(painter, room.bottomRight(), 250, pixelsAMetre);
        if (temperatures_) {
            painter.drawText(room.topRight() + QPointF(-60, 9), display_.unit());
            paintScaleBar(painter, {room.right() - 60, room.top() + 18, 11, 200}, display_.shown(*temperatures_));
        }
        painter.translate(frame.topLeft());
        for (const Scan* scan : scans_) {
            for (const KeptMeasurement& measurement : scan->measurements) {
                paintMeasurement(painter, measurement.moved(scan->T_map_scan), pixelsAMetre);
            }
        }
    }

private:
    Rgb colourOf(const ScenePoint& point) const {
        const PointCloud& cloud = *scene_.parts[point.part].cloud;
        if (const ScalarField* field = cloud.findField(temperatureField); field != nullptr && temperatures_) {
            return (*temperatures_)(field->values[point.point]);
        }
        if (!cloud.colours.empty()) {
            return cloud.colours[point.point];
        }
        return {40, 40, 40};
    }

    /// A dot is a quarter of a millimetre on paper, or as large as the gaps between the points, up to a millimetre.
    void paintPoints(QPainter& painter, const QRectF& frame, int scale) const {
        const double dot = std::clamp(1.5 * spacingOf(*scans_.front()->cloud), 0.00025 * scale, 0.001 * scale);
        const Point3 eye{(box_.min[0] + box_.max[0]) / 2, (box_.min[1] + box_.max[1]) / 2, box_.min[2]};
        const GridCamera camera{.eye = offsetFrom({}, axes_.inverse() * eye),
                                .axes = {offsetFrom({}, axes_.rotation[0]), offsetFrom({}, axes_.rotation[1]),
                                         offsetFrom({}, axes_.rotation[2])},
                                .columns = qCeil(size().width() / dot),
                                .rows = qCeil(size().height() / dot),
                                .orthographicDepth = static_cast<float>(dot)};
        QImage image(camera.columns, camera.rows, QImage::Format_RGB32);
        image.fill(Qt::white);
        for (const ScenePoint& point : visiblePoints(scene_, camera)) {
            const Point3 seen = axes_ * Point3{point.position[0], point.position[1], point.position[2]};
            const auto [red, green, blue] = colourOf(point);
            image.setPixel(std::clamp(qFloor((seen[0] - eye[0]) / dot + camera.columns / 2.0), 0, camera.columns - 1),
                           std::clamp(qFloor((seen[1] - eye[1]) / dot + camera.rows / 2.0), 0, camera.rows - 1),
                           qRgb(red, green, blue));
        }
        QRectF place({}, QSizeF(image.size()) * dot * Sheets::pixelsPerMetre / scale);
        place.moveCenter(frame.center());
        painter.drawImage(place, image);
    }

    void paintMeasurement(QPainter& painter, const KeptMeasurement& measurement, double pixelsAMetre) const {
        if (std::ranges::none_of(measurement.points, [&](const Point3& point) { return cut_.contains(point); })) {
            return;
        }
        QPolygonF corners;
        for (const Point3& point : measurement.points) {
            const Point3 seen = axes_ * (mapToScene_ * point);
            corners.append(QPointF(seen[0] - box_.min[0], seen[1] - box_.min[1]) * pixelsAMetre);
        }
        QPainterPath path;
        path.addPolygon(corners);
        if (measurement.isArea) {
            path.closeSubpath();
        }
        paintOutline(painter, path);
        const QString label = labelOf(measurement);
        QRectF box({}, painter.fontMetrics().size(0, label) + QSize(12, 6));
        box.moveCenter(corners.boundingRect().center());
        paintLabel(painter, box, label);
    }

    std::vector<const Scan*> scans_;
    Cut cut_;
    ThermalDisplay display_;
    Pose3 axes_;
    Pose3 mapToScene_;
    PointScene scene_;
    Box3 box_; ///< Along the camera's axes.
    std::optional<ColourScale> temperatures_;
};

} // namespace
} // namespace report

int writeScanDrawing(const Project& project, const std::vector<const Scan*>& scans, const View& view,
                     std::optional<int> scale, const std::filesystem::path& file) {
    using namespace report;
    const ScanDrawing drawing(project, scans, view);
    const int ratio = scale.value_or(usualScaleFor(drawing.size()));
    const QPageSize::PageSizeId sheet = sheetFor(drawing.size(), ratio);
    PdfDocument document(text(project.name));
    document.newPage(QPageLayout::Landscape, sheet);
    document.heading(QString("%1, 1:%2").arg(text(scans.front()->name), QString::number(ratio)), 16);
    QString remark =
        Report::tr("It is true to scale when it is printed on %1 at full size.").arg(QPageSize::name(sheet));
    if (std::ranges::any_of(scans, &Scan::simulated)) {
        remark += ' ' + Report::tr("The scan is simulated.");
    }
    document.paragraph(remark);
    document.figure(document.roomLeft(),
                    [&](QPainter& painter, const QRectF& room) { drawing.paint(painter, room, ratio); });
    document.save(file);
    return ratio;
}

} // namespace thermarover
