#pragma once

#include "thermarover/core/geometry.hpp"
#include "thermarover/thermal/measurements.hpp"
#include "thermarover/thermal/palette.hpp"

#include <QImage>
#include <QWidget>

namespace thermarover::gui {

/// One picture, as large as fits, with its scale and what is marked on it. A drag or a click names two pixels; so do
/// the arrow keys, with Space at the first pixel of a drag and Enter at the last.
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
    };

    explicit ImageView(const QString& accessibleName);

    void showContent(Content content);
    /// What a drag looks like while it lasts; nothing if the picture is only to be looked at.
    void setTool(std::optional<ImageShape::Kind> tool);

    /// Where a point of the picture is in the view.
    QPointF placeOf(Point2 pixel) const;

Q_SIGNALS:
    void drawn(const thermarover::ImageShape& shape);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF frame() const;
    void moveCursor(QPointF pixel);
    void finish();
    void paintShape(QPainter& painter, const ImageShape& shape, const QString& label) const;

    Content content_;
    std::optional<ImageShape::Kind> tool_;
    Pixel cursor_{};
    bool byKeys_ = false;
    std::optional<Pixel> start_;
};

} // namespace thermarover::gui
