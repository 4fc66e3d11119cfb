#pragma once

#include "thermarover/painting/canvas.hpp"

#include <QWidget>
#include <functional>

namespace thermarover::gui {

/// The pointer, as a tool sees it.
struct Pointer {
    Point2 position;  ///< In the map.
    double reach = 0; ///< How many metres away something may be and still count as under the pointer.
    Qt::KeyboardModifiers modifiers;
};

/// What the left mouse button does in a MapView. A drag that the tool does not take pans the view.
class MapTool {
public:
    virtual ~MapTool() = default;

    virtual QCursor cursor() const { return Qt::CrossCursor; }
    virtual void hover(const Pointer& /*pointer*/) {}
    virtual void click(const Pointer& /*pointer*/) {}
    virtual void doubleClick(const Pointer& pointer) { click(pointer); }
    /// Returns whether it takes the drag that began at `start`.
    virtual bool beginDrag(const Pointer& /*start*/) { return false; }
    virtual void drag(const Pointer& /*pointer*/) {}
    virtual void endDrag(const Pointer& /*pointer*/) {}
    /// Drops whatever is half done. Returns whether there was anything.
    virtual bool cancel() { return false; }
    virtual void paint(Canvas& /*canvas*/) {}
};

/// A map that can be panned and zoomed, with a scale bar. What it shows and what clicks do is given to it.
/// With the keyboard, the arrows pan, + and - zoom, and Enter clicks at the cross in the middle.
class MapView : public QWidget {
    Q_OBJECT

public:
    explicit MapView(std::function<void(Canvas&)> paintContent, QWidget* parent = nullptr);

    const MapWindow& window() const { return window_; }
    void setTool(MapTool* tool);
    void setScaleBarShown(bool shown) { scaleBarShown_ = shown; }

    /// Shows all of `box` clear of a legend, and keeps doing so as the view is resized, until the user pans or zooms.
    void fit(const Box2& box);
    /// Pans to `box` if it is not in view, and zooms out if it does not fit.
    void reveal(const Box2& box);
    void zoomBy(double factor);
    void turnBy(double angle);
    void setWindow(Point2 centre, double scale, double turn);

Q_SIGNALS:
    void pointerMoved(thermarover::Point2 position);
    /// Escape was pressed, and the tool had nothing to cancel.
    void escaped();
    /// The right button was clicked without a drag, or the menu key was pressed.
    void menuRequested(const thermarover::gui::Pointer& pointer, QPoint onScreen);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Gesture { None, Pressed, RightPressed, Panning, Dragging };

    Pointer pointerAt(QPointF place, Qt::KeyboardModifiers modifiers) const;
    void zoomAt(QPointF place, double factor);
    void panBy(QPointF shift);

    std::function<void(Canvas&)> paintContent_;
    MapWindow window_;
    MapTool idleTool_;
    MapTool* tool_ = &idleTool_;
    Box2 fitted_;
    QSizeF corner_; ///< The corner that a legend covered when the map was last painted.
    Gesture gesture_ = Gesture::None;
    QPointF anchor_;
    bool secondClick_ = false;
    bool keyboardCross_ = false;
    bool scaleBarShown_ = true;
};

} // namespace thermarover::gui
