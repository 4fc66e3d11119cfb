#include "gui/widgets/viewport/viewport_overlay.hpp"

#include "gui/widgets/common/text.hpp"

#include "thermarover/painting/scan_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"

#include <QPainter>
#include <QPainterPath>

namespace thermarover::gui {

ViewportOverlay::ViewportOverlay(const OrbitCamera& camera, Viewport* parent)
    : QWidget(parent), camera_(camera), viewport_(*parent) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
}

void ViewportOverlay::setLasso(const QPolygonF& outline) {
    if (std::exchange(lasso_, outline) != outline) {
        update();
    }
}

void ViewportOverlay::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Annotation& annotation : annotations_) {
        paintAnnotation(painter, annotation);
    }
    QPainterPath lasso;
    lasso.addPolygon(lasso_);
    lasso.closeSubpath();
    paintOutline(painter, lasso);
    paintAxes(painter);
    // In perspective a length depends on its depth, so a bar would mislead.
    if (camera_.orthographic) {
        constexpr double widestBar = 150;
        paintLabel(painter, {width() - widestBar - 32, height() - 46.0, widestBar + 20, 34}, {}, {0, 0, 0, 150});
        paintLengthBar(painter, {width() - 22.0, height() - 19.0}, widestBar,
                       static_cast<double>(height()) / camera_.viewHeightAt(camera_.distance));
    }
    if (!notice_.isEmpty()) {
        paintLabel(painter, QRectF({10, 10}, fontMetrics().size(0, notice_) + QSize(14, 8)), notice_);
    }
    if (legend_) {
        paintLegend(painter);
    }
}

void ViewportOverlay::paintAnnotation(QPainter& painter, const Annotation& annotation) const {
    QPainterPath lines;
    QPainterPath rings;
    std::optional<QPointF> last;
    bool lastHidden = false;
    QPolygonF places;
    QPointF labelled;
    const std::size_t count = annotation.points.size();
    const bool isPolygon = annotation.closed && count > 2;
    // A polygon comes back to its first point.
    const std::size_t steps = isPolygon ? count + 1 : count;
    for (std::size_t index = 0; index < steps; ++index) {
        const auto place = viewport_.placeOf(annotation.points[index % count]);
        const bool hidden = annotation.facing && viewport_.hides(annotation.points[index % count]);
        if (place && last && !hidden && !lastHidden) {
            lines.moveTo(*last);
            lines.lineTo(*place);
        }
        if (place && annotation.ringed) {
            rings.addEllipse(*place, 5, 5);
        }
        if (place && index < count) {
            labelled = *place;
        }
        if (place) {
            places.append(*place);
        }
        last = place;
        lastHidden = hidden;
    }
    const bool behind =
        annotation.facing && count > 0 && !viewport_.seesFront(annotation.points[0], *annotation.facing);
    if (behind) {
        painter.setOpacity(0.3);
    }
    paintOutline(painter, lines);
    painter.setOpacity(1);
    paintOutline(painter, rings);
    if (!annotation.label.isEmpty() && !labelled.isNull()) {
        // What is out of sight keeps its label, so that it can be found.
        painter.setOpacity(isPolygon && lines.isEmpty() ? 0.55 : 1);
        const QSizeF size = painter.fontMetrics().size(0, annotation.label) + QSize(12, 6);
        QPointF corner = labelled + QPointF(9, -9 - size.height());
        if (isPolygon) {
            const QRectF bounds = places.boundingRect();
            corner = {bounds.center().x() - size.width() / 2, std::max(4.0, bounds.top() - size.height() - 4)};
        }
        paintLabel(painter, QRectF(corner, size), annotation.label, annotation.labelBackground);
        painter.setOpacity(1);
    }
}

void ViewportOverlay::paintLegend(QPainter& painter) const {
    const QFontMetrics metrics = painter.fontMetrics();
    const QString title = metrics.elidedText(legend_->title, Qt::ElideMiddle, 160);
    const int inner =
        std::max({metrics.horizontalAdvance(title), 22 + metrics.horizontalAdvance(tr("not seen")),
                  22 + metrics.horizontalAdvance(formatNumber(std::max(-legend_->scale.low, legend_->scale.high), 2))});
    const QRectF panel(width() - inner - 32, 12, inner + 20, std::min(230, height() - 24));
    const int spaceAroundBar = legend_->withUnseen ? 56 : 34;
    const QRectF bar(panel.left() + 10, panel.top() + metrics.height() + 20, 14,
                     panel.height() - metrics.height() - spaceAroundBar);
    paintLabel(painter, panel, {}, {0, 0, 0, 150});
    painter.drawText(panel.adjusted(10, 7, 0, 0), title);
    paintScaleBar(painter, bar, legend_->scale);
    if (legend_->withUnseen) {
        const QRectF sample(bar.left(), bar.bottom() + 14, bar.width(), bar.width());
        painter.fillRect(sample, colourOf(legend_->scale(std::numeric_limits<double>::quiet_NaN())));
        painter.drawText(sample.bottomRight() + QPointF(7, -2), tr("not seen"));
    }
}

void ViewportOverlay::paintAxes(QPainter& painter) const {
    constexpr double shortestLabelledArm = 0.2; // of its full length; a shorter one is seen end on
    const QPointF origin(46, height() - 46);
    const std::array<QColor, 3> tints{"#ff8a80", "#a5e08c", "#8ab8ff"};
    for (int axis = 0; axis < 3; ++axis) {
        const QPointF arm(camera_.right()[axis], -camera_.up()[axis]);
        painter.setPen(QPen(tints[axis], 2, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(origin, origin + arm * 26);
        if (arm.manhattanLength() > shortestLabelledArm) {
            painter.drawText(QRectF(origin + arm * 35 - QPointF(10, 10), QSizeF(20, 20)), Qt::AlignCenter,
                             QString("xyz"[axis]));
        }
    }
}

} // namespace thermarover::gui
