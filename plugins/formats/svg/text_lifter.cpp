#include "text_lifter.hpp"

#include <QPainterPath>

namespace thermarover {

TextLifter::TextLifter(QImage& image) : QPaintEngine(AllFeatures), image_(image), output_(&image) {
    output_.setRenderHint(QPainter::Antialiasing);
}

QPaintEngine* TextLifter::paintEngine() const {
    return const_cast<TextLifter*>(this);
}

int TextLifter::metric(PaintDeviceMetric metric) const {
    switch (metric) {
    case PdmWidth:
        return image_.width();
    case PdmHeight:
        return image_.height();
    case PdmDepth:
        return image_.depth();
    case PdmDevicePixelRatio:
        return 1;
    case PdmDevicePixelRatioScaled:
        return static_cast<int>(devicePixelRatioFScale());
    default:
        return image_.logicalDpiX();
    }
}

void TextLifter::drawPath(const QPainterPath& path) {
    copyState();
    output_.drawPath(path);
}

void TextLifter::drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) {
    copyState();
    if (mode == PolylineMode) {
        output_.drawPolyline(points, count);
    } else {
        output_.drawPolygon(points, count, mode == WindingMode ? Qt::WindingFill : Qt::OddEvenFill);
    }
}

void TextLifter::drawPixmap(const QRectF& target, const QPixmap& pixmap, const QRectF& source) {
    drawImage(target, pixmap.toImage(), source, Qt::AutoColor);
}

void TextLifter::drawImage(const QRectF& target, const QImage& image, const QRectF& source,
                           Qt::ImageConversionFlags flags) {
    copyState();
    output_.drawImage(target, image, source, flags);
}

void TextLifter::drawTextItem(const QPointF& place, const QTextItem& text) {
    const QRectF box = painter()->combinedTransform().mapRect(
        QRectF(place.x(), place.y() - text.ascent(), text.width(), text.ascent()));
    lettering_.push_back({text.text().toStdString(), {box.center().x(), box.center().y()}, box.height()});
}

void TextLifter::copyState() {
    output_.setTransform(painter()->combinedTransform());
    output_.setBrush(painter()->brush());
    output_.setOpacity(painter()->opacity());
    // A hairline must stay a whole pixel wide, or it would fade away.
    QPen pen = painter()->pen();
    if (!pen.isCosmetic() && pen.widthF() * std::sqrt(std::abs(output_.transform().determinant())) < 1) {
        pen.setWidth(0);
    }
    output_.setPen(pen);
}

} // namespace thermarover
