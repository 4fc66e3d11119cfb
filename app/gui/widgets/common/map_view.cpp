#include "gui/widgets/common/map_view.hpp"

#include "gui/widgets/common/theme.hpp"

#include <QMouseEvent>

namespace thermarover::gui {
namespace {

// In pixels.
constexpr double pointerReach = 10;
constexpr double dragThreshold = 5;
constexpr double longPanStep = 60;

/// The factor of one key press or one notch of the wheel.
constexpr double zoomStep = 1.25;
/// Qt gives a wheel's turn in eighths of a degree, and a notch is 15 degrees.
constexpr double wheelNotch = 120;

// In pixels a metre.
constexpr double smallestScale = 0.05;
constexpr double largestScale = 2000;

} // namespace

MapView::MapView(std::function<void(Canvas&)> paintContent, QWidget* parent)
    : QWidget(parent), paintContent_(std::move(paintContent)) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(240, 160);
    setAccessibleName(tr("Floor plan"));
    setAccessibleDescription(tr("The arrow keys pan, plus and minus zoom, and Enter clicks in the middle."));
}

void MapView::setTool(MapTool* tool) {
    tool_->cancel();
    if (tool != nullptr) {
        tool_ = tool;
    } else {
        tool_ = &idleTool_;
    }
    gesture_ = Gesture::None;
    setCursor(tool_->cursor());
    update();
}

void MapView::fit(const Box2& box) {
    fitted_ = box;
    window_.fitBeside(box, corner_);
    update();
}

void MapView::reveal(const Box2& box) {
    if (box.empty()) {
        return;
    }
    const QRectF onScreen = QRectF(window_.toScreen(box.min), window_.toScreen(box.max)).normalized();
    if (!QRectF(rect()).contains(onScreen.adjusted(-5, -5, 5, 5))) {
        fitted_ = {};
        window_.fit(box, window_.scale);
        update();
    }
}

void MapView::zoomBy(double factor) {
    zoomAt(QRectF(rect()).center(), factor);
}

void MapView::turnBy(double angle) {
    window_.turn = std::remainder(window_.turn + angle, radians(360));
    window_.fitBeside(fitted_, corner_);
    update();
}

void MapView::setWindow(Point2 centre, double scale, double turn) {
    fitted_ = {};
    window_ = {window_.size, centre, scale, turn};
    update();
}

void MapView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), colours().outside);
    painter.setRenderHint(QPainter::Antialiasing);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);
    painter.setFont(small);
    Canvas canvas(painter, window_, colours());
    paintContent_(canvas);
    tool_->paint(canvas);
    if (keyboardCross_ && hasFocus()) {
        for (const Point2 arm : {Point2{12, 0}, Point2{0, 12}}) {
            canvas.line({{window_.centre - arm / window_.scale, window_.centre + arm / window_.scale}},
                        colours().selection, 1.5);
        }
    }
    if (scaleBarShown_) {
        canvas.scaleBar();
    }
    if (canvas.corner() != corner_) {
        corner_ = canvas.corner();
        fit(fitted_);
    }
}

void MapView::resizeEvent(QResizeEvent* /*event*/) {
    window_.size = size();
    window_.fitBeside(fitted_, corner_);
}

void MapView::mousePressEvent(QMouseEvent* event) {
    if (gesture_ == Gesture::None) {
        anchor_ = event->position();
        keyboardCross_ = false;
        secondClick_ = event->type() == QEvent::MouseButtonDblClick;
        if (event->button() == Qt::LeftButton) {
            gesture_ = Gesture::Pressed;
        } else if (event->button() == Qt::RightButton) {
            gesture_ = Gesture::RightPressed;
        } else {
            gesture_ = Gesture::Panning;
        }
    }
}

void MapView::mouseMoveEvent(QMouseEvent* event) {
    const bool pressed = gesture_ == Gesture::Pressed || gesture_ == Gesture::RightPressed;
    if (pressed && (event->position() - anchor_).manhattanLength() > dragThreshold) {
        if (gesture_ == Gesture::Pressed && tool_->beginDrag(pointerAt(anchor_, event->modifiers()))) {
            gesture_ = Gesture::Dragging;
        } else {
            gesture_ = Gesture::Panning;
        }
    }
    const Pointer pointer = pointerAt(event->position(), event->modifiers());
    if (gesture_ == Gesture::Panning) {
        setCursor(Qt::ClosedHandCursor);
        panBy(event->position() - anchor_);
        anchor_ = event->position();
    } else if (gesture_ == Gesture::Dragging) {
        tool_->drag(pointer);
    } else {
        tool_->hover(pointer);
    }
    Q_EMIT pointerMoved(pointer.position);
    update();
}

void MapView::mouseReleaseEvent(QMouseEvent* event) {
    const Pointer pointer = pointerAt(event->position(), event->modifiers());
    const Gesture ended = std::exchange(gesture_, Gesture::None);
    if (ended == Gesture::Dragging) {
        tool_->endDrag(pointer);
    } else if (ended == Gesture::Pressed && secondClick_) {
        tool_->doubleClick(pointer);
    } else if (ended == Gesture::Pressed) {
        tool_->click(pointer);
    } else if (ended == Gesture::RightPressed) {
        Q_EMIT menuRequested(pointer, event->globalPosition().toPoint());
    }
    setCursor(tool_->cursor());
    update();
}

void MapView::wheelEvent(QWheelEvent* event) {
    zoomAt(event->position(), std::pow(zoomStep, event->angleDelta().y() / wheelNotch));
}

void MapView::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Menu) {
        Q_EMIT menuRequested(pointerAt(rect().center(), {}), mapToGlobal(rect().center()));
        return;
    }
    const double step = event->modifiers().testFlag(Qt::ShiftModifier) ? longPanStep : pointerReach;
    const QHash<int, QPointF> arrows{
        {Qt::Key_Left, {step, 0}}, {Qt::Key_Right, {-step, 0}}, {Qt::Key_Up, {0, step}}, {Qt::Key_Down, {0, -step}}};
    const int key = event->key();
    if (arrows.contains(key)) {
        keyboardCross_ = true;
        panBy(arrows[key]);
        tool_->hover(pointerAt(QRectF(rect()).center(), {}));
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal) {
        zoomBy(zoomStep);
    } else if (key == Qt::Key_Minus) {
        zoomBy(1 / zoomStep);
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        keyboardCross_ = true;
        tool_->click(pointerAt(QRectF(rect()).center(), event->modifiers()));
    } else if (key == Qt::Key_Escape && tool_->cancel()) {
        gesture_ = Gesture::None;
    } else if (key == Qt::Key_Escape) {
        Q_EMIT escaped();
        event->ignore(); // A dialog round the view closes.
    } else {
        QWidget::keyPressEvent(event);
    }
    update();
}

Pointer MapView::pointerAt(QPointF place, Qt::KeyboardModifiers modifiers) const {
    return {window_.toMap(place), pointerReach / window_.scale, modifiers};
}

void MapView::zoomAt(QPointF place, double factor) {
    const Point2 held = window_.toMap(place);
    window_.scale = std::clamp(window_.scale * factor, smallestScale, largestScale);
    panBy(place - window_.toScreen(held));
}

void MapView::panBy(QPointF shift) {
    fitted_ = {};
    window_.centre = window_.toMap(QRectF(rect()).center() - shift);
    update();
}

} // namespace thermarover::gui
