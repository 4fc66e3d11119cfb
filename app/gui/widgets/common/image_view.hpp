#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/thermal/measurements.hpp"
#include "thermarover/thermal/palette.hpp"

#include <QImage>
#include <QWidget>

namespace thermarover::gui {

/// One picture with its scale and what is marked on it. The wheel zooms, and a drag with the right button pans. With a
/// tool, a drag or a click draws a shape, and a drag of a shape or of its handles changes it. So do the arrow keys,
/// with Space at the first pixel of a drag or at each corner, and Enter at the last.
class ImageView : public QWidget {
    Q_OBJECT

public:
    struct Content {
        QImage picture;
        QString caption;
        std::optional<ColourScale> scale; ///< In the unit shown.
        QString unit;
        std::vector<std::pair<ImageShape, QString>> shapes;
        Polyline outline;
        int quarterTurns = 0;
        std::vector<std::pair<Polyline, QString>> findings;  ///< Drawn like `outline`, with their labels.
        std::vector<std::pair<Polyline, QString>> proposals; ///< Dashed.
        std::vector<std::array<Pixel, 2>> extremes;          ///< Each a coldest and a warmest pixel.
        Polyline dots;
        QImage blended; ///< Laid over the picture, with this opacity.
        double opacity = 0;
    };

    explicit ImageView(const QString& accessibleName);

    void showContent(Content content);
    /// What a drag looks like while it lasts; nothing if the picture is only to be looked at.
    void setTool(std::optional<ImageShape::Kind> tool);

    /// The index of a shape, or -1.
    int selected() const { return selected_; }
    void select(int shape);

    /// Where a point of the picture is in the view.
    QPointF placeOf(Point2 pixel) const;

Q_SIGNALS:
    void drawn(const thermarover::ImageShape& shape);
    void selectionChanged();
    void changed(int index, const thermarover::ImageShape& shape);
    void deleted(int index);

protected:
    bool event(QEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// A drag of a whole shape, or of one of its handles.
    struct Grab {
        ImageShape shape; ///< As it was.
        int handle = -1;
        Pixel from{};
    };

    /// The room for the picture, and what of it the picture covers.
    QRectF room() const;
    QRectF frame() const;
    QTransform toView() const;
    void zoomAt(QPointF place, double factor);
    void moveCursor(Point2 pixel);
    bool grabAt(QPointF place);
    void dragGrabbed();
    void finish();
    void paintMarks(QPainter& painter) const;
    void paintShapes(QPainter& painter) const;

    Content content_;
    std::optional<ImageShape::Kind> tool_;
    Pixel cursor_{};
    bool byKeys_ = false;
    std::vector<Pixel> begun_; ///< The start of a drag, or a polygon's corners so far.
    int selected_ = -1;
    std::optional<Grab> grab_;
    double zoom_ = 1;
    QPointF pan_;
    QPointF pointer_;
};

} // namespace thermarover::gui
