#include "gui/widgets/common/image_view.hpp"

#include "thermarover/painting/thermal_painting.hpp"

#include <QMouseEvent>
#include <QPainterPath>

namespace thermarover::gui {

ImageView::ImageView(const QString& accessibleName) {
    setAccessibleName(accessibleName);
    setMinimumSize(220, 160);
}

void ImageView::showContent(Content content) {
    if (content.picture.size() != content_.picture.size()) {
        cursor_ = {content.picture.width() / 2, content.picture.height() / 2};
        start_.reset();
    }
    content_ = std::move(content);
    update();
}

void ImageView::setTool(std::optional<ImageShape::Kind> tool) {
    tool_ = tool;
    if (tool) {
        setFocusPolicy(Qt::StrongFocus);
        setCursor(Qt::CrossCursor);
        setAccessibleDescription(
            tr("The arrow keys move the pointer. Space starts a box or a line, and Enter ends it or sets a spot."));
    } else {
        setFocusPolicy(Qt::NoFocus);
        setCursor(Qt::ArrowCursor);
        setAccessibleDescription({});
    }
}

QPointF ImageView::placeOf(Point2 pixel) const {
    return frame().topLeft() + QPointF(pixel.x + 0.5, pixel.y + 0.5) * frame().width() / content_.picture.width();
}

void ImageView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), QColor(19, 21, 26));
    if (content_.picture.isNull()) {
        return;
    }
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.drawImage(frame(), content_.picture);
    painter.setPen(Qt::white);
    painter.drawText(QPointF(frame().left(), frame().top() - 8),
                     fontMetrics().elidedText(content_.caption, Qt::ElideRight, width() - qRound(frame().left()) - 8));
    if (content_.scale) {
        const QRectF bar(frame().right() + 10, frame().top() + 28, 13, frame().height() - 34);
        painter.drawText(bar.topLeft() - QPointF(0, 14), content_.unit);
        paintScaleBar(painter, bar, *content_.scale);
    }
    painter.setClipRect(frame());
    QPolygonF corners;
    for (const Point2 corner : content_.outline) {
        corners.append(placeOf(corner));
    }
    paintOutline(painter, outlinePath(corners));
    for (const auto& [shape, label] : content_.shapes) {
        paintShape(painter, shape, label);
    }
    if (tool_ && start_) {
        paintShape(painter, {*tool_, *start_, cursor_}, {});
    } else if (tool_ && byKeys_ && hasFocus()) {
        paintShape(painter, {ImageShape::Kind::Spot, cursor_, cursor_}, {});
    }
}

void ImageView::mousePressEvent(QMouseEvent* event) {
    if (tool_ && event->button() == Qt::LeftButton && frame().contains(event->position())) {
        mouseMoveEvent(event);
        start_ = cursor_;
    }
}

void ImageView::mouseMoveEvent(QMouseEvent* event) {
    byKeys_ = false;
    moveCursor((event->position() - frame().topLeft()) * content_.picture.width() / frame().width());
}

void ImageView::mouseReleaseEvent(QMouseEvent* event) {
    if (start_) {
        mouseMoveEvent(event);
        finish();
    }
}

void ImageView::keyPressEvent(QKeyEvent* event) {
    const QHash<int, QPoint> arrows{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    if (arrows.contains(event->key())) {
        byKeys_ = true;
        QPoint step = arrows[event->key()];
        if (event->modifiers().testFlag(Qt::ShiftModifier)) {
            step *= 10;
        }
        moveCursor(QPoint(cursor_[0], cursor_[1]) + step);
    } else if (event->key() == Qt::Key_Space) {
        start_ = cursor_;
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        finish();
    } else {
        QWidget::keyPressEvent(event);
    }
}

QRectF ImageView::frame() const {
    constexpr int scaleWidth = 64;
    QRectF room = QRectF(rect()).adjusted(10, fontMetrics().height() + 14, -10, -10);
    if (content_.scale) {
        room.adjust(0, 0, -scaleWidth, 0);
    }
    QRectF picture({}, QSizeF(content_.picture.size()).scaled(room.size(), Qt::KeepAspectRatio));
    picture.moveCenter(room.center());
    return picture;
}

void ImageView::moveCursor(QPointF pixel) {
    if (!content_.picture.isNull()) {
        cursor_ = {static_cast<int>(std::clamp(pixel.x(), 0.0, content_.picture.width() - 1.0)),
                   static_cast<int>(std::clamp(pixel.y(), 0.0, content_.picture.height() - 1.0))};
        update();
    }
}

void ImageView::finish() {
    const Pixel start = std::exchange(start_, std::nullopt).value_or(cursor_);
    const bool spot = start == cursor_ || tool_ == ImageShape::Kind::Spot;
    update();
    if (spot) {
        Q_EMIT drawn({ImageShape::Kind::Spot, cursor_, cursor_});
    } else {
        Q_EMIT drawn({tool_.value_or(ImageShape::Kind::Spot), start, cursor_});
    }
}

void ImageView::paintShape(QPainter& painter, const ImageShape& shape, const QString& label) const {
    const QPointF from = placeOf({1.0 * shape.from[0], 1.0 * shape.from[1]});
    const QPointF to = placeOf({1.0 * shape.to[0], 1.0 * shape.to[1]});
    QPainterPath path;
    if (shape.kind == ImageShape::Kind::Box) {
        path.addRect(QRectF(from, to).normalized());
    } else if (shape.kind == ImageShape::Kind::Line) {
        path.addEllipse(from, 2, 2);
        path.addPolygon(QPolygonF{from, to});
    } else {
        for (const QPointF arm : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)}) {
            path.addPolygon(QPolygonF{to + 3 * arm, to + 9 * arm});
        }
    }
    paintOutline(painter, path);
    if (!label.isEmpty()) {
        QRectF box({}, fontMetrics().size(0, label) + QSize(10, 4));
        QPointF anchor = to + QPointF(6, -6);
        if (shape.kind == ImageShape::Kind::Box) {
            anchor = path.boundingRect().topLeft();
        }
        box.moveTo(std::max(frame().left(), std::min(anchor.x(), frame().right() - box.width())),
                   std::max(frame().top(), anchor.y() - box.height() - 3));
        paintLabel(painter, box, label);
    }
}

} // namespace thermarover::gui
