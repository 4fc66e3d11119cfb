#include "gui/widgets/common/image_view.hpp"

#include "thermarover/painting/survey_painting.hpp"
#include "thermarover/painting/thermal_painting.hpp"

#include <QMouseEvent>
#include <QPainterPath>

namespace thermarover::gui {
namespace {

/// Pixels of the screen within which a handle or an outline is under the pointer.
constexpr double grabReach = 6;

Point2 point2Of(QPointF point) {
    return {point.x(), point.y()};
}

} // namespace

ImageView::ImageView(const QString& accessibleName) {
    setAccessibleName(accessibleName);
    setMinimumSize(220, 160);
    setMouseTracking(true);
}

void ImageView::showContent(Content content) {
    if (content.picture.size() != content_.picture.size() || content.caption != content_.caption) {
        cursor_ = {content.picture.width() / 2, content.picture.height() / 2};
        begun_.clear();
        selected_ = -1;
        zoom_ = 1;
        pan_ = {};
    }
    content_ = std::move(content);
    grab_.reset();
    if (selected_ >= std::ssize(content_.shapes)) {
        selected_ = -1;
    }
    update();
}

void ImageView::setTool(std::optional<ImageShape::Kind> tool) {
    if (std::exchange(tool_, tool) != tool) {
        begun_.clear();
    }
    if (tool) {
        setFocusPolicy(Qt::StrongFocus);
        setCursor(Qt::CrossCursor);
        setAccessibleDescription(tr("The arrow keys move the pointer. Space starts a shape or adds a corner, and Enter "
                                    "ends it or sets a spot. Page Down selects the next shape, Ctrl with an arrow key "
                                    "moves it, and Delete removes it."));
    } else {
        setFocusPolicy(Qt::NoFocus);
        setCursor(Qt::ArrowCursor);
        setAccessibleDescription({});
    }
}

void ImageView::select(int shape) {
    selected_ = shape;
    update();
    Q_EMIT selectionChanged();
}

QPointF ImageView::placeOf(Point2 pixel) const {
    return toView().map(QPointF(pixel.x, pixel.y));
}

bool ImageView::event(QEvent* event) {
    // The window's own shortcuts must not take the keys that edit a shape.
    if (event->type() == QEvent::ShortcutOverride && (selected_ >= 0 || !begun_.empty()) &&
        QList<int>{Qt::Key_Delete, Qt::Key_Escape}.contains(static_cast<QKeyEvent*>(event)->key())) {
        event->accept();
        return true;
    }
    return QWidget::event(event);
}

void ImageView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), QColor(19, 21, 26));
    if (content_.picture.isNull()) {
        return;
    }
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.setPen(Qt::white);
    painter.drawText(QPointF(frame().left(), frame().top() - 8),
                     fontMetrics().elidedText(content_.caption, Qt::ElideRight, width() - qRound(frame().left()) - 8));
    if (content_.scale) {
        const QRectF bar(frame().right() + 10, frame().top() + 28, 13, frame().height() - 34);
        painter.drawText(bar.topLeft() - QPointF(0, 14), content_.unit);
        paintScaleBar(painter, bar, *content_.scale);
    }
    painter.setClipRect(frame());
    painter.save();
    painter.setTransform(toView());
    const QRectF whole(QPointF(-0.5, -0.5), content_.picture.size());
    painter.drawImage(whole, content_.picture);
    painter.setOpacity(content_.opacity);
    painter.drawImage(whole, content_.blended);
    painter.restore();
    paintMarks(painter);
    paintShapes(painter);
}

void ImageView::paintMarks(QPainter& painter) const {
    const auto polygonOf = [this](const Polyline& ring) {
        QPolygonF corners;
        for (const Point2 corner : ring) {
            corners.append(placeOf(corner));
        }
        return corners;
    };
    const auto label = [&](const QPolygonF& corners, const QString& text, const QColor& ground) {
        QRectF box({}, fontMetrics().size(0, text) + QSize(10, 4));
        box.moveCenter(corners.boundingRect().center() +
                       QPointF(0, std::min(30.0, 12 + corners.boundingRect().height() / 2)));
        box.moveTo(std::max(frame().left(), std::min(box.left(), frame().right() - box.width())),
                   std::min(box.top(), frame().bottom() - box.height()));
        paintLabel(painter, box, text, ground);
    };
    painter.setPen(QPen(QColor(0x2C, 0xF0, 0x60), 2));
    painter.drawPoints(polygonOf(content_.dots));
    paintOutline(painter, outlinePath(polygonOf(content_.outline)));
    for (const auto& [ring, text] : content_.proposals) {
        painter.strokePath(outlinePath(polygonOf(ring)), QPen(Qt::black, 3));
        painter.strokePath(outlinePath(polygonOf(ring)), QPen(Qt::white, 1.4, Qt::DashLine));
        label(polygonOf(ring), text, {0, 0, 0, 150});
    }
    for (const auto& [ring, text] : content_.findings) {
        paintOutline(painter, outlinePath(polygonOf(ring)));
        label(polygonOf(ring), text, colourOf(FindingSeverity::Low));
    }
    for (const auto& [coldest, warmest] : content_.extremes) {
        for (const auto& [pixel, tip, colour] : {std::tuple(coldest, 6.0, Qt::blue), {warmest, -6.0, Qt::red}}) {
            const QPointF place = placeOf(middleOf(pixel));
            painter.setPen(QPen(Qt::white, 1));
            painter.setBrush(colour);
            painter.drawPolygon(QPolygonF{place, place + QPointF(-5, -1.5 * tip), place + QPointF(5, -1.5 * tip)});
        }
    }
}

void ImageView::paintShapes(QPainter& painter) const {
    for (const auto& [shape, label] : content_.shapes) {
        paintImageShape(painter, toView(), frame(), shape, label);
    }
    if (selected_ >= 0) {
        painter.setPen(Qt::black);
        painter.setBrush(Qt::white);
        for (const Pixel& handle : content_.shapes[selected_].first.handles()) {
            painter.drawRect(QRectF(placeOf(middleOf(handle)) - QPointF(3, 3), QSizeF(6, 6)));
        }
    }
    if (tool_ && !begun_.empty()) {
        std::vector<Pixel> handles = begun_;
        handles.push_back(cursor_);
        ImageShape shape{*tool_};
        shape.setHandles(handles);
        paintImageShape(painter, toView(), frame(), shape, {});
    } else if (tool_ && byKeys_ && hasFocus()) {
        paintImageShape(painter, toView(), frame(), {ImageShape::Kind::Spot, cursor_, cursor_}, {});
    }
}

void ImageView::mousePressEvent(QMouseEvent* event) {
    pointer_ = event->position();
    if (!tool_ || event->button() != Qt::LeftButton || !frame().contains(pointer_)) {
        return;
    }
    mouseMoveEvent(event);
    if (!begun_.empty() || !grabAt(pointer_)) {
        begun_.push_back(cursor_);
    }
}

void ImageView::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testAnyFlags(Qt::RightButton | Qt::MiddleButton)) {
        pan_ += event->position() - pointer_;
        zoomAt({}, 1);
    }
    pointer_ = event->position();
    byKeys_ = false;
    moveCursor(point2Of(toView().inverted().map(pointer_)));
    if (grab_) {
        dragGrabbed();
    }
}

void ImageView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) {
        return;
    }
    mouseMoveEvent(event);
    if (const auto grab = std::exchange(grab_, std::nullopt)) {
        if (const ImageShape shape = content_.shapes[selected_].first; shape != grab->shape) {
            Q_EMIT changed(selected_, shape);
        }
    } else if (!begun_.empty() && tool_ != ImageShape::Kind::Polygon) {
        finish();
    }
}

void ImageView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (tool_ == ImageShape::Kind::Polygon && event->button() == Qt::LeftButton) {
        finish();
    }
}

void ImageView::wheelEvent(QWheelEvent* event) {
    zoomAt(event->position(), std::pow(1.25, event->angleDelta().y() / 120.0));
}

void ImageView::keyPressEvent(QKeyEvent* event) {
    const QHash<int, QPointF> arrows{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    const int key = event->key();
    if (arrows.contains(key)) {
        byKeys_ = true;
        const double pixels = event->modifiers().testFlag(Qt::ShiftModifier) ? 10 : 1;
        const Pixel from = cursor_;
        moveCursor(middleOf(from) +
                   point2Of(QTransform().rotate(-90 * content_.quarterTurns).map(pixels * arrows[key])));
        if (event->modifiers().testFlag(Qt::ControlModifier) && selected_ >= 0) {
            grab_ = {content_.shapes[selected_].first, -1, from};
            dragGrabbed();
            grab_.reset();
            Q_EMIT changed(selected_, ImageShape(content_.shapes[selected_].first));
        }
    } else if (key == Qt::Key_Space) {
        if (tool_ != ImageShape::Kind::Polygon) {
            begun_.clear();
        }
        begun_.push_back(cursor_);
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        finish();
    } else if (key == Qt::Key_PageDown && !content_.shapes.empty()) {
        select((selected_ + 1) % static_cast<int>(content_.shapes.size()));
    } else if (key == Qt::Key_Delete && selected_ >= 0) {
        Q_EMIT deleted(std::exchange(selected_, -1));
    } else if (key == Qt::Key_Escape) {
        begun_.clear();
        select(-1);
    } else if (key == Qt::Key_Plus || key == Qt::Key_Minus) {
        zoomAt(placeOf(middleOf(cursor_)), key == Qt::Key_Plus ? 1.5 : 1 / 1.5);
    } else {
        QWidget::keyPressEvent(event);
    }
}

QRectF ImageView::room() const {
    constexpr int scaleWidth = 64;
    return QRectF(rect()).adjusted(10, fontMetrics().height() + 14, content_.scale ? -10 - scaleWidth : -10, -10);
}

QRectF ImageView::frame() const {
    return toView().mapRect(QRectF(QPointF(-0.5, -0.5), content_.picture.size())) & room();
}

QTransform ImageView::toView() const {
    QSizeF upright = content_.picture.size().expandedTo({1, 1});
    if (content_.quarterTurns % 2 != 0) {
        upright.transpose();
    }
    QRectF picture({}, zoom_ * upright.scaled(room().size(), Qt::KeepAspectRatio));
    picture.moveCenter(room().center() + pan_);
    const double scale = picture.width() / upright.width();
    return uprightTransformOf(content_.picture.size(), content_.quarterTurns) *
           QTransform(scale, 0, 0, scale, picture.left(), picture.top());
}

void ImageView::zoomAt(QPointF place, double factor) {
    constexpr double greatestZoom = 30;
    const double zoom = std::clamp(zoom_ * factor, 1.0, greatestZoom);
    pan_ += (place - room().center() - pan_) * (1 - zoom / zoom_);
    zoom_ = zoom;
    const QSizeF spare =
        (toView().mapRect(QRectF({}, content_.picture.size())).size() - room().size()).expandedTo({0, 0}) / 2;
    pan_ = {std::clamp(pan_.x(), -spare.width(), spare.width()), std::clamp(pan_.y(), -spare.height(), spare.height())};
    update();
}

void ImageView::moveCursor(Point2 pixel) {
    if (!content_.picture.isNull()) {
        cursor_ = pixelAt({std::clamp(pixel.x, 0.0, content_.picture.width() - 1.0),
                           std::clamp(pixel.y, 0.0, content_.picture.height() - 1.0)});
        update();
    }
}

/// Takes hold of the handle or the outline under the pointer. Within a shape, another can still be drawn.
bool ImageView::grabAt(QPointF place) {
    for (int index = static_cast<int>(content_.shapes.size()) - 1; index >= 0; --index) {
        const ImageShape& shape = content_.shapes[index].first;
        const std::vector<Pixel> handles = shape.handles();
        const auto handle = std::ranges::find_if(
            handles, [&](const Pixel& pixel) { return QLineF(placeOf(middleOf(pixel)), place).length() < grabReach; });
        Polyline ring;
        for (const Point2 corner : shape.outline()) {
            ring.push_back(point2Of(placeOf(corner)));
        }
        ring.push_back(ring.front());
        if (handle != handles.end()) {
            grab_ = {shape, static_cast<int>(handle - handles.begin()), cursor_};
        } else if (distanceToLine(point2Of(place), ring) < grabReach) {
            grab_ = {shape, -1, cursor_};
        } else {
            continue;
        }
        select(index);
        return true;
    }
    return false;
}

void ImageView::dragGrabbed() {
    std::vector<Pixel> handles = grab_->shape.handles();
    const Pixel last{content_.picture.width() - 1, content_.picture.height() - 1};
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const int shift = cursor_.at(axis) - grab_->from.at(axis);
        if (grab_->handle >= 0) {
            handles[grab_->handle].at(axis) = std::clamp(handles[grab_->handle].at(axis) + shift, 0, last.at(axis));
            continue;
        }
        const auto [least, most] = std::ranges::minmax(handles, {}, [&](const Pixel& pixel) { return pixel.at(axis); });
        for (Pixel& handle : handles) {
            handle.at(axis) += std::max(-least.at(axis), std::min(shift, last.at(axis) - most.at(axis)));
        }
    }
    content_.shapes[selected_].first.setHandles(handles);
}

void ImageView::finish() {
    std::vector<Pixel> handles = std::exchange(begun_, {});
    if (handles.empty() || handles.back() != cursor_) {
        handles.push_back(cursor_);
    }
    update();
    ImageShape shape{tool_.value_or(ImageShape::Kind::Spot)};
    if (handles.size() == 1 || shape.kind == ImageShape::Kind::Spot) {
        shape = {ImageShape::Kind::Spot, cursor_, cursor_};
    } else if (shape.kind == ImageShape::Kind::Polygon && handles.size() < 3) {
        return;
    } else {
        shape.setHandles(handles);
    }
    Q_EMIT drawn(shape);
}

} // namespace thermarover::gui
