#pragma once

#include "thermarover/drawing/lettering.hpp"

#include <QPaintEngine>

namespace thermarover {

/// A surface to paint on that passes shapes on to a picture and keeps text aside, with where it would have stood.
class TextLifter : public QPaintDevice, private QPaintEngine {
public:
    explicit TextLifter(QImage& image);

    const std::vector<Lettering>& lettering() const { return lettering_; }
    QPaintEngine* paintEngine() const override;

protected:
    int metric(PaintDeviceMetric metric) const override;

private:
    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override { return true; }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPath(const QPainterPath& path) override;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override;
    using QPaintEngine::drawPolygon;
    void drawPixmap(const QRectF& target, const QPixmap& pixmap, const QRectF& source) override;
    void drawImage(const QRectF& target, const QImage& image, const QRectF& source,
                   Qt::ImageConversionFlags flags) override;
    void drawTextItem(const QPointF& place, const QTextItem& text) override;
    void copyState();

    QImage& image_;
    QPainter output_;
    std::vector<Lettering> lettering_;
};

} // namespace thermarover
