#include "gui/viewport/viewport_overlay.hpp"

#include "gui/common/text.hpp"

#include <QPainter>
#include <QPainterPath>

namespace thermarover::gui {

ViewportOverlay::ViewportOverlay(const OrbitCamera& camera, Viewport* parent)
    : QWidget(parent), camera_(camera), viewport_(*parent) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
}

void ViewportOverlay::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Annotation& annotation : annotations_) {
        paintAnnotation(painter, annotation);
    }
    paintAxes(painter);
    if (legend_) {
        paintLegend(painter);
    }
}

void ViewportOverlay::paintAnnotation(QPainter& painter, const Annotation& annotation) const {
    QPainterPath lines;
    QPainterPath rings;
    std::optional<QPointF> last;
    QPointF labelled;
    const std::size_t count = annotation.points.size();
    for (std::size_t index = 0; index < count + (annotation.closed && count > 2 ? 1 : 0); ++index) {
        const auto place = viewport_.placeOf(annotation.points[index % count]);
        if (place && last) {
            lines.moveTo(*last);
            lines.lineTo(*place);
        }
        if (place && annotation.ringed) {
            rings.addEllipse(*place, 5, 5);
        }
        labelled = place && index < count ? *place : labelled;
        last = place;
    }
    for (const QPen& pen : {QPen(Qt::black, 3.5), QPen(Qt::white, 1.5)}) {
        painter.strokePath(lines, pen);
        painter.strokePath(rings, pen);
    }
    if (!annotation.label.isEmpty() && !labelled.isNull()) {
        const QSizeF size = painter.fontMetrics().size(0, annotation.label) + QSize(12, 6);
        const QPointF corner = annotation.closed && count > 2
                                   ? lines.boundingRect().center() - QRectF({}, size).center()
                                   : labelled + QPointF(9, -9 - size.height());
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(0, 0, 0, 190));
        painter.drawRoundedRect(QRectF(corner, size), 4, 4);
        painter.setPen(Qt::white);
        painter.drawText(QRectF(corner, size), Qt::AlignCenter, annotation.label);
    }
}

void ViewportOverlay::paintLegend(QPainter& painter) const {
    constexpr int ticks = 4;
    const ColourScale& scale = legend_->scale;
    const int decimals = std::clamp(2 - static_cast<int>(std::floor(std::log10(scale.high - scale.low))), 0, 6);
    const auto textAt = [&](int tick) {
        return formatNumber(std::lerp(scale.low, scale.high, 1.0 * tick / ticks), decimals);
    };
    const QFontMetrics metrics = painter.fontMetrics();
    const QString title = metrics.elidedText(legend_->title, Qt::ElideMiddle, 160);
    const int inner = std::max({metrics.horizontalAdvance(title), 22 + metrics.horizontalAdvance(textAt(0)),
                                22 + metrics.horizontalAdvance(textAt(ticks))});
    const QRectF panel(width() - inner - 32, 12, inner + 20, std::min(230, height() - 24));
    const QRectF bar(panel.left() + 10, panel.top() + metrics.height() + 20, 14,
                     panel.height() - metrics.height() - 34);

    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0, 0, 0, 130));
    painter.drawRoundedRect(panel, 6, 6);
    QLinearGradient gradient(bar.bottomLeft(), bar.topLeft());
    for (int stop = 0; stop <= 28; ++stop) {
        gradient.setColorAt(stop / 28.0, scale(std::lerp(scale.low, scale.high, stop / 28.0)));
    }
    painter.fillRect(bar, gradient);
    painter.setPen(Qt::white);
    painter.drawText(panel.adjusted(10, 7, 0, 0), title);
    for (int tick = 0; tick <= ticks; ++tick) {
        painter.drawText(
            QPointF(bar.right() + 8, bar.bottom() - bar.height() * tick / ticks + metrics.capHeight() / 2.0),
            textAt(tick));
    }
}

void ViewportOverlay::paintAxes(QPainter& painter) const {
    const QPointF origin(46, height() - 46);
    const std::array<QColor, 3> tints{"#ff8a80", "#a5e08c", "#8ab8ff"};
    for (int axis = 0; axis < 3; ++axis) {
        const QPointF arm(camera_.right()[axis], -camera_.up()[axis]);
        painter.setPen(QPen(tints[axis], 2, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(origin, origin + arm * 26);
        if (arm.manhattanLength() > 0.2) {
            painter.drawText(QRectF(origin + arm * 35 - QPointF(10, 10), QSizeF(20, 20)), Qt::AlignCenter,
                             QString("xyz"[axis]));
        }
    }
}

} // namespace thermarover::gui
